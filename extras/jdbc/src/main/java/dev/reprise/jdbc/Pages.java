package dev.reprise.jdbc;

import io.vavr.collection.List;
import java.util.function.ToLongFunction;

/** Divides work into parts that each fit a timeout. */
final class Pages {
    /** The most rows of one transaction. */
    static final int MOST_ROWS = 5000;

    /** The most rows that one statement names. */
    static final int MOST_KEYS = 500;

    static final int MOST_BYTES = 512 << 10;

    private static final int LARGE = 64 << 10;

    private Pages() {}

    /** Such a row travels alone, so that it fails alone. */
    static boolean isLarge(long bytes) {
        return bytes > LARGE;
    }

    /** Keeps the order. */
    static <T> List<List<T>> of(Iterable<T> rows, int mostRows, ToLongFunction<T> bytes) {
        List<List<T>> pages = List.empty();
        long room = -1;
        for (T row : rows) {
            long size = bytes.applyAsLong(row);
            if (size > room || isLarge(size) || pages.head().size() == mostRows) {
                pages = pages.prepend(List.empty());
                room = isLarge(size) ? -1 : MOST_BYTES;
            }
            pages = pages.tail().prepend(pages.head().prepend(row));
            room -= size;
        }
        return pages.reverse().map(List::reverse);
    }
}
