package dev.reprise.io.internal.disk;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.internal.format.Codec;
import io.vavr.collection.List;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.function.Function;
import java.util.function.Predicate;

/** The entries that a merge adds to a file, in order of time. An undated one follows the entry before it. */
final class MergeQueue<D> {
    private record Timed<D>(Entry<D> entry, Instant time) {}

    private record Key(String line, long second) {}

    private List<Timed<D>> waiting;

    /**
     * An entry that several files have is added as often as the file that has it most, less what is there already.
     *
     * @param byTime whether the file keeps times; if not, only text can tell that it has an entry
     */
    MergeQueue(Iterable<Entry<D>> own, List<History<D>> others, boolean byTime) {
        Function<Entry<D>, Key> key = entry -> new Key(entry.line(), byTime ? Codec.seconds(entry.time()) : 0);
        var present = new HashMap<Key, Integer>();
        own.forEach(entry -> present.merge(key.apply(entry), 1, Integer::sum));
        var added = new ArrayList<Timed<D>>();
        for (History<D> other : others) {
            var here = new HashMap<Key, Integer>();
            Instant time = Instant.MIN;
            for (Entry<D> entry : other) {
                time = entry.time().getOrElse(time);
                Key found = key.apply(entry);
                if (here.merge(found, 1, Integer::sum) > present.getOrDefault(found, 0)) {
                    present.merge(found, 1, Integer::sum);
                    added.add(new Timed<>(entry, time));
                }
            }
        }
        added.sort(Comparator.comparing(Timed::time));
        this.waiting = List.ofAll(added);
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    List<Entry<D>> takeBefore(Entry<D> own) {
        return take(timed -> own.time().exists(timed.time::isBefore));
    }

    List<Entry<D>> takeRest() {
        return take(timed -> true);
    }

    private List<Entry<D>> take(Predicate<Timed<D>> due) {
        List<Timed<D>> taken = waiting.takeWhile(due);
        waiting = waiting.drop(taken.size());
        return taken.map(Timed::entry);
    }
}
