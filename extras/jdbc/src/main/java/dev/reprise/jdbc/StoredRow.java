package dev.reprise.jdbc;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code reprise_entry}, with its text as it is stored.
 *
 * @param changed the revision of its last change or deletion; 0 for none
 * @param line null if it is deleted; it can also be null while it has yet to be fetched
 * @param bytes the size of its line and data if either has yet to be fetched; otherwise 0
 */
record StoredRow(
        long position,
        String token,
        long changed,
        @Nullable String line,
        @Nullable Instant time,
        @Nullable String data,
        long bytes) {
    boolean isDeleted() {
        return line == null && bytes == 0;
    }
}
