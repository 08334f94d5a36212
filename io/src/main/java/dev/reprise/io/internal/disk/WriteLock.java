package dev.reprise.io.internal.disk;

import static java.util.Objects.requireNonNull;

import dev.reprise.io.FileError;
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
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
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
    private static final long LONGEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(1);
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
    private final Duration timeout;
    private final long started = System.nanoTime();
    private final Gate gate;
    private final ArrayList<FileChannel> channels = new ArrayList<>();
    private boolean entered;
    private boolean locked;
    private boolean interrupted;

    private WriteLock(Path file, Duration timeout) {
        this.file = file;
        this.lockFile = Disk.companion(file, "lock");
        this.timeout = timeout;
        this.gateName = file.getFileSystem().getPath(file.toString().toLowerCase(Locale.ROOT));
        synchronized (GATES) {
            GATES.putIfAbsent(gateName, new Gate());
            this.gate = requireNonNull(GATES.get(gateName));
            gate.users++;
        }
    }

    /** Waits for the lock. An interrupt does not end the wait, which is bounded anyway; it is still set afterwards. */
    static WriteLock acquire(Path file, Duration timeout) throws IOException {
        var lock = new WriteLock(file, timeout);
        boolean acquired = false;
        try {
            lock.enter();
            // Other file systems are this process's own, or have no locks.
            while (Disk.isNative(file) && !lock.tryLock()) {
                lock.closeChannels();
                lock.pause();
            }
            Path leftOver = Disk.companion(file, "tmp");
            if ((lock.locked || !Disk.isNative(file)) && Files.exists(leftOver)) {
                Files.deleteIfExists(leftOver);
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
        LockSupport.parkNanos(Math.min((System.nanoTime() - started) / 8, 2 * LONGEST_PAUSE));
    }

    /** Waits a moment before another try, unless the time is up. */
    void pause() throws FileException {
        checkTime();
        Disk.pause(ThreadLocalRandom.current().nextLong(LONGEST_PAUSE));
    }

    void checkTime() throws FileException {
        if (remaining() <= 0) {
            throw new FileException(
                    FileError.Kind.BUSY, "another writer kept the file busy for " + timeout.toMillis() + " ms");
        }
    }

    private long remaining() {
        return TimeUnit.NANOSECONDS.convert(timeout) - (System.nanoTime() - started);
    }

    private void enter() throws FileException {
        if (gate.lock.isHeldByCurrentThread()) {
            throw new IllegalStateException("a condition given to removeIf cannot write to the same file");
        }
        while (!entered) {
            try {
                entered = gate.lock.tryLock(remaining(), TimeUnit.NANOSECONDS);
                if (!entered) {
                    checkTime();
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

    private void shareWithOtherUsers() {
        try {
            if (Files.isWritable(file)) {
                Disk.copyAccess(file, lockFile);
            }
        } catch (IOException e) {
            // Only root can give a file away. Others then wait until this lock file is deleted.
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
