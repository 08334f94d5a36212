package dev.reprise.io.internal.disk;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.internal.sharing.CoreInternals;
import dev.reprise.internal.storage.Appender;
import dev.reprise.io.Report;
import dev.reprise.io.internal.format.FileException;
import dev.reprise.io.internal.format.FileSettings;
import dev.reprise.io.internal.format.RecordSink;
import dev.reprise.io.internal.format.Warnings;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;

/** Adds a range of a scan's entries to a history. A stifled history holds no more than it keeps. */
public final class HistoryLoader<D> implements RecordSink {
    private final FileSettings settings;
    private final History.Builder<D> builder;
    /** The builder's own, for lines that the scan has found to be ASCII already. */
    private final Appender<D> appender;

    private final int limit;
    private final long from;
    private final long to;
    private long index;
    private long count;
    private long bytes;

    public HistoryLoader(History<D> history, long from, long to, FileSettings settings) {
        this.settings = settings;
        this.builder = history.toBuilder();
        this.appender = CoreInternals.appenderOf(builder);
        this.limit = history.limit().getOrElse(Integer.MAX_VALUE);
        this.from = from;
        this.to = to;
    }

    /** Loads the entries with an index from {@code from} up to {@code to}, counting from an offset. */
    public static <D> Step<D, Report> load(History<D> history, OpenFile file, long offset, long from, long to)
            throws IOException {
        if (history.limit().isEmpty() && to == Long.MAX_VALUE && from <= 0) {
            file.settings.checkFileLimit(file.size - offset);
        }
        var warnings = new Warnings(file.settings.path);
        var loader = new HistoryLoader<>(history, from, to, file.settings);
        file.scan(offset, warnings, loader);
        return new Step<>(loader.history(), new Report(file.layout.format(), loader.count(), 0, 0, warnings.toList()));
    }

    public History<D> history() {
        return builder.build();
    }

    public int count() {
        return (int) Math.min(count, Integer.MAX_VALUE);
    }

    @Override
    public void accept(String line, Option<Instant> time, long start, long end) throws FileException {
        if (wanted(end - start)) {
            builder.add(new Entry<>(line, time, Option.none()));
        }
    }

    @Override
    public void acceptAscii(byte[] line, int first, int last, long millis, long start, long end) throws FileException {
        if (wanted(end - start)) {
            appender.addAscii(
                    line,
                    first,
                    last,
                    millis == 0 ? Appender.UNDATED : millis / 1000,
                    (int) (millis % 1000) * 1_000_000);
        }
    }

    @Override
    public boolean wantsMore() {
        return index < to;
    }

    private boolean wanted(long length) throws FileException {
        if (index++ < from || index > to) {
            return false;
        }
        if (count++ < limit) {
            bytes += length;
            settings.checkFileLimit(bytes);
        }
        return true;
    }
}
