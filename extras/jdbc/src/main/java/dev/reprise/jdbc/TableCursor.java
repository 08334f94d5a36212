package dev.reprise.jdbc;

import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/**
 * How far one history has read its table.
 *
 * @param revision every position and change up to this one is known
 * @param own the positions above it that the history wrote itself, as first and last; highest first
 */
record TableCursor(long revision, List<Range> own) {
    record Range(long first, long last) {}

    static TableCursor of(@Nullable Object cursor) {
        return cursor == null ? at(0) : (TableCursor) cursor;
    }

    static TableCursor at(long revision) {
        return new TableCursor(revision, List.empty());
    }

    TableCursor withOwn(long first, long last) {
        if (first == revision + 1) {
            return at(last);
        }
        boolean joins = !own.isEmpty() && own.head().last == first - 1;
        return new TableCursor(
                revision,
                joins ? own.tail().prepend(new Range(own.head().first, last)) : own.prepend(new Range(first, last)));
    }

    /** Without the ranges above a position. A reader that goes down need then look only at the first. */
    TableCursor downTo(long position) {
        return new TableCursor(revision, own.dropWhile(range -> range.first > position));
    }

    boolean startsWithOwn(long position) {
        return !own.isEmpty() && own.head().first <= position && position <= own.head().last;
    }
}
