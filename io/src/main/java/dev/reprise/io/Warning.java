package dev.reprise.io;

import io.vavr.control.Option;
import java.nio.file.Path;

/**
 * A problem that did not stop an operation. It never quotes an entry, which could be a secret.
 *
 * @param kind what sort of problem
 * @param path the file, as it was named
 * @param line the line, from 1; none for an entry being written, or where only the end of the file was read
 * @param cause what is wrong, and what was done about it
 */
public record Warning(Kind kind, Path path, Option<Long> line, String cause) {
    /** The sorts of warning. */
    public enum Kind {
        /** Some bytes are not text in the charset. They are kept, and written back as they were. */
        UNDECODABLE,
        /** There are NUL bytes, as a crash leaves them. They were skipped. */
        NUL_BYTES,
        /** A record or its time does not parse. */
        MALFORMED,
        /** The format cannot carry an entry as it is, so it will read back changed, or not at all. */
        NOT_CARRIED,
        /** Entries had times, and the file has no place for them. */
        TIMES_DROPPED,
        /** Further warnings were left out. */
        MORE,
        /**
         * The file can be read in more than one way. The cause names the option that settles it.
         *
         * @since 0.2.0
         */
        AMBIGUOUS
    }

    /** The warning as {@code path:line: cause}. */
    public String message() {
        return FileError.located(path, line, cause);
    }
}
