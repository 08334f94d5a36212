package dev.reprise.io.internal.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reprise.io.FileError;
import dev.reprise.io.Warning;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns entries into a file's bytes. An unusual entry is read back between two others, and changed as little as will
 * keep it one entry that harms neither; each that will not read back as it is gets a warning.
 */
public final class RecordWriter {
    private static final String NEIGHBOUR = "neighbour";
    private static final String REPLACEMENT = "\uFFFD";
    /** The bytes of a record that is sure to lie whole in the tail of a sample, even as UTF-16. */
    private static final int LONGEST_ORDINARY = FileSample.TAIL / 2 - 8;

    private final Layout layout;
    private final FileFormat format;
    private final FileSettings settings;
    private final Warnings warnings;
    private final boolean defuses;
    private final ByteOutput out;
    private Option<Instant> previousTime = Option.none();
    private boolean allOrdinary = true;
    private int count;
    private int timesDropped;
    private int timesBorrowed;

    /** If it defuses, text that could pass for the records of another format is changed so that it cannot. */
    public RecordWriter(Layout layout, FileSettings settings, Warnings warnings, boolean defuses) {
        this.layout = layout;
        this.format = layout.variant();
        this.settings = settings;
        this.warnings = warnings;
        this.defuses = defuses;
        this.out = new ByteOutput(layout.encoding().charset());
    }

    /** Sets the time of the entry that the next one will follow. */
    public void follows(Option<Instant> time) {
        previousTime = time;
    }

    public void add(String line, Option<Instant> given) throws IOException {
        if (settings.exceedsEntryLimit(line)) {
            throw settings.entryTooLarge(Option.none());
        }
        count++;
        boolean borrows = given.isEmpty() && previousTime.isDefined() && format.needsTimes();
        Option<Instant> time = borrows ? previousTime : given;
        previousTime = time;
        timesBorrowed += borrows ? 1 : 0;
        timesDropped += time.isDefined() && !format.dated() ? 1 : 0;
        if (time.isDefined() && format.dated() && !format.carries(time.get())) {
            notCarried("this " + layout.format() + " file cannot carry its time");
        }
        int start = out.size();
        if (!defuses && isPlain(line)) {
            format.write(line, time, out);
        } else {
            allOrdinary &= isOrdinary(line);
            addUnusual(line, time);
        }
        allOrdinary &= out.size() - start <= LONGEST_ORDINARY && !format.escapesUnannounced(line, settings.name);
    }

    /** Whether each entry so far reads back as it is, and could not look like anything but an entry. */
    public boolean allOrdinary() {
        return allOrdinary;
    }

    /** How many bytes are waiting to be drained. */
    public int waiting() {
        return out.size();
    }

    /** The records since the last call, as the file stores them. */
    public byte[] drain() {
        return layout.store(out.drain());
    }

    /** How many entries it wrote. Call it once, at the end: it also reports what became of the times. */
    public int finish() {
        if (timesDropped > 0) {
            warnings.add(
                    Warning.Kind.TIMES_DROPPED,
                    Option.none(),
                    "the file has no place for times, so " + timesDropped + " of the entries lost theirs");
        }
        if (timesBorrowed > 0) {
            warnings.add(
                    Warning.Kind.NOT_CARRIED,
                    Option.none(),
                    "the file needs a time on each entry, so " + timesBorrowed
                            + " without one took that of the entry before");
        }
        return count;
    }

