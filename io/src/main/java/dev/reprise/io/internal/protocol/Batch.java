package dev.reprise.io.internal.protocol;

import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.ids.IdSet;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import dev.reprise.io.RowChange.Field;
import dev.reprise.io.internal.keys.RowKey;
import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/**
 * The plan of one push.
 *
 * @param added the entries to append, oldest first
 * @param savedByForks those that a fork has appended already, which a pull must not take for another's
 * @param covered the ids that are dealt with once the store has answered, whether or not it is to get them
 * @param state the entries that the history had; none if the batch leaves some for another
 */
public record Batch<D>(
        List<Slot<D>> added,
        List<Slot<D>> savedByForks,
        Edits<D> edits,
        List<IdRun> covered,
        Option<Storage<D>> state) {
    /** An entry, what the store calls it, and which of its fields the store lacks. */
    public record Change<D>(String key, Slot<D> slot, Set<Field> fields) {}

    /**
     * The part for a store that takes changes.
     *
     * @param madeByForks the entries whose change a fork has saved already
     * @param ids the edits that the store has, or has had a later one of, once it has answered
     * @param absent as in {@link RowVersions}
     */
    public record Edits<D>(List<Change<D>> changed, List<Slot<D>> madeByForks, List<IdRun> ids, List<EntryId> absent) {
        static <D> Edits<D> none() {
            return new Edits<>(List.empty(), List.empty(), List.empty(), List.empty());
        }
    }

    static <D> Batch<D> part(List<Slot<D>> added, List<Slot<D>> savedByForks, List<IdRun> covered) {
        return new Batch<>(added, savedByForks, Edits.none(), covered, Option.none());
    }

    static <D> Batch<D> of(Change<D> change) {
        var edits = new Edits<>(List.of(change), List.empty(), List.empty(), List.empty());
        return new Batch<>(List.empty(), List.empty(), edits, List.empty(), Option.none());
    }

    /** The entry that is sent first. */
    Option<EntryId> first() {
        if (added.isEmpty()) {
            return edits.changed.isEmpty()
                    ? Option.none()
                    : Option.some(edits.changed.head().slot.id());
        }
        return Option.some(added.head().id());
    }

    /** What was edited in the new entries. An earlier try may have saved them without it. */
    public List<Change<D>> editsOfAdded() {
        return added.filter(slot -> slot.origin().isEdited())
                .map(slot -> new Change<>(RowKey.textOf(slot.firstId()), slot, RowVersions.editedFields(slot)));
    }

    /** Every edit that the store has once it has answered. */
    List<Change<D>> allChanges() {
        return editsOfAdded().appendAll(edits.changed);
    }

    /** How many entries the store is to get, or to change. */
    public int size() {
        return added.appendAll(edits.changed.map(Change::slot))
                .distinctBy(Slot::serial)
                .size();
    }

    IdSet addToSettled(IdSet settled) {
        // The present ids are covered. An undo can give a renumbered entry its first one again.
        List<Slot<D>> renumbered = added.filter(slot -> slot.origin().formerId().isDefined());
        IdSet more = settled.withAll(covered)
                .withAll(edits.ids)
                .withAll(IdRun.with(List.empty(), renumbered.map(Slot::firstId)));
        return state.isEmpty() ? more : more.with(state.get());
    }

    /** The covered ids keep the set compact. The first time they can be the whole past, which would keep it alive. */
    public IdSet addToForks(IdSet saved) {
        return (saved.isEmpty() ? saved : saved.withAll(covered))
                .withAll(IdRun.with(List.empty(), added.map(Slot::firstId)))
                .withAll(edits.ids);
    }
}
