package dev.reprise.io.internal.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;

/** The two ends of a file, so that detection costs the same at any size. Text has one character for each narrow byte. */
public final class FileSample {
    static final int HEAD = 8192;
    static final int TAIL = 4096;

    /** The first record is among so many lines, which leaves room for a title, junk, or the rest of one that was cut. */
    static final int OPENING = 10;

    public final Encoding encoding;
    final byte[] rawHead;
    /** After any byte-order mark. */
    public final String head;
    /** Empty if the head is the whole file. */
    public final String tail;
    /** Those that are not empty, of the head and then of the tail. */
    public final ArrayList<String> lines = new ArrayList<>();
    /** How many of the lines are in the head. Evidence that must outlast appends looks only at these. */
    public final int headLines;

    /** The index of the line whose start was cut off, or -1. */
    private final int fragment;

    private final boolean[] startsLine = new boolean[256];
    private final HashMap<Class<?>, Census> censuses = new HashMap<>();

    FileSample(ByteSource source, Charset charset) throws IOException {
        long size = source.size();
        this.rawHead = source.bytes(0, Math.min(size, HEAD));
        this.encoding = Encoding.detect(rawHead, charset);
        this.head = text(Arrays.copyOfRange(rawHead, Math.min(encoding.mark().length, rawHead.length), rawHead.length));
        this.tail = size <= HEAD ? "" : text(source.bytes(Math.max(HEAD, (size - TAIL) & ~1L), size));
        split(head);
        this.headLines = lines.size();
        this.fragment = tail.isEmpty() || endsLine(tail.charAt(0)) ? -1 : headLines;
        split(tail);
    }

    /** How the lines look to a format. */
    public final class Census {
        public int records;
        int headRecords;
        public int parts;
        public int others;
        /** The records since the last line that was no part of one. */
        public int lastRecords;

        boolean startsWithRecord;

        private Census(FileFormat format, int count) {
            String previous = "";
            for (int i = 0; i < count; previous = lines.get(i++)) {
                FileFormat.Shape shape = i == fragment ? FileFormat.Shape.PART : format.shapeOf(lines.get(i), previous);
                if (shape == FileFormat.Shape.RECORD) {
                    records++;
                    headRecords += i < headLines ? 1 : 0;
                    lastRecords++;
                    startsWithRecord |= i == 0;
                } else if (shape == FileFormat.Shape.PART) {
                    parts++;
                } else if (!isTorn(i)) {
                    others++;
                    lastRecords = 0;
                }
            }
        }

        /** One or two lines never outweigh the rest, though they decide a file that has nothing else. */
        public Evidence evidence() {
            boolean most = records > others;
            if ((startsWithRecord && (others == 0 || (most && records > 2))) || records >= 10 * Math.max(others, 1)) {
                return Evidence.MOST_RECORDS;
            }
            return Evidence.SOME_RECORDS.onlyIf(most && (startsWithRecord || records > 2));
        }

        /** Whether the head alone has most records, even if the sample's two cuts each spoil a line. */
        boolean isDecidedByHead() {
            return startsWithRecord ? headRecords > others + 2 : headRecords >= 10 * (others + 2);
        }

        /** A line that a crash or the end of the head cut short may be too short to show its shape. */
        private boolean isTorn(int index) {
            String text = index < headLines ? head : tail;
            return (index == headLines - 1 || index == lines.size() - 1)
                    && !endsLine(text.charAt(text.length() - 1))
                    && !Character.isLetter(lines.get(index).charAt(0));
        }
    }

    /** A record starts with one of the given characters, so most formats need look at no line. */
    public Census census(FileFormat format, String firstCharacters) {
        boolean possible = false;
        for (int i = 0; i < firstCharacters.length(); i++) {
            possible |= startsLine[firstCharacters.charAt(i)];
        }
        return possible ? census(format) : new Census(format, 0);
    }

    /** It is taken once for all the variants of a format, to which lines must look the same. */
    public Census census(FileFormat format) {
        Census census = censuses.get(format.getClass());
        if (census == null) {
            census = new Census(format, lines.size());
            censuses.put(format.getClass(), census);
        }
        return census;
    }

    /** Whether the start of a line was cut off, so that its shape means nothing. */
    public boolean isFragment(int index) {
        return index == fragment;
    }

    public boolean isBlank() {
        return lines.isEmpty();
    }

    /** The first line that is not empty; or else an empty text. */
    public String firstLine() {
        return isBlank() ? "" : lines.get(0);
    }

    List<String> opening() {
        return lines.subList(0, Math.min(headLines, OPENING));
    }

    /** Without one that the end of the head cuts short, so that they never change as the file grows. */
    List<String> wholeHeadLines() {
        boolean cut = rawHead.length == HEAD && headLines > 0 && !endsLine(head.charAt(head.length() - 1));
        return lines.subList(0, cut ? headLines - 1 : headLines);
    }

    public boolean startsWithEmptyLine() {
        return head.startsWith("\n") || head.startsWith("\r");
    }

    /** LF, CRLF or CR, by the first line. */
    public String newline() {
        String text = head.indexOf('\n') >= 0 ? head : head + tail;
        int firstLf = text.indexOf('\n');
        if (firstLf < 0) {
            return text.indexOf('\r') >= 0 ? "\r" : "\n";
        }
        return text.startsWith("\r\n", firstLf - 1) ? "\r\n" : "\n";
    }

    private String text(byte[] raw) {
        return new String(encoding.narrow(raw), ISO_8859_1);
    }

    private void split(String text) {
        String plain = text.replace('\r', '\n').replace('\0', '\n');
        for (int start = 0, end; start < plain.length(); start = end + 1) {
            end = plain.indexOf('\n', start);
            end = end < 0 ? plain.length() : end;
            if (end > start) {
                lines.add(plain.substring(start, end));
                startsLine[plain.charAt(start)] = true;
            }
        }
    }

    private static boolean endsLine(char c) {
        return c == '\n' || c == '\r' || c == 0;
    }
}