    private void addUnusual(String line, Option<Instant> time) throws IOException {
        String harmless = defuses ? harmless(line, layout, settings) : line;
        String text = format.needsValidText() && LosslessText.hasUndecodedBytes(harmless)
                ? harmless.replaceAll("\\p{Cs}", REPLACEMENT)
                : harmless;
        String withoutNul = text.replace("\0", REPLACEMENT);
        String oneLineEnd = withoutNul.replace("\r", REPLACEMENT);
        for (String candidate : new String[] {text, withoutNul, oneLineEnd}) {
            ArrayList<String> back = readBack(candidate, time);
            if (back != null && back.size() == 1 && back.get(0).equals(candidate)) {
                format.write(candidate, time, out);
                if (!candidate.equals(line)) {
                    notCarried(
                            harmless.equals(line) ? obstacle(line) : "it would make the file look like another format");
                }
                return;
            }
        }
        notCarried(obstacle(line));
        String oneRow = oneLineEnd.replace('\n', ' ');
        for (String candidate : new String[] {oneLineEnd, oneLineEnd + " ", oneRow, oneRow + " "}) {
            ArrayList<String> back = readBack(candidate, time);
            if (back != null && (back.size() <= 1 || format.splitsEntries())) {
                if (!back.isEmpty()) {
                    format.write(candidate, time, out);
                }
                return;
            }
        }
        throw new FileException(
                FileError.Kind.AMBIGUOUS, "entry " + count + " cannot be written without harm to others");
    }

    /** The entries that a record reads as; null if it changes one beside it. */
    private @Nullable ArrayList<String> readBack(String line, Option<Instant> time) throws IOException {
        var records = new ByteOutput(layout.encoding().charset());
        Option<Instant> any = Option.some(Instant.ofEpochSecond(1L << 31));
        format.write(NEIGHBOUR, any, records);
        format.write(line, time, records);
        format.write(NEIGHBOUR, any, records);
        var back = new ArrayList<String>();
        var dated = new ArrayList<Boolean>();
        LineScanner.scan(layout.store(records.drain()), layout, settings, (text, at, start, end) -> {
            back.add(text);
            dated.add(at.isDefined());
        });
        int last = back.size() - 1;
        boolean intact = last > 0
                && dated.get(0).equals(dated.get(last))
                && back.remove(last).equals(NEIGHBOUR)
                && back.remove(0).equals(NEIGHBOUR);
        return intact ? back : null;
    }

    /** Text that every format carries, and that need not be read back to know it. */
    private boolean isPlain(String line) {
        if (line.isEmpty() || !Character.isLetter(line.charAt(0)) || line.endsWith("\\") || line.endsWith("`")) {
            return false;
        }
        int outside = 0;
        for (int i = 0; i < line.length(); i++) {
            outside |= line.charAt(i) - ' ' | '~' - line.charAt(i);
        }
        return outside >= 0 && format.carriesPlain(line);
    }

    /** One row of text in any script, of which no part could pass for a record. */
    private boolean isOrdinary(String line) {
        for (int i = 0; i < line.length(); i++) {
            if (Character.isISOControl(line.charAt(i))) {
                return false;
            }
        }
        return !line.isEmpty()
                && !FormatDetector.couldStartRecord(line.charAt(0), settings)
                && !line.endsWith("\\")
                && !LosslessText.hasUndecodedBytes(line);
    }

    /** A line as a writer that defuses has it. */
    public static String harmless(String line, Layout layout, FileSettings settings) {
        return FileFormat.defused(
                line.replaceAll("[\\p{Cc}\\p{Cs}\uFEFF&&[^\t\n]]", REPLACEMENT),
                row -> FormatDetector.looksLikeRecord(
                        new String(LosslessText.encode(row, layout.encoding().charset()), ISO_8859_1), settings));
    }

    private void notCarried(String why) {
        allOrdinary = false;
        warnings.add(
                Warning.Kind.NOT_CARRIED,
                Option.none(),
                "entry " + count + " of those written will not read back as it is: " + why);
    }

    private String obstacle(String line) {
        String what;
        if (line.isEmpty()) {
            what = "an empty line";
        } else if (line.lines().anyMatch(row -> row.matches(Pattern.quote("" + settings.marker) + "\\+?\\d.*"))) {
            what = "a line that looks like a timestamp";
        } else if (line.contains("\n") && format.splitsEntries()) {
            what = "a newline without timestamps";
        } else if (layout.encoding().charset().newEncoder().canEncode(line)) {
            what = "one of its line breaks, control characters or escapes where it stands";
        } else {
            what = "one of its characters in " + layout.encoding().charset();
        }
        return "this " + layout.format() + " file cannot carry " + what;
    }
}
