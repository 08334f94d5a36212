package dev.reprise.internal.saving;

import dev.reprise.internal.ids.EditLog;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * What saving knows about a history. Each state carries one, so that snapshots and forks do, and tells it of these events.
 * The defaults are for a history that was never saved or loaded; {@code io} has the rest.
 */
public interface Bookkeeping {
    Bookkeeping NONE = new Bookkeeping() {};

    /** So many of the oldest queued entries can go. */
    record Trim(int count, Bookkeeping next) {}

    /** A new shared history starts from this state. */
    default Bookkeeping inNewSharedHistory() {
        return this;
    }

    /** This state takes the place of another in a shared history, by an update or an undo. */
    default Bookkeeping replacing(Bookkeeping present) {
        return present;
    }

    /** The entries of this state were copied to the end of another's, which gave {@code result}. */
    default Bookkeeping copiedInto(Bookkeeping target, Storage<?> copied, Storage<?> result) {
        return target;
    }

    /** A user has taken back some entries, which the stores are to lose too. */
    default <D> Bookkeeping retracting(List<Slot<D>> slots) {
        return this;
    }

    /** A shared history is about to publish this state. None if evicted entries need no queue. */
    default Option<Trim> trim(Storage<?> queued, EditLog edits) {
        return Option.none();
    }

    /** Whether an entry is yet to be saved somewhere, and so cannot have been trimmed from the queue. */
    default boolean awaits(Slot<?> slot) {
        return false;
    }
}
