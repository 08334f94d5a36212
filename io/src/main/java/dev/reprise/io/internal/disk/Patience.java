package dev.reprise.io.internal.disk;

import dev.reprise.io.FileError;
import dev.reprise.io.internal.records.FileException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** The time that one change may spend on waiting for other programs, whichever of them it waits for. */
final class Patience {
    static final long LONGEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(1);

    private final Duration timeout;
    private final long started = System.nanoTime();

    Patience(Duration timeout) {
        this.timeout = timeout;
    }

    /** For a wait that should not be cut short by the work before it. */
    Patience renewed() {
        return new Patience(timeout);
    }

    long spentNanos() {
        return System.nanoTime() - started;
    }

    long remainingNanos() {
        return TimeUnit.NANOSECONDS.convert(timeout) - spentNanos();
    }

    /** Waits a moment before another try at a lock, unless the time is up. */
    void pauseFor(Path lock) throws FileException {
        pause("another writer, which holds the lock on " + lock + ",");
    }

    /** The same before a change starts again. */
    void pauseForRest() throws FileException {
        pause("another program, which was changing it all the time,");
    }

    /** The same before another try at a call. */
    void pauseFor(HeldOpen held) throws FileException {
        String words = held.getMessage();
        pause("another program, which holds the file open" + (words == null ? "," : " (" + words.strip() + "),"));
    }

    /** The same with the lock given up, and for long enough that those who poll for it get their turn. */
    void stepAside(HeldOpen held) throws FileException {
        pauseFor(held);
        Disk.pause(50 * LONGEST_PAUSE);
    }

    /** Makes a call on a file, again and again while another program holds that open. */
    <R> R retrying(Path file, SystemCall<R> call) throws IOException {
        while (true) {
            try {
                return Platform.of(file).call(file, call);
            } catch (HeldOpen held) {
                pauseFor(held);
            }
        }
    }

    private void pause(String who) throws FileException {
        if (remainingNanos() <= 0) {
            throw new FileException(FileError.Kind.BUSY, who + " kept the file busy for " + timeout.toMillis() + " ms");
        }
        Disk.pause(ThreadLocalRandom.current().nextLong(LONGEST_PAUSE));
    }
}
