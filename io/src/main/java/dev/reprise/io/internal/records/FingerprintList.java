package dev.reprise.io.internal.records;

import io.vavr.control.Option;
import java.time.Instant;
import java.util.Arrays;

/** Collects the fingerprints of a scan. Of more than a bound it keeps the last ones. */
public final class FingerprintList implements RecordSink {
    private final int bound;
    private long[] fingerprints = new long[4];
    private int size;
    private long dropped;

    public FingerprintList(int bound) {
        this.bound = bound;
    }

    public static FingerprintList unbounded() {
        return new FingerprintList(Integer.MAX_VALUE);
    }

    @Override
    public void accept(String line, Option<Instant> time, long start, long end) {
        add(Fingerprint.of(line, time));
    }

    @Override
    public void acceptAscii(byte[] bytes, int from, int to, long millis, long start, long end) {
        add(Fingerprint.of(bytes, from, to, millis));
    }

    public void add(long fingerprint) {
        if (size == fingerprints.length && size / 2 >= bound) {
            System.arraycopy(fingerprints, size - bound, fingerprints, 0, bound);
            dropped += size - bound;
            size = bound;
        } else if (size == fingerprints.length) {
            fingerprints = Arrays.copyOf(fingerprints, 2 * size);
        }
        fingerprints[size++] = fingerprint;
    }

    /** How many came before those that it has kept. */
    public long dropped() {
        return dropped;
    }

    public long[] toArray() {
        return Arrays.copyOf(fingerprints, size);
    }
}
