package dev.reprise.internal.saving;

import dev.reprise.internal.ids.IdSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * The one thing that a history and its forks share: which entries and edits any of them has saved in each store. It lets
 * the first to push save their common past for all.
 */
public final class Forks {
    private final ConcurrentHashMap<String, IdSet> saved = new ConcurrentHashMap<>();
    private final ConcurrentHashMap<Class<?>, Object> common = new ConcurrentHashMap<>();
    private volatile int storesAfterSweep;
    private volatile boolean areSeveral;

    /** For another history that joins. */
    public Forks joined() {
        areSeveral = true;
        return this;
    }

    public boolean areSeveral() {
        return areSeveral;
    }

    public IdSet savedIn(String address) {
        return saved.getOrDefault(address, IdSet.EMPTY);
    }

    /** The one object of a type that they all have, made when it is first asked for. */
    public <T> T common(Class<T> type, Supplier<T> make) {
        return type.cast(common.computeIfAbsent(type, any -> make.get()));
    }

    public Set<String> addresses() {
        return saved.keySet();
    }

    /** The caller has the store to itself. Now and then it forgets the stores whose entries no state has any more. */
    public void add(String address, Batch<?> batch) {
        saved.put(address, batch.addToForks(savedIn(address)));
        if (saved.size() > 2 * storesAfterSweep + 32) {
            saved.values().removeIf(ids -> !ids.isAlive());
            storesAfterSweep = saved.size();
        }
    }
}
