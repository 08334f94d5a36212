package dev.reprise.io.internal.disk;

import dev.reprise.io.FileError;
import dev.reprise.io.FileError.Kind;
import dev.reprise.io.internal.records.FileException;
import io.vavr.control.Option;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Names the cause of a failure where the system's own words would mislead. */
public final class Diagnosis {
    private Diagnosis() {}

    /** Why a text is no path. */
    public static String of(InvalidPathException failure) {
        return failure.getReason().contains("unmappable") ? ofLocale("the name") : failure.getReason();
    }

    static FileError of(Throwable failure, Path path) {
        if (failure instanceof InvalidPathException invalid) {
            return new FileError(Kind.OTHER, path, Option.none(), of(invalid));
        }
        FileError error = FileException.left(failure, path).getLeft();
        boolean isLost = error.kind() == Kind.NOT_FOUND
                && !error.path().isAbsolute()
                && System.getProperty("user.dir", "").contains("\uFFFD");
        return isLost ? new FileError(Kind.OTHER, error.path(), Option.none(), ofLocale("the working folder")) : error;
    }

    /** Of a change that has failed for want of a file or of rights: names the folder that is in the way, if one is. */
    static FileError ofChange(FileError error, Path path, boolean createsFile) {
        boolean needsFolder = error.kind() == Kind.PERMISSION_DENIED || (createsFile && error.kind() == Kind.NOT_FOUND);
        if (!needsFolder || !error.path().equals(path)) {
            return error;
        }
        Path file = Disk.identity(path);
        Path folder = file.getParent();
        while (folder != null && !Files.exists(folder)) {
            folder = folder.getParent();
        }
        boolean isReadOnly = Files.exists(file) && !Files.isWritable(file);
        return folder == null || isReadOnly || (Files.isWritable(folder) && Files.isExecutable(folder))
                ? error
                : new FileError(
                        Kind.PERMISSION_DENIED, path, Option.none(), "permission denied on the folder " + folder);
    }

    private static String ofLocale(String what) {
        String charset =
                System.getProperty("sun.jnu.encoding", Charset.defaultCharset().name());
        return what + " cannot be spelt in " + charset
                + ", the charset of the locale; start Java in a UTF-8 locale, as with LC_ALL=C.UTF-8";
    }
}
