package dev.reprise.internal.diff;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommonSubsequenceTest {
    private final Random random = new Random(1);

    /** How many keys it pairs, once the pairs are found to be equal and in order. */
    private static int paired(long[] left, long[] right) {
        int[] partners = CommonSubsequence.of(left, right);
        int[] taken = Arrays.stream(partners).filter(partner -> partner >= 0).toArray();
        assertThat(taken).isSorted().doesNotHaveDuplicates();
        for (int i = 0; i < left.length; i++) {
            assertThat(partners[i] < 0 || left[i] == right[partners[i]]).isTrue();
        }
        return taken.length;
    }

    /** The length of a longest common subsequence, by the textbook. */
    private static int longest(long[] left, long[] right) {
        int[] row = new int[right.length + 1];
        for (long key : left) {
            int[] above = row.clone();
            for (int j = 0; j < right.length; j++) {
                row[j + 1] = key == right[j] ? above[j] + 1 : Math.max(above[j + 1], row[j]);
            }
        }
        return row[right.length];
    }

    private long[] keys(int count, int kinds) {
        return random.longs(count, 0, kinds).toArray();
    }

    private static long[] concat(long[]... parts) {
        return Arrays.stream(parts).flatMapToLong(LongStream::of).toArray();
    }

    @Test
    void shortSequencesGetALongestOne() {
        for (int round = 0; round < 300; round++) {
            int most = round < 250 ? 12 : 128;
            long[] left = keys(random.nextInt(most + 1), 3);
            long[] right = keys(random.nextInt(most + 1), 3);
            assertThat(paired(left, right)).isEqualTo(longest(left, right));
        }
    }

    @Test
    void theLongestSequencesThatGetALongestOneHave128Keys() {
        long[] left = concat(new long[] {0}, keys(126, 3), new long[] {0});
        long[] right = concat(new long[] {1}, keys(126, 3), new long[] {1});
        assertThat(paired(left, right)).isEqualTo(longest(left, right));
    }

    @Test
    void aShortRestAfterALongCommonStartGetsALongestOne() {
        long[] common = keys(1000, 3);
        long[] left = concat(common, keys(100, 3));
        long[] right = concat(common, keys(100, 3));
        assertThat(paired(left, right)).isEqualTo(longest(left, right));
    }

    /** No long row survives so many edits, so shorter ones must be found. */
    @ParameterizedTest
    @CsvSource({"1000,40", "1000,10", "1000,3", "20,10"})
    void denseEditsCostLittle(int kinds, int distance) {
        long[] left = keys(1500, kinds);
        long[] right = Arrays.stream(left)
                .flatMap(key -> random.nextInt(distance) > 0
                        ? LongStream.of(key)
                        : LongStream.of(keys(random.nextInt(3), kinds)))
                .toArray();
        assertThat(paired(left, right)).isGreaterThan(longest(left, right) * 97 / 100);
        assertThat(paired(right, left)).isGreaterThan(longest(left, right) * 97 / 100);
    }

    @Test
    void aCommonRowIsFoundAtTheVeryStartOfOneSideAndTheVeryEndOfTheOther() {
        long[] common = keys(64, 2);
        long[] early = concat(common, LongStream.range(2, 202).toArray());
        long[] late = concat(LongStream.range(2, 402).map(key -> 403 - key).toArray(), common);
        assertThat(paired(early, late)).isEqualTo(64);
        assertThat(paired(late, early)).isEqualTo(64);
    }

    @Test
    void noKeyIsPairedWithNothing() {
        long[] keys = {CommonSubsequence.NO_KEY, 1};
        assertThat(CommonSubsequence.of(keys, keys)).containsExactly(-1, 1);
    }
}
