package dev.reprise.io;

import static java.util.Objects.requireNonNull;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.internal.sync.StoreBackend;
import io.vavr.control.Either;
import java.util.function.Predicate;

/**
 * A place where entries are kept: a history file, or a database. A {@link Journal} keeps a shared history in step with
 * one. Stores are immutable and hold nothing open, so threads can share them.
 *
 * <p>Only Reprise implements this interface, and a release may add methods to it.
 *
 * @param <D> the application's own data on each entry
 */
public interface Store<D> {
    /** A file as a store. It suits a history with any data, and keeps none of that data. */
    static <D> Store<D> of(HistoryFile file) {
        return new FileStore<>(file.backend());
    }

    /**
     * Adds the store's last so many entries to a history.
     *
     * @throws IllegalArgumentException if the count is negative
     */
    default Either<FileError, Step<D, StoreReport>> readLast(History<D> history, int count) {
        HistoryFile.checkCount(count);
        return backend()
                .readLast(history, count)
                .map(read -> new Step<>(requireNonNull(read.history), new StoreReport(read)));
    }

    /**
     * Appends the newest so many entries of a history, whether or not they are saved already.
     *
     * @throws IllegalArgumentException if the count is negative
     */
    default Either<FileError, StoreReport> append(History<D> history, int count) {
        HistoryFile.checkCount(count);
        return backend()
                .append(history.entries().subList(Math.max(history.size() - count, 0), history.size()))
                .map(StoreReport::new);
    }

    /** Deletes the entries that meet a condition. */
    default Either<FileError, StoreReport> removeIf(Predicate<? super Entry<D>> condition) {
        return backend().removeIf(condition).map(StoreReport::new);
    }

    /**
     * Keeps only the last so many entries.
     *
     * @throws IllegalArgumentException if the count is negative
     */
    default Either<FileError, StoreReport> truncate(int count) {
        HistoryFile.checkCount(count);
        return backend().truncate(count).map(StoreReport::new);
    }

    /** Appends every entry of this store to another, which is how a database imports or exports a file. */
    default Either<FileError, StoreReport> copyTo(Store<D> target) {
        return backend()
                .readLast(History.empty(), Integer.MAX_VALUE)
                .flatMap(read -> target.backend()
                        .append(requireNonNull(read.history))
                        .peek(written -> {
                            written.read = read.read;
                            written.warnings = read.warnings.appendAll(written.warnings);
                        })
                        .map(StoreReport::new));
    }

    /**
     * For Reprise's own modules. It is not API, and neither is its type.
     *
     * @hidden
     */
    @SuppressWarnings({"exports", "InvalidBlockTag"}) // Javadoc knows the tag, and Error Prone does not.
    StoreBackend<D> backend();
}
