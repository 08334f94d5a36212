package dev.reprise.io.internal.disk;

import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.internal.ids.Origin;
import dev.reprise.io.Report;
import dev.reprise.io.internal.records.RecordSink;
import dev.reprise.io.internal.records.Warnings;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.function.Predicate;

/** Hands a file over as a series of small histories, each numbered as in the file. */
public final class PieceReader implements RecordSink {
    private static final int MOST_BYTES = 1 << 20;

    /** Where a piece starts in the file, and the number of its first entry. */
    private record Start(long offset, long number) {}

    private final OpenFile file;
    private final Predicate<History<Object>> consumer;
    private final boolean forward;
    private final ArrayList<Start> starts = new ArrayList<>();
    private History.Builder<Object> builder = History.empty().toBuilder();
    private long count;
    private boolean wanted = true;

    private PieceReader(OpenFile file, boolean forward, Predicate<History<Object>> consumer) {
        this.file = file;
        this.forward = forward;
        this.consumer = consumer;
    }

    /** Going backward takes a first pass, which finds where the pieces start. */
    public static Report read(OpenFile file, Direction direction, Predicate<History<Object>> consumer)
            throws IOException {
        var warnings = new Warnings(file.settings.path);
        var pieces = new PieceReader(file, direction == Direction.FORWARD, consumer);
        file.scan(file.textStart(), warnings, pieces);
        if (pieces.forward) {
            pieces.handOver();
        } else {
            pieces.goBack();
        }
        return new Report(
                file.layout.format(), (int) Math.min(pieces.count, Integer.MAX_VALUE), 0, 0, warnings.toList());
    }

    @Override
    public void accept(String line, Option<Instant> time, long start, long end) {
        note(start);
        if (forward) {
            builder.add(new Entry<>(line, time, Option.none()));
        }
    }

    @Override
    public void acceptAscii(byte[] bytes, int from, int to, long millis, long start, long end) {
        note(start);
        if (forward) {
            builder.addUtf8(bytes, from, to, RecordSink.timeOf(millis));
        }
    }

    @Override
    public boolean wantsMore() {
        return wanted;
    }

    private void note(long start) {
        count++;
        if (starts.isEmpty() || start - starts.get(starts.size() - 1).offset >= MOST_BYTES) {
            handOver();
            starts.add(new Start(start, count));
            builder = numberedFrom(count).toBuilder();
        }
    }

    private void handOver() {
        wanted = wanted && (!forward || starts.isEmpty() || consumer.test(builder.build()));
    }

    private void goBack() throws IOException {
        long end = file.size;
        for (int i = starts.size() - 1; i >= 0 && wanted; end = starts.get(i--).offset) {
            var loader = new HistoryLoader<>(
                    numberedFrom(starts.get(i).number), Origin.ADDED, 0, Long.MAX_VALUE, file.settings);
            file.scanQuietly(starts.get(i).offset, end, loader);
            wanted = consumer.test(loader.history());
            if (file.settings.progress != null) {
                file.settings.progress.accept(1 - (double) starts.get(i).offset / file.size);
            }
        }
    }

    private static History<Object> numberedFrom(long number) {
        return History.empty().rebase(number).history();
    }
}
