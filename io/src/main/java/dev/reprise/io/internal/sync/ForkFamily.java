package dev.reprise.io.internal.sync;

import static java.util.Objects.requireNonNull;

import dev.reprise.internal.sharing.SharedState;
import dev.reprise.internal.storage.Branch;
import dev.reprise.internal.storage.EntryId;
import dev.reprise.internal.storage.IdSet;
import dev.reprise.internal.storage.Storage;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;

/** What a history and its forks know together: an account for each store, and the entries that no store is to get. */
final class ForkFamily {
    /** Its monitor makes the exchanges of one family with one store take turns, and guards its fields. */
    static final class Account {
        IdSet saved = IdSet.EMPTY;
        /** How many entries the store is known to have. Other processes may have added more. */
        long size;

        private final java.util.WeakHashMap<Branch, String> branchTokens = new java.util.WeakHashMap<>();

        /** The same at every try, so that a store can tell a repeated push. */
        String token(EntryId id) {
            return branchTokens.computeIfAbsent(id.branch(), branch -> UUID.randomUUID() + ":") + id.serial();
        }
    }

    /** The entries that came from a store, or are withheld. No push saves them. */
    final AtomicReference<IdSet> neverPushed = new AtomicReference<>(IdSet.EMPTY);
    /** The entries that are not saved even when all are. */
    final AtomicReference<IdSet> withheld = new AtomicReference<>(IdSet.EMPTY);

    private final ConcurrentHashMap<Object, Account> accounts = new ConcurrentHashMap<>();

    static ForkFamily of(SharedState<?> state) {
        if (state.family.get() == null) {
            state.family.compareAndSet(null, new ForkFamily());
        }
        return (ForkFamily) requireNonNull(state.family.get());
    }

    Account account(StoreBackend<?> store) {
        Object identity = store.identity();
        Account known = accounts.get(identity);
        if (known != null) {
            return known;
        }
        var account = new Account();
        for (Map.Entry<Object, Account> other : accounts.entrySet()) {
            account = store.isAlias(other.getKey()) ? other.getValue() : account;
        }
        known = accounts.putIfAbsent(identity, account);
        return known == null ? account : known;
    }

    /** Adds the entries from an offset to the newest. */
    static void mark(AtomicReference<IdSet> set, Storage<?> storage, int first) {
        IdSet old;
        do {
            old = requireNonNull(set.get());
        } while (!set.compareAndSet(
                old, first == 0 ? old.with(storage) : old.with(storage, first, storage.size() - 1)));
    }
}
