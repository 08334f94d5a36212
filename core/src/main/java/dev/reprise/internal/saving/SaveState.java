package dev.reprise.internal.saving;

import dev.reprise.internal.storage.Storage;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/**
 * What a history carries for saving, which equality ignores. An undo takes back the queue, and never the bookkeeping.
 *
 * @param forks null until a shared history that queues evicted entries has held this state or an earlier one
 */
public record SaveState<D>(
        EvictionQueue<D> queue,
        Bookkeeping bookkeeping,
        @Nullable ForkGroup forks) {
    /** How many entries a snapshot can add and evict, and still have saved when it is put back. An update has no bound. */
    private static final int ROOM_OF_SNAPSHOT = 1000;

    public static <D> SaveState<D> empty() {
        return new SaveState<>(EvictionQueue.empty(0), Bookkeeping.NONE, null);
    }

    public <E> SaveState<E> with(EvictionQueue<E> next) {
        return new SaveState<>(next, bookkeeping, forks);
    }

    @SuppressWarnings("ReferenceEquality") // A history that nothing has happened to stays the very same.
    public SaveState<D> with(Bookkeeping next) {
        return next == bookkeeping ? this : new SaveState<>(queue, next, forks);
    }

    /** The limit evicts the oldest so many entries. */
    public SaveState<D> evicting(Storage<D> entries, int count) {
        return count == 0 ? this : with(queue.withOldest(entries, count));
    }

    public SaveState<D> cleared() {
        return new SaveState<>(EvictionQueue.empty(queue.room()), Bookkeeping.NONE, forks);
    }

    public SaveState<D> inNewSharedHistory() {
        return withRoom(0).with(bookkeeping.inNewSharedHistory());
    }

    /** For the state that an update starts from, which keeps all that it evicts. */
    public SaveState<D> forUpdate() {
        return queuesEvicted() ? withRoom(Integer.MAX_VALUE) : this;
    }

    /** In place of a shared history's state, each with its entries. */
    public SaveState<D> replacing(SaveState<D> present, Storage<D> presentEntries, Storage<D> entries) {
        SaveState<D> complete =
                present.queuesEvicted() ? with(queue.completedFrom(present.queue, presentEntries, entries)) : this;
        return complete.with(bookkeeping.replacing(present.bookkeeping));
    }

    /** As a shared history holds it: without the queued entries that are no longer needed. */
    public SaveState<D> published(Storage<D> entries, ForkGroup group) {
        Option<Bookkeeping.Trim> trim = bookkeeping.trim(queue.entries(), entries.edits());
        return trim.isEmpty()
                ? withRoom(0)
                : new SaveState<>(
                        queue.withoutOldest(trim.get().count(), ROOM_OF_SNAPSHOT),
                        trim.get().next(),
                        group);
    }

    /** For the state that a shared history holds, which {@link #published} has left with room only if so. */
    private boolean queuesEvicted() {
        return queue.room() > 0;
    }

    private SaveState<D> withRoom(int room) {
        return room == queue.room() ? this : with(queue.withRoom(room));
    }
}
