package dev.reprise.io;

import dev.reprise.Entry;
import dev.reprise.io.internal.sync.RowBackend;
import dev.reprise.io.internal.sync.StoreBackend;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Predicate;

/**
 * A store that an application writes itself: a sequence of rows, each under a key. Reprise decides what to send and what
 * to do with the answers, so a store knows nothing of histories, forks, undo or limits. Several threads may call it at
 * once. It reports a failure as a {@link FileError}, and is then asked again by the next push or pull. An unchecked
 * exception in a push or pull becomes such an error.
 *
 * <p>{@code StoreContract}, in {@code reprise-property-tests}, checks an implementation.
 *
 * @param <D> the application's own data on each entry
 * @since 0.3.0
 */
public interface RowStore<D> extends Store<D> {
    /**
     * Names the rows that this store reaches, such as {@code redis/history:operator}. Reprise takes two stores with one
     * address for the same store, and two with different ones for different stores. Warnings may show it.
     */
    String address();

    /**
     * Adds rows at the end, in order, leaving out any whose key it has already. That makes it safe to repeat a call that
     * failed, whether none, some or all of its rows were saved. The list is never empty.
     *
     * @return {@link StoreReport#ofWritten} of how many rows were new
     */
    Either<FileError, StoreReport> insert(List<Row<D>> rows);

    /**
     * The rows that were added since a bookmark, oldest first; of more than {@code count}, the newest so many.
     *
     * @param bookmark one that this method has returned, or an empty text for all rows
     * @param count at least 1
     */
    Either<FileError, NewRows<D>> select(String bookmark, int count);

    /** Fails, unless the store overrides it or is an {@link EditableStore}. */
    @Override
    default Either<FileError, StoreReport> removeIf(Predicate<? super Entry<D>> condition) {
        return Either.left(new FileError(
                FileError.Kind.OTHER, backend().path(), Option.none(), "this store cannot delete entries"));
    }

    /** Fails, unless the store overrides it or is an {@link EditableStore}. */
    @Override
    default Either<FileError, StoreReport> truncate(int count) {
        HistoryFile.checkCount(count);
        return Either.left(
                new FileError(FileError.Kind.OTHER, backend().path(), Option.none(), "this store cannot be truncated"));
    }

    /**
     * For Reprise's own modules. Do not override it.
     *
     * @hidden
     */
    @Override
    @SuppressWarnings("InvalidBlockTag") // Javadoc knows the tag, and Error Prone does not.
    default StoreBackend<D> backend() {
        return new RowBackend<>(this);
    }
}
