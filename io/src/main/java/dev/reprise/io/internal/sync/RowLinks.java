package dev.reprise.io.internal.sync;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.internal.sharing.CoreInternals;
import dev.reprise.internal.storage.EntryId;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.HashMap;
import io.vavr.control.Option;
import java.util.Set;

/** Which entry of a history is which row of a store, both ways. */
record RowLinks(HashMap<String, EntryId> ids, HashMap<EntryId, String> tokens) {
    static final RowLinks EMPTY = new RowLinks(HashMap.empty(), HashMap.empty());

    /** Links are kept for so many entries that have left the history, which an undo can bring back. */
    private static final int SPARE = 1000;

    RowLinks with(String token, EntryId id) {
        return new RowLinks(ids.put(token, id), tokens.put(id, token));
    }

    /** Without those of entries that have gone, once they are most of all. */
    RowLinks trimmedTo(Storage<?> storage) {
        if (ids.size() <= 2L * storage.size() + SPARE) {
            return this;
        }
        return new RowLinks(
                ids.filterValues(id -> storage.offsetOf(id) >= 0), tokens.filterKeys(id -> storage.offsetOf(id) >= 0));
    }

    /** A history with a store's changes and deletions, except where it has a change of its own that is not yet saved. */
    <D> History<D> revise(History<D> history, Iterable<Row<D>> rows, Set<EntryId> edited) {
        History<D> revised = history;
        for (Row<D> row : rows) {
            for (EntryId id : ids.get(row.token())) {
                int offset = CoreInternals.storageOf(revised).offsetOf(id);
                if (row.entry().isEmpty()) {
                    revised = revised.remove(offset).history();
                } else if (offset >= 0 && !edited.contains(id)) {
                    revised = replaced(revised, offset, row.entry().get());
                }
            }
        }
        return revised;
    }

    /** A store that does not decode data has none to give, and must not take the history's away. */
    private static <D> History<D> replaced(History<D> history, int offset, Entry<D> entry) {
        Entry<D> old = history.entries().get(offset);
        Option<D> data = entry.data().orElse(old.data());
        return old.line().equals(entry.line()) && old.data().equals(data)
                ? history
                : history.replace(offset, entry.line(), data).history();
    }
}
