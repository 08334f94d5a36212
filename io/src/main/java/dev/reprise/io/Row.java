package dev.reprise.io;

import static java.util.Objects.requireNonNull;

import dev.reprise.Entry;

/**
 * An entry, and what a {@link RowStore} calls it.
 *
 * @param <D> the application's own data
 * @param key up to 64 ASCII characters that Reprise makes, unique among all entries and the same when a push is repeated
 * @param entry its line, time and data
 * @since 0.3.0
 */
public record Row<D>(String key, Entry<D> entry) {
    /** Rejects nulls. */
    public Row {
        requireNonNull(key, "key");
        requireNonNull(entry, "entry");
    }
}
