package dev.reprise.io.internal.sync;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.internal.format.RecordSink;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.stream.LongStream;

/** Collects the entries of a scan for a sync, with their {@link Fingerprints}. */
public final class FingerprintingLoader<D> implements RecordSink {
    private final History.Builder<D> entries = History.<D>empty().toBuilder();
    private final LongStream.Builder fingerprints = LongStream.builder();

    @Override
    public void accept(String line, Option<Instant> time, int start, int end) {
        entries.add(new Entry<>(line, time, Option.none()));
        fingerprints.add(Fingerprints.of(line, time));
    }

    @Override
    public void acceptAscii(byte[] bytes, int from, int to, Option<Instant> time, int start, int end) {
        entries.addUtf8(bytes, from, to, time);
        fingerprints.add(Fingerprints.of(bytes, from, to, time));
    }

    public History<D> history() {
        return entries.build();
    }

    public long[] fingerprints() {
        return fingerprints.build().toArray();
    }
}
