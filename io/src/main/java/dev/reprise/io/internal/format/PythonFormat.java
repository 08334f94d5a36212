package dev.reprise.io.internal.format;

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

/** The prompt of Python 3.13. Earlier versions write GNU or libedit files under the same name. */
public final class PythonFormat extends FileFormat {
    /** Whether the file has libedit's header. Python then resolves escapes, and still continues entries in its own way. */
    private final boolean escaped;

    public PythonFormat() {
        this(false);
    }

    PythonFormat(boolean escaped) {
        this.escaped = escaped;
    }

    static boolean claims(FileName name) {
        return name.is("python_history");
    }

    /** Where every line ends in CRLF, an editor has converted an older file. */
    @Override
    public Evidence byName(FileName name, FileSample sample) {
        if (!claims(name)) {
            return Evidence.NONE;
        }
        // The tail may start between a CR and its LF.
        String text = sample.head + sample.tail.stripLeading();
        return Evidence.NAME.onlyIf(
                !text.contains("\r") || text.replace("\r\n", "").contains("\n"));
    }

    @Override
    public FileFormat variant(FileSample sample, FileSettings settings) {
        return new PythonFormat(sample.head.startsWith(LibeditFormat.HEADER + "\n"));
    }

    @Override
    public int reading() {
        return escaped ? 1 : 0;
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        while (scan.next()) {
            long start = scan.lineStart;
            if (scan.endedInCr || escaped) {
                var text = new StringBuilder(text(scan));
                while (scan.endedInCr && scan.next()) {
                    scan.gather(text, "\n" + text(scan));
                }
                // Python drops the newlines at the end of an entry.
                while (!text.isEmpty() && text.charAt(text.length() - 1) == '\n') {
                    text.setLength(text.length() - 1);
                }
                if (!text.isEmpty()) {
                    scan.emit(text.toString(), Option.none(), start, scan.lineEnd);
                }
            } else if (!scan.isEmpty()) {
                scan.emitLine(scan.start, 0, start);
            }
        }
    }

    private String text(LineScanner scan) {
        return escaped ? LibeditFormat.text(scan.latin(), scan) : scan.text();
    }

    /** Python takes every CR out of an entry of several lines. */
    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        if (escaped) {
            LibeditFormat.escape(line, out);
        } else {
            out.text(line.contains("\n") ? line.replace('\r', '\uFFFD').replace("\n", "\r\n") : line);
        }
        out.put('\n');
    }

    @Override
    public String header() {
        return escaped ? LibeditFormat.HEADER + "\n" : "";
    }

    @Override
    public String newline(FileSample sample, FileSettings settings) {
        return "\n";
    }

    @Override
    public String mend(String end) {
        return ContinuedLines.mend(end, '\r', "");
    }
}
