package dev.reprise.io.internal.disk;

import static java.util.Objects.requireNonNull;

import dev.reprise.Entry;
import dev.reprise.io.Format;
import dev.reprise.io.internal.records.FileException;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.FingerprintList;
import dev.reprise.io.internal.records.Layout;
import dev.reprise.io.internal.records.LineScanner;
import dev.reprise.io.internal.records.RecordSink;
import dev.reprise.io.internal.records.RecordWriter;
import dev.reprise.io.internal.records.Warnings;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Replaces the content of a file, in the format that the file has. */
public final class Overwrite implements Rewrite {
    private static final int BATCH = 1 << 16;

    private interface Entries {
        void giveTo(RecordSink sink, Warnings warnings) throws IOException;
    }

    private final Entries entries;
    private final boolean hasTimes;
    private final boolean hasNewlines;
    private @Nullable FingerprintList written;

    private Overwrite(Entries entries, boolean hasTimes, boolean hasNewlines) {
        this.entries = entries;
        this.hasTimes = hasTimes;
        this.hasNewlines = hasNewlines;
    }

    public static Overwrite with(Iterable<? extends Entry<?>> history) {
        Entries entries = (sink, warnings) -> {
            for (Entry<?> entry : history) {
                sink.accept(entry.line(), entry.time(), 0, 0);
            }
        };
        return new Overwrite(
                entries, Iterator.ofAll(history).exists(entry -> entry.time().isDefined()), false);
    }

    /** With the entries of another file, which are never all in memory. */
    static Overwrite with(OpenFile source) throws IOException {
        var look = new RecordSink() {
            boolean times;
            boolean newlines;

            @Override
            public void accept(String line, Option<Instant> time, long start, long end) {
                times |= time.isDefined();
                newlines |= line.indexOf('\n') >= 0;
            }

            @Override
            public boolean wantsMore() {
                return !times;
            }
        };
        source.scan(source.textStart(), new Warnings(source.settings.path), look);
        return new Overwrite((sink, warnings) -> copy(source, sink, warnings), look.times, look.newlines);
    }

    /** What is wrong with the source is said of the source. Only reading gives an error a line. */
    private static void copy(OpenFile source, RecordSink sink, Warnings warnings) throws IOException {
        var ofSource = new Warnings(source.settings.path);
        try {
            source.scan(source.textStart(), ofSource, sink);
        } catch (FileException e) {
            throw e.withLineIn(source.settings.path);
        }
        warnings.addAll(ofSource.toList());
    }

    /** Makes it collect the fingerprints of the entries as they will be read. */
    public Overwrite fingerprinting() {
        written = FingerprintList.unbounded();
        return this;
    }

    public long[] fingerprints() {
        return requireNonNull(written).toArray();
    }

    @Override
    public Counts write(OpenFile old, ReplacementFile next, Warnings warnings, boolean defuses) throws IOException {
        // Only stamps keep the lines of an entry together in a GNU file.
        Layout layout = old.freshLayout(hasTimes || (hasNewlines && old.layout.format() == Format.GNU));
        OutputStream out = next.start(layout, null);
        out.write(layout.preamble());
        written = written == null ? null : FingerprintList.unbounded();
        var writer = new RecordWriter(layout, old.settings, warnings, defuses);
        entries.giveTo(
                (line, time, start, end) -> {
                    writer.add(line, time);
                    if (writer.waiting() > BATCH) {
                        flush(writer.drain(), layout, old.settings, out);
                    }
                },
                warnings);
        flush(writer.drain(), layout, old.settings, out);
        return new Counts(layout.format(), writer.finish(), 0);
    }

    @Override
    public boolean addsEntries() {
        return true;
    }

    private void flush(byte[] records, Layout layout, FileSettings settings, OutputStream out) throws IOException {
        out.write(records);
        if (written != null) {
            LineScanner.scan(records, layout, settings, written);
        }
    }
}
