package dev.reprise.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is sent for a new row or a changed one, with its text as it is stored.
 *
 * @param line null to leave it alone
 * @param bytes of the line and the data, in UTF-8
 */
record Write(
        String token,
        @Nullable String line,
        boolean setsTime,
        @Nullable Instant time,
        boolean setsData,
        @Nullable String data,
        long bytes) {
    Write(
            String token,
            @Nullable String line,
            boolean setsTime,
            @Nullable Instant time,
            boolean setsData,
            @Nullable String data) {
        this(token, line, setsTime, time, setsData, data, bytesOf(line) + bytesOf(data));
    }

    boolean setsAnything() {
        return line != null || setsTime || setsData;
    }

    Write inAscii() {
        return new Write(token, inAscii(line), setsTime, time, setsData, inAscii(data));
    }

    Write withoutData() {
        return new Write(token, line, setsTime, time, setsData, null);
    }

    /** Like this one, but with content that no database is likely to object to. */
    Write harmless(Instant now) {
        return new Write(token, line == null ? null : "x", setsTime, now, setsData, null);
    }

    private static @Nullable String inAscii(@Nullable String text) {
        return text == null ? null : StoredText.inAscii(text);
    }

    private static long bytesOf(@Nullable String text) {
        return text == null ? 0 : text.getBytes(UTF_8).length;
    }
}
