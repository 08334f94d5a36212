package dev.reprise.io.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.Entry;
import dev.reprise.io.Warning;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;

/** Turns entries into a file's bytes, and reports each one that will not read back as it is. */
public final class RecordWriter {
    private static final int BATCH = 1 << 16;

    private final Layout layout;
    private final FileSettings settings;
    private final Warnings warnings;
    private final ByteOutput out;
    private int count;
    private int timesDropped;

    public RecordWriter(Layout layout, FileSettings settings, Warnings warnings) {
        this.layout = layout;
        this.settings = settings;
        this.warnings = warnings;
        this.out = new ByteOutput(layout.encoding().charset());
    }

    public void write(Iterable<? extends Entry<?>> entries, OutputStream target) throws IOException {
        for (Entry<?> entry : entries) {
            add(entry);
            if (out.size() > BATCH) {
                target.write(layout.store(out.drain()));
            }
        }
        target.write(layout.store(out.drain()));
    }

    /** How many entries it wrote. Call it once, at the end: it also reports the times that were dropped. */
    public int finish() {
        if (timesDropped > 0) {
            warnings.add(
                    Warning.Kind.TIMES_DROPPED,
                    Option.none(),
                    "the file has no place for times, so " + timesDropped + " of the entries lost theirs");
        }
        return count;
    }

    private void add(Entry<?> entry) throws FileException {
        if (settings.exceedsEntryLimit(entry.line())) {
            throw settings.entryTooLarge(Option.none());
        }
        count++;
        int start = out.size();
        layout.codec().write(entry.line(), entry.time(), out);
        boolean dated = layout.codec().dated() && entry.time().isDefined();
        timesDropped += entry.time().isDefined() && !dated ? 1 : 0;
        boolean oddTime = dated && (Codec.seconds(entry.time()) == 0 || Codec.seconds(entry.time()) >= 1L << 40);
        if ((oddTime || !isPlain(entry.line())) && !readsBack(entry, dated, out.from(start))) {
            warnings.add(
                    Warning.Kind.NOT_CARRIED,
                    Option.none(),
                    "entry " + count + " of those written will not read back as it is: this " + layout.format()
                            + " file cannot carry " + (oddTime ? "its time" : obstacle(entry.line())));
        }
    }

    /** Text that every format carries, and that need not be read back to know it. */
    private boolean isPlain(String line) {
        if (line.isEmpty() || line.charAt(0) == settings.marker || line.charAt(0) == '\\') {
            return false;
        }
        int outside = 0;
        for (int i = 0; i < line.length(); i++) {
            outside |= line.charAt(i) - ' ' | '~' - line.charAt(i);
        }
        return outside >= 0;
    }

    private boolean readsBack(Entry<?> entry, boolean dated, byte[] record) throws FileException {
        var back = new ArrayList<Entry<?>>();
        byte[] narrow = layout.encoding().narrow(layout.store(record));
        new LineScanner(
                        narrow,
                        LineScanner.UNNUMBERED,
                        layout,
                        settings,
                        new Warnings(settings.path),
                        (line, time, start, end) -> back.add(new Entry<>(line, time, Option.none())))
                .run();
        return back.size() == 1
                && back.get(0).line().equals(entry.line())
                && (!dated
                        || back.get(0)
                                .time()
                                .map(Instant::getEpochSecond)
                                .equals(entry.time().map(Instant::getEpochSecond)));
    }

    private String obstacle(String line) {
        if (line.isEmpty()) {
            return "an empty line";
        }
        if (line.lines().anyMatch(row -> GnuCodec.isStamp(row.getBytes(UTF_8), 0, row.length(), settings.marker))) {
            return "a line that looks like a timestamp";
        }
        if (line.contains("\n") && !layout.codec().dated()) {
            return "a newline without timestamps";
        }
        return layout.encoding().charset().newEncoder().canEncode(line)
                ? "one of its control characters or backslashes where it stands"
                : "one of its characters in " + layout.encoding().charset();
    }
}
