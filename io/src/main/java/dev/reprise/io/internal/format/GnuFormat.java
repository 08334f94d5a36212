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
import org.jspecify.annotations.Nullable;

/** libhistory and bash: raw lines, and stamps that date them. */
public final class GnuFormat extends FileFormat {
    /** The digits of a time since 1973. A shorter stamp could as well be a comment. */
    private static final int PLAUSIBLE_DIGITS = 9;

    private final char marker;
    /** Whether each record written gets a stamp. */
    private final boolean dated;
    /** Whether the very first line is a stamp, which makes bash take the lines between two stamps for one entry. */
    private final boolean stampFirst;
    /** Whether they are taken so here. */
    private final boolean grouped;

    private final boolean groupingIsGuessed;
    private final boolean formatIsGuessed;
    private final boolean bash;

    public GnuFormat() {
        this(false, false, null);
    }

    private GnuFormat(boolean dated, boolean stampFirst, @Nullable FileSettings settings) {
        this.dated = dated;
        this.stampFirst = stampFirst;
        this.marker = settings == null ? '#' : settings.marker;
        this.grouped = settings != null && settings.multiLine.getOrElse(stampFirst);
        this.groupingIsGuessed = settings != null && settings.multiLine.isEmpty();
        this.formatIsGuessed = settings != null && settings.format.isEmpty() && !claims(settings.name);
        this.bash = settings != null && settings.name.contains("bash");
    }

    private static boolean claims(FileName name) {
        return name.contains("bash") || name.is(".history");
    }

    @Override
    public Evidence byName(FileName name, FileSample sample) {
        return Evidence.WEAK_NAME.onlyIf(claims(name));
    }

    @Override
    public Evidence byContent(FileSample sample, FileSettings settings) {
        String first = sample.firstLine();
        if (!isStamp(first, settings.marker)) {
            return Evidence.NONE;
        }
        boolean plausible =
                first.length() > PLAUSIBLE_DIGITS || first.substring(1).equals("0");
        return plausible && 4 * stamps(sample, settings.marker, sample.lines.size()) >= sample.lines.size()
                ? Evidence.MOST_RECORDS
                : Evidence.SOME_RECORDS;
    }

    @Override
    public Shape shapeOf(String line, String previous) {
        return isStamp(line, marker) ? Shape.RECORD : Shape.OTHER;
    }

    @Override
    public GnuFormat variant(FileSample sample, FileSettings settings) {
        boolean first = !sample.startsWithEmptyLine() && isStamp(sample.firstLine(), settings.marker);
        return new GnuFormat(
                first || settings.timestamps.getOrElse(stamps(sample, settings.marker, sample.lines.size()) > 0),
                first,
                settings);
    }

    @Override
    public GnuFormat freshVariant(FileSample sample, FileSettings settings, boolean hasTimes) {
        boolean times = wantsTimes(sample, settings, hasTimes);
        return new GnuFormat(times, times, settings);
    }

    /** The sample's cuts can add three lines that are no stamps. */
    @Override
    public boolean hasLastingEvidence(FileSample sample) {
        return dated && 4 * stamps(sample, marker, sample.headLines) >= sample.lines.size() + 3;
    }

    @Override
    public int reading() {
        return grouped ? 1 : 0;
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        long time = 0;
        long stampStart = -1;
        boolean inGroup = grouped && scan.cut;
        boolean warns = bash && groupingIsGuessed;
        boolean more = scan.next();
        while (more) {
            if (isStamp(scan)) {
                stampStart = stampStart < 0 ? scan.lineStart : stampStart;
                time = scan.seconds(scan.start + 1, scan.afterDigits(scan.start + 1));
                inGroup = grouped;
                more = scan.next();
            } else if (scan.isEmpty()) {
                more = scan.next();
            } else {
                long recordStart = stampStart < 0 ? scan.lineStart : stampStart;
                if (inGroup && !scan.stampFollows(marker)) {
                    Option<Long> line = scan.lineNumber();
                    var text = new StringBuilder();
                    more = readGroup(scan, text, RecordSink.timeOf(time), recordStart);
                    if (warns && doubt(text.toString(), "").isDefined()) {
                        scan.warn(
                                Warning.Kind.AMBIGUOUS,
                                line,
                                doubt(text.toString(), "").get());
                        warns = false;
                    }
                } else {
                    scan.emitLine(scan.start, time, recordStart);
                    more = scan.next();
                }
                time = 0;
                stampStart = -1;
            }
        }
    }

