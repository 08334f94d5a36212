package dev.reprise.io.internal.format;

import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;

/** The prompt of Node.js: one line each, newest first, with no line end after the last. */
public final class NodeFormat extends FileFormat {
    @Override
    Evidence byName(FileName name, FileSample sample) {
        return Evidence.NAME.onlyIf(name.is(".node_repl_history"));
    }

    @Override
    public boolean newestFirst() {
        return true;
    }

    @Override
    void read(LineScanner scan) throws IOException {
        scan.emitEachLine();
    }

    /** node ends a line at a CR too. */
    @Override
    void write(String line, Option<Instant> time, ByteOutput out) {
        out.text(line.replace('\r', '\n')).put('\n');
    }
}
