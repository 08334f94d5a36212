package dev.reprise.io.internal.format;

import dev.reprise.io.internal.records.LineScanner;
import io.vavr.control.Option;
import java.io.IOException;

/** What the formats share in which the end of a line says that its entry goes on. */
final class ContinuedLines {
    /**
     * Follows a last line that ended in its marker, once an append has come after it, so that the marker is still text.
     * To Ruby and PowerShell it is a comment.
     */
    private static final String CUT_OFF = "# (cut off)";

    private ContinuedLines() {}

    /** Reads undated entries, each of whose lines but the last ends in a marker. With no line after it, that is text. */
    static void read(LineScanner scan, char marker) throws IOException {
        while (scan.next()) {
            long start = scan.lineStart;
            if (scan.endsWith(marker)) {
                var text = new StringBuilder(scan.text());
                while (scan.endsWith(marker) && scan.next() && !scan.latin().equals(CUT_OFF)) {
                    text.setLength(text.length() - 1);
                    scan.gather(text, "\n" + scan.text());
                }
                scan.emit(text.toString(), Option.none(), start, scan.lineEnd);
            } else if (!scan.isEmpty()) {
                scan.emitLine(scan.start, 0, start);
            }
        }
    }

    /** For a file that {@link #read} reads. */
    static String mend(String end, char marker) {
        if (!end.endsWith("\0")) {
            return mend(end, marker, CUT_OFF);
        }
        // After NULs a line end would be an empty line.
        return isCutOff(end.substring(0, end.length() - 1), marker) ? CUT_OFF + "\n" : "\n";
    }

    /** Ends the last line, and with one more line an entry that was cut off after its marker. */
    static String mend(String end, char marker, String lastLine) {
        return missingLineEnd(end) + (isCutOff(end, marker) ? lastLine + "\n" : "");
    }

    private static boolean isCutOff(String end, char marker) {
        String whole = (end + missingLineEnd(end)).replace('\0', '\n');
        int last = whole.length() - 2;
        while (marker != '\r' && whole.startsWith("\r", last)) {
            last--;
        }
        return last >= 0 && whole.charAt(last) == marker;
    }

    private static String missingLineEnd(String end) {
        return end.isEmpty() || end.endsWith("\n") ? "" : "\n";
    }
}
