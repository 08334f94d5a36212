package dev.reprise.io.internal.format;

import dev.reprise.io.Warning;
import io.vavr.control.Option;
import java.time.Instant;

/** fish's records, which look like YAML and are not. */
record FishCodec() implements Codec {
    private static final String COMMAND = "- cmd:";
    private static final String WHEN = "  when:";

    @Override
    public void read(LineScanner scan) throws FileException {
        boolean more = scan.next();
        while (more) {
            if (scan.latin().startsWith(COMMAND)) {
                more = readRecord(scan);
            } else {
                if (!scan.isEmpty()) {
                    scan.warn(Warning.Kind.MALFORMED, "skipped a line that is not part of a fish record");
                }
                more = scan.next();
            }
        }
    }

    /** Says whether a line follows the record. */
    private static boolean readRecord(LineScanner scan) throws FileException {
        int start = scan.start;
        int end = scan.after;
        String command = scan.text().substring(COMMAND.length());
        Option<Instant> time = Option.none();
        boolean more;
        while ((more = scan.next()) && (scan.isEmpty() || scan.bytes[scan.start] == ' ')) {
            String key = scan.latin();
            time = key.startsWith(WHEN)
                    ? Codec.time(key.substring(WHEN.length()).strip(), false, scan)
                    : time;
            end = scan.after;
        }
        scan.emit(Backslashes.unescape(command.substring(command.startsWith(" ") ? 1 : 0), false), time, start, end);
        return more;
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        out.text(COMMAND + " " + Backslashes.escape(line) + "\n" + WHEN + " " + Codec.seconds(time) + "\n");
    }

    @Override
    public boolean dated() {
        return true;
    }
}
