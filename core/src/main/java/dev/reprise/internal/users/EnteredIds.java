package dev.reprise.internal.users;

import dev.reprise.internal.ids.Branch;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The ids of the lines that a user has entered. Some may have left the history since.
 *
 * @param newest the serials never rise from here
 * @param lowest no serial is lower, so that a sweep with nothing to find need not look
 * @param untilSweep how many more may come before the next sweep
 */
public record EnteredIds(@Nullable Link newest, long lowest, int untilSweep) {
    private static final int FEWEST_UNTIL_SWEEP = 32;
    private static final int MOST_UNDONE = 100;

    public static final EnteredIds NONE = new EnteredIds(null, Long.MAX_VALUE, FEWEST_UNTIL_SWEEP);

    /** A list of ids takes two objects for each, and the collector's work on those was most of what a user's line cost. */
    record Link(Branch branch, long serial, @Nullable Link older) {
        static Link of(@Nullable Link older, EntryId id) {
            return new Link(id.branch(), id.serial(), older);
        }

        EntryId id() {
            return new EntryId(branch, serial);
        }
    }

    /** Newest first, from a serial down. */
    Iterator<EntryId> downFrom(long serial) {
        Link first = newest;
        while (first != null && first.serial > serial) {
            first = first.older;
        }
        return Iterator.iterate(first, link -> Objects.requireNonNull(link).older())
                .takeWhile(Objects::nonNull)
                .map(Link::id);
    }

    /** The offsets of those that a storage has, newest first. */
    public Iterator<Integer> offsetsIn(Storage<?> storage) {
        return downFrom(Long.MAX_VALUE).map(storage::offsetOf).filter(offset -> offset >= 0);
    }

    /** With the newest entry of a storage. Now and then it lets go of those that are evicted, and not queued either. */
    public EnteredIds withNewestOf(Storage<?> storage, Storage<?> queued) {
        EntryId id = storage.id(storage.size() - 1);
        // Two threads of one user can report their lines in the other order.
        var more = new EnteredIds(
                changedAt(id.serial(), older -> Link.of(older, id)), Math.min(lowest, id.serial()), untilSweep - 1);
        return untilSweep > 0 ? more : more.sweptBelow(storage.id(0).serial(), storage, queued);
    }

    /** The id of an undone line stays, so that a redo makes the line own again. A long run of them would slow each {@code !!}. */
    public EnteredIds afterUndoOf(EntryId undone, Storage<?> storage) {
        List<EntryId> gone = downFrom(storage.nextSerial() - 1)
                .takeWhile(id -> storage.offsetOf(id) < 0)
                .toList();
        return gone.size() <= MOST_UNDONE ? this : gone.remove(undone).foldLeft(this, EnteredIds::without);
    }

    /** Without any that have left a history. One that is newer than its storage was entered meanwhile, on another thread. */
    public EnteredIds sweptIn(Storage<?> storage, Storage<?> queued) {
        return sweptBelow(storage.nextSerial(), storage, queued);
    }

    private EnteredIds without(EntryId id) {
        return new EnteredIds(
                changedAt(id.serial(), link -> link != null && link.id().equals(id) ? link.older : link),
                lowest,
                untilSweep);
    }

    /** The next sweep is as far off as this one was long, so a line pays for about one id. */
    private EnteredIds sweptBelow(long serial, Storage<?> storage, Storage<?> queued) {
        if (serial <= lowest) {
            return new EnteredIds(newest, lowest, FEWEST_UNTIL_SWEEP);
        }
        List<EntryId> left = downFrom(Long.MAX_VALUE)
                .filter(id -> id.serial() >= serial || storage.offsetOf(id) >= 0 || queued.offsetOf(id) >= 0)
                .foldLeft(List.empty(), List::prepend);
        return new EnteredIds(
                onto(null, left),
                left.isEmpty() ? NONE.lowest : left.head().serial(),
                left.size() + FEWEST_UNTIL_SWEEP);
    }

    /** With a change to the links from a serial down. */
    private @Nullable Link changedAt(long serial, UnaryOperator<@Nullable Link> change) {
        List<EntryId> newer = List.empty();
        Link link = newest;
        for (; link != null && link.serial > serial; link = link.older) {
            newer = newer.prepend(link.id());
        }
        return onto(change.apply(link), newer);
    }

    private static @Nullable Link onto(@Nullable Link older, List<EntryId> oldestFirst) {
        Link link = older;
        for (List<EntryId> rest = oldestFirst; !rest.isEmpty(); rest = rest.tail()) {
            link = Link.of(link, rest.head());
        }
        return link;
    }
}
