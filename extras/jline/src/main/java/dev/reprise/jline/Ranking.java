package dev.reprise.jline;

import dev.reprise.History;
import dev.reprise.Hit;
import dev.reprise.Query;
import dev.reprise.jline.Internals.Part;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * The best lines of one state for what is typed. It keeps the rankings of the shorter queries that led to it, so a query
 * reads only the survivors of the longest one that it starts with.
 *
 * @param survivors oldest first
 */
record Ranking(
        String text,
        List<Hit<Object>> hits,
        List<Part> survivors,
        @Nullable Ranking shorter) {
    static final int ROWS = 5;

    /** Each processor ranks a part, if it has at least so many entries. */
    private static final int PART = 100_000;

    static Ranking of(History<?> state) {
        int parts =
                Math.max(1, Math.min(state.size() / PART, Runtime.getRuntime().availableProcessors()));
        List<Hit<Object>> newest = best(
                "",
                state.find(query("")).take(ROWS).map(hit -> hit.entry().line()).toList());
        return new Ranking("", newest, Part.allOf(state, parts), null);
    }

    Ranking forText(String typed) {
        Ranking start = this;
        while (start.shorter != null && !typed.startsWith(start.text)) {
            start = start.shorter;
        }
        if (typed.strip().equals(start.text.strip())) {
            return start;
        }
        List<Part> parts = start.survivors.map(Part::copy);
        List<String> candidates = parts.reverse()
                .toJavaParallelStream()
                .flatMap(part -> part.best(query(typed), ROWS).toJavaStream())
                .collect(List.collector());
        return new Ranking(typed, best(typed, candidates), parts, start);
    }

    /** Of lines that tie, the earlier is the newer. */
    private static List<Hit<Object>> best(String typed, List<String> lines) {
        return History.of(lines.reverse().toJavaArray(String[]::new))
                .find(query(typed))
                .take(ROWS)
                .toList();
    }

    private static Query<Object> query(String typed) {
        return Query.fuzzyWords(typed).withCase(Query.Case.SMART).distinct();
    }
}
