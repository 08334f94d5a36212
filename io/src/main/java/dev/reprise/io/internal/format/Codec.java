package dev.reprise.io.internal.format;

import dev.reprise.io.Warning;
import io.vavr.control.Option;
import java.time.DateTimeException;
import java.time.Instant;

/** One format's records. */
public interface Codec {
    /** Gives every record of the lines to {@link LineScanner#emit}, and warns of what it cannot read. */
    void read(LineScanner scan) throws FileException;

    /** Writes one record, ended by LF, as well as the format allows; {@link RecordWriter} reports what falls short. */
    void write(String line, Option<Instant> time, ByteOutput out);

    /** Whether the records that it writes have times. */
    boolean dated();

    /** The line that starts a file, with its LF. */
    default String header() {
        return "";
    }

    /** What must follow the last bytes of a file, shown with LF line ends, for a new record to start cleanly. */
    default String mend(String end) {
        return end.isEmpty() || end.endsWith("\n") ? "" : "\n";
    }

    /** The time of a count of seconds or milliseconds since 1970. None for 0, which marks an undated entry. */
    static Option<Instant> time(String digits, boolean millis, LineScanner scan) {
        try {
            long count = Long.parseLong(digits);
            return count == 0
                    ? Option.none()
                    : Option.some(millis ? Instant.ofEpochMilli(count) : Instant.ofEpochSecond(count));
        } catch (NumberFormatException | DateTimeException e) {
            scan.warn(Warning.Kind.MALFORMED, "the time is not a number in range; the entry is kept without one");
            return Option.none();
        }
    }

    static long seconds(Option<Instant> time) {
        return time.isEmpty() ? 0 : Math.max(time.get().getEpochSecond(), 0);
    }
}
