package dev.reprise.io.internal.format;

import dev.reprise.io.internal.records.ByteOutput;
import dev.reprise.io.internal.records.Evidence;
import dev.reprise.io.internal.records.FileFormat;
import dev.reprise.io.internal.records.FileName;
import dev.reprise.io.internal.records.FileSample;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.LineScanner;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;

/**
 * The prompt of Node.js: one line each, newest first, with no line end after the last. From version 24 an entry may have
 * several lines, which are in reverse order with CR between them; earlier versions load those as entries of their own.
 */
public final class NodeFormat extends FileFormat {
    @Override
    public Evidence byName(FileName name, FileSample sample) {
        return Evidence.NAME.onlyIf(name.is("node_repl_history"));
    }

    @Override
    public boolean newestFirst() {
        return true;
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        while (scan.next()) {
            if (!scan.isEmpty()) {
                scan.emit(reversed(scan.text(), "\r", "\n"), Option.none(), scan.lineStart, scan.lineEnd);
            }
        }
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        out.text(reversed(line, "\n", "\r")).put('\n');
    }

    /** A file with CR and no LF is one entry. */
    @Override
    public String newline(FileSample sample, FileSettings settings) {
        return sample.newline().equals("\r\n") ? "\r\n" : "\n";
    }

    private static String reversed(String text, String separator, String joiner) {
        return text.contains(separator)
                ? List.of(text.split(separator, -1)).reverse().mkString(joiner)
                : text;
    }
}
