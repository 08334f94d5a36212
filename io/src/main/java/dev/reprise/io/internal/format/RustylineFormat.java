package dev.reprise.io.internal.format;

import dev.reprise.io.internal.records.ByteOutput;
import dev.reprise.io.internal.records.Evidence;
import dev.reprise.io.internal.records.FileFormat;
import dev.reprise.io.internal.records.FileSample;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.LineScanner;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;

/** rustyline. A file without the header is of its first version, which has no escapes. */
public final class RustylineFormat extends FileFormat {
    private static final String HEADER = "#V2";

    private final boolean escapes;

    public RustylineFormat() {
        this(true);
    }

    private RustylineFormat(boolean escapes) {
        this.escapes = escapes;
    }

    @Override
    public Evidence byContent(FileSample sample, FileSettings settings) {
        return Evidence.HEADER.onlyIf(
                sample.head.startsWith(HEADER) && shapeOf(sample.firstLine(), "") == Shape.RECORD);
    }

    @Override
    public Shape shapeOf(String line, String previous) {
        return line.stripTrailing().equals(HEADER) ? Shape.RECORD : Shape.OTHER;
    }

    @Override
    public FileFormat variant(FileSample sample, FileSettings settings) {
        return new RustylineFormat(sample.head.isEmpty() || byContent(sample, settings) != Evidence.NONE);
    }

    @Override
    public FileFormat freshVariant(FileSample sample, FileSettings settings, boolean hasTimes) {
        return new RustylineFormat(true);
    }

    @Override
    public int reading() {
        return escapes ? 1 : 0;
    }

    @Override
    public void read(LineScanner scan) throws IOException {
        for (boolean first = true; scan.next(); first = false) {
            if (!scan.isEmpty() && !(escapes && first && scan.isFirstLine())) {
                if (escapes) {
                    Backslashes.unescape(scan, scan.start, Backslashes.Dialect.RUSTYLINE);
                }
                scan.emitLine(scan.start, 0, scan.lineStart);
            }
        }
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        out.text(escapes ? Backslashes.escape(line) : line).put('\n');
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
    public String header() {
        return escapes ? HEADER + "\n" : "";
    }
}
