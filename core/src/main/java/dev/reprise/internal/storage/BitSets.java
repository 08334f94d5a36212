package dev.reprise.internal.storage;

import dev.reprise.Direction;
import java.util.BitSet;

/** A {@code long} as a set of indices: the lines of a page, or the pages of a shelf. */
final class BitSets {
    private BitSets() {}

    /** The 64 bits of a larger set from an index on. */
    static long of(BitSet all, int from) {
        long[] words = all.get(from, from + Long.SIZE).toLongArray();
        return words.length == 0 ? 0 : words[0];
    }

    /** The indices below a bound, which may be any number. */
    static long below(int bound) {
        return bound >= Long.SIZE ? -1L : (1L << Math.max(bound, 0)) - 1;
    }

    /** The first index in the set from {@code from} on, in a direction; or -1. */
    static int nearest(long set, int from, Direction direction) {
        long rest = direction == Direction.FORWARD ? Long.lowestOneBit(set & ~below(from)) : set & below(from + 1);
        return Long.SIZE - 1 - Long.numberOfLeadingZeros(rest);
    }

    /** What to add to an index to go on in a direction. */
    static int step(Direction direction) {
        return direction == Direction.BACKWARD ? -1 : 1;
    }
}
