package dev.reprise.io.internal.sync;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.FileError;
import io.vavr.control.Either;
import java.nio.file.Path;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Ledger} needs of a place where entries are kept. A cursor is an immutable value of the backend's own,
 * which says how far one history has read; null is the start.
 */
public interface StoreBackend<D> {
    /** Equal for two backends that reach the same entries. */
    Object identity();

    /** Whether two identities that differ are of the same entries after all. It is asked once for each new one. */
    default boolean isAlias(Object identity) {
        return false;
    }

    /** What errors and warnings call it. */
    Path path();

    /** Whether it keeps each entry under its token, and so can change and delete it for every reader. */
    boolean keepsTokens();

    /**
     * Adds to an empty history, whose limit it may rely on, what is new since a cursor.
     *
     * @param own whether a token is of an entry that the reader has, which may have been saved without its knowing
     */
    Either<FileError, StoreOutcome<D>> pull(@Nullable Object cursor, History<D> empty, Predicate<String> own);

    /** Appends rows, and applies changes to earlier ones if it keeps tokens. */
    Either<FileError, StoreOutcome<D>> push(
            @Nullable Object cursor, java.util.List<Row<D>> added, java.util.List<Row<D>> changed);

    /** A cursor that will pass over entries which a fork has saved. A store that keeps tokens needs none. */
    default Either<FileError, StoreOutcome<D>> adopt(@Nullable Object cursor, java.util.List<Entry<D>> saved) {
        return Either.right(new StoreOutcome<>(cursor));
    }

    /** Deletes every entry. A missing file counts as empty. */
    Either<FileError, StoreOutcome<D>> clear(@Nullable Object cursor);

    Either<FileError, StoreOutcome<D>> append(Iterable<Entry<D>> entries);

    Either<FileError, StoreOutcome<D>> readLast(History<D> history, int count);

    Either<FileError, StoreOutcome<D>> removeIf(Predicate<? super Entry<D>> condition);

    Either<FileError, StoreOutcome<D>> truncate(int count);
}
