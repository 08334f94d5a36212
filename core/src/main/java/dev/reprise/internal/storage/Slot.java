package dev.reprise.internal.storage;

import dev.reprise.Entry;
import java.util.concurrent.atomic.AtomicLong;

/**
 * An entry in storage. Its serial tells it from an equal entry added at another moment or in another version, which
 * {@link Seen} needs. Serials rise along a history and take no part in equality.
 */
public record Slot<D>(Entry<D> entry, long serial) {
    private static final AtomicLong NEXT = new AtomicLong();

    /** The first of so many consecutive serials that were never used. */
    public static long reserve(int count) {
        return NEXT.getAndAdd(count);
    }
}
