package dev.reprise.io.internal.sync;

import static java.util.Objects.requireNonNull;

import dev.reprise.Entry;
import dev.reprise.internal.sharing.Backlog;
import dev.reprise.internal.sharing.CoreInternals;
import dev.reprise.internal.sharing.SharedState;
import dev.reprise.internal.storage.IdSet;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import dev.reprise.io.FileError;
import dev.reprise.io.Warning;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** One saving of a shared history to a store. Its caller holds the account's monitor. */
final class Push<D> {
    enum Mode {
        /** Appends what is not yet saved. */
        UNSAVED,
        /** Appends every entry. */
        ALL,
        /** Replaces the store's entries with every entry. */
        REPLACE
    }

    private final SharedState<D> state;
    private final ForkFamily family;
    private final StoreBackend<D> store;
    private final ForkFamily.Account account;
    private final SharedState.Cell<D> cell;
    private final Backlog<D> backlog;
    private final Storage<D> storage;
    private final StoreProgress progress;
    private final UnsavedEntries<D> unsaved;

    Push(SharedState<D> state, ForkFamily family, StoreBackend<D> store, ForkFamily.Account account) {
        this.state = state;
        this.family = family;
        this.store = store;
        this.account = account;
        this.cell = state.get();
        this.backlog = cell.backlog() != null ? cell.backlog() : Backlog.empty();
        this.storage = CoreInternals.storageOf(cell.history());
        this.progress = StoreProgress.of(cell, account);
        this.unsaved = new UnsavedEntries<>(cell, progress, requireNonNull(family.neverPushed.get()));
    }

    Either<FileError, StoreOutcome<D>> run(Mode mode) {
        Object cursor = progress.cursor();
        if (!unsaved.savedByForks.isEmpty()) {
            Either<FileError, StoreOutcome<D>> adopted = store.adopt(cursor, entries(unsaved.savedByForks));
            if (adopted.isLeft()) {
                return adopted;
            }
            cursor = adopted.get().cursor;
        }
        ArrayList<Slot<D>> slots = mode == Mode.UNSAVED ? unsaved.toSave : everything();
        RowLinks links = store.keepsTokens() ? linked(slots) : null;
        Either<FileError, StoreOutcome<D>> outcome = mode == Mode.REPLACE && store instanceof FileBackend<D> file
                ? file.write(cursor, entries(slots))
                : store.push(cursor, rows(slots, links), links == null ? new ArrayList<>() : rows(edits(links), links));
        if (outcome.isRight() && !outcome.get().dryRun) {
            record(outcome.get(), links);
            // A copy of everything, such as an export, does not stand in for saving.
            if (mode == Mode.UNSAVED) {
                settle(outcome.get());
            }
        }
        return outcome;
    }

    private ArrayList<Slot<D>> everything() {
        var all = new ArrayList<>(unsaved.dropped);
        for (IdSet.Stretch stretch : requireNonNull(family.withheld.get()).missing(storage, 0, storage.size() - 1)) {
            for (int offset = stretch.first(); offset <= stretch.last(); offset++) {
                all.add(storage.slot(offset));
            }
        }
        return all;
    }

    private RowLinks linked(ArrayList<Slot<D>> slots) {
        RowLinks links = progress.links() != null ? progress.links() : RowLinks.EMPTY;
        for (Slot<D> slot : Iterator.concat(slots, unsaved.savedByForks)) {
            links = links.tokens().containsKey(slot.id()) ? links : links.with(account.token(slot.id()), slot.id());
        }
        return links;
    }

    /** Those that are only now appended count too: an earlier try may have saved them as they were then. */
    private Iterable<Slot<D>> edits(RowLinks links) {
        List<Slot<D>> edited = backlog.edited();
        return edited == null
                ? List.empty()
                : edited.distinctBy(Slot::id).filter(slot -> links.tokens().containsKey(slot.id()));
    }

    private void record(StoreOutcome<D> exchange, @Nullable RowLinks links) {
        account.saved = unsaved.addDropped(account.saved).with(storage);
        account.size = exchange.size >= 0 ? exchange.size : account.size + exchange.written;
        exchange.size = account.size;
        progress.with(
                        exchange.cursor,
                        unsaved.addDropped(progress.known()).with(storage),
                        links == null ? null : links.trimmedTo(storage))
                .saveIn(state);
    }

    private void settle(StoreOutcome<D> exchange) {
        IdSet before;
        IdSet settled;
        do {
            before = requireNonNull(state.settled.get());
            settled = unsaved.addDropped(before).with(storage);
        } while (!state.settled.compareAndSet(before, settled));
        SharedState.Cell<D> now;
        do {
            now = state.get();
        } while (!state.compareAndSet(now, now.with(rest(now.backlog(), StoreProgress.of(now, account)))));
        if (backlog.lost() > 0) {
            String cause = backlog.lost() + " entries left the history unsaved, because " + Backlog.MOST
                    + " were waiting already";
            exchange.warnings =
                    exchange.warnings.append(new Warning(Warning.Kind.NOT_CARRIED, store.path(), Option.none(), cause));
        }
    }

    /** What has come into the backlog since this push looked. */
    private @Nullable Backlog<D> rest(@Nullable Backlog<D> now, StoreProgress moved) {
        if (now == null || (now.dropped().isEmpty() && now.edited() == null && now.lost() == 0)) {
            return now;
        }
        List<Slot<D>> edited = now.edited();
        if (edited != null && backlog.edited() != null && store.keepsTokens()) {
            edited = edited.take(edited.size() - backlog.edited().size());
        }
        return new Backlog<>(
                now.dropped().reject(slot -> moved.known().contains(slot.id())),
                Math.max(now.lost() - backlog.lost(), 0),
                edited);
    }

    private static <D> ArrayList<Row<D>> rows(Iterable<Slot<D>> slots, @Nullable RowLinks links) {
        var rows = new ArrayList<Row<D>>();
        for (Slot<D> slot : slots) {
            rows.add(
                    new Row<>(links == null ? "" : links.tokens().get(slot.id()).get(), Option.some(slot.entry())));
        }
        return rows;
    }

    static <D> java.util.List<Entry<D>> entries(ArrayList<Slot<D>> slots) {
        return slots.stream().map(Slot::entry).toList();
    }
}