    /** Reads up to the next stamp, and says whether there is one. Blank lines count only between two others. */
    private boolean readGroup(LineScanner scan, StringBuilder text, Option<Instant> time, long recordStart)
            throws IOException {
        int length = text.append(scan.text()).length();
        long recordEnd = scan.lineEnd;
        boolean more;
        while ((more = scan.next()) && !isStamp(scan) && !isTornStamp(scan)) {
            scan.gather(text, "\n" + scan.text());
            length = scan.isEmpty() ? length : text.length();
            recordEnd = scan.lineEnd;
        }
        text.setLength(length);
        scan.emit(text.toString(), time, recordStart, recordEnd);
        return more && isStamp(scan);
    }

    @Override
    public Option<String> doubt(String line, String previous) {
        int firstEnd = line.indexOf('\n');
        if (groupingIsGuessed && firstEnd >= 0 && ShellCommands.isWhole(line.substring(0, firstEnd))) {
            return Option.some(line.lines().count() + " lines under one timestamp are read as one entry, but may be"
                    + " separate commands; the multi-line option settles which");
        }
        return Option.when(
                formatIsGuessed && !dated && (line.endsWith("\\") || previous.endsWith("\\")),
                "a line that ends in a backslash is read as a whole entry, but in a zsh file the next line would"
                        + " belong to it; naming the format settles which");
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        if (dated) {
            out.put(marker).text(Long.toString(seconds(time))).put('\n');
        }
        // bash takes a marker and one digit for a stamp, and drops that line.
        out.text(
                        line.indexOf(marker) < 0
                                ? line
                                : defused(line, row -> row.charAt(0) == marker && afterDigits(row, 1) > 1))
                .put('\n');
    }

    @Override
    public boolean dated() {
        return dated;
    }

    /** bash calls a stamp of 0 invalid. */
    @Override
    public boolean needsTimes() {
        return dated && bash;
    }

    @Override
    public boolean splitsEntries() {
        return !grouped;
    }

    /** An empty line keeps a stamp from being first, here and in bash. */
    @Override
    public String opening(String start) {
        int firstEnd = start.indexOf('\n');
        return !stampFirst && isStamp(firstEnd < 0 ? start : start.substring(0, firstEnd), marker) ? "\n" : "";
    }

    /** Without it, bash would join the lines that are left to the entry before them. */
    @Override
    public String sharedStamp(Instant time) {
        return stampFirst && !grouped ? marker + Long.toString(time.getEpochSecond()) + "\n" : "";
    }

    /** Completes a torn stamp, which would otherwise become text. */
    @Override
    public String mend(String end) {
        return grouped && (end.endsWith("\n" + marker) || end.endsWith("\0" + marker)) ? "0\n" : super.mend(end);
    }

    @Override
    public boolean hasUnlockedWriter() {
        return bash;
    }

    /** A marker alone at the very end is a stamp that was cut off, and no part of the entry before it. */
    private boolean isTornStamp(LineScanner scan) {
        return scan.end == scan.start + 1 && scan.bytes[scan.start] == marker && scan.isUnfinished();
    }

    private boolean isStamp(LineScanner scan) {
        return scan.end - scan.start > 1
                && scan.bytes[scan.start] == marker
                && (scan.afterDigits(scan.start + 1) == scan.end || isStamp(scan.latin(), marker));
    }

    /** An editor may have left blanks after it, if its digits leave no doubt. */
    private static boolean isStamp(String line, char marker) {
        int end = line.length() > 1 && line.charAt(0) == marker ? afterDigits(line, 1) : -1;
        return end == line.length()
                || (end > PLAUSIBLE_DIGITS && line.substring(end).isBlank());
    }

    /** Among so many of the first lines. */
    private static int stamps(FileSample sample, char marker, int lines) {
        int count = 0;
        for (int i = 0; i < lines; i++) {
            count += isStamp(sample.lines.get(i), marker) && !sample.isFragment(i) ? 1 : 0;
        }
        return count;
    }
}
