package dev.reprise.io.internal.format;

import dev.reprise.io.internal.records.LineScanner;
import io.vavr.control.Option;
import java.io.IOException;

/** What the formats share in which the end of a line says that its entry goes on. */
final class ContinuedLines {
    private ContinuedLines() {}

    /** Reads undated entries, each of whose lines but the last ends in a marker. */
    static void read(LineScanner scan, char marker) throws IOException {
        while (scan.next()) {
            long start = scan.lineStart;
            if (continues(scan, marker)) {
                var text = new StringBuilder();
                boolean more = true;
                for (; more && continues(scan, marker); more = scan.next()) {
                    scan.gather(text, scan.decode(scan.bytes, scan.start, scan.end - (marker == '\r' ? 0 : 1)) + "\n");
                }
                scan.emit(text + (more ? scan.text() : ""), Option.none(), start, scan.lineEnd);
            } else if (!scan.isEmpty()) {
                scan.emitLine(scan.start, 0, start);
            }
        }
    }

    private static boolean continues(LineScanner scan, char marker) {
        return marker == '\r' ? scan.endedInCr : scan.endsWith(marker);
    }

    /** Ends the last line, and with an empty line an entry that was cut off after its marker. */
    static String mend(String end, char marker) {
        String lineEnd = end.isEmpty() || end.endsWith("\n") ? "" : "\n";
        String whole = (end + lineEnd).replace('\0', '\n');
        int last = whole.length() - 2;
        while (marker != '\r' && whole.startsWith("\r", last)) {
            last--;
        }
        return last >= 0 && whole.charAt(last) == marker ? lineEnd + "\n" : lineEnd;
    }
}
