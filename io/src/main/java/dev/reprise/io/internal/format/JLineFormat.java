package dev.reprise.io.internal.format;

import dev.reprise.io.Warning;
import dev.reprise.io.internal.records.ByteOutput;
import dev.reprise.io.internal.records.Evidence;
import dev.reprise.io.internal.records.FileFormat;
import dev.reprise.io.internal.records.FileName;
import dev.reprise.io.internal.records.FileSample;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.LineScanner;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** JLine. Each line is read by its own shape, since an application can turn times on and off. */
public final class JLineFormat extends FileFormat {
    /** The digits of a time of our day. A shorter one is padded, since only their number tells the format. */
    private static final int DIGITS = 13;
    /** So many make a time in a file that is known to be JLine's, where {@code 9:15 standup} is still text. */
    private static final int FEWEST_DIGITS = 11;

    private final boolean dated;
    /** Whether bare lines have escapes, as JLine 3 writes them. JLine 2 and other line editors have none. */
    private final boolean escapesBare;

    private final int fewestDigits;

    public JLineFormat() {
        this(true, true, FEWEST_DIGITS);
    }

    private JLineFormat(boolean dated, boolean escapesBare, int fewestDigits) {
        this.dated = dated;
        this.escapesBare = escapesBare;
        this.fewestDigits = fewestDigits;
    }

    @Override
    public Evidence byName(FileName name, FileSample sample) {
        return Evidence.NAME.onlyIf(name.contains("jline"));
    }

    /** A file that was bare until times were turned on ends in a run of records. For a reader that writes them, one will do. */
    @Override
    public Evidence byContent(FileSample sample, FileSettings settings) {
        FileSample.Census census = sample.census(this, "0123456789");
        int odd = settings.jlineTimes.getOrElse(false) ? 0 : census.others > 2 ? 2 : 1;
        return census.evidence().orStronger(Evidence.SOME_RECORDS.onlyIf(census.lastRecords > odd));
    }

    @Override
    public Shape shapeOf(String line, String previous) {
        return digitsOfTime(line) >= DIGITS ? Shape.RECORD : Shape.OTHER;
    }

    @Override
    public FileFormat variant(FileSample sample, FileSettings settings) {
        Evidence evidence = byContent(sample, settings);
        if (evidence != Evidence.NONE && !settings.timestamps.getOrElse(false)) {
            return new JLineFormat(true, escapesBare(settings), FEWEST_DIGITS);
        }
        int timed = 0;
        int whole = 0;
        int lines = 0;
        for (int i = 0; i < sample.lines.size(); i++) {
            int digits = digitsOfTime(sample.lines.get(i));
            whole += digits >= FEWEST_DIGITS ? 1 : 0;
            // What is left of a time that the sample cuts through is not a short time.
            if (!sample.isFragment(i) || digits >= FEWEST_DIGITS) {
                timed += digits > 0 ? 1 : 0;
                lines++;
            }
        }
        boolean allTimed = timed > whole && timed == lines && settings.timestamps.getOrElse(false);
        boolean times = allTimed || 2 * whole > sample.lines.size() || evidence != Evidence.NONE;
        return new JLineFormat(times, escapesBare(settings), allTimed ? 1 : FEWEST_DIGITS);
    }

    @Override
    public FileFormat freshVariant(FileSample sample, FileSettings settings, boolean hasTimes) {
        return new JLineFormat(
                settings.timestamps.orElse(settings.jlineTimes).getOrElse(!isOfJLine2(settings)),
                escapesBare(settings),
                FEWEST_DIGITS);
    }

    /** Short times count by their share of the lines, and so do whole ones that the head does not have. */
    @Override
    public boolean staysSameVariant(FileSample sample) {
        for (int i = 0; i < sample.lines.size(); i++) {
            int digits = digitsOfTime(sample.lines.get(i));
            if (digits > 0 && digits < DIGITS && !sample.isFragment(i)) {
                return false;
            }
        }
        return !dated || hasLastingEvidence(sample);
    }

    private static boolean escapesBare(FileSettings settings) {
        return !isOfJLine2(settings)
                && (settings.format.isDefined()
                        || settings.name.contains("jline")
                        || !settings.jlineTimes.getOrElse(true));
    }

    /** An application that says the file is JLine's may have written escapes under any name but JLine 2's very own. */
    private static boolean isOfJLine2(FileSettings settings) {
        boolean told = settings.format.isDefined() || settings.jlineTimes.isDefined();
        FileName name = told ? settings.name.asSpelt() : settings.name;
        return name.startsWith(told ? ".jline-" : "jline-") && name.endsWith(".history");
    }

    @Override
    public int reading() {
        return 2 * fewestDigits + (escapesBare ? 1 : 0);
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        while (scan.next()) {
            if (!scan.isEmpty()) {
                readRecord(scan);
            }
        }
    }

    private void readRecord(LineScanner scan) throws IOException {
        int colon = scan.afterDigits(scan.start);
        boolean timed = colon - scan.start >= fewestDigits && colon < scan.end && scan.bytes[colon] == ':';
        int text = timed ? colon + 1 : scan.start;
        if ((timed || escapesBare) && scan.indexOfBackslash(text) < scan.end) {
            if (Backslashes.endsInLoneOne(scan)) {
                scan.warn(Warning.Kind.MALFORMED, "skipped a line that ends in a lone backslash");
                return;
            }
            Backslashes.unescape(scan, text, Backslashes.Dialect.JLINE);
        }
        scan.emitLine(text, timed ? scan.millis(scan.start, colon) : 0, scan.lineStart);
    }

    /** Where a bare line cannot hold an entry, a record with a time does. */
    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        boolean timed = dated
                || digitsOfTime(line) >= fewestDigits
                || (!escapesBare && (line.contains("\n") || line.contains("\r")));
        if (timed) {
            String millis = time.isDefined() && carries(time.get())
                    ? Long.toString(time.get().toEpochMilli())
                    : "0";
            out.text("0".repeat(Math.max(DIGITS - millis.length(), 0)) + millis + ":");
        }
        out.text(timed || escapesBare ? Backslashes.escape(line).replace("\r", "\\r") : line)
                .put('\n');
    }

    @Override
    public ChronoUnit precision() {
        return ChronoUnit.MILLIS;
    }

    @Override
    public boolean dated() {
        return dated;
    }

    @Override
    public boolean escapesUnannounced(String line, FileName name) {
        return !dated && !name.contains("jline") && line.contains("\\");
    }

    @Override
    public boolean needsValidText() {
        return true;
    }

    /** How many digits stand before a colon at the start. */
    private static int digitsOfTime(String line) {
        int end = afterDigits(line, 0);
        return line.startsWith(":", end) ? end : 0;
    }
}
