package dev.reprise.internal.diff;

import dev.reprise.Entry;
import dev.reprise.internal.storage.Storage;
import java.time.Instant;
import java.util.stream.IntStream;

/** What makes two entries count as one where no id says so, the strongest first. */
enum Likeness {
    WHOLE,
    /** As after a stamp, or new data. */
    LINE,
    /** As after a replacement, which keeps the time. */
    TIME;

    /** Hashes of the entries from one offset up to another. Two that collide are only reported as one changed entry. */
    long[] keys(Storage<?> storage, int from, int to) {
        return IntStream.range(from, to)
                .mapToLong(offset -> key(storage.get(offset)))
                .toArray();
    }

    private long key(Entry<?> entry) {
        long time = entry.time().fold(() -> CommonSubsequence.NO_KEY, Likeness::hash);
        return switch (this) {
            case WHOLE -> mix(mix(hash(entry.line()), time), entry.data().hashCode());
            case LINE -> hash(entry.line());
            case TIME -> time;
        };
    }

    private static long hash(Instant time) {
        return mix(mix(1, time.getEpochSecond()), time.getNano());
    }

    /** {@code String.hashCode} has collisions that are easy to type. */
    private static long hash(String line) {
        long hash = 1;
        for (int i = 0; i < line.length(); i++) {
            hash = mix(hash, line.charAt(i));
        }
        return hash;
    }

    static long mix(long hash, long value) {
        return Long.rotateLeft(hash * 0x9E3779B97F4A7C15L, 29) + value;
    }
}
