package dev.reprise.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reprise.Entry;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.stream.IntStream;

/** Some bytes of a file, in memory. Offsets count narrow bytes. */
public final class Chunk {
    private final byte[] raw;
    private final byte[] narrow;
    private final long firstLine;
    private final Layout layout;
    private final FileSettings settings;

    /** How far {@link #rawOffset} has counted, so that going left to right costs one pass. */
    private int counted;

    private int countedRaw;

    public Chunk(byte[] raw, long firstLine, Layout layout, FileSettings settings) {
        this.raw = raw;
        this.narrow = layout.encoding().narrow(raw);
        this.firstLine = firstLine;
        this.layout = layout;
        this.settings = settings;
    }

    /** An entry, and the bytes of its record. */
    public record Located<D>(Entry<D> entry, int start, int end) {}

    public int length() {
        return narrow.length;
    }

    public boolean endsLine() {
        return raw.length % layout.encoding().unit() == 0
                && (narrow.length == 0 || narrow[narrow.length - 1] == layout.terminator());
    }

    /** Delivers every entry, and returns the number of the line after the last. */
    public long scan(Warnings warnings, RecordSink records) throws FileException {
        return new LineScanner(narrow, firstLine, layout, settings, warnings, records).run();
    }

    public <D> ArrayList<Located<D>> entries(Warnings warnings) throws FileException {
        var all = new ArrayList<Located<D>>();
        scan(
                warnings,
                (line, time, start, end) -> all.add(new Located<>(new Entry<>(line, time, Option.none()), start, end)));
        return all;
    }

    /** Where each record starts, whatever its size. If the bytes are cut, the first may be a fragment. */
    public int[] recordStarts(boolean cut) throws FileException {
        FileSettings unlimited = settings.copy();
        unlimited.entryLimit = Integer.MAX_VALUE;
        var starts = IntStream.builder();
        var scan = new LineScanner(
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

    public boolean startsWithStamp(int offset) {
        int end = offset;
        while (end < narrow.length && narrow[end] != '\n' && narrow[end] != '\r' && narrow[end] != 0) {
            end++;
        }
        return GnuCodec.isStamp(narrow, offset, end, settings.marker);
    }

    /** The last few characters before an offset, with LF line ends. */
    public String before(int offset) {
        int from = Math.max(offset - 4, 0);
        return new String(narrow, from, offset - from, ISO_8859_1).replace(layout.newline(), "\n");
    }

    /** The file's own bytes between two offsets. Calls go left to right. */
    public void copy(int from, int to, OutputStream out) throws IOException {
        int start = rawOffset(from);
        out.write(raw, start, rawOffset(to) - start);
    }

    public int rawOffset(int offset) {
        countedRaw += layout.encoding().rawLength(narrow, counted, offset);
        counted = offset;
        return countedRaw;
    }
}
