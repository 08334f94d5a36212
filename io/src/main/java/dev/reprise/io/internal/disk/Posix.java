package dev.reprise.io.internal.disk;

import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The default file system of Linux, macOS and their kin. Data goes through streams, which an interrupt does not close. */
final class Posix extends Platform {
    static final Platform INSTANCE = new Posix();

    private static final int TYPE_BITS = 0170000;
    private static final int CHARACTER_DEVICE = 0020000;

    private Posix() {}

    @Override
    boolean isDevice(Path file) throws IOException {
        return Files.exists(file) && ((int) Files.getAttribute(file, "unix:mode") & TYPE_BITS) == CHARACTER_DEVICE;
    }

    @Override
    boolean isNullDevice(Path device) throws IOException {
        return device.toRealPath().toString().equals("/dev/null");
    }

    @Override
    ReadHandle openForReading(Path file) throws IOException {
        return new ReadHandle.OfFile(checked(file, AccessMode.READ));
    }

    @Override
    OutputStream openForAppending(Path file) throws IOException {
        return new FileOutputStream(checked(file, AccessMode.WRITE), true);
    }

    /** A stream would give the reason only in words, and would garble a name that the locale cannot spell. */
    private static File checked(Path path, AccessMode mode) throws IOException {
        File file = path.toFile();
        path.getFileSystem().provider().checkAccess(file.toPath(), mode);
        return file;
    }

    @Override
    boolean replace(Path file, Path temporary, @Nullable ReadChannel old, long size, Patience patience)
            throws IOException {
        copy(file, temporary, "uid", "gid", "mode");
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        try {
            Disk.sync(file.resolveSibling("."), StandardOpenOption.READ);
        } catch (IOException e) {
            // Not every file system can. The rename is done; a power cut would at worst bring the old content back.
        }
        return true;
    }

    /** Only root can give a file away, and only a member can give it to a group. */
    @Override
    void shareLock(Path file, Path lockFile) {
        if (Files.isWritable(file) && !tryCopy(file, lockFile, "gid", "mode", "uid")) {
            tryCopy(file, lockFile, "mode");
        }
    }

    @Override
    boolean showsNoLock(BasicFileAttributes file) {
        return LockTable.exists() && !LockTable.read().mayList(file.fileKey());
    }

    @Override
    boolean showsFlock(BasicFileAttributes file) {
        return LockTable.read().hasFlock(file.fileKey());
    }

    private static boolean tryCopy(Path from, Path to, String... keys) {
        try {
            copy(from, to, keys);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static void copy(Path from, Path to, String... keys) throws IOException {
        if (Files.exists(from)) {
            Map<String, Object> wanted = Files.readAttributes(from, "unix:uid,gid,mode");
            Map<String, Object> given = Files.readAttributes(to, "unix:uid,gid,mode", LinkOption.NOFOLLOW_LINKS);
            for (String key : keys) {
                if (!Objects.equals(wanted.get(key), given.get(key))) {
                    // With NOFOLLOW_LINKS the JDK would open and close the file, and so drop a lock on it.
                    Files.setAttribute(to, "unix:" + key, wanted.get(key));
                }
            }
        }
    }
}
