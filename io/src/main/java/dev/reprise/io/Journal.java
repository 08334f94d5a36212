package dev.reprise.io;

import static dev.reprise.internal.CoreInternals.core;
import static java.util.Objects.requireNonNull;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.internal.protocol.Ledger;
import dev.reprise.io.internal.sync.FileBackend;
import dev.reprise.io.internal.sync.Outcome;
import dev.reprise.io.internal.sync.StoreSync;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Predicate;

/**
 * Keeps a {@link SharedHistory} in step with files and other {@link Store}s, from any number of threads. It does its I/O
 * outside the history's updates. The operations on one store take turns; no update or snapshot waits for them.
 *
 * <pre>{@code
 * var file = HistoryFile.of(folder.resolve("history"));
 * var shared = SharedHistory.of(History.stifled(1000));
 * var journal = Journal.of(shared);
 * journal.pull(file).map(Report::read);     // => Right(0)
 * shared.update(h -> h.add("make"));
 * journal.push(file).map(Report::written);  // => Right(1)
 * }</pre>
 *
 * <p>As in bash, an entry that was pulled counts as saved: {@link #push} appends it to no store. From its first push or
 * pull, failed or not, a store gets every added entry once: one that the limit drops waits until each such store has it.
 * Before there is any, dropped entries wait for the first.
 *
 * @param <D> the application's own data on each entry
 */
public final class Journal<D> {
    private final SharedHistory<D> shared;

    private Journal(SharedHistory<D> shared) {
        this.shared = requireNonNull(shared, "shared");
        core().record(shared, Ledger::startJournal);
    }

    /** The journal of a history. All that are made for one history or its forks agree, so none saves an entry twice. */
    public static <D> Journal<D> of(SharedHistory<D> shared) {
        return new Journal<>(shared);
    }

    /** Appends the entries that are not yet saved: bash's {@code history -a}. It also deletes those that a user has undone. */
    public Either<FileError, Report> push(HistoryFile file) {
        return StoreSync.of(shared, file.backend()).push().map(Outcome::toReport);
    }

    /**
     * Appends the entries that are not yet saved. A database also gets the changes made to those that are. Those that a user has
     * {@linkplain dev.reprise.UserHistory#undo undone} are deleted.
     *
     * @since 0.2.0
     */
    public Either<FileError, StoreReport> push(Store<D> store) {
        return StoreSync.of(shared, store.backend()).push().map(StoreReport::new);
    }

    /**
     * Adds an entry that is never saved, from this history or from any snapshot, fork or copy of it: a line with a
     * password, for one. The result is its number, as from {@link History#add(Entry)}.
     *
     * @since 0.2.0
     */
    public Step<D, Option<Long>> addInMemoryOnly(Entry<D> entry) {
        return shared.update(history -> core().inMemoryOnly(history.add(entry)));
    }

    /** Appends every entry, saved or not. */
    public Either<FileError, Report> appendAll(HistoryFile file) {
        FileBackend<D> backend = file.backend();
        return StoreSync.of(shared, backend).copyTo(backend, false).map(Outcome::toReport);
    }

    /** Replaces the content with every entry: bash's {@code history -w}. */
    public Either<FileError, Report> write(HistoryFile file) {
        FileBackend<D> backend = file.backend();
        return StoreSync.of(shared, backend).copyTo(backend, true).map(Outcome::toReport);
    }

    /**
     * Adds the entries that others have saved since the file was last read or written here: bash's {@code history -n}.
     * The first pull loads the file, and puts its entries before any that were added here meanwhile. A missing file counts
     * as empty.
     */
    public Either<FileError, Report> pull(HistoryFile file) {
        return StoreSync.of(shared, file.backend()).pull().map(Outcome::toReport);
    }

    /**
     * Adds the entries that others have saved since the last pull, or at the first as many as the history's limit allows.
     * Entries that were changed or deleted in a database are changed or deleted in the history too.
     *
     * @since 0.2.0
     */
    public Either<FileError, StoreReport> pull(Store<D> store) {
        return StoreSync.of(shared, store.backend()).pull().map(StoreReport::new);
    }

    /**
     * Adds the file's entries that meet a condition, even those that were read before: bash's {@code history -r}. The
     * condition sees each entry once, in order; the report counts them all.
     */
    public Either<FileError, Report> read(HistoryFile file, Predicate<? super Entry<D>> wanted) {
        FileBackend<D> backend = file.backend();
        return StoreSync.of(shared, backend)
                .read(backend, Option.some(requireNonNull(wanted, "wanted")))
                .map(Outcome::toReport);
    }

    /**
     * Counts every entry so far as saved, so that no push appends it to any store. It is for a history that the
     * application has loaded by its own means.
     *
     * @since 0.3.0
     */
    public void markSaved() {
        core().record(shared, Ledger::markSaved);
    }

    /**
     * How many entries wait to be appended to a store, or changed or deleted there; 0 if it is detached. It does not ask the store,
     * and takes time in proportion to the result.
     *
     * @since 0.3.0
     */
    public int pending(Store<D> store) {
        return StoreSync.of(shared, store.backend()).pending();
    }

    /**
     * As {@link #pending(Store)}, for a file.
     *
     * @since 0.3.0
     */
    public int pending(HistoryFile file) {
        return pending(Store.of(file));
    }

    /**
     * Lets go of the dropped entries that wait for a store, and keeps no more for it. A later push or pull attaches it
     * again, and saves and loads nothing twice.
     *
     * @since 0.3.0
     */
    public void detach(Store<D> store) {
        StoreSync.of(shared, store.backend()).detach();
    }

    /**
     * As {@link #detach(Store)}, for a file.
     *
     * @since 0.3.0
     */
    public void detach(HistoryFile file) {
        detach(Store.of(file));
    }
}
