package dev.reprise.io.internal.format;

import dev.reprise.io.Warning;
import dev.reprise.io.internal.records.ByteOutput;
import dev.reprise.io.internal.records.Evidence;
import dev.reprise.io.internal.records.FileFormat;
import dev.reprise.io.internal.records.FileName;
import dev.reprise.io.internal.records.FileSample;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.LineScanner;
import dev.reprise.io.internal.records.RecordSink;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;

/** fish, whose records look like YAML and are not. */
public final class FishFormat extends FileFormat {
    private static final String COMMAND = "- cmd:";
    private static final String WHEN = "when:";
    /** Follows a line that was cut off, once an append has ended it. fish passes over keys that it does not know. */
    private static final String CUT_OFF = "cut: off";
    /** A time since 2001 is complete with so many digits, even without its line end. */
    private static final int WHOLE_TIME = 10;

    @Override
    public Evidence byName(FileName name, FileSample sample) {
        return Evidence.NAME.onlyIf(
                name.contains("fish") && (sample.isBlank() || sample.census(this, "-").records > 0));
    }

    @Override
    public Evidence byContent(FileSample sample, FileSettings settings) {
        return sample.census(this, "-").evidence();
    }

    @Override
    public Shape shapeOf(String line, String previous) {
        if (line.startsWith(COMMAND)) {
            return Shape.RECORD;
        }
        return line.startsWith(" ") && (line.contains(":") || line.startsWith("    - ")) ? Shape.PART : Shape.OTHER;
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        boolean more = scan.next();
        while (more) {
            if (scan.startsWith(COMMAND)) {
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
    private static boolean readRecord(LineScanner scan) throws IOException {
        long start = scan.lineStart;
        long end = scan.lineEnd;
        Option<Long> line = scan.lineNumber();
        int text = scan.start + COMMAND.length() + (scan.startsWith(COMMAND + " ") ? 1 : 0);
        Backslashes.unescape(scan, text, Backslashes.Dialect.FISH);
        String command = scan.decode(scan.bytes, text, scan.end);
        boolean cutOff = scan.isUnfinished();
        Option<Instant> time = Option.none();
        String previous = COMMAND;
        boolean more;
        while ((more = scan.next()) && (scan.isEmpty() || scan.startsWith(" "))) {
            String key = scan.latin().strip();
            if (key.startsWith(WHEN)) {
                int digits = scan.start + scan.latin().stripTrailing().length();
                time = RecordSink.timeOf(scan.seconds(
                        digits - key.substring(WHEN.length()).strip().length(), digits));
            }
            String torn = key.equals(CUT_OFF) ? previous : scan.isUnfinished() ? key : "";
            cutOff |= torn.equals(COMMAND);
            if (torn.startsWith(WHEN) && torn.substring(WHEN.length()).strip().length() < WHOLE_TIME) {
                scan.warn(Warning.Kind.MALFORMED, "the time was cut off; the entry is kept without one");
                time = Option.none();
            }
            previous = key;
            end = scan.lineEnd;
        }
        if (cutOff) {
            scan.warn(Warning.Kind.MALFORMED, line, "skipped a record that was cut off");
        } else {
            scan.emit(command, time, start, end);
        }
        return more;
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        out.text(COMMAND + " " + Backslashes.escape(line) + "\n  " + WHEN + " " + seconds(time) + "\n");
    }

    @Override
    public boolean dated() {
        return true;
    }

    /** fish sorts by time, so 0 would make an entry the oldest. */
    @Override
    public boolean needsTimes() {
        return true;
    }

    @Override
    public String mend(String end) {
        boolean torn = !super.mend(end).isEmpty() && !end.endsWith("\0") && !end.endsWith("\r");
        return torn ? "\n  " + CUT_OFF + "\n" : super.mend(end);
    }

    @Override
    public boolean hasUnlockedWriter() {
        return true;
    }
}
