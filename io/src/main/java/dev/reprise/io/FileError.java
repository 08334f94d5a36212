package dev.reprise.io;

import io.vavr.control.Option;
import java.nio.file.Path;

/**
 * Why an operation on a file or another {@link Store} failed. A file is as it was before.
 *
 * @param kind what sort of failure
 * @param path the file, as it was named; for a database, a label with the history's name
 * @param line the line at fault, from 1, where there is one and it is known
 * @param cause what is wrong
 */
public record FileError(Kind kind, Path path, Option<Long> line, String cause) {
    /** The sorts of failure. */
    public enum Kind {
        /** The file, or the folder to create it in, does not exist. */
        NOT_FOUND,
        /** The path is a directory, a FIFO, a socket or a device. */
        NOT_A_FILE,
        /** The file, its folder or a database may not be used this way. */
        PERMISSION_DENIED,
        /** The disk, a quota or the process's file size limit is used up. */
        DISK_FULL,
        /** An entry or the file is past its limit. */
        TOO_LARGE,
        /** The file is UTF-32. */
        UNSUPPORTED_ENCODING,
        /** Other writers kept the file busy for the whole timeout. */
        BUSY,
        /** Any other failure; the cause has the system's words. */
        OTHER,
        /**
         * The file is a database, a binary file, or the history of a program whose format is not supported; or a database is of an unsupported kind, keeps nothing, or has a newer schema.
         *
         * @since 0.2.0
         */
        UNSUPPORTED_FORMAT,
        /**
         * The change could remove more than was meant, or would make other entries read differently.
         *
         * @since 0.2.0
         */
        AMBIGUOUS,
        /**
         * A database cannot be reached, or did not answer in time.
         *
         * @since 0.2.0
         */
        UNAVAILABLE,
        /**
         * A database takes no writes, as a standby does not.
         *
         * @since 0.3.0
         */
        READ_ONLY
    }

    /** The error as {@code path:line: cause}. */
    public String message() {
        return located(path, line, cause);
    }

    static String located(Path path, Option<Long> line, String cause) {
        return path + line.fold(() -> "", number -> ":" + number) + ": " + cause;
    }
}
