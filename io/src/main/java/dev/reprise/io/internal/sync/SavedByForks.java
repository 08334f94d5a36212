package dev.reprise.io.internal.sync;

import dev.reprise.internal.ids.IdSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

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

    /** Now and then it forgets the stores whose entries no state has any more. */
    void add(String address, UnaryOperator<IdSet> more) {
        saved.compute(address, (same, ids) -> more.apply(ids == null ? IdSet.EMPTY : ids));
        if (saved.size() > 2 * storesAfterSweep + 32) {
            saved.values().removeIf(ids -> !ids.isAlive());
            storesAfterSweep = saved.size();
        }
    }
}
