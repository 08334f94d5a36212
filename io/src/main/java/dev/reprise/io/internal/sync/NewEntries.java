package dev.reprise.io.internal.sync;

import dev.reprise.io.internal.disk.HistoryLoader;
import dev.reprise.io.internal.records.FileException;
import dev.reprise.io.internal.records.Fingerprint;
import dev.reprise.io.internal.records.FingerprintList;
import dev.reprise.io.internal.records.RecordSink;
import io.vavr.control.Option;
import java.time.Instant;

/** One scan of a file: it loads the entries that are new to a history, and notes what the next scan must know. */
final class NewEntries<D> implements RecordSink {
    static final int REMEMBERED = 4096;

    /**
     * Which entries of a scan a history takes, if they are not its own.
     *
     * @param firstNew the index of the first that can be new
     * @param firstOwn the index of the first that can be its own
     * @param oldestSecond the earliest time that a new one can have
     */
    record Wanted(long firstNew, long firstOwn, long oldestSecond, boolean undated) {
        static final Wanted ALL = new Wanted(0, 0, Long.MIN_VALUE, true);
    }

    final HistoryLoader<D> loader;
    /** Those of the last records that end past {@link #rememberFrom}. */
    final FingerprintList fingerprints = new FingerprintList(REMEMBERED);

    long total;
    long lastEnd;
    long newestSecond = Long.MIN_VALUE;
    int afterOwn;
    boolean skippedAny;

    private final Wanted wanted;
    private final FingerprintBag own;
    private final boolean hasOwn;
    private final long rememberFrom;
    private boolean sawOwn;

    NewEntries(HistoryLoader<D> loader, Wanted wanted, long[] own, long rememberFrom) {
        this.loader = loader;
        this.wanted = wanted;
        this.own = new FingerprintBag(own);
        this.hasOwn = own.length > 0;
        this.rememberFrom = rememberFrom;
    }

    @Override
    public void accept(String line, Option<Instant> time, long start, long end) throws FileException {
        long second = time.isEmpty() ? Long.MIN_VALUE : time.get().getEpochSecond();
        if (isNew(end > rememberFrom || hasOwn ? Fingerprint.of(line, time) : 0, second, end)) {
            loader.accept(line, time, start, end);
        }
    }

    @Override
    public void acceptAscii(byte[] bytes, int from, int to, long millis, long start, long end) throws FileException {
        long second = millis == 0 ? Long.MIN_VALUE : millis / 1000;
        if (isNew(end > rememberFrom || hasOwn ? Fingerprint.of(bytes, from, to, millis) : 0, second, end)) {
            loader.acceptAscii(bytes, from, to, millis, start, end);
        }
    }

    @Override
    public boolean wantsMore() {
        return loader.wantsMore();
    }

    private boolean isNew(long fingerprint, long second, long end) {
        if (end > rememberFrom) {
            fingerprints.add(fingerprint);
        }
        lastEnd = end;
        newestSecond = Math.max(newestSecond, second);
        long index = total++;
        if (index < wanted.firstNew) {
            return false;
        }
        if (hasOwn && index >= wanted.firstOwn && own.take(fingerprint)) {
            sawOwn = true;
            return false;
        }
        boolean isNew = second == Long.MIN_VALUE ? wanted.undated : second >= wanted.oldestSecond;
        skippedAny |= !isNew;
        afterOwn += isNew && sawOwn ? 1 : 0;
        return isNew;
    }
}
