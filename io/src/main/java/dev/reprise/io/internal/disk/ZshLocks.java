package dev.reprise.io.internal.disk;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Both of zsh's locks, since the file does not say which one a shell uses: a symbolic link beside the file, and with
 * {@code HIST_FCNTL_LOCK} a write lock on the file itself.
 */
final class ZshLocks implements Closeable {
    /** zsh removes a link that is this old, and so do we. */
    private static final long STALE_MILLIS = 10_000;

    /** The last digits of a modification time that Reprise set, in nanoseconds. */
    private static final int OUR_NANOS = 424_242;

    /**
     * The descriptors whose closing is put off, by the key of a file that is locked. The system drops a process's lock
     * when it closes any descriptor of that file, as a reader in another thread would.
     */
    private static final HashMap<Object, ArrayList<Closeable>> LOCKED = new HashMap<>();

    private static final String OUR_HOST = "host-reprise";

    private final ArrayList<Path> links = new ArrayList<>();
    private final Path file;
    private final Path owner;
    private @Nullable Object lockedKey;
    private @Nullable Thread refresher;

    private ZshLocks(Path file) {
        this.file = file;
        this.owner =
                file.getFileSystem().getPath("/pid-" + ProcessHandle.current().pid() + "/" + OUR_HOST);
    }

    /** zsh puts its link beside the path as it was spelt, and a shell may have been given either spelling. */
    static ZshLocks acquire(Path spelt, Path resolved, WriteLock held, Patience patience) throws IOException {
        var locks = new ZshLocks(resolved);
        boolean acquired = false;
        try {
            locks.link(resolved, held, patience);
            if (Files.isSymbolicLink(spelt)) {
                locks.link(spelt, held, patience);
            }
            while (Platform.isNative(resolved) && !locks.tryLockFile(resolved)) {
                locks.unlockFile();
                patience.pauseFor(resolved);
            }
            acquired = true;
            return locks;
        } finally {
            if (!acquired) {
                locks.close();
            }
        }
    }

    static void closeWhenUnlocked(@Nullable BasicFileAttributes file, Closeable descriptor) throws IOException {
        synchronized (LOCKED) {
            ArrayList<Closeable> waiting = file == null ? null : LOCKED.get(file.fileKey());
            if (waiting == null) {
                descriptor.close();
            } else {
                waiting.add(descriptor);
            }
        }
    }

    /** Keeps the links from going stale, through a rewrite of any length. */
    void keepFresh() {
        if (refresher == null) {
            refresher = new Thread(this::refresh, "reprise-zsh-lock");
            refresher.setDaemon(true);
            refresher.start();
        }
    }

    /** Marks the file as last changed by Reprise, so that the next change need not wait for a zsh to finish. */
    void sign() {
        try {
            FileTime modified = Files.getLastModifiedTime(file);
            Files.setLastModifiedTime(file, FileTime.from(modified.toInstant().plusNanos(nanosToSigned(modified))));
        } catch (IOException e) {
            // Only the owner may. The next change then waits a moment.
        }
    }

    @Override
    public void close() {
        if (refresher != null) {
            refresher.interrupt();
        }
        unlockFile();
        for (Path link : links) {
            try {
                if (Files.readSymbolicLink(link).equals(owner)) {
                    Files.delete(link);
                }
            } catch (IOException e) {
                // The change is made, and must not be reported as failed. The link goes stale.
            }
        }
    }

    private void link(Path file, WriteLock held, Patience patience) throws IOException {
        Path link = file.resolveSibling(file.getFileName() + ".LOCK");
        while (true) {
            try {
                links.add(Files.createSymbolicLink(link, owner));
                return;
            } catch (FileAlreadyExistsException e) {
                try {
                    if (!isStale(link, held)) {
                        patience.pauseFor(link);
                    } else if (!Disk.deleteIfAllowed(link)) {
                        // It keeps zsh out as well as ours would.
                        return;
                    }
                } catch (NoSuchFileException gone) {
                    // Its holder has just finished.
                }
            } catch (FileSystemException | UnsupportedOperationException e) {
                // Where we can make no link, neither can zsh.
                return;
            }
        }
    }

    /** Reprise makes a link only under its own lock, so one that is found under that lock is a dead writer's. */
    private static boolean isStale(Path link, WriteLock held) throws IOException {
        BasicFileAttributes found = Files.readAttributes(link, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        return Disk.ageMillis(found) >= STALE_MILLIS
                || (held.excludesOthers()
                        && found.isSymbolicLink()
                        && Files.readSymbolicLink(link).endsWith(OUR_HOST));
    }

    private boolean tryLockFile(Path file) throws IOException {
        BasicFileAttributes before = Disk.attributes(file);
        if (before == null || before.fileKey() == null || !Files.isWritable(file)) {
            return true;
        }
        var descriptors = new ArrayList<Closeable>();
        synchronized (LOCKED) {
            // Another thread can have it through a hard link.
            if (LOCKED.putIfAbsent(before.fileKey(), descriptors) != null) {
                return false;
            }
            lockedKey = before.fileKey();
            FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE);
            descriptors.add(channel);
            try {
                if (channel.tryLock() == null) {
                    return false;
                }
            } catch (IOException e) {
                // The file system refuses locks, and refuses zsh too.
                return true;
            }
        }
        awaitExitingShell();
        BasicFileAttributes now = Disk.attributes(file);
        return now != null && before.fileKey().equals(now.fileKey());
    }

    /**
     * With {@code HIST_FCNTL_LOCK} an exiting zsh appends, loses its lock by closing that descriptor, and only then reads
     * the file and renames {@code NAME.new} over it. So a write by anyone else is given the time that reading takes.
     */
    private void awaitExitingShell() throws IOException {
        BasicFileAttributes now = Disk.attributes(file);
        if (now != null && nanosToSigned(now.lastModifiedTime()) != 0) {
            long reading = Math.min(40 + now.size() / 10_000, 500);
            Disk.pause(TimeUnit.MILLISECONDS.toNanos(reading - Math.min(Disk.ageMillis(now), reading)));
        }
        Path copy = file.resolveSibling(file.getFileName() + ".new");
        while (Files.exists(copy) && (now = Disk.attributes(copy)) != null && Disk.ageMillis(now) < 1000) {
            Disk.pause(1_000_000);
        }
    }

    private static long nanosToSigned(FileTime time) {
        return Math.floorMod(OUR_NANOS - time.to(TimeUnit.NANOSECONDS), 1_000_000);
    }

    private void unlockFile() {
        synchronized (LOCKED) {
            ArrayList<Closeable> descriptors = lockedKey == null ? null : LOCKED.remove(lockedKey);
            lockedKey = null;
            while (descriptors != null && !descriptors.isEmpty()) {
                try {
                    descriptors.remove(descriptors.size() - 1).close();
                } catch (IOException e) {
                    // Nothing was written through it.
                }
            }
        }
    }

    private void refresh() {
        try {
            while (true) {
                Thread.sleep(STALE_MILLIS / 5);
                for (Path link : links) {
                    Files.getFileAttributeView(link, BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                            .setTimes(FileTime.from(Instant.now()), null, null);
                }
            }
        } catch (InterruptedException | IOException e) {
            // The rewrite is over, or the link is no longer ours.
        }
    }
}
