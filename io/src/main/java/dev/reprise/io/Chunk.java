package dev.reprise.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reprise.Entry;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.stream.IntStream;

/** Some bytes of a file, in memory. Offsets count narrow bytes. */
final class Chunk {
    private final byte[] raw;
    private final byte[] narrow;
    private final long firstLine;
    private final Layout layout;
    private final Settings settings;

    /** How far {@link #rawOffset} has counted, so that going left to right costs one pass. */
    private int counted;

    private int countedRaw;

    Chunk(byte[] raw, long firstLine, Layout layout, Settings settings) {
        this.raw = raw;
        this.narrow = layout.encoding().narrow(raw);
        this.firstLine = firstLine;
        this.layout = layout;
        this.settings = settings;
    }

    /** An entry, and the bytes of its record. */
    record Located<D>(Entry<D> entry, int start, int end) {}

    int length() {
        return narrow.length;
    }

    boolean endsLine() {
        return raw.length % layout.encoding().unit() == 0
                && (narrow.length == 0 || narrow[narrow.length - 1] == layout.terminator());
    }

    /** Delivers every entry, and returns the number of the line after the last. */
    long scan(Warnings warnings, Records records) throws Refusal {
        return new Scan(narrow, firstLine, layout, settings, warnings, records).run();
    }

    <D> ArrayList<Located<D>> entries(Warnings warnings) throws Refusal {
        var all = new ArrayList<Located<D>>();
        scan(
                warnings,
                (line, time, start, end) -> all.add(new Located<>(new Entry<>(line, time, Option.none()), start, end)));
        return all;
    }

    /** Where each record starts, whatever its size. If the bytes are cut, the first may be a fragment. */
    int[] recordStarts(boolean cut) throws Refusal {
        Settings unlimited = settings.copy();
        unlimited.entryLimit = Integer.MAX_VALUE;
        var starts = IntStream.builder();
        var scan = new Scan(
                narrow,
                firstLine,
                layout,
                unlimited,
                new Warnings(settings.path),
                (line, time, start, end) -> starts.add(start));
        scan.cut = cut;
        scan.run();
        return starts.build().toArray();
    }

    boolean startsWithStamp(int offset) {
        int end = offset;
        while (end < narrow.length && narrow[end] != '\n' && narrow[end] != '\r' && narrow[end] != 0) {
            end++;
        }
        return GnuCodec.isStamp(narrow, offset, end, settings.marker);
    }

    /** The last few characters before an offset, with LF line ends. */
    String before(int offset) {
        int from = Math.max(offset - 4, 0);
        return new String(narrow, from, offset - from, ISO_8859_1).replace(layout.newline(), "\n");
    }

    /** The file's own bytes between two offsets. Calls go left to right. */
    void copy(int from, int to, OutputStream out) throws IOException {
        int start = rawOffset(from);
        out.write(raw, start, rawOffset(to) - start);
    }

    int rawOffset(int offset) {
        countedRaw += layout.encoding().rawLength(narrow, counted, offset);
        counted = offset;
        return countedRaw;
    }
}
