package dev.reprise.io.internal.sync;

import dev.reprise.internal.ids.IdSet;
import java.util.HashMap;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

/**
 * Which entries and edits a history or any of its forks has saved in each store. It lets the first to push save their common
 * past for all. It holds branches weakly, as any {@link IdSet} does.
 */
final class SavedByForks {
    private final ConcurrentHashMap<String, IdSet> saved = new ConcurrentHashMap<>();

    /** What {@link #saved} would be without plain writes, for the files that have had one. */
    private final HashMap<String, IdSet> pushed = new HashMap<>();

    private int storesAfterSweep;

    IdSet in(String address) {
        return saved.getOrDefault(address, IdSet.EMPTY);
    }

    Set<String> addresses() {
        return saved.keySet();
    }

    synchronized void add(String address, UnaryOperator<IdSet> more) {
        pushed.computeIfPresent(address, (same, ids) -> more.apply(ids));
        put(address, more.apply(in(address)));
    }

    /** For entries that were written without a journal, after or in place of those that the file had. */
    synchronized void addPlain(String address, boolean replaces, UnaryOperator<IdSet> more) {
        IdSet without = pushed.computeIfAbsent(address, this::in);
        put(address, more.apply(replaces ? without : in(address)));
    }

    /** Now and then it forgets the stores whose entries no state has any more. */
    private void put(String address, IdSet ids) {
        saved.put(address, ids);
        if (saved.size() > 2 * storesAfterSweep + 32) {
            saved.values().removeIf(others -> !others.isAlive());
            pushed.keySet().retainAll(saved.keySet());
            storesAfterSweep = saved.size();
        }
    }
}
