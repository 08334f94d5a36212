package dev.reprise.io.internal.disk;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a file on {@link Windows}, which refuses while any handle to it is open, our own included.
 *
 * <p>With the old file closed, a line that another program appends just before the rename would be lost. That is no rare
 * chance: a writer's closing the file is the very thing that lets a waiting rename through. So the old file first gets a
 * second name, under which it is opened again afterwards, and its late lines are carried over as on any other system.
 */
final class WindowsRename implements Closeable {
    /** After waiting so long a rewrite gives up its lock and starts again, so that others can read and append. */
    private static final Duration TURN = Duration.ofSeconds(1);

    private final Path file;
    private final Path temporary;
    private final Path secondName;
    private boolean isLinked;
    private boolean isReplaced;
    private @Nullable Closeable waiting;

    WindowsRename(Path file, Path temporary) {
        this.file = file;
        this.temporary = temporary;
        this.secondName = secondName(file);
    }

    static Path secondName(Path file) {
        return Disk.companion(file, "old");
    }

    /** For Reprise's readers, which could otherwise overlap so that the file is never free. */
    static void letPass(Path file) {
        Path sign = waitingSign(file);
        try {
            while (Disk.ageMillis(Files.readAttributes(sign, BasicFileAttributes.class)) < 2 * TURN.toMillis()) {
                Disk.pause(Patience.LONGEST_PAUSE);
            }
        } catch (IOException e) {
            // No writer is waiting.
        }
    }

    /** As {@link Platform#replace}. */
    boolean run(@Nullable ReadChannel old, long size, Patience patience) throws IOException {
        BasicFileAttributes seen = Disk.attributes(file);
        if (old != null) {
            old.close();
        }
        for (boolean hasWaited = false; ; hasWaited = true) {
            try {
                if (old != null && !isLinked) {
                    link();
                }
                patience.retrying(temporary, () -> WindowsAccess.copy(file, temporary));
                if ((hasWaited || !isLinked) && hasChanged(seen, size)) {
                    return false;
                }
                rename(temporary, file);
                isReplaced = true;
                if (old != null && isLinked) {
                    old.reopenAs(secondName);
                }
                return true;
            } catch (NoSuchFileException e) {
                return false;
            } catch (HeldOpen held) {
                holdBackReaders();
                patience.pauseFor(held);
                if (patience.spentNanos() > TURN.toNanos()) {
                    throw held;
                }
            }
        }
    }

    private boolean hasChanged(@Nullable BasicFileAttributes seen, long size) throws IOException {
        BasicFileAttributes now = Disk.attributes(file);
        return seen == null ? now != null : seen.size() != size || !Disk.isSameState(seen, now);
    }

    /** A program that forbids deleting the file would keep us from deleting the link. It fails a rename in place, too. */
    private void link() throws IOException {
        try {
            rename(file, file);
        } catch (IOException e) {
            if (renamesInPlace(temporary)) {
                throw e;
            }
            return;
        }
        try {
            Files.createLink(secondName, file);
            isLinked = true;
        } catch (IOException | UnsupportedOperationException e) {
            // As on FAT. The last look must then do.
        }
    }

    /** Not every server may allow it at all. */
    private static boolean renamesInPlace(Path file) {
        try {
            rename(file, file);
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    private static void rename(Path from, Path to) throws IOException {
        try {
            Files.move(from, to, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } catch (FileSystemException e) {
            throw e instanceof AccessDeniedException || Windows.INSTANCE.isHeldOpen(to, e) ? new HeldOpen(e) : e;
        }
    }

    /** Windows deletes the sign even if this process is killed. */
    private void holdBackReaders() {
        try {
            waiting = waiting != null
                    ? waiting
                    : Files.newByteChannel(
                            waitingSign(file),
                            StandardOpenOption.CREATE,
                            StandardOpenOption.TRUNCATE_EXISTING,
                            StandardOpenOption.WRITE,
                            StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            // The next try may still find the file free.
        }
    }

    /** A deleted name can stay in its folder for as long as the file is held open. */
    private Path movedAside() {
        try {
            Path aside = Path.of(System.getProperty("java.io.tmpdir"), "reprise-" + UUID.randomUUID());
            return Files.move(secondName, aside, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | InvalidPathException e) {
            return secondName;
        }
    }

    private static Path waitingSign(Path file) {
        return Disk.companion(file, "wait");
    }

    @Override
    public void close() throws IOException {
        if (isLinked) {
            Disk.deleteIfAllowed(isReplaced ? secondName : movedAside());
        }
        if (waiting != null) {
            waiting.close();
        }
    }
}
