package dev.reprise;

import dev.reprise.internal.diff.Aligner;
import dev.reprise.internal.saving.Dropped;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import java.util.BitSet;

/** The part of a {@link Revert} that no diff shows: what it does to the dropped entries that wait to be saved. */
record QueueRevert<D>(Diff<D> diff, History<D> history) {
    /** What waits now, less the entries whose adding is taken back and those that return to the history. */
    Dropped<D> without(Iterator<Slot<D>> added, List<Slot<D>> returning) {
        Storage<D> waiting = waiting(history);
        var gone = new BitSet();
        // Those that the diff both added and dropped show in neither of its states.
        Iterator<Slot<D>> unlisted = onlyIn(waiting(diff.after), waiting(diff.before))
                .filter(slot ->
                        diff.before.storage().isRelatedTo(diff.after.storage()) && !has(diff.before.storage(), slot));
        Iterator.concat(added, unlisted)
                .filter(slot -> !has(waiting(diff.before), slot) && has(waiting, slot))
                .filter(slot -> waiting.get(offsetIn(waiting, slot)).equals(slot.entry()))
                .forEach(slot -> gone.set(offsetIn(waiting, slot)));
        returning.filter(slot -> has(waiting, slot)).forEach(slot -> gone.set(offsetIn(waiting, slot)));
        Dropped<D> rest = history.ledger().dropped().with(waiting.removeAll(gone));
        return returning.isEmpty() || !diff.before.storage().isRelatedTo(history.storage())
                ? rest
                : rest.below(returning.head().serial());
    }

    /**
     * The entries that the diff took out of the queue: by bringing them back into the history, which they now leave again from
     * the given offsets, or by removing them. The latter stay out if later ones have been dropped since.
     */
    List<Slot<D>> returning(BitSet leaving, boolean hasDroppedSince) {
        return onlyIn(waiting(diff.before), waiting(diff.after))
                .filter(slot -> has(history.storage(), slot)
                        ? leaving.get(offsetIn(history.storage(), slot))
                        : !hasDroppedSince && !has(diff.after.storage(), slot) && !has(waiting(history), slot))
                .toList();
    }

    /** An entry stops waiting when every store has it. If one still lacks it, someone has removed it. */
    boolean wasRemovedWhileWaiting(Slot<D> slot) {
        Storage<D> waited = waiting(diff.after);
        return has(waited, slot)
                && !has(waiting(history), slot)
                && history.ledger().isLacked(waited.slot(offsetIn(waited, slot)));
    }

    private static <D> Iterator<Slot<D>> onlyIn(Storage<D> one, Storage<D> other) {
        return Aligner.byId(one, other)
                .gaps()
                .iterator()
                .flatMap(gap -> Iterator.range(gap.from(), gap.to()))
                .map(one::slot)
                .filter(slot -> !has(other, slot));
    }

    private static <D> Storage<D> waiting(History<D> history) {
        return history.ledger().dropped().waiting();
    }

    private static boolean has(Storage<?> storage, Slot<?> slot) {
        return offsetIn(storage, slot) >= 0;
    }

    private static int offsetIn(Storage<?> storage, Slot<?> slot) {
        return storage.offsetOf(slot.firstId());
    }
}
