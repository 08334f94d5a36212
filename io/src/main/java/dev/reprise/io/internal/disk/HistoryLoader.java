package dev.reprise.io.internal.disk;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.Report;
import dev.reprise.io.internal.format.Chunk;
import dev.reprise.io.internal.format.FileException;
import dev.reprise.io.internal.format.RecordSink;
import dev.reprise.io.internal.format.Warnings;
import io.vavr.control.Option;
import java.time.Instant;

/** Reads a range of a chunk's entries into a history. */
public final class HistoryLoader<D> implements RecordSink {
    private final History.Builder<D> builder;
    private final int from;
    private final long to;
    private int index;
    private int count;

    private HistoryLoader(History<D> history, int from, long to) {
        this.builder = history.toBuilder();
        this.from = from;
        this.to = to;
    }

    public static <D> Step<D, Report> load(History<D> history, OpenFile source, Chunk chunk, int from, long to)
            throws FileException {
        var warnings = new Warnings(source.settings.path);
        var loader = new HistoryLoader<>(history, from, to);
        chunk.scan(warnings, loader);
        return new Step<>(
                loader.builder.build(), new Report(source.layout.format(), loader.count, 0, 0, warnings.toList()));
    }

    @Override
    public void accept(String line, Option<Instant> time, int start, int end) {
        if (wanted()) {
            builder.add(new Entry<>(line, time, Option.none()));
        }
    }

    @Override
    public void acceptAscii(byte[] bytes, int first, int limit, Option<Instant> time, int start, int end) {
        if (wanted()) {
            builder.addUtf8(bytes, first, limit, time);
        }
    }

    private boolean wanted() {
        boolean wanted = index >= from && index < to;
        index++;
        count += wanted ? 1 : 0;
        return wanted;
    }
}
