package dev.reprise.internal.diff;

import java.util.Arrays;
import java.util.HashMap;
import java.util.stream.IntStream;

/**
 * Pairs equal keys of two sequences, in order and in about linear time. A longest common subsequence takes quadratic time, so
 * only short stretches get one. In a long one it skips to the nearest place where many keys in a row agree, and then looks
 * for shorter rows in what it has skipped.
 */
final class CommonSubsequence {
    /** Is paired with nothing. */
    static final long NO_KEY = Long.MIN_VALUE;

    /** So many keys in a row do not agree by chance, even in a history of two commands. */
    private static final int LONGEST_ROW = 64;

    private static final int CELLS_OF_EXACT_TABLE = 128 * 128;

    private final long[] left;
    private final long[] right;
    private final int[] partners;

    private CommonSubsequence(long[] left, long[] right) {
        this.left = left;
        this.right = right;
        this.partners = unpaired(left.length);
    }

    /** For each left index, the right one or -1. */
    static int[] of(long[] left, long[] right) {
        // Keys that one side lacks would only break the rows.
        int[] lefts = indicesIn(left, right);
        int[] rights = indicesIn(right, left);
        var common = new CommonSubsequence(pick(left, lefts), pick(right, rights));
        common.pairAll();
        int[] partners = unpaired(left.length);
        for (int i = 0; i < lefts.length; i++) {
            partners[lefts[i]] = common.partners[i] < 0 ? -1 : rights[common.partners[i]];
        }
        return partners;
    }

    /** One stretch that has come or gone is found exactly, even where all around it repeats. */
    private void pairAll() {
        int shorter = Math.min(left.length, right.length);
        int mismatch = Arrays.mismatch(left, right);
        int rest = mismatch < 0 ? 0 : shorter - mismatch;
        int end = Arrays.equals(left, left.length - rest, left.length, right, right.length - rest, right.length)
                ? rest
                : 0;
        pair(new Gap(0, left.length - end, 0, right.length - end), LONGEST_ROW);
        pair(new Gap(left.length - end, left.length, right.length - end, right.length), LONGEST_ROW);
    }

    private void pair(Gap gap, int row) {
        int at = gap.from();
        int rightAt = gap.rightFrom();
        while (at < gap.to() && rightAt < gap.rightTo()) {
            if (left[at] == right[rightAt]) {
                partners[at++] = rightAt++;
                continue;
            }
            var rest = new Gap(at, gap.to(), rightAt, gap.rightTo());
            if ((long) (gap.to() - at) * (gap.rightTo() - rightAt) <= CELLS_OF_EXACT_TABLE) {
                pairExactly(rest);
                return;
            }
            Gap skipped = upToCommonRow(rest, row);
            if (row > 1) {
                pair(skipped, row / 4);
            }
            at = skipped.to();
            rightAt = skipped.rightTo();
        }
    }

    /** The whole gap if it has none. Both sides are read in step, so it costs about as much as it skips. */
    private Gap upToCommonRow(Gap gap, int row) {
        var leftRows = new Rows(left, gap.from(), gap.to(), row);
        var rightRows = new Rows(right, gap.rightFrom(), gap.rightTo(), row);
        while (leftRows.hasNext() || rightRows.hasNext()) {
            int at = leftRows.next();
            int rightAt = rightRows.next();
            int onRight = at < 0 ? -1 : rightRows.firstLike(leftRows);
            int onLeft = rightAt < 0 ? -1 : leftRows.firstLike(rightRows);
            // Where both would do, the longer side has more to lose.
            if (onRight >= 0 && (onLeft < 0 || gap.to() - gap.from() >= gap.rightTo() - gap.rightFrom())) {
                return new Gap(gap.from(), at, gap.rightFrom(), onRight);
            } else if (onLeft >= 0) {
                return new Gap(gap.from(), onLeft, gap.rightFrom(), rightAt);
            }
        }
        return gap;
    }

    private void pairExactly(Gap gap) {
        int[][] longest = new int[gap.to() - gap.from() + 1][gap.rightTo() - gap.rightFrom() + 1];
        for (int i = longest.length - 2; i >= 0; i--) {
            for (int j = longest[i].length - 2; j >= 0; j--) {
                longest[i][j] = left[gap.from() + i] == right[gap.rightFrom() + j]
                        ? longest[i + 1][j + 1] + 1
                        : Math.max(longest[i + 1][j], longest[i][j + 1]);
            }
        }
        for (int i = 0, j = 0; longest[i][j] > 0; ) {
            if (left[gap.from() + i] == right[gap.rightFrom() + j]) {
                partners[gap.from() + i++] = gap.rightFrom() + j++;
            } else if (longest[i + 1][j] >= longest[i][j + 1]) {
                i++;
            } else {
                j++;
            }
        }
    }

    private static int[] indicesIn(long[] keys, long[] others) {
        long[] sorted = Arrays.stream(others).sorted().toArray();
        return IntStream.range(0, keys.length)
                .filter(i -> keys[i] != NO_KEY && Arrays.binarySearch(sorted, keys[i]) >= 0)
                .toArray();
    }

    private static long[] pick(long[] keys, int[] indices) {
        return Arrays.stream(indices).mapToLong(i -> keys[i]).toArray();
    }

    private static int[] unpaired(int length) {
        int[] partners = new int[length];
        Arrays.fill(partners, -1);
        return partners;
    }

    /** Reads the rows of one side, each one key further on, and remembers where it first met each. */
    private static final class Rows {
        private final long[] keys;
        private final int end;
        private final int length;
        private final HashMap<Long, Integer> firstByHash = new HashMap<>();
        private int start;
        private long hash;

        Rows(long[] keys, int from, int to, int length) {
            this.keys = keys;
            this.end = to;
            this.length = length;
            this.start = from - 1;
        }

        boolean hasNext() {
            return start + length < end;
        }

        /** Where the row starts; -1 after the last. */
        int next() {
            if (!hasNext()) {
                return -1;
            }
            start++;
            hash = 0;
            for (int i = start; i < start + length; i++) {
                hash = Likeness.mix(hash, keys[i]);
            }
            firstByHash.putIfAbsent(hash, start);
            return start;
        }

        /** The start of the first row so far that equals another side's current one; or -1. */
        int firstLike(Rows other) {
            int first = firstByHash.getOrDefault(other.hash, -1);
            return first >= 0
                            && Arrays.equals(keys, first, first + length, other.keys, other.start, other.start + length)
                    ? first
                    : -1;
        }
    }
}
