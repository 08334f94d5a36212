package dev.reprise;

import dev.reprise.internal.storage.Storage;
import io.vavr.collection.List;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Comparator;

/**
 * A record of which entries have been dealt with, such as saved to a file. It follows each act of adding and not the
 * text, so it stays right through stifling, removal, undo and redo, and a line typed twice counts twice. An entry that
 * is replaced or stamped stays seen. It holds no text, and means nothing outside this JVM.
 */
public final class Seen {
    private static final Seen NOTHING = new Seen(Vector.empty());

    /** Serials, both included. */
    private record Run(long low, long high) {}

    /** In order; no two overlap or touch. */
    private final Vector<Run> runs;

    private Seen(Vector<Run> runs) {
        this.runs = runs;
    }

    /** The record of no entry. */
    public static Seen nothing() {
        return NOTHING;
    }

    /** This record and every entry of a history. */
    public Seen with(History<?> history) {
        Storage<?> storage = history.storage();
        Seen seen = this;
        for (Stretch stretch : unseen(storage)) {
            seen = seen.with(
                    storage.slot(stretch.first).serial(),
                    storage.slot(stretch.last).serial());
        }
        return seen;
    }

    /** The entries of a history that are not in this record, oldest first. */
    public <D> List<Entry<D>> unseenIn(History<D> history) {
        return unseen(history.storage()).flatMap(stretch -> history.entries().subList(stretch.first, stretch.last + 1));
    }

    /** Offsets, both included. */
    private record Stretch(int first, int last) {}

    private List<Stretch> unseen(Storage<?> storage) {
        return storage.size() == 0 ? List.empty() : unseen(storage, 0, storage.size() - 1, List.empty());
    }

    /** Halves the offsets until each part is all seen, or all unseen with consecutive serials. */
    private List<Stretch> unseen(Storage<?> storage, int first, int last, List<Stretch> later) {
        long low = storage.slot(first).serial();
        long high = storage.slot(last).serial();
        int before = startingBy(high);
        Option<Run> run =
                before == 0 ? Option.none() : Option.some(runs.get(before - 1)).filter(found -> found.high >= low);
        if (run.exists(found -> found.low <= low && found.high >= high)) {
            return later;
        }
        if (run.isEmpty() && high - low == last - first) {
            return later.prepend(new Stretch(first, last));
        }
        int middle = (first + last) >>> 1;
        return unseen(storage, first, middle, unseen(storage, middle + 1, last, later));
    }

    private Seen with(long low, long high) {
        int index = startingBy(low);
        boolean joinsLeft = index > 0 && runs.get(index - 1).high == low - 1;
        boolean joinsRight = index < runs.size() && runs.get(index).low == high + 1;
        var run = new Run(joinsLeft ? runs.get(index - 1).low : low, joinsRight ? runs.get(index).high : high);
        return new Seen(runs.take(joinsLeft ? index - 1 : index)
                .append(run)
                .appendAll(runs.drop(joinsRight ? index + 1 : index)));
    }

    /** How many runs start at or below a serial. */
    private int startingBy(long serial) {
        int found = runs.search(new Run(serial, serial), Comparator.comparingLong(Run::low));
        return found >= 0 ? found + 1 : -found - 1;
    }
}
