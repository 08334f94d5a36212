package dev.reprise.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.vavr.control.Option;
import java.time.Instant;

/** Where a scan delivers entries. */
public interface RecordSink {
    /** Takes an entry whose record is the narrow bytes from {@code start} up to {@code end}. */
    void accept(String line, Option<Instant> time, int start, int end);

    /** The same for a line that stands in the bytes as plain ASCII, so that it need never be a {@code String}. */
    default void acceptAscii(byte[] bytes, int from, int to, Option<Instant> time, int start, int end) {
        accept(new String(bytes, from, to - from, ISO_8859_1), time, start, end);
    }
}
