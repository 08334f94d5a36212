package dev.reprise.internal.ids;

import io.vavr.collection.List;

/** Consecutive ids on one branch, both ends included. A list of runs has the newest first. */
public record IdRun(Branch branch, long low, long high) {
    public static IdRun of(EntryId id) {
        return new IdRun(id.branch(), id.serial(), id.serial());
    }

    /** Some runs and some more ids. */
    public static List<IdRun> with(List<IdRun> runs, List<EntryId> oldestFirst) {
        List<IdRun> all = runs;
        for (EntryId id : oldestFirst) {
            all = of(id).onto(all);
        }
        return all;
    }

    /** Some runs and the ids of the entries from one offset to another, both included. */
    public static List<IdRun> with(List<IdRun> runs, IdSequence ids, int first, int last) {
        if (first > last) {
            return runs;
        }
        EntryId oldest = ids.id(first);
        if (first == last || ids.id(last).follows(oldest, last - first)) {
            return new IdRun(oldest.branch(), oldest.serial(), oldest.serial() + last - first).onto(runs);
        }
        int middle = (first + last) >>> 1;
        return with(with(runs, ids, first, middle), ids, middle + 1, last);
    }

    /** At least the newest so many, and at most twice that, so that the copying is rare. */
    public static List<IdRun> newest(List<IdRun> runs, int count) {
        return runs.size() > 2L * count ? runs.take(count) : runs;
    }

    /** Joined to the newest of some runs if it goes on from that. */
    public List<IdRun> onto(List<IdRun> runs) {
        IdRun newest = runs.isEmpty() ? null : runs.head();
        return newest != null && newest.branch.equals(branch) && newest.low <= low && low <= newest.high + 1
                ? runs.tail().prepend(new IdRun(branch, newest.low, Math.max(high, newest.high)))
                : runs.prepend(this);
    }

    public EntryId newest() {
        return new EntryId(branch, high);
    }

    public List<EntryId> newestFirst() {
        return List.rangeClosedBy(high, low, -1).map(serial -> new EntryId(branch, serial));
    }

    public long size() {
        return high - low + 1;
    }

    public boolean contains(EntryId id) {
        return low <= id.serial() && id.serial() <= high && id.branch().equals(branch);
    }

    public boolean contains(EntryId.Name id) {
        return low <= id.serial() && id.serial() <= high && id.branch().equals(branch.name());
    }
}
