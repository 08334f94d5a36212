package dev.reprise;

import dev.reprise.internal.diff.Aligner;
import dev.reprise.internal.saving.EvictionQueue;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import java.util.BitSet;

/** The part of a {@link Revert} that no diff shows: what it does to the evicted entries that are queued to be saved. */
record QueueRevert<D>(Diff<D> diff, History<D> history) {
    /** The queue now, less the entries whose adding is taken back and those that return to the history. */
    EvictionQueue<D> without(Iterator<Slot<D>> added, List<Slot<D>> returning) {
        Storage<D> queued = history.queued();
        var gone = new BitSet();
        // Those that the diff both added and evicted show in neither of its states.
        Iterator<Slot<D>> unlisted = onlyIn(diff.after.queued(), diff.before.queued())
                .filter(slot ->
                        diff.before.storage().isRelatedTo(diff.after.storage()) && !has(diff.before.storage(), slot));
        Iterator.concat(added, unlisted)
                .filter(slot -> !has(diff.before.queued(), slot) && has(queued, slot))
                .filter(slot -> queued.get(offsetIn(queued, slot)).equals(slot.entry()))
                .forEach(slot -> gone.set(offsetIn(queued, slot)));
        returning.filter(slot -> has(queued, slot)).forEach(slot -> gone.set(offsetIn(queued, slot)));
        EvictionQueue<D> rest = history.saveState().queue().with(queued.removeAll(gone));
        return returning.isEmpty() || !diff.before.storage().isRelatedTo(history.storage())
                ? rest
                : rest.below(returning.head().serial());
    }

    /**
     * The entries that the diff took out of the queue: by bringing them back into the history, which they now leave again from
     * the given offsets, or by removing them. The latter stay out if later ones have been evicted since.
     */
    List<Slot<D>> returning(BitSet leaving, boolean hasEvictedSince) {
        return onlyIn(diff.before.queued(), diff.after.queued())
                .filter(slot -> has(history.storage(), slot)
                        ? leaving.get(offsetIn(history.storage(), slot))
                        : !hasEvictedSince && !has(diff.after.storage(), slot) && !has(history.queued(), slot))
                .toList();
    }

    /** An entry leaves the queue once it is saved. If it has gone unsaved, someone has removed it. */
    boolean wasRemovedWhileQueued(Slot<D> slot) {
        Storage<D> wasQueued = diff.after.queued();
        return has(wasQueued, slot)
                && !has(history.queued(), slot)
                && history.saveState().bookkeeping().awaits(wasQueued.slot(offsetIn(wasQueued, slot)));
    }

    private static <D> Iterator<Slot<D>> onlyIn(Storage<D> one, Storage<D> other) {
        return Aligner.byId(one, other)
                .gaps()
                .iterator()
                .flatMap(gap -> Iterator.range(gap.from(), gap.to()))
                .map(one::slot)
                .filter(slot -> !has(other, slot));
    }

    private static boolean has(Storage<?> storage, Slot<?> slot) {
        return offsetIn(storage, slot) >= 0;
    }

    private static int offsetIn(Storage<?> storage, Slot<?> slot) {
        return storage.offsetOf(slot.firstId());
    }
}
