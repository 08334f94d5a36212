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

/** PowerShell's PSReadLine: a backtick at the end of a line stands for a newline in the entry. */
public final class PowerShellFormat extends FileFormat {
    @Override
    public Evidence byName(FileName name, FileSample sample) {
        return Evidence.NAME.onlyIf(
                name.endsWith("host_history.txt") || (name.endsWith("_history.txt") && name.isInFolder("psreadline")));
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        ContinuedLines.read(scan, '`');
    }

    /** PowerShell ends a line at a lone CR too. */
    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        out.text(line.replace('\r', '\uFFFD').replace("\n", "`\n")).put('\n');
    }

    @Override
    public String newline(FileSample sample, FileSettings settings) {
        return sample.head.isEmpty() ? settings.systemLineEnd : sample.newline();
    }

    @Override
    public String mend(String end) {
        return ContinuedLines.mend(end, '`');
    }
}
