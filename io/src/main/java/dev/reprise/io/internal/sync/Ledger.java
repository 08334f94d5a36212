package dev.reprise.io.internal.sync;

import static java.util.Objects.requireNonNull;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.internal.sharing.Backlog;
import dev.reprise.internal.sharing.CoreInternals;
import dev.reprise.internal.sharing.SharedState;
import dev.reprise.internal.storage.EntryId;
import dev.reprise.internal.storage.IdSet;
import dev.reprise.internal.storage.Storage;
import dev.reprise.io.FileError;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a shared history in step with stores. It holds nothing itself: the history has the state, so any number of
 * ledgers agree. All I/O is outside the history's updates, and no update or snapshot waits for it.
 */
public final class Ledger<D> {
    private final SharedHistory<D> shared;
    private final SharedState<D> state;
    private final ForkFamily family;

    public Ledger(SharedHistory<D> shared) {
        this.shared = requireNonNull(shared, "shared");
        this.state = CoreInternals.stateOf(shared);
        this.family = ForkFamily.of(state);
    }

    /** From now on the history keeps what its limit drops unsaved; and its changed entries, if a store can take those. */
    public void takeCharge(boolean ofEdits) {
        while (true) {
            SharedState.Cell<D> cell = state.get();
            Backlog<D> old = cell.backlog() != null ? cell.backlog() : Backlog.empty();
            boolean starts = ofEdits && old.edited() == null;
            Backlog<D> backlog = starts ? new Backlog<>(old.dropped(), old.lost(), List.empty()) : old;
            if ((cell.backlog() != null && !starts) || state.compareAndSet(cell, cell.with(backlog))) {
                return;
            }
        }
    }

    public Either<FileError, StoreOutcome<D>> push(StoreBackend<D> store) {
        return save(store, Push.Mode.UNSAVED);
    }

    public Either<FileError, StoreOutcome<D>> appendAll(FileBackend<D> file) {
        return save(file, Push.Mode.ALL);
    }

    public Either<FileError, StoreOutcome<D>> write(FileBackend<D> file) {
        return save(file, Push.Mode.REPLACE);
    }

    public Either<FileError, StoreOutcome<D>> pull(StoreBackend<D> store) {
        ForkFamily.Account account = open(store);
        synchronized (account) {
            return new Pull<>(state, family, store, account).run();
        }
    }

    /** Adds the file's entries that meet a condition, even those that were read before. Null means all of them. */
    public Either<FileError, StoreOutcome<D>> read(FileBackend<D> file, @Nullable Predicate<? super Entry<D>> wanted) {
        ForkFamily.Account account = open(file);
        synchronized (account) {
            var pull = new Pull<>(state, family, file, account);
            return file.readAll(wanted == null ? pull.empty() : History.empty()).peek(exchange -> {
                if (wanted != null) {
                    exchange.history = requireNonNull(exchange.history)
                            .removeIf(entry -> !wanted.test(entry))
                            .history();
                }
                pull.take(exchange, Map.of());
            });
        }
    }

    /** Whether this history, and not only the one that it was forked from, has pulled from a store. */
    public boolean hasPulled(StoreBackend<D> store) {
        return state.identity.equals(
                StoreProgress.of(state.get(), family.account(store)).pulledBy());
    }

    /** Whether the limit has dropped entries that are not yet saved. */
    public boolean hasDropped() {
        Backlog<D> backlog = state.get().backlog();
        return backlog != null && !backlog.dropped().isEmpty();
    }

