package dev.reprise.internal.ids;

import static java.util.Objects.requireNonNull;

import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A run of additions, each made to the state that the one before gave. {@link EntryId} says why. */
public final class Branch {
    /** Single additions move to a new branch this often, so that an {@link IdSet} can forget those of long ago. */
    private static final int LONGEST = 4096;

    private final long first;
    private final AtomicLong next;
    /** Drawn when it is first needed, since most branches never leave the JVM. */
    private final AtomicReference<@Nullable String> name = new AtomicReference<>();

    private Branch(long first, int count) {
        this.first = first;
        this.next = new AtomicLong(first + count);
    }

    /** The branch on which so many serials from {@code first} on are now taken: the given one if they were free. */
    public static Branch claim(@Nullable Branch branch, long first, int count) {
        return branch != null && (count > 1 || first % LONGEST != 0) && branch.next.compareAndSet(first, first + count)
                ? branch
                : new Branch(first, count);
    }

    long first() {
        return first;
    }

    /** Unique among the branches of all processes. */
    String name() {
        if (name.get() == null) {
            name.compareAndSet(null, UUID.randomUUID().toString());
        }
        return requireNonNull(name.get());
    }
}
