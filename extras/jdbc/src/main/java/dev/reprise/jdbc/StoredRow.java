package dev.reprise.jdbc;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A row of {@code reprise_entry}, with its text as it is stored.
 *
 * @param position 0 until it is inserted
 * @param line null if it is deleted
 */
record StoredRow(
        long position,
        String token,
        @Nullable String line,
        @Nullable Instant time,
        @Nullable String data) {}
