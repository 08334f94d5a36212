package dev.reprise.io;

import dev.reprise.Entry;
import io.vavr.control.Either;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * A store that can also change and delete rows by key, as a database can. A push then saves the changes to saved entries,
 * and a pull applies other writers' changes and deletions. For that, {@link #select} also gives
 * {@linkplain NewRows#withChanges those} that were made since the bookmark. For an empty bookmark it gives only the
 * changes to the rows that it returns, and needs no deletions.
 *
 * @param <D> the application's own data on each entry
 * @since 0.3.0
 */
public interface EditableStore<D> extends RowStore<D> {
    /**
     * Changes some fields of rows, leaving the rows where they are. It ignores a key that it does not have, or has deleted. The
     * list is never empty.
     *
     * @return {@link StoreReport#ofWritten} of how many rows it changed
     */
    Either<FileError, StoreReport> update(List<RowChange<D>> changes);

    /**
     * Deletes rows. Their keys stay taken, so that a repeated {@link #insert} does not bring them back.
     *
     * @return {@link StoreReport#ofRemoved} of how many rows it deleted
     */
    Either<FileError, StoreReport> delete(List<String> keys);

    /**
     * Those of some keys whose rows are deleted. A history that has pushed before its first pull asks this of its own
     * rows, so that no reader need go through every deletion. The list is never empty.
     */
    Either<FileError, List<String>> deletedAmong(List<String> keys);

    /** Deletes the entries that meet a condition. Unless it is overridden, it selects every row to find them. */
    @Override
    default Either<FileError, StoreReport> removeIf(Predicate<? super Entry<D>> condition) {
        return deleteSome(
                rows -> rows.stream().filter(row -> condition.test(row.entry())).toList());
    }

    /**
     * Keeps only the last so many entries. Unless it is overridden, it selects every row and deletes the others, which a
     * pull then removes from its history too.
     */
    @Override
    default Either<FileError, StoreReport> truncate(int count) {
        HistoryFile.checkCount(count);
        return deleteSome(rows -> rows.subList(0, Math.max(rows.size() - count, 0)));
    }

    private Either<FileError, StoreReport> deleteSome(UnaryOperator<List<Row<D>>> choice) {
        return select("", Integer.MAX_VALUE)
                .flatMap(all ->
                        delete(choice.apply(all.added()).stream().map(Row::key).toList()));
    }
}
