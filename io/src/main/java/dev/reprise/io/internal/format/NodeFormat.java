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

/** The prompt of Node.js: one line each, newest first, with no line end after the last. */
public final class NodeFormat extends FileFormat {
    @Override
    public Evidence byName(FileName name, FileSample sample) {
        return Evidence.NAME.onlyIf(name.is(".node_repl_history"));
    }

    @Override
    public boolean newestFirst() {
        return true;
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        scan.emitEachLine();
    }

    /** node ends a line at a CR too. */
    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        out.text(line.replace('\r', '\n')).put('\n');
    }
}
