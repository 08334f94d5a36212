package dev.reprise.io;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.internal.protocol.Incoming;
import dev.reprise.io.internal.sync.Outcome;
import dev.reprise.io.internal.sync.PlainWrites;
import dev.reprise.io.internal.sync.StoreBackend;
import io.vavr.control.Either;
import java.util.function.Predicate;

/**
 * A place where entries are kept: a history file, or a database. A {@link Journal} keeps a shared history in step with
 * one. Stores are immutable and hold nothing open, so threads can share them.
 *
 * <p>To write a store of your own, implement {@link RowStore}. Only Reprise implements this interface directly.
 *
 * @param <D> the application's own data on each entry
 * @since 0.2.0
 */
public interface Store<D> {
    /** A file as a store. It suits a history with any data, and keeps none of that data. */
    static <D> Store<D> of(HistoryFile file) {
        return new FileStore<>(file.backend());
    }

    /**
     * Adds the store's last so many entries to a history. A push does not save them here again, and a pull goes on after
     * them.
     *
     * @throws IllegalArgumentException if the count is negative
     */
    @CheckReturnValue
    default Either<FileError, Step<D, StoreReport>> readLast(History<D> history, int count) {
        HistoryFile.checkCount(count);
        return backend()
                .readLast(Incoming.emptyLike(history), count)
                .map(read -> backend().add(history, read).map(StoreReport::new));
    }

    /**
     * Appends the newest so many entries of a history, whether or not they are saved already. It leaves out those
     * that are in memory only.
     *
     * @throws IllegalArgumentException if the count is negative
     */
    default Either<FileError, StoreReport> append(History<D> history, int count) {
        return backend()
                .append(HistoryFile.newest(history, count))
                .map(written -> new StoreReport(PlainWrites.appended(backend(), history, count, written)));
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
                        .append(read.incoming().entries())
                        .map(written ->
                                new StoreReport(Outcome.of(read.outcome().read(), written.written(), 0)
                                        .withWarnings(read.outcome().warnings().appendAll(written.warnings())))));
    }

    /**
     * For Reprise's own modules. It is not API, and neither is its type.
     *
     * @hidden
     */
    @SuppressWarnings("InvalidBlockTag") // Javadoc knows the tag, and Error Prone does not.
    StoreBackend<D> backend();
}
