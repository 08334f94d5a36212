package dev.reprise.internal.diff;

import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.List;
import io.vavr.collection.Vector;
import java.util.ArrayList;

/** Builds an {@link Alignment}: first by id, and then, in what is left, by one {@link Likeness} after another. */
public final class Aligner<D> {
    private final Storage<D> left;
    private final Storage<D> right;
    private final List<Likeness> likenesses;
    /** So many of the oldest on the left are paired by nothing but an id. */
    private final int evicted;

    private final ArrayList<Gap> gaps = new ArrayList<>();
    private final ArrayList<Integer> changed = new ArrayList<>();

    private Aligner(Storage<D> left, Storage<D> right, List<Likeness> likenesses, int evicted) {
        this.left = left;
        this.right = right;
        boolean renumbered = !left.lineage().renumbered().isEmpty()
                || !right.lineage().renumbered().isEmpty();
        this.likenesses = renumbered ? likenesses.prepend(Likeness.FIRST_ID) : likenesses;
        this.evicted = evicted;
    }

    /** For what differs: a line that two forks have each added does not. One that was evicted does. */
    public static <D> Alignment byContent(Storage<D> left, Storage<D> right) {
        int evicted = (int) Math.max(Math.min(right.evictions() - left.evictions(), left.size()), 0);
        return left.isRelatedTo(right)
                ? new Aligner<>(left, right, List.of(Likeness.WHOLE), evicted).align()
                : byValue(left, right);
    }

    /** For what has become of an entry: an equal one that someone else has added is not it, as far as ids can tell. */
    public static <D> Alignment byIdentity(Storage<D> left, Storage<D> right) {
        return left.isRelatedTo(right) ? byId(left, right) : byValue(left, right);
    }

    public static <D> Alignment byId(Storage<D> left, Storage<D> right) {
        return new Aligner<>(left, right, List.empty(), 0).align();
    }

    private static <D> Alignment byValue(Storage<D> left, Storage<D> right) {
        return new Aligner<>(left, right, List.of(Likeness.WHOLE, Likeness.LINE, Likeness.TIME), 0).align();
    }

    /** Serials rise along both sides, so it is a merge. */
    private Alignment align() {
        int from = 0;
        int rightFrom = 0;
        for (int at = 0, rightAt = 0; at < left.size() && rightAt < right.size(); ) {
            EntryId id = left.id(at);
            EntryId rightId = right.id(rightAt);
            if (id.follows(rightId, 0)) {
                narrow(new Gap(from, at, rightFrom, rightAt), likenesses);
                int shared = left.sharedFrom(at, right, rightAt);
                if (shared == 0) {
                    pair(at, rightAt);
                }
                from = at += Math.max(shared, 1);
                rightFrom = rightAt += Math.max(shared, 1);
            } else if (id.serial() == rightId.serial()) {
                at++;
                rightAt++;
            } else if (id.serial() < rightId.serial()) {
                at = left.startOf(rightId.serial());
            } else {
                rightAt = right.startOf(id.serial());
            }
        }
        narrow(new Gap(from, left.size(), rightFrom, right.size()), likenesses);
        return new Alignment(Vector.ofAll(gaps), Vector.ofAll(changed));
    }

    private void narrow(Gap gap, List<Likeness> untried) {
        int first = untried.contains(Likeness.FIRST_ID) ? gap.from() : Math.max(gap.from(), evicted);
        if (untried.isEmpty() || first >= gap.to() || gap.rightFrom() == gap.rightTo()) {
            if (gap.from() < gap.to() || gap.rightFrom() < gap.rightTo()) {
                gaps.add(gap);
            }
            return;
        }
        int[] partners = CommonSubsequence.of(
                untried.head().keys(left, first, gap.to()), untried.head().keys(right, gap.rightFrom(), gap.rightTo()));
        int from = gap.from();
        int rightFrom = gap.rightFrom();
        for (int index = 0; index < partners.length; index++) {
            if (partners[index] >= 0) {
                int rightAt = gap.rightFrom() + partners[index];
                narrow(new Gap(from, first + index, rightFrom, rightAt), untried.tail());
                pair(first + index, rightAt);
                from = first + index + 1;
                rightFrom = rightAt + 1;
            }
        }
        narrow(new Gap(from, gap.to(), rightFrom, gap.rightTo()), untried.tail());
    }

    private void pair(int at, int rightAt) {
        if (!left.get(at).equals(right.get(rightAt))) {
            changed.add(at);
        }
    }
}
