package dev.reprise.io.internal.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A cursor over the lines of some bytes, read a piece at a time. It deals with UTF-16, CRLF and runs of NULs. */
public abstract class LineBuffer {
    /** The JDK copies each read through a native buffer of the same size, which should stay in the cache. */
    private static final int PIECE = 1 << 16;
    /** So much of each end of an overlong line is enough to tell its shape. */
    private static final int KEPT_END = 256;

    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    /** Narrow bytes. The current line's text is from {@link #start} up to {@link #end}. */
    public byte[] bytes;

    public int start;
    public int end;
    /** Where the line starts in the file, and where the next one does. */
    public long lineStart;

    public long lineEnd;
    /** Whether the line is ASCII, and without the byte 01. */
    public boolean ascii;
    /** Whether it has a line end, and whether a CR came before that. */
    boolean terminated;

    public boolean endedInCr;

    private final ByteSource source;
    private final Encoding encoding;
    private final boolean wide;
    private final byte terminator;
    private final long limit;
    private final long longestLine;
    private ByteBuffer words;
    private int after;
    private int filled;
    private int noBackslashBefore;
    private long nextRead;

    LineBuffer(ByteSource source, long from, long to, Layout layout, long longestLine) {
        this.source = source;
        this.encoding = layout.encoding();
        this.wide = encoding.unit() > 1;
        this.terminator = layout.terminator();
        this.limit = to;
        this.longestLine = longestLine;
        this.nextRead = from;
        this.lineEnd = from;
        this.bytes = new byte[(int) Math.min(to - from, PIECE)];
        this.words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    abstract void skippingNuls();

    /** Either throws, or lets the middle of the line be left out. */
    abstract void lineTooLong() throws FileException;

    abstract void readUpTo(long offset);

    /** Moves to the next line, which may be empty. A run of NULs ends a line, and is skipped. */
    final boolean nextLine() throws IOException {
        start = after;
        if ((start == filled || bytes[start] == 0) && !skipNuls()) {
            return false;
        }
        lineStart = lineEnd;
        ascii = true;
        end = endOfLine(start);
        if (end == filled) {
            readRestOfLine();
        }
        terminated = end < filled && bytes[end] == terminator;
        after = terminated ? end + 1 : end;
        lineEnd += wide ? encoding.rawLength(bytes, start, after) : after - start;
        endedInCr = end > start && bytes[end - 1] == '\r';
        while (end > start && bytes[end - 1] == '\r') {
            end--;
        }
        return true;
    }

    public final boolean isEmpty() {
        return start == end;
    }

    /** Whether the line is the last, and has no line end. */
    public final boolean isUnfinished() {
        return !terminated && after == filled && !endedInCr;
    }

    public final boolean startsWith(String prefix) {
        int matched = 0;
        while (matched < prefix.length() && start + matched < end && bytes[start + matched] == prefix.charAt(matched)) {
            matched++;
        }
        return matched == prefix.length();
    }

    public final boolean endsWith(char c) {
        return end > start && bytes[end - 1] == c;
    }

    /** The index after the digits that start at an index of the line. */
    public final int afterDigits(int from) {
        int at = from;
        while (at < end && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return at;
    }

    /** The index of a backslash in the line from an index on, or else the line's end. One search serves many lines. */
    public final int indexOfBackslash(int from) {
        if (noBackslashBefore < end) {
            int at = Math.max(from, noBackslashBefore);
            while (at <= filled - Long.BYTES && !hasZeroByte(words.getLong(at) ^ ('\\' * ONES))) {
                at += Long.BYTES;
            }
            while (at < filled && bytes[at] != '\\') {
                at++;
            }
            noBackslashBefore = at;
        }
        return Math.min(noBackslashBefore, end);
    }

    private static boolean hasZeroByte(long word) {
        return ((word - ONES) & ~word & HIGH_BITS) != 0;
    }

    /** Whether the next line is surely a marker and digits. It looks only at what has been read. */
    public final boolean stampFollows(char marker) {
        int at = after + 1;
        while (at < filled && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return at < filled && at > after + 1 && bytes[at] == '\n' && bytes[after] == marker;
    }

    /** The line with one character for each byte. */
    public final String latin() {
        return new String(bytes, start, end - start, ISO_8859_1);
    }

    private boolean skipNuls() throws IOException {
        boolean warned = false;
        while (start < filled || refill()) {
            if (bytes[start] != 0) {
                return true;
            }
            if (!warned) {
                skippingNuls();
                warned = true;
            }
            int first = start;
            while (start < filled && bytes[start] == 0) {
                start++;
            }
            lineEnd += (long) (start - first) * encoding.unit();
        }
        after = start;
        end = start;
        return false;
    }

    private void readRestOfLine() throws IOException {
        while (end == filled) {
            if (end - start > longestLine) {
                lineTooLong();
                lineEnd += encoding.rawLength(bytes, start + KEPT_END, end - KEPT_END);
                System.arraycopy(bytes, end - KEPT_END, bytes, start + KEPT_END, KEPT_END);
                filled = start + 2 * KEPT_END;
            }
            int scanned = filled - start;
            boolean more = refill();
            end = endOfLine(start + scanned);
            if (!more) {
                return;
            }
        }
    }

    /** Moves the current line to the front, and reads more after it. */
    private boolean refill() throws IOException {
        int wanted = (int) Math.min(PIECE, limit - nextRead);
        if (wanted <= 0) {
            return false;
        }
        System.arraycopy(bytes, start, bytes, 0, filled - start);
        filled -= start;
        noBackslashBefore = 0;
        start = 0;
        int read = wide ? readWide(wanted) : readNarrow(wanted);
        nextRead = read > 0 ? nextRead + read : limit;
        readUpTo(nextRead);
        return read > 0;
    }

    private int readNarrow(int wanted) throws IOException {
        makeRoom(Math.min(wanted, PIECE / 2));
        int read = source.read(nextRead, bytes, filled, Math.min(wanted, bytes.length - filled));
        filled += Math.max(read, 0);
        return read;
    }

    private int readWide(int wanted) throws IOException {
        byte[] raw = source.bytes(nextRead, nextRead + wanted);
        // Half a character at the end is read as an append would complete it.
        int length = (raw.length + 1) & ~1;
        if (raw.length == PIECE
                && Character.isHighSurrogate(
                        ByteBuffer.wrap(raw).order(encoding.wide().get()).getChar(length - 2))) {
            length -= 2;
        }
        byte[] narrow = encoding.narrow(Arrays.copyOf(raw, length));
        makeRoom(narrow.length);
        System.arraycopy(narrow, 0, bytes, filled, narrow.length);
        filled += narrow.length;
        return length;
    }

    private void makeRoom(int more) {
        if (more > bytes.length - filled) {
            long length = Math.max((long) filled + more, bytes.length * 3L / 2);
            bytes = Arrays.copyOf(bytes, (int) Math.min(length, Integer.MAX_VALUE));
            words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        }
    }

    /** Finds the terminator or a NUL, eight bytes at a time, and notes whether all before it is plain. */
    private int endOfLine(int from) {
        int at = from;
        while (at < filled) {
            if (at <= filled - Long.BYTES) {
                long word = words.getLong(at);
                // The lowest set bit is in the first byte that is below 0x0E or above 0x7F.
                long notable = (word - 0x0E * ONES | word) & HIGH_BITS;
                if (notable == 0) {
                    at += Long.BYTES;
                    continue;
                }
                at += Long.numberOfTrailingZeros(notable) >>> 3;
            }
            if (bytes[at] == terminator || bytes[at] == 0) {
                break;
            }
            ascii &= bytes[at++] > 1;
        }
        return at;
    }
}
