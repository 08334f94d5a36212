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
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** prompt_toolkit, which pgcli, mycli and litecli use. Any line that does not start with a plus ends an entry. */
public final class PromptToolkitFormat extends FileFormat {
    /** Stands for no time, in any zone. */
    private static final String UNDATED = "1970-01-01 00:00:00";

    /** Apart, so that detection does not build it. */
    private static final class Stamps {
        static final DateTimeFormatter FORMATTER =
                DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS", Locale.ROOT);
    }

    @Override
    public Evidence byName(FileName name, FileSample sample) {
        boolean named = name.isInFolder("pgcli") || name.isInFolder("litecli") || name.is("mycli-history");
        return Evidence.NAME.onlyIf(named && (sample.isBlank() || sample.census(this, "#").records > 0));
    }

    @Override
    public Evidence byContent(FileSample sample, FileSettings settings) {
        FileSample.Census census = sample.census(this, "#");
        return census.evidence().onlyIf(census.parts > 0);
    }

    @Override
    public Shape shapeOf(String line, String previous) {
        if (line.startsWith("# ")
                && afterDigits(line, 2) == 6
                && line.matches("# \\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d[.\\d]* *")) {
            return Shape.RECORD;
        }
        return line.startsWith("+") ? Shape.PART : Shape.OTHER;
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        Option<Instant> time = Option.none();
        long start = -1;
        // A line that was cut could be the first of an entry.
        boolean skips = scan.cut && scan.next();
        boolean more = scan.next();
        while (more) {
            start = start < 0 ? scan.lineStart : start;
            if (scan.startsWith("+")) {
                var text = new StringBuilder(scan.decode(scan.bytes, scan.start + 1, scan.end));
                long end = scan.lineEnd;
                while ((more = scan.next()) && scan.startsWith("+")) {
                    scan.gather(text, "\n" + scan.decode(scan.bytes, scan.start + 1, scan.end));
                    end = scan.lineEnd;
                }
                if (!skips) {
                    scan.emit(text.toString(), time, start, end);
                }
                skips = false;
                time = Option.none();
                start = -1;
                continue;
            }
            if (scan.startsWith("#")) {
                time = time(scan);
            } else if (!scan.isEmpty()) {
                scan.warn(Warning.Kind.MALFORMED, "skipped a line that is not part of a prompt_toolkit record");
                time = Option.none();
                start = -1;
            }
            more = scan.next();
        }
    }

    private static Option<Instant> time(LineScanner scan) {
        String text = scan.latin().substring(1).strip();
        try {
            return Option.when(
                    !text.equals(UNDATED),
                    LocalDateTime.parse(text.replace(' ', 'T'))
                            .atZone(ZoneId.systemDefault())
                            .toInstant());
        } catch (DateTimeParseException e) {
            scan.warn(Warning.Kind.MALFORMED, "the time does not parse; the entry is kept without one");
            return Option.none();
        }
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        String local = time.filter(PromptToolkitFormat::isInRange)
                .map(instant -> Stamps.FORMATTER.format(instant.atZone(ZoneId.systemDefault())))
                .getOrElse(UNDATED);
        out.text("\n# " + local + "\n+" + line.replace("\n", "\n+") + "\n");
    }

    @Override
    public ChronoUnit precision() {
        return ChronoUnit.MICROS;
    }

    @Override
    public boolean dated() {
        return true;
    }

    /** The hour that repeats when summer time ends reads back as the first of the two. */
    @Override
    public boolean carries(Instant time) {
        return isInRange(time)
                && time.atZone(ZoneId.systemDefault())
                        .withEarlierOffsetAtOverlap()
                        .toInstant()
                        .equals(time);
    }

    /** From 1970 to well before the year 10000. */
    private static boolean isInRange(Instant time) {
        return time.getEpochSecond() > 0 && time.getEpochSecond() < 1L << 37;
    }
}
