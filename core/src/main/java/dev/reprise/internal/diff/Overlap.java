package dev.reprise.internal.diff;

import dev.reprise.Entry;
import dev.reprise.internal.storage.Storage;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Which of the entries that a store gave a history has already, with no ids to go by. A dated entry is told by its line and
 * second, wherever it stands: two processes save their lines in another order than either holds them. An undated one could have
 * been typed again, so it counts only if most stand in the same order.
 */
public final class Overlap {
    private static final int LONGEST_ROW = 8;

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
        int[] partners = inOrder(lines(held, left), lines(loaded, right));
        IntStream.range(0, left.length)
                .filter(index -> partners[index] >= 0)
                .filter(index -> held.get(left[index]).time().isEmpty()
                        || loaded.get(right[partners[index]]).time().isEmpty())
                .forEach(index -> common.set(right[partners[index]]));
        return common;
    }

    /** For each left index, the right one or -1. The two are first lined up, since common commands agree anywhere by chance. */
    private static int[] inOrder(long[] left, long[] right) {
        int shift = shift(left, right);
        int leftFrom = Math.max(-shift, 0);
        int rightFrom = Math.max(shift, 0);
        int[] paired = CommonSubsequence.of(
                Arrays.copyOfRange(left, leftFrom, left.length), Arrays.copyOfRange(right, rightFrom, right.length));
        boolean areMost = 2 * Arrays.stream(paired).filter(index -> index >= 0).count()
                > Math.min(paired.length, right.length - rightFrom);
        return IntStream.range(-leftFrom, paired.length)
                .map(index -> areMost && index >= 0 && paired[index] >= 0 ? rightFrom + paired[index] : -1)
                .toArray();
    }

    /** How much later most rows of the left stand on the right. A right that is no longer has lost its oldest, if any. */
    private static int shift(long[] left, long[] right) {
        for (int row = LONGEST_ROW; row > 0; row /= 2) {
            var starts = new HashMap<Long, Integer>();
            for (int index = 0; index + row <= left.length; index++) {
                starts.putIfAbsent(hash(left, index, row), index);
            }
            var votes = new HashMap<Integer, Integer>();
            for (int index = 0; index + row <= right.length; index++) {
                Integer start = starts.get(hash(right, index, row));
                if (start != null && (index <= start || right.length > left.length)) {
                    votes.merge(index - start, 1, Integer::sum);
                }
            }
            if (!votes.isEmpty()) {
                return votes.entrySet().stream()
                        .max(Map.Entry.<Integer, Integer>comparingByValue()
                                .thenComparing(Comparator.comparingInt(vote -> -Math.abs(vote.getKey()))))
                        .orElseThrow()
                        .getKey();
            }
        }
        return 0;
    }

    private static long hash(long[] keys, int from, int count) {
        return Arrays.stream(keys, from, from + count).reduce(1, Likeness::mix);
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
