package dev.reprise.io.internal.records;

import dev.reprise.io.Warning;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Instant;

/** What a format reads its records through: it numbers and decodes lines, holds the entry limit, and warns. */
public final class LineScanner extends LineBuffer {
    /** The first line number of bytes whose place in the file is not known. */
    public static final long UNNUMBERED = Long.MIN_VALUE;
    /** A sink that skims gets no text for a longer record. */
    private static final int LONGEST_SKIMMED = 1 << 20;

    /** Whether the bytes may begin inside a record. */
    public boolean cut;
    /** Whether the byte 01 stands for a newline. */
    public boolean psqlNewlines;

    private final Layout layout;
    private final FileSettings settings;
    private final Warnings warnings;
    private final RecordSink sink;
    private final boolean skims;
    private final long size;
    private boolean showsProgress;
    private boolean stopped;
    private long line;
    private long nextLine;

    public LineScanner(
            ByteSource source,
            long from,
            long to,
            Layout layout,
            FileSettings settings,
            Warnings warnings,
            RecordSink sink) {
        // No format takes more than four bytes for one, so a longer line need not be decoded to be refused.
        super(source, from, to, layout, sink.skims() ? LONGEST_SKIMMED : 4L * settings.entryLimit + 1024);
        this.layout = layout;
        this.settings = settings;
        this.warnings = warnings;
        this.sink = sink;
        this.skims = sink.skims();
        this.size = source.size();
    }

    /** Reads records that are not in a file yet, and warns of nothing. */
    public static void scan(byte[] records, Layout layout, FileSettings settings, RecordSink sink) throws IOException {
        FileSettings unlimited = settings.copy();
        unlimited.entryLimit = Integer.MAX_VALUE;
        new LineScanner(ByteSource.of(records), 0, records.length, layout, unlimited, new Warnings(settings.path), sink)
                .run(UNNUMBERED);
    }

    /** Says that the bytes may begin inside a record, so that the first records are not to be trusted. */
    public LineScanner fromAnywhere() {
        cut = true;
        return this;
    }

    public LineScanner showingProgress() {
        showsProgress = true;
        return this;
    }

    /** Reads every record, and returns the number of the line that would come next. */
    public long run(long firstLine) throws IOException {
        nextLine = firstLine;
        layout.variant().read(this);
        return nextLine;
    }

    public boolean next() throws IOException {
        line = nextLine;
        if (stopped || !nextLine()) {
            return false;
        }
        nextLine += terminated ? 1 : 0;
        return true;
    }

    public boolean isFirstLine() {
        return line == 1;
    }

    public String text() {
        return decode(bytes, start, end);
    }

    public Charset charset() {
        return layout.encoding().charset();
    }

    public String decode(byte[] source, int from, int to) {
        String text = LosslessText.decode(source, from, to, charset());
        if (LosslessText.hasUndecodedBytes(text)) {
            warn(
                    Warning.Kind.UNDECODABLE,
                    "not valid "
                            + (layout.encoding().wide().isDefined()
                                    ? "UTF-16"
                                    : charset().name())
                            + "; the bytes are kept, and the charset option can name another encoding");
        }
        return text;
    }

    /** The time that some digits of the line give in seconds since 1970, as milliseconds; 0 for none. */
    public long seconds(int from, int to) {
        return 1000 * number(from, to, Long.MAX_VALUE / 1000);
    }

    public long millis(int from, int to) {
        return number(from, to, Long.MAX_VALUE);
    }

    private long number(int from, int to, long largest) {
        long count = from < to ? 0 : -1;
        for (int at = from; at < to && count >= 0; at++) {
            int digit = bytes[at] - '0';
            count = digit < 0 || digit > 9 || count > Long.MAX_VALUE / 10 ? -1 : count * 10 + digit;
        }
        if (count < 0 || count > largest) {
            warn(Warning.Kind.MALFORMED, "the time is not a number in range; the entry is kept without one");
            return 0;
        }
        return count;
    }

    /** Adds to an entry of several lines, and refuses it as soon as it is known to be too long. */
    public void gather(StringBuilder entry, String more) throws FileException {
        if (!skims && entry.length() / 2 > settings.entryLimit) {
            throw tooLarge();
        }
        if (!skims || entry.length() <= LONGEST_SKIMMED) {
            entry.append(more);
        }
    }

    public void emit(String text, Option<Instant> time, long recordStart, long recordEnd) throws IOException {
        if (stopped) {
            return;
        }
        if (!skims && settings.exceedsEntryLimit(text)) {
            throw tooLarge();
        }
        String entry = skims && recordEnd - recordStart > LONGEST_SKIMMED ? "" : text;
        sink.accept(psqlNewlines ? entry.replace('\001', '\n') : entry, time, recordStart, recordEnd);
        stopped = !sink.wantsMore();
    }

    /** Emits the rest of the current line, from an index on, as it stands. */
    public void emitLine(int from, long millis, long recordStart) throws IOException {
        if (ascii && lineEnd - recordStart <= Math.min(settings.entryLimit, LONGEST_SKIMMED)) {
            sink.acceptAscii(bytes, from, end, millis, recordStart, lineEnd);
            stopped = !sink.wantsMore();
        } else {
            emit(decode(bytes, from, end), RecordSink.timeOf(millis), recordStart, lineEnd);
        }
    }

    public void warn(Warning.Kind kind, String cause) {
        warnings.add(kind, lineNumber(), cause);
    }

    public Option<Long> lineNumber() {
        return line > 0 ? Option.some(line) : Option.none();
    }

    public void warn(Warning.Kind kind, Option<Long> at, String cause) {
        warnings.add(kind, at, cause);
    }

    @Override
    void skippingNuls() {
        warn(Warning.Kind.NUL_BYTES, "skipped NUL bytes, which a crash can leave");
    }

    @Override
    void lineTooLong() throws FileException {
        if (!skims) {
            throw tooLarge();
        }
    }

    @Override
    void readUpTo(long offset) {
        if (showsProgress && settings.progress != null) {
            settings.progress.accept((double) offset / size);
        }
    }

    private FileException tooLarge() {
        return settings.entryTooLarge(lineNumber());
    }
}
