package dev.reprise.internal.ids;

import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of {@link EntryId}s, as runs of serials by branch. Finding what a history has beyond it costs only as
 * much as is found, and it lets go of a branch once no state has an entry from it.
 */
public final class IdSet {
    public static final IdSet EMPTY = new IdSet(null, null, null, 0);

    /** The branch that was last added to is kept apart, since it is usually the only one. */
    private final @Nullable Key key;

    private final @Nullable SerialRuns runs;
    private final @Nullable HashMap<Key, SerialRuns> others;
    /** How many branches there were when the dead ones were last cleared out. */
    private final int alive;

    private IdSet(@Nullable Key key, @Nullable SerialRuns runs, @Nullable HashMap<Key, SerialRuns> others, int alive) {
        this.key = key;
        this.runs = runs;
        this.others = others;
        this.alive = alive;
    }

    private static final class Key extends WeakReference<Branch> {
        private final int hash;

        Key(Branch branch) {
            super(branch);
            this.hash = branch.hashCode();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other || (other instanceof Key that && !refersTo(null) && that.refersTo(get()));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    public boolean contains(EntryId id) {
        SerialRuns run = SerialRuns.startingBy(runsOf(id.branch()), id.serial());
        return run != null && run.high() >= id.serial();
    }

    public IdSet withAll(List<IdRun> newestFirst) {
        IdSet set = this;
        for (IdRun run : newestFirst.reverse()) {
            set = set.with(run.branch(), run.low(), run.high(), SerialRuns.NEVER);
        }
        return set;
    }

    public boolean isEmpty() {
        return key == null;
    }

    /** Whether any state still has an entry on one of its branches. */
    public boolean isAlive() {
        return (key != null && !key.refersTo(null))
                || (others != null && others.keysIterator().exists(other -> !other.refersTo(null)));
    }

    /** With every entry of a state. */
    public IdSet with(IdSequence ids) {
        IdSet all = with(ids, 0, ids.size() - 1);
        if (ids.size() == 0 || ids.id(ids.size() - 1).serial() < ids.intactFrom()) {
            return all;
        }
        EntryId newest = ids.id(ids.size() - 1);
        return all.with(newest.branch(), newest.serial(), newest.serial(), newest.serial());
    }

    /** With the entries from one offset to another, both included. */
    public IdSet with(IdSequence ids, int first, int last) {
        IdSet set = this;
        for (OffsetRange range : missing(ids, first, last)) {
            EntryId id = ids.id(range.first());
            set = set.with(id.branch(), id.serial(), id.serial() + range.last() - range.first(), SerialRuns.NEVER);
        }
        return set;
    }

    /** Those of the entries from one offset to another that are not in the set, oldest first. */
    public ArrayDeque<OffsetRange> missing(IdSequence ids, int first, int last) {
        var missing = new ArrayDeque<OffsetRange>(2);
        for (int end = last, start; end >= first; end = start - 1) {
            EntryId id = ids.id(end);
            SerialRuns run = SerialRuns.startingBy(runsOf(id.branch()), id.serial());
            if (run != null && run.high() >= id.serial()) {
                // Entries can come in front later, by a late load or an undo. Then the first is one of them.
                long completeFrom = Math.max(run.completeFrom(), ids.lineage().reinsertedAt());
                if (id.serial() >= completeFrom && contains(ids.id(first))) {
                    break;
                }
                start = startOfRange(ids, first, end, id, run.low(), false);
            } else {
                start = startOfRange(ids, first, end, id, run == null ? Long.MIN_VALUE : run.high() + 1, true);
                missing.addFirst(new OffsetRange(start, end));
            }
        }
        return missing;
    }

    /** The rest of the offsets from one to another. */
    public ArrayDeque<OffsetRange> present(IdSequence ids, int first, int last) {
        var present = new ArrayDeque<OffsetRange>(2);
        int next = first;
        for (OffsetRange gap : missing(ids, first, last)) {
            present.add(new OffsetRange(next, gap.first() - 1));
            next = gap.last() + 1;
        }
        present.add(new OffsetRange(next, last));
        return present;
    }

    /** The lowest offset from which all up to {@code end} are on its branch with at least a serial. It gallops. */
    private static int startOfRange(
            IdSequence ids, int first, int end, EntryId last, long lowest, boolean consecutive) {
        int inside = end;
        int outside = first - 1;
        for (long step = 1; inside - outside > 1; step *= 2) {
            int probe = (int) Math.max(inside - Math.min(step, Integer.MAX_VALUE), (inside + outside) / 2);
            EntryId id = ids.id(probe);
            if (id.branch().equals(last.branch())
                    && id.serial() >= lowest
                    && (!consecutive || last.follows(id, end - probe))) {
                inside = probe;
            } else {
                outside = probe;
            }
        }
        return inside;
    }

    private @Nullable SerialRuns runsOf(Branch branch) {
        if (key != null && key.refersTo(branch)) {
            return runs;
        }
        return others == null ? null : others.get(new Key(branch)).getOrNull();
    }

    private IdSet with(Branch branch, long low, long high, long completeFrom) {
        SerialRuns more = SerialRuns.with(runsOf(branch), low, high, completeFrom);
        if (key == null || runs == null || key.refersTo(branch)) {
            return new IdSet(key == null ? new Key(branch) : key, more, others, alive);
        }
        HashMap<Key, SerialRuns> rest = (others == null ? HashMap.<Key, SerialRuns>empty() : others).put(key, runs);
        if (rest.size() <= 2 * alive + 32) {
            return new IdSet(new Key(branch), more, rest, alive);
        }
        rest = rest.filterKeys(other -> !other.refersTo(null));
        return new IdSet(new Key(branch), more, rest, rest.size());
    }
}
