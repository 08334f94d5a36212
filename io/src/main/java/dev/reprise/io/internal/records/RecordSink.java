package dev.reprise.io.internal.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;

/** Where a scan delivers entries. A record is the bytes of the file from {@code start} up to {@code end}. */
public interface RecordSink {
    void accept(String line, Option<Instant> time, long start, long end) throws IOException;

    /** The same for a line that stands in the bytes as plain ASCII, so that it need never be a {@code String}. Its time is in milliseconds since 1970, or 0 for none. */
    default void acceptAscii(byte[] bytes, int from, int to, long millis, long start, long end) throws IOException {
        accept(new String(bytes, from, to - from, ISO_8859_1), timeOf(millis), start, end);
    }

    /** Whether it can do without the text of a huge entry, which then arrives empty and is not refused. */
    default boolean skims() {
        return false;
    }

    /** Asked after each entry. */
    default boolean wantsMore() {
        return true;
    }

    static Option<Instant> timeOf(long millis) {
        return millis == 0 ? Option.none() : Option.some(Instant.ofEpochMilli(millis));
    }
}
