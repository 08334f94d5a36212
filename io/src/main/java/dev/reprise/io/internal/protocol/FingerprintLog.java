package dev.reprise.io.internal.protocol;

import io.vavr.collection.List;
import java.util.Arrays;

/** An immutable sequence of fingerprints, to which a few are added in constant time. */
public final class FingerprintLog {
    public static final FingerprintLog EMPTY = new FingerprintLog(List.empty(), 0, true);

    /** Up to this length a batch is copied and extended, so that single lines cost eight bytes each. */
    private static final int SMALL_BATCH = 64;

    private final List<long[]> newestFirst;
    private final long size;
    /** False once the oldest have been left out. */
    public final boolean complete;

    private FingerprintLog(List<long[]> newestFirst, long size, boolean complete) {
        this.newestFirst = newestFirst;
        this.size = size;
        this.complete = complete;
    }

    /** The last of some fingerprints, of which earlier ones are not known. */
    public static FingerprintLog ofLast(long[] fingerprints) {
        return new FingerprintLog(List.<long[]>empty().prepend(fingerprints), fingerprints.length, false);
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public FingerprintLog append(long[] more) {
        if (newestFirst.isEmpty() || newestFirst.head().length + more.length > SMALL_BATCH) {
            return new FingerprintLog(newestFirst.prepend(more), size + more.length, complete);
        }
        long[] joined = Arrays.copyOf(newestFirst.head(), newestFirst.head().length + more.length);
        System.arraycopy(more, 0, joined, joined.length - more.length, more.length);
        return new FingerprintLog(newestFirst.tail().prepend(joined), size + more.length, complete);
    }

    /** With at least the last so many, and at most twice that, so that the copying is rare. */
    public FingerprintLog trimmedTo(long count) {
        if (size / 2 <= count) {
            return this;
        }
        long[] all = toArray();
        return ofLast(Arrays.copyOfRange(all, (int) (size - count), all.length));
    }

    public long[] toArray() {
        long[] all = new long[(int) size];
        int end = all.length;
        for (long[] batch : newestFirst) {
            end -= batch.length;
            System.arraycopy(batch, 0, all, end, batch.length);
        }
        return all;
    }
}
