package dev.reprise.io.internal.disk;

import static dev.reprise.internal.CoreInternals.core;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.storage.Appender;
import dev.reprise.io.internal.records.FileException;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.RecordSink;
import io.vavr.control.Option;
import java.time.Instant;

/** Adds a range of a scan's entries to an empty history. A stifled one holds no more than it keeps. */
public final class HistoryLoader<D> implements RecordSink {
    private final FileSettings settings;
    private final History<D> empty;
    private final Appender<D> appender;
    private final int limit;
    private final long from;
    private final long to;
    private long index;
    private long count;
    private long bytes;

    public HistoryLoader(History<D> empty, Origin origin, long from, long to, FileSettings settings) {
        this.settings = settings;
        this.empty = empty;
        this.limit = empty.limit().getOrElse(Integer.MAX_VALUE);
        this.appender = new Appender<>(core().storage(empty), limit);
        appender.setOrigin(origin);
        this.from = from;
        this.to = to;
    }

    public History<D> history() {
        return limit == 0 ? empty : core().extended(empty, appender.finish(), appender.evicted());
    }

    public int count() {
        return (int) Math.min(count, Integer.MAX_VALUE);
    }

    @Override
    public void accept(String line, Option<Instant> time, long start, long end) throws FileException {
        if (wanted(end - start)) {
            appender.add(new Entry<>(line, time, Option.none()));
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
