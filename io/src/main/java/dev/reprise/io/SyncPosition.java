package dev.reprise.io;

import dev.reprise.History;
import dev.reprise.Seen;
import dev.reprise.io.internal.sync.FileCursor;

/**
 * How far a history and a file have been brought together: which entries are saved, and what of the file has been read.
 * Keep the newest one for each file, and do not roll it back on undo. It holds no text, and at most eight bytes for each
 * entry of the file.
 */
public final class SyncPosition {
    private static final SyncPosition START = new SyncPosition(Seen.nothing(), FileCursor.START);

    final Seen saved;
    final FileCursor cursor;

    SyncPosition(Seen saved, FileCursor cursor) {
        this.saved = saved;
        this.cursor = cursor;
    }

    /** Nothing is read and nothing is saved: the first sync loads the whole file and appends the whole history. */
    public static SyncPosition start() {
        return START;
    }

    /** This position with every entry of a history counted as saved, so that none of them is appended. */
    public SyncPosition withSaved(History<?> history) {
        return new SyncPosition(saved.with(history), cursor);
    }
}
