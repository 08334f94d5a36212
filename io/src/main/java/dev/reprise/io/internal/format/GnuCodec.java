package dev.reprise.io.internal.format;

import io.vavr.control.Option;
import java.time.Instant;
import java.util.regex.Pattern;

/**
 * Raw lines, and stamps that date them.
 *
 * @param marker the character that starts a stamp
 * @param dated whether each record written gets a stamp
 * @param grouped whether the lines between two stamps are one entry
 */
public record GnuCodec(char marker, boolean dated, boolean grouped) implements Codec {
    static boolean isStamp(byte[] bytes, int from, int to, char marker) {
        if (to - from < 2 || bytes[from] != marker) {
            return false;
        }
        int at = from + 1;
        while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return at == to;
    }

    @Override
    public void read(LineScanner scan) throws FileException {
        Option<Instant> time = Option.none();
        int stampStart = -1;
        boolean inGroup = grouped && scan.cut;
        boolean more = scan.next();
        while (more) {
            if (isStamp(scan)) {
                stampStart = stampStart < 0 ? scan.start : stampStart;
                time = Codec.time(scan.latin().substring(1), false, scan);
                inGroup = grouped;
                more = scan.next();
            } else if (scan.isEmpty()) {
                more = scan.next();
            } else {
                int recordStart = stampStart < 0 ? scan.start : stampStart;
                if (inGroup && !stampFollows(scan)) {
                    more = readGroup(scan, time, recordStart);
                } else {
                    scan.emitLine(time, recordStart);
                    more = scan.next();
                }
                time = Option.none();
                stampStart = -1;
            }
        }
    }

    /** Reads up to the next stamp, and says whether there is one. Blank lines count only between two others. */
    private boolean readGroup(LineScanner scan, Option<Instant> time, int recordStart) throws FileException {
        var text = new StringBuilder(scan.text());
        int length = text.length();
        int recordEnd = scan.after;
        boolean more;
        while ((more = scan.next()) && !isStamp(scan) && !isTornStamp(scan)) {
            text.append('\n').append(scan.text());
            length = scan.isEmpty() ? length : text.length();
            recordEnd = scan.after;
            scan.checkLength(length);
        }
        scan.emit(text.substring(0, length), time, recordStart, recordEnd);
        return more;
    }

    /** A peek that spares the usual one-line entry from being copied. */
    private boolean stampFollows(LineScanner scan) {
        int end = scan.after + 1;
        while (end < scan.bytes.length && scan.bytes[end] >= '0' && scan.bytes[end] <= '9') {
            end++;
        }
        return end < scan.bytes.length && scan.bytes[end] == '\n' && isStamp(scan.bytes, scan.after, end, marker);
    }

    /** A marker alone at the very end is a stamp that was cut off, and no part of the entry before it. */
    private boolean isTornStamp(LineScanner scan) {
        return scan.start == scan.bytes.length - 1 && scan.bytes[scan.start] == marker;
    }

    /** Completes a torn stamp, which would otherwise become text. */
    @Override
    public String mend(String end) {
        return dated && (end.equals("" + marker) || end.endsWith("\n" + marker)) ? "0\n" : Codec.super.mend(end);
    }

    private boolean isStamp(LineScanner scan) {
        return isStamp(scan.bytes, scan.start, scan.end, marker);
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        if (dated) {
            out.put(marker).text(Long.toString(Codec.seconds(time))).put('\n');
        }
        out.text(line.indexOf(marker) < 0 ? line : defused(line)).put('\n');
    }

    /** A line that would read back as a stamp gets a space in front; otherwise it would vanish. */
    private String defused(String line) {
        return line.replaceAll(
                "(?<![^\n\r\0])(?=" + Pattern.quote(String.valueOf(marker)) + "[0-9]+(?![^\n\r\0]))", " ");
    }
}
