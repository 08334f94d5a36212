package dev.reprise.io.internal.sync;

import dev.reprise.io.internal.disk.HistoryLoader;
import dev.reprise.io.internal.format.FileException;
import dev.reprise.io.internal.format.Fingerprint;
import dev.reprise.io.internal.format.FingerprintList;
import dev.reprise.io.internal.format.RecordSink;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.BitSet;

/** Sorts the entries of a scan into those that a history has had and those that it has not, and loads the latter. */
final class NewEntries<D> implements RecordSink {
    final HistoryLoader<D> loader;
    /** Those of the records that end past {@link #rememberFrom}. */
    final FingerprintList fingerprints = FingerprintList.unbounded();

    long total;
    boolean remembersAll = true;

    private final long rememberFrom;
    private final FingerprintBag own;
    private boolean skipsAny;
    private BitSet old = new BitSet();
    /** The index of the entry that the first bit stands for. Those before it are as that one is. */
    private long firstBit;

    NewEntries(HistoryLoader<D> loader, long[] own, long rememberFrom) {
        this.loader = loader;
        this.own = new FingerprintBag(own);
        this.rememberFrom = rememberFrom;
        this.skipsAny = own.length > 0;
    }

    void skip(BitSet old, long firstBit) {
        this.skipsAny = true;
        this.old = old;
        this.firstBit = firstBit;
    }

    @Override
    public void accept(String line, Option<Instant> time, long start, long end) throws FileException {
        if (isNew(needsFingerprint(end) ? Fingerprint.of(line, time) : 0, end)) {
            loader.accept(line, time, start, end);
        }
    }

    @Override
    public void acceptAscii(byte[] bytes, int from, int to, long millis, long start, long end) throws FileException {
        if (isNew(needsFingerprint(end) ? Fingerprint.of(bytes, from, to, millis) : 0, end)) {
            loader.acceptAscii(bytes, from, to, millis, start, end);
        }
    }

    private boolean needsFingerprint(long end) {
        return end > rememberFrom || skipsAny;
    }

    private boolean isNew(long fingerprint, long end) {
        if (end > rememberFrom) {
            fingerprints.add(fingerprint);
        } else {
            remembersAll = false;
        }
        total++;
        return !skipsAny || (!old.get((int) Math.max(total - 1 - firstBit, 0)) && !own.take(fingerprint));
    }
}
