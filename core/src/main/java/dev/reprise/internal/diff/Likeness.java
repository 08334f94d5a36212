package dev.reprise.internal.diff;

import dev.reprise.Entry;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.storage.Storage;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.stream.IntStream;

/** What makes two entries count as one where their present ids do not say so, the strongest first. */
enum Likeness {
    FIRST_ID,
    WHOLE,
    /** As after a stamp, or new data. */
    LINE,
    /** As after a replacement, which keeps the time. */
    TIME;

    /** Hashes of the entries from one offset up to another. Two that collide are only reported as one changed entry. */
    long[] keys(Storage<?> storage, int from, int to) {
        return IntStream.range(from, to)
                .mapToLong(offset -> key(storage, offset))
                .toArray();
    }

    private long key(Storage<?> storage, int offset) {
        return switch (this) {
            case FIRST_ID -> hash(storage.firstId(offset));
            case WHOLE -> hash(storage.get(offset));
            case LINE -> hash(storage.get(offset).line());
            case TIME -> hash(storage.get(offset).time());
        };
    }

    private static long hash(EntryId id) {
        return mix(mix(1, id.branch().hashCode()), id.serial());
    }

    private static long hash(Entry<?> entry) {
        return mix(mix(hash(entry.line()), hash(entry.time())), entry.data().hashCode());
    }

    private static long hash(Option<Instant> time) {
        return time.fold(() -> CommonSubsequence.NO_KEY, known -> mix(mix(1, known.getEpochSecond()), known.getNano()));
    }

    /** {@code String.hashCode} has collisions that are easy to type. */
    static long hash(String line) {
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