    /** Counts what is saved in any store as saved in this one too; unless asked to, only if it is new to the history. */
    public void passOverSaved(StoreBackend<D> store, boolean evenIfUsed) {
        ForkFamily.Account account = open(store);
        synchronized (account) {
            SharedState.Cell<D> cell = state.get();
            if (cell.history().isEmpty() || (!evenIfUsed && StoreProgress.find(cell, account) != null)) {
                return;
            }
            StoreProgress progress = StoreProgress.of(cell, account);
            Storage<D> storage = CoreInternals.storageOf(cell.history());
            IdSet known = progress.known();
            int first = 0;
            for (IdSet.Stretch unsaved : requireNonNull(state.settled.get()).missing(storage, 0, storage.size() - 1)) {
                known = known.with(storage, first, unsaved.first() - 1);
                first = unsaved.last() + 1;
            }
            progress.with(progress.cursor(), known.with(storage, first, storage.size() - 1), progress.links())
                    .saveIn(state);
        }
    }

    /** Keeps a store's last entries if a save has left it a quarter over a limit, so that most lines cost no rewrite. */
    public Option<FileError> cut(StoreBackend<D> store, StoreOutcome<D> saved, int limit) {
        if (saved.size <= limit + limit / 4L) {
            return Option.none();
        }
        ForkFamily.Account account = open(store);
        synchronized (account) {
            Either<FileError, StoreOutcome<D>> cut = store.truncate(limit);
            // After a failure too, so that it is not tried again at every line.
            account.size = cut.isRight() ? cut.get().size : limit;
            return cut.swap().toOption();
        }
    }

    /** Empties the history and a store, and lets go of what was waiting to be saved. */
    public Either<FileError, StoreOutcome<D>> purge(StoreBackend<D> store) {
        ForkFamily.Account account = open(store);
        synchronized (account) {
            SharedState.Cell<D> cell;
            do {
                cell = state.get();
            } while (!state.compareAndSet(
                    cell, new SharedState.Cell<>(cell.history().clear().history(), Backlog.empty(), cell.progress())));
            takeCharge(store.keepsTokens());
            return store.clear(StoreProgress.of(cell, account).cursor()).peek(emptied -> {
                if (!emptied.dryRun) {
                    StoreProgress progress = StoreProgress.of(state.get(), account);
                    progress.with(emptied.cursor, progress.known(), progress.links())
                            .saveIn(state);
                    account.size = 0;
                }
            });
        }
    }

    /**
     * Applies a change whose result is the number of the entry that it added, if any, and sees to it that no store ever
     * gets that entry.
     */
    public Step<D, Option<Long>> addWithheld(Function<History<D>, Step<D, Option<Long>>> add) {
        return shared.update(history -> {
            Step<D, Option<Long>> step = add.apply(history);
            if (step.result().isDefined()) {
                EntryId id = CoreInternals.storageOf(step.history())
                        .id(step.history().size() - 1);
                // Before it can be seen. If this try fails, its id is never used again.
                List.of(family.withheld, family.neverPushed, state.settled)
                        .forEach(set -> set.updateAndGet(ids -> ids.with(id)));
            }
            return step;
        });
    }

    /** Removes the entry that a snapshot has at an offset, wherever it is now, so that if unsaved it stays so. */
    public void remove(History<D> snapshot, int offset) {
        EntryId id = CoreInternals.storageOf(snapshot).id(offset);
        while (true) {
            SharedState.Cell<D> cell = state.get();
            History<D> rest = cell.history()
                    .remove(CoreInternals.storageOf(cell.history()).offsetOf(id))
                    .history();
            Backlog<D> backlog = cell.backlog() == null
                    ? null
                    : new Backlog<>(
                            cell.backlog().dropped().reject(slot -> slot.id().equals(id)),
                            cell.backlog().lost(),
                            cell.backlog().edited());
            if (state.compareAndSet(cell, new SharedState.Cell<>(rest, backlog, cell.progress()))) {
                return;
            }
        }
    }

    private Either<FileError, StoreOutcome<D>> save(StoreBackend<D> store, Push.Mode mode) {
        ForkFamily.Account account = open(store);
        synchronized (account) {
            return new Push<>(state, family, store, account).run(mode);
        }
    }

    private ForkFamily.Account open(StoreBackend<D> store) {
        takeCharge(store.keepsTokens());
        return family.account(store);
    }
}
