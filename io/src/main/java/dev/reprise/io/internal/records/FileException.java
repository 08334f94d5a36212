package dev.reprise.io.internal.records;

import dev.reprise.io.FileError;
import dev.reprise.io.FileError.Kind;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A failure on its way to becoming a {@link FileError}. */
public final class FileException extends IOException {
    private static final long serialVersionUID = 1;

    private final Kind kind;
    private final transient Option<Long> line;

    /** None for the file that the operation is on. */
    private final transient Option<Path> file;

    public FileException(Kind kind, String cause) {
        this(kind, Option.none(), cause);
    }

    public FileException(Kind kind, Option<Long> line, String cause) {
        this(kind, Option.none(), line, cause);
    }

    /** For a failure in another file than the one that is being changed. */
    public FileException(FileError error) {
        this(error.kind(), Option.some(error.path()), error.line(), error.cause());
    }

    private FileException(Kind kind, Option<Path> file, Option<Long> line, String cause) {
        super(cause);
        this.kind = kind;
        this.file = file;
        this.line = line;
    }

    /** The same failure, with its line, if it has one, in another file than the one that is being changed. */
    public FileException withLineIn(Path source) {
        return new FileException(kind, line.map(number -> source), line, String.valueOf(getMessage()));
    }

    /** What an operation held is unreachable by the time it is caught, so running out of memory harms nothing else. */
    public static <R> Either<FileError, R> left(Throwable failure, Path path) {
        return Either.left(
                failure instanceof IOException io
                        ? describe(io, path)
                        : new FileError(
                                Kind.TOO_LARGE,
                                path,
                                Option.none(),
                                "does not fit the Java heap; its last entries can still be read"));
    }

    public static FileError describe(IOException failure, Path path) {
        String cause = String.valueOf(
                        failure instanceof FileSystemException named && named.getReason() != null
                                ? named.getReason()
                                : failure.getMessage())
                .strip();
        if (failure instanceof FileException refusal) {
            return new FileError(refusal.kind, refusal.file.getOrElse(path), refusal.line, cause);
        }
        if (failure instanceof NoSuchFileException) {
            return new FileError(Kind.NOT_FOUND, path, Option.none(), "no such file or directory");
        }
        if (failure instanceof AccessDeniedException) {
            return new FileError(Kind.PERMISSION_DENIED, path, Option.none(), "permission denied");
        }
        // The JDK gives no error number for the rest, only the system's words.
        Kind kind = Kind.OTHER;
        if (cause.matches("(?is).*resource busy.*")) {
            return new FileError(
                    kind, path, Option.none(), "is a mount point, so it cannot be replaced; mount its folder instead");
        }
        if (cause.matches(
                "(?is).*(no space left|not enough space|disk full|disk is full|quota exceeded|file too large).*")) {
            kind = Kind.DISK_FULL;
        } else if (cause.matches("(?is).*(permission denied|not permitted|read-only file system|write protected).*")) {
            kind = Kind.PERMISSION_DENIED;
        }
        return new FileError(kind, path, Option.none(), cause);
    }
}
