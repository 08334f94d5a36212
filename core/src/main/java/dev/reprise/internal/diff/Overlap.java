package dev.reprise.internal.diff;

import dev.reprise.Entry;
import dev.reprise.internal.storage.Storage;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.stream.IntStream;

/**
 * Which of the entries that a store gave a history has already, with no ids to go by. A dated entry is told by its line and
 * second, wherever it stands: two processes save their lines in another order than either holds them. An undated one could have
 * been typed again, so it must stand in the same order too.
 */
public final class Overlap {
    private Overlap() {}

    /** The offsets in {@code loaded} of the entries that {@code held} has at some offsets. */
    public static BitSet of(Storage<?> held, int[] candidates, Storage<?> loaded) {
        var dated = new HashMap<Long, Integer>();
        Arrays.stream(candidates).forEach(offset -> dated.merge(key(held.get(offset)), 1, Integer::sum));
        var common = new BitSet();
        var taken = new HashMap<Long, Integer>();
        for (int offset = 0; offset < loaded.size(); offset++) {
            long key = key(loaded.get(offset));
            if (key != CommonSubsequence.NO_KEY && taken.getOrDefault(key, 0) < dated.getOrDefault(key, 0)) {
                taken.merge(key, 1, Integer::sum);
                common.set(offset);
            }
        }
        int[] left = Arrays.stream(candidates)
                .filter(offset -> taken.merge(key(held.get(offset)), -1, Integer::sum) < 0)
                .toArray();
        int[] right = IntStream.range(0, loaded.size())
                .filter(offset -> !common.get(offset))
                .toArray();
        int[] partners = CommonSubsequence.of(lines(held, left), lines(loaded, right));
        IntStream.range(0, left.length)
                .filter(index -> partners[index] >= 0)
                .filter(index -> held.get(left[index]).time().isEmpty()
                        || loaded.get(right[partners[index]]).time().isEmpty())
                .forEach(index -> common.set(right[partners[index]]));
        return common;
    }

    private static long key(Entry<?> entry) {
        return entry.time()
                .map(Instant::getEpochSecond)
                .fold(() -> CommonSubsequence.NO_KEY, second -> Likeness.mix(Likeness.hash(entry.line()), second));
    }

    private static long[] lines(Storage<?> storage, int[] offsets) {
        return Arrays.stream(offsets)
                .mapToLong(offset -> Likeness.hash(storage.get(offset).line()))
                .toArray();
    }
}
