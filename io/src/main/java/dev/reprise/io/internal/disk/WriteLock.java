package dev.reprise.io.internal.disk;

import static java.util.Objects.requireNonNull;

import dev.reprise.io.internal.records.FileException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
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
    private final Patience patience;
    private final Gate gate;
    private final ArrayList<FileChannel> channels = new ArrayList<>();
    private boolean entered;
    private boolean locked;
    private boolean interrupted;

    private WriteLock(Path file, Patience patience) {
        this.file = file;
        this.lockFile = Disk.companion(file, "lock");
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
            while (Disk.isNative(file) && !lock.tryLock()) {
                lock.closeChannels();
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

    /** False in a folder that cannot be written. */
    boolean excludesOthers() {
        return locked || !Disk.isNative(file);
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

    private boolean tryLock() throws IOException {
        FileChannel channel;
        try {
            channel = open(StandardOpenOption.CREATE);
        } catch (FileSystemException e) {
            if (!Files.isWritable(file.resolveSibling("."))) {
                // With these rights nobody can rename, and appends are atomic among themselves.
                return true;
            }
            if (e instanceof AccessDeniedException) {
                clearIfAbandoned();
                return false;
            }
            throw e;
        }
        try {
            locked = channel.tryLock() != null && isStillThere();
        } catch (OverlappingFileLockException e) {
            // This process holds it under a spelling that the gate does not know for the same.
            return false;
        }
        if (locked) {
            shareWithOtherUsers();
        }
        return locked;
    }

    /**
     * Whether the file that we locked still has the name, since each holder deletes it. Java cannot stat an open file,
     * but it does refuse a second lock on the same one. The second channel stays open: closing it would drop the lock.
     */
    private boolean isStillThere() throws IOException {
        try {
            open(StandardOpenOption.READ).tryLock();
            return false;
        } catch (OverlappingFileLockException e) {
            return true;
        } catch (NoSuchFileException | AccessDeniedException e) {
            return false;
        }
    }

    /** Whoever may write the file may then take the lock, also after a crash has left it behind. */
    private void shareWithOtherUsers() {
        if (Files.isWritable(file) && !copyAccess("gid", "mode", "uid")) {
            copyAccess("mode");
        }
    }

    /** Only root can give a file away, and only a member can give it to a group. */
    private boolean copyAccess(String... keys) {
        try {
            Disk.copyAccess(file, lockFile, keys);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Deletes a lock file that we may not open, if the system shows that nobody holds it. */
    private void clearIfAbandoned() throws IOException {
        BasicFileAttributes left = Disk.attributes(lockFile);
        if (left != null
                && Disk.ageMillis(left) >= ABANDONED_MILLIS
                && LockTable.exists()
                && !LockTable.read().mayList(left.fileKey())) {
            // Another waiter may have cleared it, and made its own.
            if (Disk.isSameState(left, Disk.attributes(lockFile))) {
                Disk.deleteIfAllowed(lockFile);
            }
        }
    }

    private FileChannel open(StandardOpenOption how) throws IOException {
        FileChannel channel = FileChannel.open(
                lockFile, Set.of(how, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS), Disk.ownerOnly(file));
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
                    Files.deleteIfExists(lockFile);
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
