package dev.reprise.io.internal.sync;

import dev.reprise.internal.ids.IdSet;
import dev.reprise.io.internal.protocol.Batch;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Which entries and edits a history or any of its forks has saved in each store. It lets the first to push save their common
 * past for all. It holds branches weakly, as any {@link IdSet} does.
 */
final class SavedByForks {
    private final ConcurrentHashMap<String, IdSet> saved = new ConcurrentHashMap<>();
    private volatile int storesAfterSweep;

    IdSet in(String address) {
        return saved.getOrDefault(address, IdSet.EMPTY);
    }

    Set<String> addresses() {
        return saved.keySet();
    }

    /** The caller holds the store's lock. Now and then it forgets the stores whose entries no state has any more. */
    void add(String address, Batch<?> batch) {
        saved.put(address, batch.addToForks(in(address)));
        if (saved.size() > 2 * storesAfterSweep + 32) {
            saved.values().removeIf(ids -> !ids.isAlive());
            storesAfterSweep = saved.size();
        }
    }
}
