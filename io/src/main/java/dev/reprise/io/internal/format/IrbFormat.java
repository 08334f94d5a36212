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

/** Ruby's irb: a backslash at the end of a line stands for a newline in the entry, and nothing else is escaped. */
public final class IrbFormat extends FileFormat {
    @Override
    public Evidence byName(FileName name, FileSample sample) {
        return Evidence.NAME.onlyIf(name.is("irb_history"));
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        ContinuedLines.read(scan, '\\');
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        out.text(line.replace("\n", "\\\n")).put('\n');
    }

    /** irb would fail while it saves, after it has emptied the file. */
    @Override
    public boolean needsValidText() {
        return true;
    }

    @Override
    public String mend(String end) {
        return ContinuedLines.mend(end, '\\');
    }
}
