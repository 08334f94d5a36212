package dev.reprise.io.internal.disk;

import io.vavr.collection.List;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import org.jspecify.annotations.Nullable;

/**
 * All that differs between systems. This class does what any NIO file system can, such as a zip or one in memory, and
 * {@link Posix} and {@link Windows} override what they do otherwise. No other class asks which system it is on.
 */
public sealed class Platform permits Posix, Windows {
    private static final Platform ANY = new Platform();

    Platform() {}

    /** The system whose rules a path follows. */
    public static Platform of(Path path) {
        if (path.getFileSystem().getSeparator().equals("\\")) {
            return Windows.INSTANCE;
        }
        return isNative(path) ? Posix.INSTANCE : ANY;
    }

    /** Whether other processes can reach the file, and a disk is behind it. */
    public static boolean isNative(Path path) {
        return path.getFileSystem().equals(FileSystems.getDefault());
    }

    /** What the system's own programs end a line with. */
    public String lineEnd() {
        return "\n";
    }

    /** The same text for all the spellings of a real path that the system takes for one. */
    public String fold(Path real) {
        return real.toString();
    }

    /** Whether a file may have another real path, as it has with a hard link. */
    public boolean mayHaveOtherNames(Path file) {
        try {
            return Files.getAttribute(file, "unix:nlink") instanceof Integer links && links > 1;
        } catch (IOException | UnsupportedOperationException | IllegalArgumentException unknown) {
            return false;
        }
    }

    /** A file that is no link, by the name that its folder lists. The folder must exist. */
    Path realPath(Path file) throws IOException {
        Path folder = file.getParent();
        return folder == null ? file : folder.toRealPath().resolve(file.getFileName());
    }

    /** Null if the file is missing. */
    @Nullable
    BasicFileAttributes attributes(Path file) throws IOException {
        try {
            return Files.readAttributes(file, BasicFileAttributes.class);
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    /** Of what is neither a regular file nor a folder: whether it takes writes without blocking. */
    boolean isDevice(Path file) throws IOException {
        return false;
    }

    /** Of a device: whether it reads as empty. */
    boolean isNullDevice(Path device) throws IOException {
        return false;
    }

    /** Makes a system call, which fails with {@link HeldOpen} if it only has to wait for another program. */
    <R> R call(Path file, SystemCall<R> call) throws IOException {
        return call.make();
    }

    /** Whether a failure may be over once another program has closed the file. */
    boolean isHeldOpen(Path file, IOException failure) {
        return false;
    }

    ReadHandle openForReading(Path file) throws IOException {
        return new ReadHandle.OfChannel(file);
    }

    /** A stream that adds to a file which exists, and which an interrupt does not close. */
    OutputStream openForAppending(Path file) throws IOException {
        return Files.newOutputStream(file, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
    }

    /** What a new file is created with. */
    FileAttribute<?>[] privateAccess(Path file) {
        return hasModes(file)
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
                }
                : new FileAttribute<?>[0];
    }

    /** Creates a file that nobody can read who cannot read the one that it is to replace. */
    void createReplacement(Path temporary, Path file) throws IOException {
        Files.createFile(temporary, privateAccess(file));
    }

    /**
     * Gives a replacement a file's owner and permissions, and renames it over that file. Afterwards the old channel shows
     * what was appended to the old file meanwhile, unless it is closed.
     *
     * @param old null if the file was missing
     * @param size how much of the file the replacement accounts for
     * @return false if the file has changed, so that the work must start again
     * @throws HeldOpen if it should start again without holding on to the lock
     */
    boolean replace(Path file, Path temporary, @Nullable ReadChannel old, long size, Patience patience)
            throws IOException {
        if (hasModes(file) && Files.exists(file)) {
            Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(file));
        }
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        return true;
    }

    /** What a writer that is killed can leave beside a file, besides the lock. */
    List<Path> leftOvers(Path file) {
        return List.of(Disk.companion(file, "tmp"));
    }

    /** Before a read that takes no lock, and that could keep a rewrite waiting. */
    void letWriterPass(Path file) {}

    /** Deletes a file of Reprise's own, if it exists. */
    void delete(Path companion) throws IOException {
        Files.deleteIfExists(companion);
    }

    /** The same for a replacement. */
    void discard(Path temporary) throws IOException {
        delete(temporary);
    }

    /** Null if another process has the lock. */
    @Nullable
    FileLock tryLock(FileChannel lockFile) throws IOException {
        return lockFile.tryLock();
    }

    /** Lets whoever may write a file take its lock, also after a crash has left that behind. */
    void shareLock(Path file, Path lockFile) {}

    /** Whether the system shows that nobody has a lock on a file. */
    boolean showsNoLock(BasicFileAttributes file) {
        return false;
    }

    /** Whether the system shows that a program holds a file with an exclusive {@code flock}. */
    boolean showsFlock(BasicFileAttributes file) {
        return false;
    }

    /** Whether a zsh can share files here, and its locks must be taken. */
    boolean takesZshLocks() {
        return true;
    }

    private static boolean hasModes(Path file) {
        return file.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
