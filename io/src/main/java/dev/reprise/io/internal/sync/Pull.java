package dev.reprise.io.internal.sync;

import static java.util.Objects.requireNonNull;

import dev.reprise.History;
import dev.reprise.internal.sharing.Backlog;
import dev.reprise.internal.sharing.CoreInternals;
import dev.reprise.internal.sharing.SharedState;
import dev.reprise.internal.storage.EntryId;
import dev.reprise.internal.storage.IdSet;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import dev.reprise.io.FileError;
import io.vavr.collection.Iterator;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One taking in of a store's entries by a shared history. Its caller holds the account's monitor. */
final class Pull<D> {
    private final SharedState<D> state;
    private final ForkFamily family;
    private final StoreBackend<D> store;
    private final ForkFamily.Account account;
    private StoreProgress progress;

    Pull(SharedState<D> state, ForkFamily family, StoreBackend<D> store, ForkFamily.Account account) {
        this.state = state;
        this.family = family;
        this.store = store;
        this.account = account;
        this.progress = StoreProgress.of(state.get(), account);
    }

    /** An empty history with the shared one's limit, so that a store need hold no more than will be kept. */
    History<D> empty() {
        Option<Integer> limit = state.get().history().limit();
        return limit.isEmpty()
                ? History.empty()
                : History.<D>empty().stifle(limit.get()).history();
    }

    Either<FileError, StoreOutcome<D>> run() {
        var unsaved = new UnsavedEntries<>(state.get(), progress, requireNonNull(family.neverPushed.get()));
        var own = new HashMap<String, EntryId>();
        if (store.keepsTokens()) {
            for (Slot<D> slot : Iterator.concat(unsaved.toSave, unsaved.savedByForks)) {
                own.put(account.token(slot.id()), slot.id());
            }
        } else if (!unsaved.savedByForks.isEmpty()) {
            Either<FileError, StoreOutcome<D>> adopted =
                    store.adopt(progress.cursor(), Push.entries(unsaved.savedByForks));
            if (adopted.isLeft()) {
                return adopted;
            }
            IdSet known = progress.known();
            for (Slot<D> slot : unsaved.savedByForks) {
                known = known.with(slot.id());
            }
            progress = progress.with(adopted.get().cursor, known, null);
        }
        Either<FileError, StoreOutcome<D>> outcome =
                store.pull(progress.cursor(), empty(), new OwnTokens(own, progress.links()));
        if (outcome.isRight()) {
            take(outcome.get(), own);
        }
        return outcome;
    }

    private record OwnTokens(
            Map<String, EntryId> unsaved, @Nullable RowLinks links) implements Predicate<String> {
        @Override
        public boolean test(String token) {
            return unsaved.containsKey(token) || (links != null && links.ids().containsKey(token));
        }
    }

    /** Puts what was found into the history, together with the cursor after it. */
    void take(StoreOutcome<D> exchange, Map<String, EntryId> own) {
        History<D> found = requireNonNull(exchange.history);
        account.size = exchange.size >= 0 ? exchange.size : account.size;
        RowLinks links = progress.links() != null || !store.keepsTokens() ? progress.links() : RowLinks.EMPTY;
        for (Row<D> row : exchange.revised) {
            EntryId id = own.get(row.token());
            links = links == null || id == null ? links : links.with(row.token(), id);
        }
        SharedState.Cell<D> cell;
        do {
            cell = state.get();
        } while (!state.compareAndSet(cell, after(cell, found, exchange, links)));
    }

    private SharedState.Cell<D> after(
            SharedState.Cell<D> cell, History<D> found, StoreOutcome<D> exchange, @Nullable RowLinks linked) {
        RowLinks links = linked;
        History<D> history = cell.history();
        if (links != null) {
            // The store's own changes are not the backlog's, or they would be sent back to it.
            history = links.revise(history, exchange.revised, edited(cell));
        }
        var revised = new SharedState.Cell<>(history, cell.backlog(), cell.progress());
        IdSet known = progress.known();
        if (!found.isEmpty()) {
            history = history.addAll(found).history();
            // Those that never got in count in the numbering too.
            history = history.rebase(history.base() + found.base() - 1).history();
            Storage<D> storage = CoreInternals.storageOf(history);
            int first = Math.max(storage.size() - found.size(), 0);
            // Before they can be seen. If this try fails, its ids are never used again.
            ForkFamily.mark(family.neverPushed, storage, first);
            ForkFamily.mark(state.settled, storage, first);
            known = known.with(storage, first, storage.size() - 1);
            for (int back = 1; links != null && back <= storage.size() - first; back++) {
                links = links.with(
                        exchange.tokens.get(exchange.tokens.size() - back), storage.id(storage.size() - back));
            }
        }
        links = links == null ? null : links.trimmedTo(CoreInternals.storageOf(history));
        StoreProgress moved = progress.with(exchange.cursor, known, links).pulledBy(state.identity);
        return new SharedState.Cell<>(history, state.changed(revised, history).backlog(), moved.into(cell));
    }

    private static Set<EntryId> edited(SharedState.Cell<?> cell) {
        Backlog<?> backlog = cell.backlog();
        return backlog == null || backlog.edited() == null
                ? Set.of()
                : backlog.edited().map(Slot::id).toJavaSet();
    }
}
