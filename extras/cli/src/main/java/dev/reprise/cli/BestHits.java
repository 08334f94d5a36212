package dev.reprise.cli;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Hit;
import dev.reprise.Query;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;

/** The best hits of a ranked query over many pieces of a file. It ranks its candidates again whenever they are too many. */
final class BestHits {
    private final Query<Object> query;
    private final int limit;
    /** In the order of the file. Their data is their number in it. */
    private History<Object> candidates = History.empty();

    BestHits(Query<Object> query, int limit) {
        this.query = query;
        this.limit = limit;
    }

    /** Takes the ranked hits of the next piece. */
    void offer(Iterator<Hit<Object>> hits) {
        candidates = candidates.addAll(inOrder(hits)).history();
        if (candidates.size() / 2 > limit) {
            candidates = History.ofAll(inOrder(ranked()));
        }
    }

    Iterator<Hit<Object>> ranked() {
        return candidates
                .find(query)
                .map(hit -> new Hit<>(hit.offset(), (Long) hit.entry().data().get(), hit.entry(), hit.ranges()));
    }

    private List<Entry<Object>> inOrder(Iterator<Hit<Object>> hits) {
        return hits.take(limit)
                .toList()
                .sortBy(Hit::number)
                .map(hit -> hit.entry().withData(hit.number()));
    }
}
