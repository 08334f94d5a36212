package dev.reprise;

import dev.reprise.internal.diff.Aligner;
import dev.reprise.internal.diff.Alignment;
import dev.reprise.internal.diff.Gap;
import dev.reprise.internal.saving.EvictionQueue;
import dev.reprise.internal.storage.Reinsertion;
import dev.reprise.internal.storage.Reinsertion.Put;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.BitSet;

/** Takes a diff back from a later state. It is a three-way merge, in which the diff's second state is the common one. */
final class Revert<D> {
    private final Diff<D> diff;
    private final History<D> history;
    private final Storage<D> before;
    private final Storage<D> after;
    private final Storage<D> now;
    /** From {@link #after} to {@link #now}. */
    private final Alignment since;

    Revert(Diff<D> diff, History<D> history) {
        this.diff = diff;
        this.history = history;
        this.before = diff.before.storage();
        this.after = diff.after.storage();
        this.now = history.storage();
        this.since = Aligner.byIdentity(after, now);
    }

    Step<D, Integer> step() {
        List<Tuple2<Integer, Entry<D>>> oldValues = List.ofAll(diff.alignment.changed())
                .flatMap(offset -> untouched(diff.alignment.partnerOf(offset).get())
                        .map(current -> Tuple.of(current, before.get(offset))));
        var added = new BitSet();
        addedOffsets().flatMap(this::untouched).forEach(added::set);
        var ofQueue = new QueueRevert<>(diff, history);
        List<Put<D>> puts = List.ofAll(diff.alignment.gaps())
                .flatMap(this::puts)
                .filter(put -> !isBackAlready(put.slot()) && !ofQueue.wasRemovedWhileQueued(put.slot()));
        EvictionQueue<D> queue = ofQueue.without(addedOffsets().map(after::slot), puts.map(Put::slot));
        List<Slot<D>> requeued = ofQueue.returning(added, hasEvictedSince());
        if (oldValues.isEmpty() && added.isEmpty() && puts.isEmpty() && requeued.isEmpty()) {
            return new Step<>(history.withEntries(queue.entries(), now), 0);
        }

        List<Put<D>> shifted = afterRemovalOf(added, puts);
        Storage<D> rest = oldValues
                .foldLeft(now, (storage, old) -> storage.replace(old._1, old._2))
                .removeAll(added);
        // What is to be queued again goes in front, and is evicted from there.
        List<Put<D>> all = shifted.prependAll(requeued.map(slot -> new Put<>(0, slot)));
        History<D> reverted = withEntries(Reinsertion.into(rest, all, queue.entries()), queue, requeued.size());
        int overLimit = rest.size() + puts.size() - reverted.size();
        int back = shifted.zipWithIndex().count(put -> put._1.offset() + put._2 >= overLimit);
        return new Step<>(reverted, oldValues.size() + added.cardinality() + back);
    }

    /** If it takes back what the diff did at the front, the numbers and the count of evictions go back too. */
    private History<D> withEntries(Storage<D> all, EvictionQueue<D> queue, int requeued) {
        boolean atFront = diff.alignment.gaps().headOption().exists(gap -> gap.from() == 0) && !hasEvictedSince();
        long evictions = atFront && before.isRelatedTo(now) ? before.evictions() : now.evictions();
        long base = atFront && history.base() == diff.after.base() ? diff.before.base() : history.base();
        return history.with(history.saveState().with(queue).evicting(all, requeued))
                .extended(all.withoutOldest(requeued).withEvictions(evictions), base - history.base());
    }

    private Iterator<Integer> addedOffsets() {
        return diff.alignment.gaps().iterator().flatMap(gap -> Iterator.range(gap.rightFrom(), gap.rightTo()));
    }

    /** Where an entry of the diff's second state is now; none if it has gone or changed since. */
    private Option<Integer> untouched(int offset) {
        return since.partnerOf(offset).filter(current -> now.get(current).equals(after.get(offset)));
    }

    /** The removed entries of a gap that are to come back, each at its place between the neighbours that are left. */
    private List<Put<D>> puts(Gap removed) {
        Gap place = since.gapAt(removed.rightFrom());
        if (place.rightFrom() == 0 && hasEvictedSince()) {
            return List.empty();
        }
        if (before.isRelatedTo(now)) {
            return List.range(removed.from(), removed.to())
                    .map(before::slot)
                    .map(slot -> new Put<>(
                            Math.max(place.rightFrom(), Math.min(now.startOf(slot.serial()), place.rightTo())), slot));
        }
        // With no ids to go by, an equal entry at the very place is taken for one that is back already.
        int back = Iterator.range(0, Math.min(removed.to() - removed.from(), place.rightTo() - place.rightFrom()))
                .takeWhile(i -> before.get(removed.from() + i).equals(now.get(place.rightFrom() + i)))
                .size();
        return List.range(removed.from() + back, removed.to())
                .map(offset -> new Put<>(place.rightFrom() + back, before.slot(offset)));
    }

    private boolean isBackAlready(Slot<D> slot) {
        return now.offsetOf(slot.firstId()) >= 0 && after.offsetOf(slot.firstId()) < 0;
    }

    /** Between unrelated states the numbers are all the evidence that there is. */
    private boolean hasEvictedSince() {
        return after.isRelatedTo(now)
                ? now.evictions() > after.evictions()
                : history.base() > diff.after.base()
                        && (after.size() == 0 || since.partnerOf(0).isEmpty());
    }

    private static <D> List<Put<D>> afterRemovalOf(BitSet removed, List<Put<D>> puts) {
        List<Put<D>> reversed = List.empty();
        int next = removed.nextSetBit(0);
        int count = 0;
        for (Put<D> put : puts) {
            for (; next >= 0 && next < put.offset(); next = removed.nextSetBit(next + 1)) {
                count++;
            }
            reversed = reversed.prepend(new Put<>(put.offset() - count, put.slot()));
        }
        return reversed.reverse();
    }
}
