package dev.reprise;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A page's summary: one bit for each run of three bytes in it, and for the first few bytes of each line. A text whose
 * bits are not all set is not in the page. ASCII case is ignored, so that searches that ignore it can use them too.
 */
final class Summary {
    private static final int BITS = 8192;
    private static final int[] PREFIX_LENGTHS = {1, 2, 4, 8, 12, 16};

    /** More would reject few further pages. */
    private static final int MAX_PROBES = 32;

    private Summary() {}

    static long[] of(String text, int[] ends) {
        long[] summary = new long[BITS / Long.SIZE];
        int window = 0;
        for (int i = 0; i < text.length(); i++) {
            window = roll(window, text.charAt(i));
            set(summary, bit(window));
        }
        int start = 0;
        for (int end : ends) {
            prefixBits(text, start, end, bit -> set(summary, bit));
            start = end;
        }
        return summary;
    }

    /** The bits that a page must have to hold a packed text; at the start of a line, if anchored. */
    static int[] probes(String text, boolean anchored) {
        var bits = IntStream.builder();
        if (anchored) {
            prefixBits(text, 0, text.length(), bits);
        }
        int window = 0;
        for (int i = 0; i < Math.min(text.length(), MAX_PROBES); i++) {
            window = roll(window, text.charAt(i));
            if (i >= 2) {
                bits.add(bit(window));
            }
        }
        return bits.build().toArray();
    }

    /** The index of the first probe that the summary lacks, or -1. */
    static int lacking(long[] summary, int[] probes) {
        for (int i = 0; i < probes.length; i++) {
            if ((summary[probes[i] >>> 6] & 1L << probes[i]) == 0) {
                return i;
            }
        }
        return -1;
    }

    private static void prefixBits(String text, int start, int end, IntConsumer bits) {
        int hash = 1;
        int at = start;
        for (int length : PREFIX_LENGTHS) {
            if (length > end - start) {
                return;
            }
            while (at < start + length) {
                hash = hash * 0x01000193 + fold(text.charAt(at++));
            }
            bits.accept(bit(hash));
        }
    }

    private static int roll(int window, char next) {
        return (window << 8 | fold(next)) & 0xFFFFFF;
    }

    private static int fold(char c) {
        return c | 0x20;
    }

    private static int bit(int hash) {
        return (hash * 0x9E3779B1) >>> (Integer.SIZE - Integer.numberOfTrailingZeros(BITS));
    }

    private static void set(long[] summary, int bit) {
        summary[bit >>> 6] |= 1L << bit;
    }
}
