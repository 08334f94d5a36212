package dev.reprise.io;

import dev.reprise.History;
import dev.reprise.Seen;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * How far a history and a file have been brought together: which entries are saved, and what of the file has been read.
 * Keep the newest one for each file, and do not roll it back on undo. It holds no text, and eight bytes for each entry
 * of the file.
 */
public final class SyncPosition {
    private static final SyncPosition START =
            new SyncPosition(Seen.nothing(), Option.none(), List.empty(), List.empty());

    /**
     * Where reading stopped.
     *
     * @param fileKey the identity of the file, where the system has one
     * @param offset how many bytes were read
     * @param line the number of the next line
     * @param checksum of the last bytes before the offset, which tells a rewrite in place
     * @param endsLine false if the last line was unfinished, so that more bytes could change it
     */
    record Bookmark(Option<Object> fileKey, long offset, long line, long checksum, boolean endsLine) {}

    final Seen saved;
    final Option<Bookmark> bookmark;

    /** The fingerprints of the entries before the bookmark, in batches, newest batch first. */
    final List<long[]> read;

    /** Likewise for our own entries after the bookmark. */
    final List<long[]> pushed;

    SyncPosition(Seen saved, Option<Bookmark> bookmark, List<long[]> read, List<long[]> pushed) {
        this.saved = saved;
        this.bookmark = bookmark;
        this.read = read;
        this.pushed = pushed;
    }

    /** Nothing is read and nothing is saved: the first sync loads the whole file and appends the whole history. */
    public static SyncPosition start() {
        return START;
    }

    /** This position with every entry of a history counted as saved, so that none of them is appended. */
    public SyncPosition withSaved(History<?> history) {
        return new SyncPosition(saved.with(history), bookmark, read, pushed);
    }

    /** With the same entries saved, and nothing of the file read. */
    SyncPosition rewound() {
        return new SyncPosition(saved, Option.none(), List.empty(), List.empty());
    }
}
