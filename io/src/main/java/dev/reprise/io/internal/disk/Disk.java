package dev.reprise.io.internal.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.io.FileError.Kind;
import dev.reprise.io.internal.records.FileException;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The system calls of safe writing, on any file system. Data goes through streams, which an interrupt does not close. */
public final class Disk {
    private static final int MOVE_TRIES = 6;
    private static final int MAX_LINKS = 40;
    private static final int TYPE_BITS = 0170000;
    private static final int CHARACTER_DEVICE = 0020000;

    private Disk() {}

    static boolean isNative(Path path) {
        return path.getFileSystem().equals(FileSystems.getDefault());
    }

    static void restoreInterrupt(boolean interrupted) {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Waits the whole time, even in a thread that is interrupted. */
    static void pause(long nanos) {
        boolean interrupted = Thread.interrupted();
        LockSupport.parkNanos(nanos);
        restoreInterrupt(interrupted);
    }

    /** One name for a file, however it is spelt and linked to, and whether or not it and its folder exist yet. */
    public static Path identity(Path path) {
        try {
            return Files.exists(path) ? path.toRealPath() : resolve(path);
        } catch (IOException e) {
            Path absolute = path.toAbsolutePath();
            Path folder = absolute.getParent();
            return folder == null
                    ? absolute
                    : identity(folder).resolve(absolute.getFileName()).normalize();
        }
    }

    /** The file that a path leads to, even through a link that dangles. Its folder must exist. */
    static Path resolve(Path path) throws IOException {
        Path target = path.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new FileException(Kind.OTHER, "too many levels of symbolic links");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        Path folder = target.getParent();
        return folder == null ? target : folder.toRealPath().resolve(target.getFileName());
    }

    /** Null if the file is missing. */
    static @Nullable BasicFileAttributes attributes(Path file) throws IOException {
        try {
            return Files.readAttributes(file, BasicFileAttributes.class);
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    /** Whether nobody has touched a file between two looks. */
    static boolean isSameState(BasicFileAttributes before, @Nullable BasicFileAttributes now) {
        return now != null
                && now.size() == before.size()
                && now.lastModifiedTime().equals(before.lastModifiedTime())
                && Objects.equals(now.fileKey(), before.fileKey());
    }

    static long ageMillis(BasicFileAttributes file) {
        return Math.abs(System.currentTimeMillis() - file.lastModifiedTime().toMillis());
    }

    /** Says whether the file is gone. In a sticky folder only its owner may delete it. */
    static boolean deleteIfAllowed(Path file) {
        try {
            Files.deleteIfExists(file);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Whether it is a device such as {@code /dev/null}. Refuses, without opening it, what could block or be lost. */
    static boolean isDevice(Path file) throws IOException {
        BasicFileAttributes attributes = attributes(file);
        if (attributes == null || attributes.isRegularFile()) {
            return false;
        }
        if (attributes.isDirectory()) {
            throw new FileException(Kind.NOT_A_FILE, "is a directory");
        }
        if (isNative(file)
                && supports(file, "unix")
                && ((int) Files.getAttribute(file, "unix:mode") & TYPE_BITS) == CHARACTER_DEVICE) {
            return true;
        }
        throw new FileException(Kind.NOT_A_FILE, "is a FIFO, a socket or a block device, and not a regular file");
    }

    /** A hidden file beside another. The name is fixed, so the next writer clears what a killed one left. */
    static Path companion(Path file, String suffix) {
        String name = String.valueOf(file.getFileName());
        // Leaves room for the suffix in a name of 255 bytes.
        String stem = name.getBytes(UTF_8).length > 200 ? Integer.toHexString(name.hashCode()) : name;
        return file.resolveSibling("." + stem + ".reprise-" + suffix);
    }

    static FileAttribute<?>[] ownerOnly(Path file) {
        return supports(file, "posix")
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
                }
                : new FileAttribute<?>[0];
    }

    /** Gives one file some of the {@code uid}, {@code gid} and {@code mode} of another, if that exists. */
    static void copyAccess(Path from, Path to, String... keys) throws IOException {
        if (isNative(from) && supports(from, "unix") && Files.exists(from)) {
            Map<String, Object> wanted = Files.readAttributes(from, "unix:uid,gid,mode");
            Map<String, Object> given = Files.readAttributes(to, "unix:uid,gid,mode", LinkOption.NOFOLLOW_LINKS);
            for (String key : keys) {
                if (!Objects.equals(wanted.get(key), given.get(key))) {
                    // With NOFOLLOW_LINKS the JDK would open and close the file, and so drop a lock on it.
                    Files.setAttribute(to, "unix:" + key, wanted.get(key));
                }
            }
        } else if (supports(from, "posix") && Files.exists(from)) {
            Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
        }
    }

    /** One write at the end. If it fails part way, what it wrote is taken back. */
    static void append(Path file, byte[] bytes) throws IOException {
        if (!Files.exists(file)) {
            try {
                Files.createFile(file, ownerOnly(file));
            } catch (FileAlreadyExistsException e) {
                // A writer that takes no lock has just made it.
            }
        }
        checkWritable(file);
        long before = Files.size(file);
        boolean interrupted = Thread.interrupted();
        try (OutputStream out = openForWriting(file)) {
            out.write(bytes);
        } catch (IOException failure) {
            takeBack(file, before, bytes, failure);
            throw failure;
        } finally {
            restoreInterrupt(interrupted);
        }
    }

    /** A stream that adds to a file which exists. */
    static OutputStream openForWriting(Path file) throws IOException {
        return isNative(file) && File.separatorChar == '/'
                ? new FileOutputStream(file.toFile(), true)
                : Files.newOutputStream(file, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
    }

    /** Waits until what was written to a file is on the disk. */
    static void sync(Path file) throws IOException {
        if (isNative(file)) {
            try (var open = new FileOutputStream(file.toFile(), true)) {
                open.getFD().sync();
            }
        }
    }

    private static void takeBack(Path file, long before, byte[] bytes, IOException failure) {
        try (var read = new ReadChannel(file);
                SeekableByteChannel open = Files.newByteChannel(file, StandardOpenOption.WRITE)) {
            byte[] added = read.bytes(before, Math.min(read.size(), before + bytes.length + 1));
            // A writer that takes no lock may have appended meanwhile; its bytes are not ours to remove.
            if (Arrays.mismatch(added, bytes) == added.length) {
                open.truncate(before);
            }
        } catch (IOException e) {
            failure.addSuppressed(e);
        }
    }

    /** Renames one file over another. On Windows a scanner or an indexer can hold either for a moment. */
    static void move(Path from, Path to) throws IOException {
        for (int tries = 1; ; tries++) {
            try {
                Files.move(from, to, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
                syncFolder(to);
                return;
            } catch (FileSystemException e) {

                if (!to.getFileSystem().getSeparator().equals("\\") || e instanceof NoSuchFileException) {
                    throw e;
                }
                if (tries == MOVE_TRIES) {
                    throw new FileException(Kind.BUSY, "another program holds the file open, so it cannot be replaced");
                }
                pause(TimeUnit.MILLISECONDS.toNanos(10L << tries));
            }
        }
    }

    private static void syncFolder(Path file) {
        try (var folder = FileChannel.open(file.resolveSibling("."), StandardOpenOption.READ)) {
            folder.force(true);
        } catch (IOException | UnsupportedOperationException e) {
            // Not every system can. The rename is done; a power cut would at worst bring the old content back.
        }
    }

    static void checkWritable(Path file) throws IOException {
        file.getFileSystem().provider().checkAccess(file, AccessMode.WRITE);
    }

    private static boolean supports(Path file, String view) {
        return file.getFileSystem().supportedFileAttributeViews().contains(view);
    }
}
