package dev.reprise.io;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.List;

/**
 * What has happened in a {@link RowStore} since a bookmark.
 *
 * @param <D> the application's own data on each entry
 * @since 0.3.0
 */
@CheckReturnValue
public final class NewRows<D> {
    private final List<Row<D>> added;
    private final String bookmark;
    private final List<RowChange<D>> changed;
    private final List<String> deleted;
    private final io.vavr.collection.List<Warning> warnings;

    private NewRows(
            List<Row<D>> added,
            String bookmark,
            List<RowChange<D>> changed,
            List<String> deleted,
            io.vavr.collection.List<Warning> warnings) {
        this.added = added;
        this.bookmark = bookmark;
        this.changed = changed;
        this.deleted = deleted;
        this.warnings = warnings;
    }

    /**
     * The rows that were added, oldest first, and the bookmark that the next {@link RowStore#select} is to get.
     *
     * @throws IllegalArgumentException if the bookmark is empty, which stands for a reader that has read nothing
     */
    public static <D> NewRows<D> of(List<Row<D>> added, String bookmark) {
        if (bookmark.isEmpty()) {
            throw new IllegalArgumentException("a bookmark cannot be empty, even that of a store with no rows");
        }
        return new NewRows<>(List.copyOf(added), bookmark, List.of(), List.of(), io.vavr.collection.List.empty());
    }

    /**
     * Also the rows of an {@link EditableStore} that were changed, and the keys of those deleted. A change has the row as
     * it is now, and names every field that the store keeps and could read.
     */
    public NewRows<D> withChanges(List<RowChange<D>> changed, List<String> deleted) {
        return new NewRows<>(added, bookmark, List.copyOf(changed), List.copyOf(deleted), warnings);
    }

    /** Sets the problems that did not stop the reading. */
    public NewRows<D> withWarnings(Iterable<Warning> warnings) {
        return new NewRows<>(added, bookmark, changed, deleted, io.vavr.collection.List.ofAll(warnings));
    }

    /** The rows that were added, oldest first. */
    public List<Row<D>> added() {
        return added;
    }

    /** Where the next reading starts. */
    public String bookmark() {
        return bookmark;
    }

    /** The rows that were changed. */
    public List<RowChange<D>> changed() {
        return changed;
    }

    /** The keys of the rows that were deleted. */
    public List<String> deleted() {
        return deleted;
    }

    /** The problems that did not stop the reading. */
    public io.vavr.collection.List<Warning> warnings() {
        return warnings;
    }
}
