package dev.reprise.io.internal.protocol;

import dev.reprise.Entry;
import dev.reprise.internal.ids.EditLog;
import dev.reprise.internal.ids.EditLog.Edit;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.ids.LastEdits;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import dev.reprise.io.RowChange;
import dev.reprise.io.RowChange.Field;
import dev.reprise.io.internal.keys.RowKey;
import io.vavr.Tuple;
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
 * Which version of each entry a store has, if it changes and deletes by key. It knows entries by their {@link Slot#firstId}.
 *
 * @param ids the entries that came from the store, by key. Any other's key follows from its id
 * @param keys the same the other way
 * @param edits those that the store has of each entry, where it has any
 * @param inDoubt the fields that were sent with no answer
 * @param absent the last edited entries that were not in the history at a push. An undo can bring one back without
 *     passing its edit
 * @param checked the log of the state that was last pushed
 */
public record RowVersions(
        Map<String, EntryId> ids,
        Map<EntryId, String> keys,
        Map<EntryId, LastEdits> edits,
        Map<EntryId, Set<Field>> inDoubt,
        List<EntryId> absent,
        EditLog checked) {
    static final RowVersions NONE = new RowVersions(
            HashMap.empty(), HashMap.empty(), HashMap.empty(), HashMap.empty(), List.empty(), EditLog.EMPTY);

    /** It remembers about so many entries that have left the history, since an undo can bring them back. */
    private static final int SPARE = 1000;

    private static final int MOST_ABSENT = 32;

    private static final Set<Field> FIELDS = HashSet.of(Field.values());

    /** Whether the next push is to look at an entry. */
    boolean lacks(EntryId id, Origin origin, EditLog now) {
        return inDoubt.containsKey(id) || (differs(id, origin) && (!now.isSameAs(checked) || absent.contains(id)));
    }

    /** The changes that a store lacks. An entry that it is only now to get needs none. */
    <D> Batch.Edits<D> plan(Protocol<D> protocol, List<Slot<D>> added) {
        EditLog log = protocol.entries().edits();
        Option<List<Edit>> since = log.differences(checked);
        List<EntryId> edited = since.map(all -> all.flatMap(Edit::entry))
                .getOrElse(() -> everEdited(protocol.queuedAndEntries(), log));
        List<EntryId> suspects =
                edited.appendAll(absent).appendAll(inDoubt.keysIterator()).distinct();
        Set<EntryId> fresh =
                suspects.isEmpty() ? HashSet.empty() : added.map(Slot::firstId).toSet();
        List<Slot<D>> stale = suspects.flatMap(protocol::find)
                .filter(slot -> inDoubt.containsKey(slot.firstId())
                        || (differs(slot.firstId(), slot.origin()) && !fresh.contains(slot.firstId())));
        var byForksOrNot =
                stale.map(slot -> Tuple.of(slot, unsaved(protocol, slot))).partition(open -> open._2.isEmpty());
        return new Batch.Edits<>(
                byForksOrNot._2.flatMap(open -> change(protocol.account(), open._1, open._2)),
                byForksOrNot._1.map(open -> open._1),
                editsOf(
                        added.appendAll(stale),
                        since.isEmpty()
                                ? log.newestFirst()
                                : log.newestFirst().take(since.get().size() + MOST_ABSENT)),
                suspects.filter(id -> protocol.find(id).isEmpty()).take(MOST_ABSENT));
    }

    /** One change that was sent with no answer, by itself. */
    <D> Option<Batch<D>> probe(Protocol<D> protocol, Slot<D> slot) {
        return inDoubt.containsKey(slot.firstId())
                ? change(protocol.account(), slot, unsaved(protocol, slot)).map(Batch::of)
                : Option.none();
    }

    <D> RowVersions sending(Batch<D> batch) {
        Map<EntryId, Set<Field>> open = inDoubt;
        for (Batch.Change<D> change : batch.allChanges()) {
            open = open.put(change.slot().firstId(), change.fields(), Set::union);
        }
        return new RowVersions(ids, keys, edits, open, absent, checked);
    }

    /** A repeated insert is ignored, so only a whole batch, which also sends the changes, ends the doubt. */
    <D> RowVersions saved(Batch<D> batch) {
        if (batch.state().isEmpty()) {
            return this;
        }
        Map<EntryId, LastEdits> saved = edits;
        Map<EntryId, Set<Field>> open = inDoubt;
        for (Slot<D> slot : batch.allChanges()
                .map(Batch.Change::slot)
                .appendAll(batch.edits().madeByForks())) {
            LastEdits made = slot.origin().edits();
            saved = made.isEmpty() ? saved.remove(slot.firstId()) : saved.put(slot.firstId(), made);
            open = open.remove(slot.firstId());
        }
        return new RowVersions(
                ids,
                keys,
                saved,
                open,
                batch.edits().absent(),
                batch.state().get().edits());
    }

    /** With the store's deletions, and its changes except to the fields that the history has yet to save. */
    <D> Storage<D> revise(Protocol<D> protocol, Storage<D> part, Incoming<D> incoming) {
        Storage<D> changed = incoming.changed().foldLeft(part, (storage, change) -> changed(protocol, storage, change));
        return incoming.deleted().foldLeft(changed, (storage, key) -> {
            int offset = offsetOf(key, storage);
            return offset < 0 ? storage : storage.remove(offset);
        });
    }

    RowVersions withKeys(Iterable<Tuple2<String, EntryId>> links) {
        List<Tuple2<String, EntryId>> all = List.ofAll(links);
        Map<EntryId, String> more = all.map(Tuple2::swap).foldLeft(keys, Map::put);
        return new RowVersions(all.foldLeft(ids, Map::put), more, edits, inDoubt, absent, checked);
    }

    /** The keys alone, for copies of the entries. */
    RowVersions ofCopies(Function<EntryId, Option<EntryId>> copyOf) {
        return NONE.withKeys(ids.toList().flatMap(link -> copyOf.apply(link._2).map(link::update2)));
    }

    /** Without the entries that have gone, once they are most of all. */
    <D> RowVersions trimmedTo(List<Storage<D>> parts) {
        long present = (long) parts.head().size() + parts.last().size();
        Predicate<EntryId> stays = id -> parts.exists(part -> part.offsetOf(id) >= 0);
        return Math.max(ids.size(), edits.size() + inDoubt.size()) <= 2 * present + SPARE
                ? this
                : new RowVersions(
                        ids.filterValues(stays),
                        keys.filterKeys(stays),
                        edits.filterKeys(stays),
                        inDoubt.filterKeys(stays),
                        absent,
                        checked);
    }

    static Set<Field> editedFields(Slot<?> slot) {
        return FIELDS.filter(field -> lastEdit(slot.origin().edits(), field).isDefined());
    }

    private <D> Storage<D> changed(Protocol<D> protocol, Storage<D> storage, RowChange<D> change) {
        int offset = offsetOf(change.key(), storage);
        if (offset < 0) {
            return storage;
        }
        Slot<D> old = storage.slot(offset);
        Entry<D> theirs = change.applyTo(old.entry());
        Entry<D> entry = theirs.equals(old.entry())
                ? theirs
                : new RowChange<>(
                                change.key(),
                                old.entry(),
                                unsaved(protocol, old).toJavaSet())
                        .applyTo(theirs);
        return entry.equals(old.entry()) ? storage : storage.with(offset, old.with(entry, old.origin()));
    }

    private int offsetOf(String key, Storage<?> storage) {
        int linked = ids.get(key).map(storage::offsetOf).getOrElse(-1);
        return linked >= 0 ? linked : RowKey.nameIn(key).map(storage::offsetOf).getOrElse(-1);
    }

    private static Option<EntryId> lastEdit(LastEdits edits, Field field) {
        return switch (field) {
            case LINE -> edits.line();
            case TIME -> edits.time();
            case DATA -> edits.data();
        };
    }

    private boolean differs(EntryId id, Origin origin) {
        return !edits.getOrElse(id, LastEdits.NONE).equals(origin.edits());
    }

    private Set<Field> unsaved(Protocol<?> protocol, Slot<?> slot) {
        LastEdits saved = edits.getOrElse(slot.firstId(), LastEdits.NONE);
        LastEdits made = slot.origin().edits();
        return FIELDS.filter(field -> inDoubt.get(slot.firstId()).exists(sent -> sent.contains(field))
                || (!lastEdit(made, field).equals(lastEdit(saved, field))
                        && !lastEdit(made, field).exists(edit -> isMadeByFork(protocol, edit))));
    }

    /** An edit that this history has saved itself is back by a redo, and must be sent again. */
    private static boolean isMadeByFork(Protocol<?> protocol, EntryId edit) {
        return protocol.savedByForks().contains(edit)
                && !protocol.account().settled().contains(edit);
    }

    /** None for an entry that the store does not have. */
    private <D> Option<Batch.Change<D>> change(Account account, Slot<D> slot, Set<Field> fields) {
        return keys.get(slot.firstId())
                .orElse(Option.when(account.wants(slot.origin()), () -> RowKey.textOf(slot.firstId())))
                .map(key -> new Batch.Change<>(key, slot, fields));
    }

    /** The log also has those that the limit has evicted since, which an undo can bring back. */
    private <D> List<EntryId> everEdited(List<Storage<D>> parts, EditLog log) {
        return log.newestFirst()
                .flatMap(Edit::entry)
                .appendAll(parts.flatMap(Storage::edited))
                .appendAll(edits.keysIterator());
    }

    /** The last edits of some entries, and those that they have overtaken. */
    private static <D> List<IdRun> editsOf(List<Slot<D>> slots, List<Edit> recent) {
        List<Slot<D>> edited = slots.filter(slot -> slot.origin().isEdited());
        Set<EntryId> entries = edited.map(Slot::firstId).toSet();
        return recent.filter(edit -> edit.entry().exists(entries::contains))
                .map(Edit::id)
                .appendAll(edited.flatMap(slot -> slot.origin().edits().ids()))
                .sortBy(EntryId::serial)
                .foldLeft(List.empty(), (runs, id) -> IdRun.of(id).onto(runs));
    }
}
