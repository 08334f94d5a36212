package dev.reprise.internal.diff;

import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * Pairs the entries of a left and a right storage, in order. All that are in no gap are paired.
 *
 * @param gaps in order, with a pair between each two
 * @param changed the left offsets of the pairs whose entries are not equal, in order
 */
public record Alignment(Vector<Gap> gaps, Vector<Integer> changed) {
    public static final Alignment SAME = new Alignment(Vector.empty(), Vector.empty());

    /** The right offset of an entry of the left. */
    public Option<Integer> partnerOf(int offset) {
        Gap gap = gapBefore(offset);
        return Option.when(offset >= gap.to(), gap.rightTo() + offset - gap.to());
    }

    /** The gap that holds the place just before a left offset. Between two pairs it is empty. */
    public Gap gapAt(int offset) {
        Gap gap = gapBefore(offset);
        int right = gap.rightTo() + offset - gap.to();
        return offset <= gap.to() ? gap : new Gap(offset, offset, right, right);
    }

    /** The last that starts at or before a left offset. */
    private Gap gapBefore(int offset) {
        int found =
                gaps.search(new Gap(offset, offset, 0, 0), (one, other) -> Integer.compare(one.from(), other.from()));
        int index = found >= 0 ? found : -found - 2;
        return index < 0 ? new Gap(0, 0, 0, 0) : gaps.get(index);
    }
}
