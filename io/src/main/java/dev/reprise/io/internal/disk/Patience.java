package dev.reprise.io.internal.disk;

import dev.reprise.io.FileError;
import dev.reprise.io.internal.records.FileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/** The time that one change may spend on waiting for other writers, whichever of them it waits for. */
final class Patience {
    static final long LONGEST_PAUSE = TimeUnit.MILLISECONDS.toNanos(1);

    private final Duration timeout;
    private final long started = System.nanoTime();

    Patience(Duration timeout) {
        this.timeout = timeout;
    }

    /** For waiting after a change is made, which can no longer fail. */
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

    private void pause(String who) throws FileException {
        if (remainingNanos() <= 0) {
            throw new FileException(FileError.Kind.BUSY, who + " kept the file busy for " + timeout.toMillis() + " ms");
        }
        Disk.pause(ThreadLocalRandom.current().nextLong(LONGEST_PAUSE));
    }
}
