package dev.reprise.internal.saving;

import dev.reprise.internal.storage.IdRun;
import dev.reprise.internal.storage.Slot;
import io.vavr.collection.List;

/**
 * How far a history has read a store, and how it will know its own entries after that point. It holds no text.
 *
 * @param bookmark in the store's own words; empty until the first load
 * @param read of a file: the last entries before the bookmark, to be recognised after a rewrite
 * @param written of a file: the history's own entries after the bookmark
 * @param sent the ids of those, and of any whose saving may have failed
 * @param entries how many the store is known to have. Others may have added more
 */
public record Position(String bookmark, FingerprintLog read, FingerprintLog written, List<IdRun> sent, long entries) {
    public static final Position START = at("", FingerprintLog.EMPTY, 0);

    /** The count of entries in a store of which only the end was read. */
    public static final long MANY = Long.MAX_VALUE / 2;

    private static final int RUNS_KEPT = 1024;

    public static Position at(String bookmark, FingerprintLog read, long entries) {
        return new Position(bookmark, read, FingerprintLog.EMPTY, List.empty(), entries);
    }

    public boolean isLoaded() {
        return !bookmark.isEmpty();
    }

    public Position with(FingerprintLog nowWritten) {
        return new Position(bookmark, read, nowWritten, sent, entries);
    }

    public Position withEntries(long count) {
        return new Position(bookmark, read, written, sent, count);
    }

    <D> Position withSent(List<Slot<D>> slots) {
        List<IdRun> all = IdRun.with(IdRun.newest(sent, RUNS_KEPT), slots);
        return new Position(bookmark, read, written, all, entries);
    }
}
