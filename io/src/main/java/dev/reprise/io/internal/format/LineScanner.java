package dev.reprise.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reprise.io.Warning;
import io.vavr.control.Option;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.function.UnaryOperator;

/** A codec's cursor over the lines of some narrow bytes. It deals with CRLF, NUL runs, decoding and the entry limit. */
public final class LineScanner {
    /** The first line number of bytes whose place in the file is not known. */
    public static final long UNNUMBERED = Long.MIN_VALUE;

    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    final byte[] bytes;

    /** The current line's text is from here up to {@link #end}; its terminator ends at {@link #after}. */
    int start;

    int end;
    int after;

    /** Whether the bytes may begin inside a record. */
    boolean cut;

    private final Layout layout;
    private final FileSettings settings;
    private final Warnings warnings;
    private final byte terminator;
    private RecordSink records;
    private long nextLine;
    private long line;
    private boolean ascii;

    LineScanner(
            byte[] bytes, long firstLine, Layout layout, FileSettings settings, Warnings warnings, RecordSink records) {
        this.bytes = bytes;
        this.nextLine = firstLine;
        this.layout = layout;
        this.settings = settings;
        this.warnings = warnings;
        this.records = records;
        this.terminator = layout.terminator();
    }

    public static long eightBytes(byte[] bytes, int at) {
        return (long) EIGHT_BYTES.get(bytes, at);
    }

    /** Reads every record, and returns the number of the line that would come next. */
    long run() throws FileException {
        layout.codec().read(this);
        return nextLine;
    }

    /** From now on, changes each entry's text on its way out. */
    void translate(UnaryOperator<String> change) {
        RecordSink target = records;
        records = (text, time, from, to) -> target.accept(change.apply(text), time, from, to);
    }

    /** Moves to the next line, which may be empty. A run of NULs ends a line, and is skipped. */
    boolean next() throws FileException {
        line = nextLine;
        int at = after;
        if (at < bytes.length && bytes[at] == 0) {
            warn(Warning.Kind.NUL_BYTES, "skipped NUL bytes, which a crash can leave");
            while (at < bytes.length && bytes[at] == 0) {
                at++;
            }
        }
        if (at == bytes.length) {
            return false;
        }
        start = at;
        end = endOfLine(at);
        after = end;
        if (end < bytes.length && bytes[end] == terminator) {
            after++;
            nextLine++;
            end -= end > start && bytes[end - 1] == '\r' ? 1 : 0;
        }
        // No format takes more than four bytes for one, so such a line need not be decoded to be refused.
        checkLength((end - start) / 4 - 16);
        return true;
    }

    boolean isEmpty() {
        return start == end;
    }

    String text() {
        return decode(bytes, start, end);
    }

    /** The current line with one character for each byte. */
    String latin() {
        return new String(bytes, start, end - start, ISO_8859_1);
    }

    Charset charset() {
        return layout.encoding().charset();
    }

    String decode(byte[] source, int from, int to) {
        Charset charset = charset();
        return LosslessText.decode(
                source,
                from,
                to,
                charset,
                () -> warn(
                        Warning.Kind.UNDECODABLE,
                        "not valid " + (layout.encoding().wide().isDefined() ? "UTF-16" : charset.name())
                                + "; the bytes are kept, and the charset option can name another encoding"));
    }

    void emit(String text, Option<Instant> time, int recordStart, int recordEnd) throws FileException {
        if (settings.exceedsEntryLimit(text)) {
            throw tooLarge();
        }
        records.accept(text, time, recordStart, recordEnd);
    }

    /** Emits the current line as it stands. */
    void emitLine(Option<Instant> time, int recordStart) throws FileException {
        if (ascii && end - start <= settings.entryLimit) {
            records.acceptAscii(bytes, start, end, time, recordStart, after);
        } else {
            emit(text(), time, recordStart, after);
        }
    }

    /** Refuses an entry as soon as it is known to be too long, before the rest of it is gathered. */
    void checkLength(int atLeast) throws FileException {
        if (atLeast > settings.entryLimit) {
            throw tooLarge();
        }
    }

    void warn(Warning.Kind kind, String cause) {
        warnings.add(kind, lineNumber(), cause);
    }

    private FileException tooLarge() {
        return settings.entryTooLarge(lineNumber());
    }

    private Option<Long> lineNumber() {
        return Option.when(line > 0, line);
    }

    /** Finds the terminator or a NUL, eight bytes at a time, and notes whether all before it is ASCII. */
    private int endOfLine(int from) {
        ascii = true;
        int at = from;
        while (at < bytes.length) {
            if (at <= bytes.length - Long.BYTES) {
                long word = eightBytes(bytes, at);
                // The lowest set bit is in the first byte that is below 0x0E or above 0x7F.
                long notable = (word - 0x0E0E0E0E0E0E0E0EL | word) & 0x8080808080808080L;
                if (notable == 0) {
                    at += Long.BYTES;
                    continue;
                }
                at += Long.numberOfTrailingZeros(notable) >>> 3;
            }
            if (bytes[at] == terminator || bytes[at] == 0) {
                break;
            }
            ascii &= bytes[at++] > 0;
        }
        return at;
    }
}
