package dev.reprise.io.internal.format;

import dev.reprise.io.Warning;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * JLine's records.
 *
 * @param dated whether every record starts with its time
 */
record JLineCodec(boolean dated) implements Codec {
    private static final Pattern TIME = Pattern.compile("\\d+:");
    private static final Instant LATEST = Instant.ofEpochMilli(Long.MAX_VALUE);

    /** The digits of a time of our day. A shorter one is padded, since only their number tells the format. */
    private static final int DIGITS = 13;

    @Override
    public void read(LineScanner scan) throws FileException {
        while (scan.next()) {
            if (scan.isEmpty()) {
                continue;
            }
            String line = scan.text();
            Matcher millis = TIME.matcher(line);
            if (dated && !millis.lookingAt()) {
                scan.warn(Warning.Kind.MALFORMED, "skipped a line that is not a JLine record");
            } else if (endsInLoneBackslash(line)) {
                scan.warn(Warning.Kind.MALFORMED, "skipped a line that ends in a lone backslash");
            } else {
                int text = dated ? millis.end() : 0;
                Option<Instant> time = dated ? Codec.time(line.substring(0, text - 1), true, scan) : Option.none();
                scan.emit(Backslashes.unescape(line.substring(text), true), time, scan.start, scan.after);
            }
        }
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        if (dated) {
            String millis = time.filter(t -> t.isAfter(Instant.EPOCH) && t.isBefore(LATEST))
                    .fold(() -> "0", t -> Long.toString(t.toEpochMilli()));
            out.text("0".repeat(Math.max(DIGITS - millis.length(), 0)) + millis + ":");
        }
        out.text(Backslashes.escape(line).replace("\r", "\\r")).put('\n');
    }

    private static boolean endsInLoneBackslash(String line) {
        int count = 0;
        while (line.startsWith("\\", line.length() - 1 - count)) {
            count++;
        }
        return count % 2 == 1;
    }
}
