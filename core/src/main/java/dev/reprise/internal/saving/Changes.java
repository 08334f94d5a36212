package dev.reprise.internal.saving;

import dev.reprise.Entry;
import dev.reprise.internal.storage.EditLog;
import dev.reprise.internal.storage.EditLog.Edit;
import dev.reprise.internal.storage.EntryId;
import dev.reprise.internal.storage.IdRun;
import dev.reprise.internal.storage.IdSet;
import dev.reprise.internal.storage.Origin;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import io.vavr.Tuple2;
import io.vavr.collection.HashMap;
import io.vavr.collection.HashSet;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The part of an account for a store that changes and deletes by key. It knows entries by their {@link Slot#firstId}.
 *
 * @param ids the entries that came from the store, by key. Any other's key follows from its id
 * @param keys the same the other way
 * @param edits the edit that the store has of each entry, where it has one
 * @param inDoubt the entries whose content was sent with no answer
 * @param absent the last edited entries that were not in the history at a push. An undo can bring one back without
 *     passing its edit
 * @param checked the log of the state that was last pushed
 */
public record Changes(
        Map<String, EntryId> ids,
        Map<EntryId, String> keys,
        Map<EntryId, EntryId> edits,
        Set<EntryId> inDoubt,
        List<EntryId> absent,
        EditLog checked) {
    static final Changes NONE = new Changes(
            HashMap.empty(), HashMap.empty(), HashMap.empty(), HashSet.empty(), List.empty(), EditLog.EMPTY);

    /** It remembers about so many entries that have left the history, since an undo can bring them back. */
    private static final int SPARE = 1000;

    private static final int MOST_ABSENT = 32;

    /** Whether the next push is to look at an entry. */
    boolean lacks(EntryId id, Origin origin, EditLog now) {
        return inDoubt.contains(id) || (differs(id, origin) && (!now.isSameAs(checked) || absent.contains(id)));
    }

    /** The changes that a store lacks. An entry that it is only now to get needs none. */
    <D> Batch.Edits<D> plan(Exchange<D> exchange, List<Slot<D>> added) {

        EditLog log = exchange.shown().edits();
        Option<List<Edit>> since = log.differences(checked);
        List<EntryId> edited = since.map(all -> all.flatMap(Edit::entry)).getOrElse(() -> everEdited(exchange.parts()));
        List<EntryId> suspects = edited.appendAll(absent).appendAll(inDoubt).distinct();
        Set<EntryId> fresh =
                suspects.isEmpty() ? HashSet.empty() : added.map(Slot::firstId).toSet();
        List<Slot<D>> stale = suspects.flatMap(exchange::find)
                .filter(slot -> inDoubt.contains(slot.firstId())
                        || (differs(slot.firstId(), slot.origin()) && !fresh.contains(slot.firstId())));
        var byForksOrNot = stale.partition(slot -> isMadeByFork(exchange, slot));
        return new Batch.Edits<>(
                byForksOrNot._2.flatMap(
                        slot -> keyOf(slot, exchange.address()).map(key -> new Batch.Change<>(key, slot))),
                byForksOrNot._1,
                editsOf(
                        added.appendAll(stale),
                        since.isEmpty()
                                ? log.newestFirst()
                                : log.newestFirst().take(since.get().size() + MOST_ABSENT)),
                suspects.filter(id -> exchange.find(id).isEmpty()).take(MOST_ABSENT));
    }

    /** One change that was sent with no answer, by itself. */
    <D> Option<Batch<D>> probe(Slot<D> slot, String address) {
        return keyOf(slot, address)
                .filter(key -> inDoubt.contains(slot.firstId()))
                .map(key -> Batch.of(new Batch.Change<>(key, slot)));
    }

    <D> Changes sending(Batch<D> batch) {
        return new Changes(ids, keys, edits, inDoubt.addAll(edited(batch).map(Slot::firstId)), absent, checked);
    }

    /** A repeated insert is ignored, so only a whole batch, which also sends the changes, ends the doubt. */
    <D> Changes saved(Batch<D> batch) {
        if (batch.state().isEmpty()) {
            return this;
        }
        Map<EntryId, EntryId> saved = edits;
        Set<EntryId> open = inDoubt;
        for (Slot<D> slot : edited(batch).appendAll(batch.edits().madeByForks())) {
            Option<EntryId> edit = slot.origin().edit();
            saved = edit.isEmpty() ? saved.remove(slot.firstId()) : saved.put(slot.firstId(), edit.get());
            open = open.remove(slot.firstId());
        }
        return new Changes(
                ids,
                keys,
                saved,
                open,
                batch.edits().absent(),
                batch.state().get().edits());
    }

    /** With the store's deletions, and its changes except where the history has one of its own to save. */
    <D> Storage<D> revise(Exchange<D> exchange, Storage<D> part, List<Found.Revision<D>> revisions) {
        return revisions.foldLeft(part, (storage, revision) -> {
            int linked = ids.get(revision.key()).map(storage::offsetOf).getOrElse(-1);
            int offset = linked >= 0 ? linked : storage.offsetOf(revision.key());
            if (offset < 0 || revision.entry().isEmpty()) {
                return offset < 0 ? storage : storage.remove(offset);
            }
            Slot<D> old = storage.slot(offset);
            boolean hasOwn = inDoubt.contains(old.firstId())
                    || (differs(old.firstId(), old.origin()) && !isMadeByFork(exchange, old));
            // A store that does not decode data has none to give, and must not take the history's away.
            Option<D> data = revision.entry().get().data().orElse(old.entry().data());
            var entry = new Entry<>(revision.entry().get().line(), old.entry().time(), data);
            return hasOwn || entry.equals(old.entry()) ? storage : storage.with(offset, old.with(entry, old.origin()));
        });
    }

    Changes linked(Iterable<Tuple2<String, EntryId>> links) {
        List<Tuple2<String, EntryId>> all = List.ofAll(links);
        Map<EntryId, String> more = all.map(Tuple2::swap).foldLeft(keys, Map::put);
        return new Changes(all.foldLeft(ids, Map::put), more, edits, inDoubt, absent, checked);
    }

    /** The keys alone, for copies of the entries. */
    Changes ofCopies(Function<EntryId, Option<EntryId>> copyOf) {
        return NONE.linked(ids.toList().flatMap(link -> copyOf.apply(link._2).map(link::update2)));
    }

    /** Without the entries that have gone, once they are most of all. */
    <D> Changes trimmedTo(List<Storage<D>> parts) {
        long present = (long) parts.head().size() + parts.last().size();
        Predicate<EntryId> stays = id -> parts.exists(part -> part.offsetOf(id) >= 0);
        return Math.max(ids.size(), edits.size() + inDoubt.size()) <= 2 * present + SPARE
                ? this
                : new Changes(
                        ids.filterValues(stays),
                        keys.filterKeys(stays),
                        edits.filterKeys(stays),
                        inDoubt.filter(stays),
                        absent,
                        checked);
    }

    private boolean differs(EntryId id, Origin origin) {
        return !edits.get(id).equals(origin.edit());
    }

    /** An edit that this history has saved itself is back by a redo, and must be sent again. */
    private boolean isMadeByFork(Exchange<?> exchange, Slot<?> slot) {
        IdSet own = exchange.account().done();
        return !inDoubt.contains(slot.firstId())
                && slot.origin().edit().exists(edit -> exchange.savedByForks().contains(edit) && !own.contains(edit));
    }

    private Option<String> keyOf(Slot<?> slot, String address) {
        return keys.get(slot.firstId()).orElse(Option.when(slot.origin().isFor(address), slot.firstId()::key));
    }

    private <D> List<EntryId> everEdited(List<Storage<D>> parts) {
        return parts.flatMap(Storage::edited).appendAll(edits.keysIterator());
    }

    /** The last edit of each of some entries, and those that it has overtaken. */
    private static <D> List<IdRun> editsOf(List<Slot<D>> slots, List<Edit> recent) {
        List<Slot<D>> edited = slots.filter(slot -> slot.origin().edit().isDefined());
        Set<EntryId> entries = edited.map(Slot::firstId).toSet();
        return recent.filter(edit -> edit.entry().exists(entries::contains))
                .map(Edit::id)
                .appendAll(edited.flatMap(slot -> slot.origin().edit()))
                .sortBy(EntryId::serial)
                .foldLeft(List.empty(), (runs, id) -> IdRun.of(id).onto(runs));
    }

    private static <D> List<Slot<D>> edited(Batch<D> batch) {
        List<Slot<D>> changed = batch.edits().changed().map(Batch.Change::slot);
        return batch.added().filter(slot -> slot.origin().edit().isDefined()).appendAll(changed);
    }
}
