package dev.reprise.io.internal.disk;

import dev.reprise.io.FileError.Kind;
import dev.reprise.io.internal.records.FileException;
import io.vavr.collection.List;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.DosFileAttributes;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Windows, where whoever has a file open keeps it from being replaced, and can also forbid others to read, write or delete
 * it. So a call can fail with {@link HeldOpen}, and is then made again. Our own handles come from NIO, and forbid nothing.
 */
final class Windows extends Platform {
    static final Platform INSTANCE = new Windows();

    /** A name is "access denied" while its file is being deleted or replaced. A denial that outlasts this is real. */
    private static final Duration TRANSIENT_DENIAL = Duration.ofMillis(200);

    /** After this a file of our own that a scanner holds is left to the next change. */
    private static final Duration CLEANING_UP = Duration.ofSeconds(2);

    private static final Pattern DEVICE = Pattern.compile("(?i)(NUL|CON|PRN|AUX|COM\\d|LPT\\d|CON(IN|OUT)\\$)(\\..*)?");

    private Windows() {}

    @Override
    public String lineEnd() {
        return "\r\n";
    }

    @Override
    public String fold(Path real) {
        var folded = new StringBuilder();
        real.toString().codePoints().map(Character::toUpperCase).forEach(folded::appendCodePoint);
        return folded.toString();
    }

    /** Java can see neither hard links here, nor that a drive letter stands for a folder or a share. */
    @Override
    public boolean mayHaveOtherNames(Path file) {
        return Files.exists(file);
    }

    /** A file also answers to its name in another case, with dots at its end, and in the short form of DOS. */
    @Override
    Path realPath(Path file) throws IOException {
        try {
            return file.toRealPath();
        } catch (NoSuchFileException e) {
            String name = nameOf(file).replaceFirst("(?<=[^. ])[. ]+$", "");
            return super.realPath(file.resolveSibling(name));
        }
    }

    /** A device has none, and which names are devices depends on the version of Windows. */
    @Override
    @Nullable
    BasicFileAttributes attributes(Path file) throws IOException {
        try {
            return isDevice(file) ? null : pastDenial(() -> Files.readAttributes(file, BasicFileAttributes.class));
        } catch (NoSuchFileException e) {
            return null;
        } catch (FileSystemException e) {
            if (DEVICE.matcher(nameOf(file)).matches()) {
                throw new FileException(Kind.NOT_A_FILE, "is the name of a device, and not of a regular file");
            }
            throw e;
        }
    }

    @Override
    boolean isDevice(Path file) {
        return nameOf(file).equalsIgnoreCase("NUL")
                || file.toString().toUpperCase(Locale.ROOT).equals("\\\\.\\NUL\\");
    }

    @Override
    boolean isNullDevice(Path device) {
        return true;
    }

    @Override
    <R> R call(Path file, SystemCall<R> call) throws IOException {
        try {
            return pastDenial(call);
        } catch (IOException e) {
            throw isHeldOpen(file, e) ? new HeldOpen(e) : e;
        }
    }

    /** Java tells a sharing or lock violation only by its words, in the user's language. So any unknown failure counts. */
    @Override
    boolean isHeldOpen(Path file, IOException failure) {
        boolean known = failure instanceof FileException
                || failure instanceof HeldOpen
                || failure instanceof FileAlreadyExistsException
                || failure instanceof ClosedChannelException
                || FileException.describe(failure, file).kind() != Kind.OTHER;
        // No space also stands for a folder that is gone, as with a lost share.
        return !known
                && isNative(file)
                && file.toAbsolutePath().resolveSibling(".").toFile().getUsableSpace() > 0;
    }

    @Override
    OutputStream openForAppending(Path file) throws IOException {
        // Unlike other denials, this one is known not to pass.
        if (attributes(file) instanceof DosFileAttributes flags && flags.isReadOnly()) {
            throw new FileException(Kind.PERMISSION_DENIED, "permission denied: the file is read-only");
        }
        return isDevice(file) ? OutputStream.nullOutputStream() : super.openForAppending(file);
    }

    @Override
    void createReplacement(Path temporary, Path file) throws IOException {
        try {
            // The lock file shows what a new file inherits here.
            WindowsAccess.create(temporary, file, Disk.companion(file, "lock"));
        } catch (AccessDeniedException | FileAlreadyExistsException e) {
            // A deleted file keeps its name until the last handle is closed.
            throw Files.notExists(temporary) ? e : new HeldOpen(e);
        }
    }

    @Override
    boolean replace(Path file, Path temporary, @Nullable ReadChannel old, long size, Patience patience)
            throws IOException {
        try (var rename = new WindowsRename(file, temporary)) {
            return rename.run(old, size, patience);
        }
    }

    @Override
    List<Path> leftOvers(Path file) {
        return super.leftOvers(file).append(WindowsRename.secondName(file));
    }

    @Override
    void letWriterPass(Path file) {
        WindowsRename.letPass(file);
    }

    @Override
    void delete(Path companion) throws IOException {
        new Patience(CLEANING_UP).retrying(companion, () -> Files.deleteIfExists(companion));
    }

    @Override
    void discard(Path temporary) throws IOException {
        try {
            delete(temporary);
        } catch (AccessDeniedException e) {
            // It has the ACL of a file that we may write but not delete.
            WindowsAccess.reclaim(temporary);
            delete(temporary);
        }
    }

    /** A lock is mandatory, so it is on a byte that nobody will read. That still overlaps a lock on the whole file. */
    @Override
    @Nullable
    FileLock tryLock(FileChannel lockFile) throws IOException {
        return lockFile.tryLock(Long.MAX_VALUE - 1, 1, false);
    }

    /** zsh's lock on the file itself would make other programs' reads fail. */
    @Override
    boolean takesZshLocks() {
        return false;
    }

    private static <R> R pastDenial(SystemCall<R> call) throws IOException {
        var patience = new Patience(TRANSIENT_DENIAL);
        while (true) {
            try {
                return call.make();
            } catch (AccessDeniedException e) {
                if (patience.remainingNanos() <= 0) {
                    throw e;
                }
                Disk.pause(Patience.LONGEST_PAUSE);
            }
        }
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }
}
