package dev.reprise.io.internal.sync;

import dev.reprise.internal.sharing.Backlog;
import dev.reprise.internal.sharing.CoreInternals;
import dev.reprise.internal.sharing.SharedState;
import dev.reprise.internal.storage.IdSet;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import java.util.ArrayList;

/** The entries of one state, and of its backlog, that one store's progress does not know; oldest first. */
final class UnsavedEntries<D> {
    /** Those that nobody has saved there. */
    final ArrayList<Slot<D>> toSave = new ArrayList<>();
    /** Those that a fork of the same past has. */
    final ArrayList<Slot<D>> savedByForks = new ArrayList<>();
    /** Those of both kinds that the history no longer has. */
    final ArrayList<Slot<D>> dropped = new ArrayList<>();

    UnsavedEntries(SharedState.Cell<D> cell, StoreProgress progress, IdSet neverPushed) {
        Storage<D> storage = CoreInternals.storageOf(cell.history());
        Backlog<D> backlog = cell.backlog();
        if (backlog != null && !backlog.dropped().isEmpty()) {
            // After an undo an entry can be dropped twice, or be back.
            for (Slot<D> slot : backlog.dropped().reverse().distinctBy(Slot::id)) {
                if (!progress.known().contains(slot.id()) && storage.offsetOf(slot.id()) < 0) {
                    dropped.add(slot);
                    sort(slot, progress);
                }
            }
        }
        for (IdSet.Stretch unknown : progress.known().missing(storage, 0, storage.size() - 1)) {
            for (IdSet.Stretch typed : neverPushed.missing(storage, unknown.first(), unknown.last())) {
                for (int offset = typed.first(); offset <= typed.last(); offset++) {
                    sort(storage.slot(offset), progress);
                }
            }
        }
    }

    /** A set with the dropped entries too. */
    IdSet addDropped(IdSet set) {
        IdSet more = set;
        for (Slot<D> slot : dropped) {
            more = more.with(slot.id());
        }
        return more;
    }

    private void sort(Slot<D> slot, StoreProgress progress) {
        (progress.account().saved.contains(slot.id()) ? savedByForks : toSave).add(slot);
    }
}
