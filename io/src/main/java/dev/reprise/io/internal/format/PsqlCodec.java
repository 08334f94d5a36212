package dev.reprise.io.internal.format;

import io.vavr.control.Option;
import java.time.Instant;

/**
 * psql's records: those of the line editor that it was built with, and the byte 01 for a newline.
 *
 * @param editor the codec of that line editor
 */
record PsqlCodec(Codec editor) implements Codec {
    @Override
    public void read(LineScanner scan) throws FileException {
        scan.translate(line -> line.replace('\001', '\n'));
        editor.read(scan);
    }

    @Override
    public void write(String line, Option<Instant> time, ByteOutput out) {
        editor.write(line.replace('\n', '\001'), time, out);
    }

    @Override
    public boolean dated() {
        return editor.dated();
    }

    @Override
    public String header() {
        return editor.header();
    }
}
