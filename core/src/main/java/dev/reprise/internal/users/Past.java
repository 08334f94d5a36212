package dev.reprise.internal.users;

import dev.reprise.Entry;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.IdSet;
import dev.reprise.internal.ids.Lineage;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.Iterator;
import java.util.function.Predicate;

/**
 * What a history held when a user joined, and the first load of any store.
 *
 * @param joinedAt the serial that the next entry was to get
 * @param held the ids until then. The serial alone will not do: once a snapshot is put back, new entries take old serials
 * @param wanted narrows it
 */
public record Past<D>(long joinedAt, IdSet held, Predicate<? super Entry<D>> wanted) {
    /** No entry from this offset on is of the past. */
    int endIn(Storage<D> storage) {
        Lineage lineage = storage.lineage();
        long end = Math.max(joinedAt, lineage.endOfFirstLoads());
        return storage.startOf(Iterator.ofAll(lineage.renumbered().entrySet())
                .filter(moved -> moved.getKey().serial() < end)
                .foldLeft(end, (highest, moved) -> Math.max(highest, moved.getValue() + 1)));
    }

    boolean has(Storage<D> storage, int offset) {
        return (has(storage, storage.id(offset)) || has(storage, storage.firstId(offset)))
                && wanted.test(storage.get(offset));
    }

    private boolean has(Storage<D> storage, EntryId id) {
        return held.contains(id) || storage.lineage().isOfFirstLoad(id);
    }
}
