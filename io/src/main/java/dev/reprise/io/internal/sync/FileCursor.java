package dev.reprise.io.internal.sync;

import dev.reprise.io.internal.disk.OpenFile;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What of a file has been read, and what was written to it since. It is immutable, and holds no text. */
public final class FileCursor {
    public static final FileCursor START = new FileCursor(null, FingerprintLog.EMPTY, FingerprintLog.EMPTY, 0);

    /**
     * Where reading stopped.
     *
     * @param fileKey the identity of the file, where the system has one
     * @param offset how many bytes were read
     * @param line the number of the next line
     * @param checksum of the last bytes before the offset, which tells a rewrite in place
     * @param endsLine false if the last line was unfinished, so that more bytes could change it
     */
    record Bookmark(@Nullable Object fileKey, long offset, long line, long checksum, boolean endsLine) {
        /** Whether the file still starts with the bytes that were read. */
        boolean holdsIn(OpenFile file) throws IOException {
            return Objects.equals(fileKey, file.key()) && offset <= file.size && checksum == file.checksum(offset);
        }
    }

    final @Nullable Bookmark bookmark;
    /** The entries before the bookmark; for a stifled history only the last ones. */
    final FingerprintLog read;
    /** Our own entries after it. */
    final FingerprintLog pushed;
    /** How many entries the file is known to have. Others may have added more. */
    final long entries;

    FileCursor(@Nullable Bookmark bookmark, FingerprintLog read, FingerprintLog pushed, long entries) {
        this.bookmark = bookmark;
        this.read = read;
        this.pushed = pushed;
        this.entries = entries;
    }
}
