package dev.reprise.io.internal.protocol;

import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.storage.Slot;
import io.vavr.collection.List;

/**
 * How far a history has read a store, and how it will know its own entries after that point. It holds no text.
 *
 * @param bookmark in the store's own words; empty until the first load
 * @param read of a file: the last entries before the bookmark, to be recognised after a rewrite
 * @param written of a file: the history's own entries after the bookmark
 * @param sent the ids of those, and of any whose saving may have failed
 * @param entryCount how many the store is known to have. Others may have added more
 * @param readAt the JVM's time when the end of the store was read, which tells the later of two checkpoints
 */
public record Checkpoint(
        String bookmark, FingerprintLog read, FingerprintLog written, List<IdRun> sent, long entryCount, long readAt) {
    public static final Checkpoint START = at("", FingerprintLog.EMPTY, 0, Long.MIN_VALUE);

    /** The count of entries in a store of which only the end was read. */
    public static final long MANY = Long.MAX_VALUE / 2;

    /** A pull asks for up to so many more rows than it can keep, since the reader's own are among them. */
    private static final int MOST_OWN = 1000;

    public static Checkpoint at(String bookmark, FingerprintLog read, long entryCount, long readAt) {
        return new Checkpoint(bookmark, read, FingerprintLog.EMPTY, List.empty(), entryCount, readAt);
    }

    public boolean isLoaded() {
        return !bookmark.isEmpty();
    }

    /** How many of a store's newest rows a history with a limit needs. */
    public int rowsFor(int limit) {
        return plus(limit, sent.map(IdRun::size).sum().longValue());
    }

    /** At another checkpoint, still knowing its own entries. */
    public Checkpoint movedTo(Checkpoint other) {
        return new Checkpoint(other.bookmark, other.read, written, sent, other.entryCount, other.readAt);
    }

    public Checkpoint withWritten(FingerprintLog next) {
        return new Checkpoint(bookmark, read, next, sent, entryCount, readAt);
    }

    public Checkpoint withEntryCount(long count) {
        return new Checkpoint(bookmark, read, written, sent, count, readAt);
    }

    /** It forgets the ids of rows that are further back than a pull looks. */
    <D> Checkpoint withSent(List<Slot<D>> slots, int limit) {
        List<IdRun> all = IdRun.with(IdRun.newest(sent, plus(limit, MOST_OWN)), slots.map(Slot::firstId));
        return new Checkpoint(bookmark, read, written, all, entryCount, readAt);
    }

    private static int plus(int limit, long own) {
        return (int) Math.min(limit + Math.min(own, MOST_OWN), Integer.MAX_VALUE);
    }
}
