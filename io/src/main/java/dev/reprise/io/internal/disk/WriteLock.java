package dev.reprise.io.internal.disk;

import static java.util.Objects.requireNonNull;

import dev.reprise.io.FileError;
import dev.reprise.io.internal.records.FileException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The right to change one file, among threads and processes.
 *
 * <p>The system lock is on an empty companion file. On the history file itself it would be lost to a rename, and
 * dropped whenever any code in the process closed that file. A system lock belongs to the whole process, so threads
 * queue at a gate first.
 */
final class WriteLock implements Closeable {
    /** A lock file of this age is not about to be locked and shared by whoever made it. */
    private static final long ABANDONED_MILLIS = 1000;
    /** So many failures in a row show that locks are refused. On NFS, one shows only that the holder has deleted the file. */
    private static final int REFUSALS = 4;
    /** The gates in use. They must be static, since the locks that they stand before belong to the process. */
    private static final HashMap<Path, Gate> GATES = new HashMap<>();

    private static final class Gate {
        final ReentrantLock lock = new ReentrantLock(true);
        int users;
    }

    /** In lower case, because a folder may not tell {@code h} from {@code H}; then both have one lock file. */
    private final Path gateName;

    private final Path file;
    private final Path lockFile;
    private final Platform platform;
    private final Patience patience;
    private final Gate gate;
    private final ArrayList<FileChannel> channels = new ArrayList<>();
    private boolean entered;
    private boolean locked;
    private boolean interrupted;
    private int failures;
    /** Why no lock is to be had. */
    private @Nullable IOException refusal;

    private WriteLock(Path file, Patience patience) {
        this.file = file;
        this.lockFile = Disk.companion(file, "lock");
        this.platform = Platform.of(file);
        this.patience = patience;
        this.gateName = file.getFileSystem().getPath(file.toString().toLowerCase(Locale.ROOT));
        synchronized (GATES) {
            GATES.putIfAbsent(gateName, new Gate());
            this.gate = requireNonNull(GATES.get(gateName));
            gate.users++;
        }
    }

    /** Waits for the lock. An interrupt does not end the wait, which is bounded anyway; it is still set afterwards. */
    static WriteLock acquire(Path file, Patience patience) throws IOException {
        var lock = new WriteLock(file, patience);
        boolean acquired = false;
        try {
            lock.enter();
            // Other file systems are this process's own, or have no locks.
            while (Platform.isNative(file) && !lock.tryLock()) {
                lock.closeChannels();
                lock.failures = 0;
                patience.pauseFor(lock.lockFile);
            }
            if (lock.excludesOthers()) {
                ReplacementFile.clearLeftOver(file);
            }
            acquired = true;
            return lock;
        } finally {
            if (!acquired) {
                lock.close();
            }
        }
    }

    /** After {@link #close}, lets waiting processes in: they poll, and would otherwise lose to a writer in a loop. */
    void giveWay() {
        LockSupport.parkNanos(Math.min(patience.spentNanos() / 8, 2 * Patience.LONGEST_PAUSE));
    }

    /** False in a folder that cannot be written, and on a file system that refuses locks. */
    boolean excludesOthers() {
        return locked || !Platform.isNative(file);
    }

    /** Appends can go without the lock, but a rewrite would lose those made meanwhile. */
    void requireExclusive() throws IOException {
        if (refusal != null) {
            throw refusal;
        }
    }

    private void enter() throws FileException {
        if (gate.lock.isHeldByCurrentThread()) {
            throw new IllegalStateException("a condition given to removeIf cannot write to the same file");
        }
        while (!entered) {
            try {
                entered = gate.lock.tryLock(patience.remainingNanos(), TimeUnit.NANOSECONDS);
                if (!entered) {
                    patience.pauseFor(lockFile);
                }
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
    }

    /** Also true where no lock is to be had. Appends then overlap safely, unless they come from several NFS clients. */
    private boolean tryLock() throws IOException {
        FileChannel channel;
        boolean isOurs = true;
        try {
            try {
                channel = open(StandardOpenOption.CREATE_NEW);
            } catch (FileAlreadyExistsException e) {
                isOurs = false;
                channel = open(StandardOpenOption.READ);
            }
        } catch (FileSystemException e) {
            if (!Files.isWritable(file.resolveSibling("."))) {
                // With these rights nobody can rename.
                refusal = new AccessDeniedException(lockFile.toString());
                return true;
            }
            if (e instanceof AccessDeniedException) {
                clearIfAbandoned();
                return false;
            }
            if ((e instanceof NoSuchFileException && !isOurs) || platform.isHeldOpen(lockFile, e)) {
                return false;
            }
            throw e;
        }
        try {
            if (platform.tryLock(channel) == null) {
                return false;
            }
        } catch (OverlappingFileLockException e) {
            // This process holds it under a spelling that the gate does not know for the same.
            return false;
        } catch (IOException e) {
            closeChannels();
            // Another's may be held from a machine whose mount does have locks.
            if (isOurs) {
                Disk.deleteIfAllowed(lockFile);
            }
            if (++failures < REFUSALS) {
                return tryLock();
            }
            refusal = new FileException(
                    FileError.Kind.OTHER,
                    "the file system refuses locks ("
                            + String.valueOf(e.getMessage()).strip()
                            + "), so a rewrite could lose another writer's lines and is not made");
            return true;
        }
        locked = isStillThere();
        if (locked) {
            platform.shareLock(file, lockFile);
        }
        return locked;
    }

    /**
     * Whether the file that we locked still has the name, since each holder deletes it. Java cannot stat an open file,
     * but it does refuse a second lock on the same one. The second channel stays open: closing it would drop the lock.
     */
    private boolean isStillThere() throws IOException {
        try {
            platform.tryLock(open(StandardOpenOption.READ));
            return false;
        } catch (OverlappingFileLockException e) {
            return true;
        } catch (FileSystemException e) {
            return false;
        }
    }

    /** Deletes a lock file that we may not open, if the system shows that nobody holds it. */
    private void clearIfAbandoned() throws IOException {
        BasicFileAttributes left = Files.exists(lockFile) ? Disk.attributes(lockFile) : null;
        if (left != null && Disk.ageMillis(left) >= ABANDONED_MILLIS && platform.showsNoLock(left)) {
            // Another waiter may have cleared it, and made its own.
            if (Disk.isSameState(left, Disk.attributes(lockFile))) {
                Disk.deleteIfAllowed(lockFile);
            }
        }
    }

    private FileChannel open(StandardOpenOption how) throws IOException {
        FileChannel channel = FileChannel.open(
                lockFile,
                Set.of(how, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS),
                platform.privateAccess(file));
        channels.add(channel);
        return channel;
    }

    private void closeChannels() throws IOException {
        while (!channels.isEmpty()) {
            channels.remove(channels.size() - 1).close();
        }
    }

    @Override
    public void close() {
        try {
            try {
                if (locked) {
                    platform.delete(lockFile);
                }
            } finally {
                closeChannels();
            }
        } catch (IOException e) {
            // The change is made, and must not be reported as failed. The next writer reuses the lock file.
        } finally {
            if (entered) {
                gate.lock.unlock();
            }
            synchronized (GATES) {
                if (--gate.users == 0) {
                    GATES.remove(gateName);
                }
            }
            Disk.restoreInterrupt(interrupted);
        }
    }
}
