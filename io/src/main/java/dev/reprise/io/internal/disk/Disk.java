package dev.reprise.io.internal.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.io.FileError.Kind;
import dev.reprise.io.internal.records.FileException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The steps of safe writing that are the same on every {@link Platform}. */
public final class Disk {
    private static final int MAX_LINKS = 40;

    private Disk() {}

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

    /** Makes a call again if an interrupt has closed its channel. The interrupt is still set afterwards. */
    static <R> R uninterrupted(SystemCall<R> call) throws IOException {
        boolean interrupted = false;
        try {
            while (true) {
                interrupted |= Thread.interrupted();
                try {
                    return call.make();
                } catch (ClosedByInterruptException e) {
                    interrupted = true;
                }
            }
        } finally {
            restoreInterrupt(interrupted);
        }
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
        return Platform.of(target).realPath(target);
    }

    /** Null if the file is missing. */
    static @Nullable BasicFileAttributes attributes(Path file) throws IOException {
        return Platform.of(file).attributes(file);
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
            Platform.of(file).delete(file);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Whether it is a device such as {@code /dev/null}. Refuses, without opening it, what could block or be lost. */
    static boolean isDevice(Path file) throws IOException {
        return isDevice(file, attributes(file));
    }

    static boolean isDevice(Path file, @Nullable BasicFileAttributes attributes) throws IOException {
        if (attributes != null && attributes.isRegularFile()) {
            return false;
        }
        if (attributes != null && attributes.isDirectory()) {
            throw new FileException(Kind.NOT_A_FILE, "is a directory");
        }
        boolean device = Platform.of(file).isDevice(file);
        if (attributes != null && !device) {
            throw new FileException(Kind.NOT_A_FILE, "is a FIFO, a socket or a block device, and not a regular file");
        }
        return device;
    }

    /** A hidden file beside another. The name is fixed, so the next writer clears what a killed one left. */
    static Path companion(Path file, String suffix) {
        String name = String.valueOf(file.getFileName());
        // Leaves room for the suffix in a name of 255 bytes.
        String stem = name.getBytes(UTF_8).length > 200 ? Integer.toHexString(name.hashCode()) : name;
        return file.resolveSibling("." + stem + ".reprise-" + suffix);
    }

    /** One write at the end. If it fails part way, what it wrote is taken back. */
    static void append(Path file, byte[] bytes) throws IOException {
        Platform platform = Platform.of(file);
        BasicFileAttributes before = attributes(file);
        if (before == null && !platform.isDevice(file)) {
            try {
                Files.createFile(file, platform.privateAccess(file));
            } catch (FileAlreadyExistsException e) {
                // A writer that takes no lock has just made it.
                before = attributes(file);
            }
        }
        OutputStream opened = platform.call(file, () -> platform.openForAppending(file));
        boolean interrupted = Thread.interrupted();
        try (opened) {
            opened.write(bytes);
        } catch (IOException failure) {
            boolean undone = takeBack(file, before == null ? 0 : before.size(), bytes, failure);
            throw undone && platform.isHeldOpen(file, failure) ? new HeldOpen(failure) : failure;
        } finally {
            restoreInterrupt(interrupted);
        }
    }

    /** Waits until a file or a folder is on the disk. On macOS only a channel flushes the drive's own cache too. */
    static void sync(Path file, StandardOpenOption how) throws IOException {
        if (Platform.isNative(file)) {
            uninterrupted(() -> {
                try (var open = FileChannel.open(file, how)) {
                    open.force(true);
                }
                return file;
            });
        }
    }

    /** Says whether none of the bytes is left in the file. */
    private static boolean takeBack(Path file, long before, byte[] bytes, IOException failure) {
        try {
            if (Files.size(file) == before) {
                return true;
            }
            try (var read = new ReadChannel(file, Duration.ZERO);
                    SeekableByteChannel open = Files.newByteChannel(file, StandardOpenOption.WRITE)) {
                byte[] added = read.bytes(before, Math.min(read.size(), before + bytes.length + 1));
                // A writer that takes no lock may have appended meanwhile; its bytes are not ours to remove.
                boolean ours = Arrays.mismatch(added, bytes) == added.length;
                if (ours) {
                    open.truncate(before);
                }
                return ours;
            }
        } catch (IOException e) {
            failure.addSuppressed(e);
            return false;
        }
    }
}
