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
    /** Where every line ends in CRLF, an editor has converted an older file. */
    @Override
    public Evidence byName(FileName name, FileSample sample) {
        if (!name.is(".python_history")) {
            return Evidence.NONE;
        }
        // The tail may start between a CR and its LF.
        String text = sample.head + sample.tail.stripLeading();
        return Evidence.NAME.onlyIf(
                !text.contains("\r") || text.replace("\r\n", "").contains("\n"));
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        ContinuedLines.read(scan, '\r');
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        out.text(line.replace("\n", "\r\n")).put('\n');
    }

    @Override
    public String newline(FileSample sample, FileSettings settings) {
        return "\n";
    }

    @Override
    public String mend(String end) {
        return ContinuedLines.mend(end, '\r');
    }
}
