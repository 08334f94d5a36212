package dev.reprise.io.internal.records;

import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * All that is known of one format: its names, its signature, and how its records are read and written. An instance is
 * immutable; {@link #variant} gives the one that suits a file.
 */
public abstract class FileFormat {
    /** What a line of a file is to a format. */
    public enum Shape {
        /** It starts a record. */
        RECORD,
        /** It belongs to a record, or says nothing either way. */
        PART,
        OTHER
    }

    /** Apart, so that only unusual text compiles it. */
    private static final class Rows {
        static final Pattern ANY = Pattern.compile("[^\n\r\0]+");
    }

    // Detection

    /** What the name says. A format that announces itself should claim a name only for a blank file. */
    public Evidence byName(FileName name, FileSample sample) {
        return Evidence.NONE;
    }

    public Evidence byContent(FileSample sample, FileSettings settings) {
        return Evidence.NONE;
    }

    /** Both lines have one character for each byte. The line is never empty, and the previous one may be. */
    public Shape shapeOf(String line, String previous) {
        return Shape.OTHER;
    }

    /** The variant that the file is in, for reading it and adding to it. */
    public FileFormat variant(FileSample sample, FileSettings settings) {
        return this;
    }

    /** The variant for content that replaces the file's, or is its first. */
    public FileFormat freshVariant(FileSample sample, FileSettings settings, boolean hasTimes) {
        return variant(sample, settings);
    }

    /** Whether new content gets times: as asked, or else if there are any or the file had them. */
    public final boolean wantsTimes(FileSample sample, FileSettings settings, boolean hasTimes) {
        return settings.timestamps.getOrElse(
                hasTimes || (!sample.isBlank() && variant(sample, settings).dated()));
    }

    /** Whether this variant's evidence will outlast any number of its records, which push others out of the tail. */
    public boolean hasLastingEvidence(FileSample sample) {
        return !header().isEmpty() || (dated() && sample.census(this).isDecidedByHead());
    }

    /** Whether a file that keeps this format is sure to keep this variant too, as ordinary records are added. */
    public boolean staysSameVariant(FileSample sample) {
        return true;
    }

    /** Two variants of a format read every file alike if this is the same. */
    public int reading() {
        return 0;
    }

    // Reading

    /** Gives every record to {@link LineScanner#emit}, and warns of what it cannot read. */
    public abstract void read(LineScanner scan) throws IOException;

    /** Whether the file lists its lines in reverse, so that it is read and changed through {@link ReversedLines}. */
    public boolean newestFirst() {
        return false;
    }

    /** Why another reading of the file would make deleting this entry remove something else; none if none would. */
    public Option<String> doubt(String line, String previous) {
        return Option.none();
    }

    // Writing

    /** Writes one record, ended by LF, as well as the format allows; {@link RecordWriter} mends what falls short. */
    public abstract void write(String line, Option<Instant> time, ByteOutput out);

    /** What it keeps of a time. */
    public ChronoUnit precision() {
        return ChronoUnit.SECONDS;
    }

    /** Whether the records that it writes have times. */
    public boolean dated() {
        return false;
    }

    /** Whether the owner of the file mishandles an undated record, so that one borrows the time before it. */
    public boolean needsTimes() {
        return false;
    }

    /** Whether the owner of the file cannot load it with a byte that is not text. */
    public boolean needsValidText() {
        return false;
    }

    /** Whether a line of plain ASCII that starts with a letter and ends in no escape is sure to read back. */
    public boolean carriesPlain(String line) {
        return true;
    }

    /** Whether a line's record may be escaped in a file that only the escapes tell from a GNU file. */
    public boolean escapesUnannounced(String line, FileName name) {
        return false;
    }

    public boolean carries(Instant time) {
        return seconds(Option.some(time)) > 0 && time.getEpochSecond() < 1L << 40;
    }

    /** Whether an entry with newlines may be written as several, which only GNU's own behaviour excuses. */
    public boolean splitsEntries() {
        return false;
    }

    /** What ends the lines of the file. */
    public String newline(FileSample sample, FileSettings settings) {
        return sample.newline();
    }

    /** The line that starts a file, with its LF. */
    public String header() {
        return "";
    }

    /** What must come before the given start of a changed file, for it to be read in the same variant. */
    public String opening(String start) {
        return "";
    }

    /** The line that dates the entries after a deleted one, where they shared its time; otherwise empty. */
    public String sharedStamp(Instant time) {
        return "";
    }

    /** What must follow the last bytes of a file, shown with LF line ends, for a new record to start cleanly. */
    public String mend(String end) {
        return end.isEmpty() || end.endsWith("\n") ? "" : "\n";
    }

    /** Whether the owner of the file appends without any lock that Java can take. */
    public boolean hasUnlockedWriter() {
        return false;
    }

    /** Whether the owner of the file empties it and fills it again as lines are typed, under {@code flock}. */
    public boolean isRefilledInPlace() {
        return false;
    }

    /** The seconds since 1970, or 0, which marks an undated entry. */
    public static long seconds(Option<Instant> time) {
        return time.isEmpty() ? 0 : Math.max(time.get().getEpochSecond(), 0);
    }

    /** The text with a space before each of its rows that would otherwise be misread. */
    public static String defused(String text, Predicate<String> misread) {
        return Rows.ANY.matcher(text).replaceAll(row -> misread.test(row.group()) ? " $0" : "$0");
    }

    /** The index after the ASCII digits that start at an index. */
    public static int afterDigits(String line, int from) {
        int at = from;
        while (at < line.length() && line.charAt(at) >= '0' && line.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
