package dev.reprise.io.internal.format;

import dev.reprise.io.internal.records.ByteOutput;
import dev.reprise.io.internal.records.Evidence;
import dev.reprise.io.internal.records.FileFormat;
import dev.reprise.io.internal.records.FileName;
import dev.reprise.io.internal.records.FileSample;
import dev.reprise.io.internal.records.LineScanner;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;

/** reedline's text file, which nushell uses. Its escape for a newline has no escape of its own. */
public final class ReedlineFormat extends FileFormat {
    private static final String NEWLINE = "<\\n>";

    @Override
    public Evidence byName(FileName name, FileSample sample) {
        return Evidence.NAME.onlyIf(name.is("history.txt") && name.isInFolder("nushell"));
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        while (scan.next()) {
            if (!scan.isEmpty()) {
                scan.emit(scan.text().replace(NEWLINE, "\n"), Option.none(), scan.lineStart, scan.lineEnd);
            }
        }
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        out.text(line.replace("\n", NEWLINE)).put('\n');
    }

    @Override
    public boolean isRefilledInPlace() {
        return true;
    }

    @Override
    public boolean needsValidText() {
        return true;
    }

    @Override
    public boolean carriesPlain(String line) {
        return !line.contains(NEWLINE);
    }
}
