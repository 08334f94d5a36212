package dev.reprise.io.internal.format;

import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;

/** reedline's text file, which nushell uses. Its escape for a newline has no escape of its own. */
public final class ReedlineFormat extends FileFormat {
    private static final String NEWLINE = "<\\n>";

    @Override
    Evidence byName(FileName name, FileSample sample) {
        return Evidence.NAME.onlyIf(name.is("history.txt") && name.isInFolder("nushell"));
    }

    @Override
    void read(LineScanner scan) throws IOException {
        while (scan.next()) {
            if (!scan.isEmpty()) {
                scan.emit(scan.text().replace(NEWLINE, "\n"), Option.none(), scan.lineStart, scan.lineEnd);
            }
        }
    }

    @Override
    void write(String line, Option<Instant> time, ByteOutput out) {
        out.text(line.replace("\n", NEWLINE)).put('\n');
    }

    @Override
    boolean needsValidText() {
        return true;
    }

    @Override
    boolean carriesPlain(String line) {
        return !line.contains(NEWLINE);
    }
}
