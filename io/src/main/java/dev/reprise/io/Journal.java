package dev.reprise.io;

import static java.util.Objects.requireNonNull;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.internal.sync.Ledger;
import dev.reprise.io.internal.sync.StoreOutcome;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Predicate;

/**
 * Keeps a {@link SharedHistory} in step with files and other {@link Store}s, from any number of threads. It does its I/O
 * outside the history's updates. The operations on one store take turns; no update or snapshot waits for them.
 *
 * <p>As in bash, an entry that came from a store counts as saved: {@link #push} appends it to no store. Once a history has
 * a journal, an entry that its limit drops unsaved waits for the next push.
 *
 * @param <D> the application's own data on each entry
 */
public final class Journal<D> {
    private final Ledger<D> ledger;

    private Journal(SharedHistory<D> shared) {
        this.ledger = new Ledger<>(shared);
        ledger.takeCharge(false);
    }

    /** The journal of a history. All that are made for one history or its forks agree, so none saves an entry twice. */
    public static <D> Journal<D> of(SharedHistory<D> shared) {
        return new Journal<>(shared);
    }

    /** Appends the entries that are not yet saved: bash's {@code history -a}. */
    public Either<FileError, Report> push(HistoryFile file) {
        return ledger.push(file.backend()).map(StoreOutcome::report);
    }

    /** Appends the entries that are not yet saved. A database also gets the changes made to those that are. */
    public Either<FileError, StoreReport> push(Store<D> store) {
        return ledger.push(store.backend()).map(StoreReport::new);
    }

    /**
     * Adds an entry to the history that no journal of it, or of its forks, will ever save: a line with a password, for
     * one. The result is its number, as from {@link History#add(Entry)}.
     */
    public Step<D, Option<Long>> addInMemoryOnly(Entry<D> entry) {
        return ledger.addWithheld(history -> history.add(entry));
    }

    /** Appends every entry, saved or not. */
    public Either<FileError, Report> appendAll(HistoryFile file) {
        return ledger.appendAll(file.backend()).map(StoreOutcome::report);
    }

    /** Replaces the content with every entry: bash's {@code history -w}. */
    public Either<FileError, Report> write(HistoryFile file) {
        return ledger.write(file.backend()).map(StoreOutcome::report);
    }

    /**
     * Adds the entries that others have saved since the file was last read or written here: bash's {@code history -n}.
     * The first pull loads the file. A missing file counts as empty.
     */
    public Either<FileError, Report> pull(HistoryFile file) {
        return ledger.pull(file.backend()).map(StoreOutcome::report);
    }

    /**
     * Adds the entries that others have saved since the last pull, or at the first as many as the history's limit allows.
     * Entries that were changed or deleted in a database are changed or deleted in the history too.
     */
    public Either<FileError, StoreReport> pull(Store<D> store) {
        return ledger.pull(store.backend()).map(StoreReport::new);
    }

    /**
     * Adds the file's entries that meet a condition, even those that were read before: bash's {@code history -r}. The
     * condition sees each entry once, in order; the report counts them all.
     */
    public Either<FileError, Report> read(HistoryFile file, Predicate<? super Entry<D>> wanted) {
        return ledger.read(file.backend(), requireNonNull(wanted, "wanted")).map(StoreOutcome::report);
    }
}
