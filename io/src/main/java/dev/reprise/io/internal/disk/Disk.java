package dev.reprise.io.internal.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.io.FileError.Kind;
import dev.reprise.io.internal.format.FileException;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.AccessMode;
import java.nio.file.FileAlreadyExistsException;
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

/** The system calls of safe writing. Data goes through {@code java.io}, which an interrupt does not close. */
final class Disk {
    private static final int MAX_LINKS = 40;
    private static final int TYPE_BITS = 0170000;
    private static final int CHARACTER_DEVICE = 0020000;

    private Disk() {}

    interface Content {
        void writeTo(OutputStream out) throws IOException;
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

    static Option<BasicFileAttributes> attributes(Path file) throws IOException {
        try {
            return Option.some(Files.readAttributes(file, BasicFileAttributes.class));
        } catch (NoSuchFileException e) {
            return Option.none();
        }
    }

    /** Whether it is a device such as {@code /dev/null}. Refuses, without opening it, what could block or be lost. */
    static boolean isDevice(Path file) throws IOException {
        Option<BasicFileAttributes> attributes = attributes(file);
        if (attributes.forAll(BasicFileAttributes::isRegularFile)) {
            return false;
        }
        if (attributes.get().isDirectory()) {
            throw new FileException(Kind.NOT_A_FILE, "is a directory");
        }
        if (supports(file, "unix") && ((int) Files.getAttribute(file, "unix:mode") & TYPE_BITS) == CHARACTER_DEVICE) {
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

    /** Gives one file the owner, group and mode of another, if that exists. */
    static void copyAccess(Path from, Path to) throws IOException {
        if (supports(from, "unix") && Files.exists(from)) {
            Map<String, Object> wanted = Files.readAttributes(from, "unix:uid,gid,mode");
            Map<String, Object> given = Files.readAttributes(to, "unix:uid,gid,mode", LinkOption.NOFOLLOW_LINKS);
            for (String key : List.of("uid", "gid", "mode")) {
                if (!Objects.equals(wanted.get(key), given.get(key))) {
                    // With NOFOLLOW_LINKS the JDK would open and close the file, and so drop a lock on it.
                    Files.setAttribute(to, "unix:" + key, wanted.get(key));
                }
            }
        }
    }

    /** One write at the end. If it fails part way, what it wrote is taken back. */
    static void append(Path file, byte[] bytes) throws IOException {
        try {
            Files.createFile(file, ownerOnly(file));
        } catch (FileAlreadyExistsException e) {
            checkWritable(file);
        }
        long before = Files.size(file);
        try (var out = new FileOutputStream(file.toFile(), true)) {
            out.write(bytes);
        } catch (IOException failure) {
            takeBack(file, before, bytes, failure);
            throw failure;
        }
    }

    private static void takeBack(Path file, long before, byte[] bytes, IOException failure) {
        try (var open = new RandomAccessFile(file.toFile(), "rw")) {
            byte[] added = new byte[(int) Math.max(Math.min(open.length() - before, bytes.length + 1L), 0)];
            open.seek(before);
            open.readFully(added);
            // A writer that takes no lock may have appended meanwhile; its bytes are not ours to remove.
            if (Arrays.mismatch(added, bytes) == added.length) {
                open.setLength(before);
            }
        } catch (IOException e) {
            failure.addSuppressed(e);
        }
    }

    /**
     * Replaces a file atomically, unless it changed since it looked as given.
     *
     * @return whether it was replaced
     */
    static boolean replace(Path file, Content content, Option<BasicFileAttributes> expected) throws IOException {
        if (Files.exists(file)) {
            checkWritable(file);
        }
        Path temporary = companion(file, "tmp");
        Files.createFile(temporary, ownerOnly(file));
        try {
            try (var out = new FileOutputStream(temporary.toFile())) {
                var buffered = new BufferedOutputStream(out, 1 << 16);
                content.writeTo(buffered);
                buffered.flush();
                copyAccess(file, temporary);
                out.getFD().sync();
            }
            if (expected.isDefined() && !attributes(file).exists(now -> isUnchanged(expected.get(), now))) {
                return false;
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
            syncFolder(file);
            return true;
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private static boolean isUnchanged(BasicFileAttributes before, BasicFileAttributes now) {
        return before.size() == now.size()
                && before.lastModifiedTime().equals(now.lastModifiedTime())
                && Objects.equals(before.fileKey(), now.fileKey());
    }

    private static void syncFolder(Path file) {
        try (var folder = FileChannel.open(file.resolveSibling("."), StandardOpenOption.READ)) {
            folder.force(true);
        } catch (IOException e) {
            // Not every system can. The rename is done; a power cut would at worst bring the old content back.
        }
    }

    private static void checkWritable(Path file) throws IOException {
        file.getFileSystem().provider().checkAccess(file, AccessMode.WRITE);
    }

    private static boolean supports(Path file, String view) {
        return file.getFileSystem().supportedFileAttributeViews().contains(view);
    }
}
