package dev.reprise.io.internal.format;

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

/** tcsh, which reads its file as it reads commands: a backslash continues a line, and a comment is dropped. */
public final class TcshFormat extends FileFormat {
    private static final String STAMP = "#+";
    private static final int DIGITS = 10;

    @Override
    public Evidence byName(FileName name, FileSample sample) {
        return Evidence.NAME.onlyIf(
                name.contains("tcsh") && (sample.isBlank() || sample.census(this, "#").records > 0));
    }

    @Override
    public Evidence byContent(FileSample sample, FileSettings settings) {
        FileSample.Census census = sample.census(this, "#");
        return census.evidence().onlyIf(census.parts > 0 && (census.records > 1 || census.others == 0));
    }

    @Override
    public Shape shapeOf(String line, String previous) {
        if (isStamp(line)) {
            return Shape.RECORD;
        }
        return isStamp(previous) || previous.endsWith("\\") ? Shape.PART : Shape.OTHER;
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        Option<Instant> time = Option.none();
        long start = -1;
        while (scan.next()) {
            if (scan.isEmpty()) {
                continue;
            }
            start = start < 0 ? scan.lineStart : start;
            if (scan.startsWith(STAMP) && isStamp(scan.latin())) {
                time = RecordSink.timeOf(
                        scan.seconds(scan.start + STAMP.length(), scan.afterDigits(scan.start + STAMP.length())));
                continue;
            }
            var text = new StringBuilder(scan.text());
            while (Backslashes.endsInLoneOne(scan) && scan.next() && !scan.isEmpty()) {
                scan.gather(text, "\n" + scan.text());
            }
            scan.emit(text.toString(), time, start, scan.lineEnd);
            time = Option.none();
            start = -1;
        }
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        String digits = Long.toString(seconds(time));
        out.text(STAMP + "0".repeat(Math.max(DIGITS - digits.length(), 0)) + digits + "\n");
        out.text(isStamp(line) ? " " + line : line).put('\n');
    }

    @Override
    public boolean dated() {
        return true;
    }

    @Override
    public String mend(String end) {
        return ContinuedLines.mend(end, '\\', "");
    }

    private static boolean isStamp(String line) {
        int end = line.startsWith(STAMP) ? afterDigits(line, STAMP.length()) : 0;
        return end > STAMP.length() && line.substring(end).isBlank();
    }
}
