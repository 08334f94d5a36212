package dev.reprise.io.internal.sync;

import dev.reprise.internal.sharing.SharedState;
import dev.reprise.internal.storage.IdSet;
import org.jspecify.annotations.Nullable;

/**
 * How far one history has come with one store, and the same for its other stores. A fork starts from its parent's.
 *
 * @param cursor the backend's; null at the start
 * @param known the entries that need no push to this store, and that its cursor accounts for
 * @param links null unless the store keeps tokens
 * @param pulledBy the identity of the history that last pulled, which tells a fork that it has not
 */
record StoreProgress(
        ForkFamily.Account account,
        @Nullable Object cursor,
        IdSet known,
        @Nullable RowLinks links,
        @Nullable Object pulledBy,
        @Nullable StoreProgress others) {
    static @Nullable StoreProgress find(SharedState.Cell<?> cell, ForkFamily.Account account) {
        var progress = (StoreProgress) cell.progress();
        while (progress != null && !progress.account.equals(account)) {
            progress = progress.others;
        }
        return progress;
    }

    static StoreProgress of(SharedState.Cell<?> cell, ForkFamily.Account account) {
        StoreProgress found = find(cell, account);
        return found != null ? found : new StoreProgress(account, null, IdSet.EMPTY, null, null, null);
    }

    StoreProgress with(@Nullable Object moved, IdSet nowKnown, @Nullable RowLinks nowLinked) {
        return new StoreProgress(account, moved, nowKnown, nowLinked, pulledBy, null);
    }

    StoreProgress pulledBy(Object history) {
        return new StoreProgress(account, cursor, known, links, history, null);
    }

    /** The cell's chain with this one in front, in place of any for the same store. */
    StoreProgress into(SharedState.Cell<?> cell) {
        StoreProgress chain = null;
        for (var other = (StoreProgress) cell.progress(); other != null; other = other.others) {
            chain = other.account.equals(account) ? chain : other.before(chain);
        }
        return before(chain);
    }

    void saveIn(SharedState<?> state) {
        while (!trySaveIn(state)) {
            Thread.onSpinWait();
        }
    }

    private <D> boolean trySaveIn(SharedState<D> state) {
        SharedState.Cell<D> cell = state.get();
        return state.compareAndSet(cell, new SharedState.Cell<>(cell.history(), cell.backlog(), into(cell)));
    }

    private StoreProgress before(@Nullable StoreProgress rest) {
        return new StoreProgress(account, cursor, known, links, pulledBy, rest);
    }
}
