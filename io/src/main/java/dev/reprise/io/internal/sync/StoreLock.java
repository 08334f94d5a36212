package dev.reprise.io.internal.sync;

import dev.reprise.io.FileError;
import io.vavr.control.Either;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets a history and its forks use a store one at a time, so that two do not both send their common past. A thread that
 * has waited for a call which found the store unavailable shares that failure, and so does not wait a second timeout.
 */
final class StoreLock {
    private record Key(SavedByForks forks, String address) {}

    /** Only those that are in use. */
    private static final ConcurrentHashMap<Key, StoreLock> LOCKS = new ConcurrentHashMap<>();

    private final ReentrantLock lock = new ReentrantLock(true);
    private int threads;
    private volatile long outages;
    private @Nullable FileError lastOutage;

    static <R> Either<FileError, R> holding(SavedByForks forks, String address, Supplier<Either<FileError, R>> work) {
        var key = new Key(forks, address);
        StoreLock found = LOCKS.compute(key, (same, inUse) -> (inUse == null ? new StoreLock() : inUse).joined());
        try {
            return found.run(work);
        } finally {
            LOCKS.computeIfPresent(key, (same, inUse) -> --inUse.threads == 0 ? null : inUse);
        }
    }

    private StoreLock joined() {
        threads++;
        return this;
    }

    private <R> Either<FileError, R> run(Supplier<Either<FileError, R>> work) {
        long before = outages;
        lock.lock();
        try {
            if (lastOutage != null && outages != before) {
                return Either.left(lastOutage);
            }
            Either<FileError, R> outcome = work.get();
            if (outcome.isLeft() && outcome.getLeft().kind() == FileError.Kind.UNAVAILABLE) {
                lastOutage = outcome.getLeft();
                outages = before + 1;
            }
            return outcome;
        } finally {
            lock.unlock();
        }
    }
}
