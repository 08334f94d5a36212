package dev.reprise.internal.storage;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A run of additions, each made to the state that the one before gave. A state that is extended a second time, as after
 * an undo or a fork, starts a new branch. So no two entries have the same branch and serial, and no counter is shared.
 */
public final class Branch {
    private final AtomicLong next;

    private Branch(long next) {
        this.next = new AtomicLong(next);
    }

    /** The branch on which so many serials from {@code first} on are now taken: the given one if they were free. */
    static Branch claim(@Nullable Branch branch, long first, int count) {
        return branch != null && branch.next.compareAndSet(first, first + count) ? branch : new Branch(first + count);
    }
}
