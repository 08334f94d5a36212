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
record Progress(
        Family.Account account,
        @Nullable Object cursor,
        IdSet known,
        @Nullable RowLinks links,
        @Nullable Object pulledBy,
        @Nullable Progress others) {
    static @Nullable Progress find(SharedState.Cell<?> cell, Family.Account account) {
        var progress = (Progress) cell.progress();
        while (progress != null && !progress.account.equals(account)) {
            progress = progress.others;
        }
        return progress;
    }

    static Progress of(SharedState.Cell<?> cell, Family.Account account) {
        Progress found = find(cell, account);
        return found != null ? found : new Progress(account, null, IdSet.EMPTY, null, null, null);
    }

    Progress with(@Nullable Object moved, IdSet nowKnown, @Nullable RowLinks nowLinked) {
        return new Progress(account, moved, nowKnown, nowLinked, pulledBy, null);
    }

    Progress pulledBy(Object history) {
        return new Progress(account, cursor, known, links, history, null);
    }

    /** The cell's chain with this one in front, in place of any for the same store. */
    Progress into(SharedState.Cell<?> cell) {
        Progress chain = null;
        for (var other = (Progress) cell.progress(); other != null; other = other.others) {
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

    private Progress before(@Nullable Progress rest) {
        return new Progress(account, cursor, known, links, pulledBy, rest);
    }
}
