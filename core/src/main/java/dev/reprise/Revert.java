package dev.reprise;

import dev.reprise.internal.diff.Aligner;
import dev.reprise.internal.diff.Alignment;
import dev.reprise.internal.diff.Gap;
import dev.reprise.internal.saving.Dropped;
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
        List<Put<D>> puts = List.ofAll(diff.alignment.gaps())
                .flatMap(this::puts)
                .filter(put -> offsetIn(now, put.slot()).isEmpty());
        Dropped<D> dropped = stillDropped(puts);
        if (oldValues.isEmpty() && added.isEmpty() && puts.isEmpty()) {
            return new Step<>(history.withEntries(dropped.waiting(), now), 0);
        }

        List<Put<D>> shifted = afterRemovalOf(added, puts);
        Storage<D> rest = oldValues
                .foldLeft(now, (storage, old) -> storage.replace(old._1, old._2))
                .removeAll(added);
        Storage<D> all = Reinsertion.into(rest, shifted, dropped.waiting());
        History<D> reverted =
                history.with(history.ledger().withDropped(dropped)).extended(all, base() - history.base());
        int overLimit = all.size() - reverted.size();
        int back = shifted.zipWithIndex().count(put -> put._1.offset() + put._2 >= overLimit);
        return new Step<>(reverted, oldValues.size() + added.cardinality() + back);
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
        if (place.rightFrom() == 0 && hasDroppedSince()) {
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

    /** Numbers also rise by a {@code rebase}, which drops nothing. */
    private boolean hasDroppedSince() {
        return history.base() > diff.after.base()
                && (after.size() == 0
                        ? history.limit().isDefined()
                        : since.partnerOf(0).isEmpty());
    }

    /** What waits to be saved, less the entries that come back and those whose adding is taken back. */
    private Dropped<D> stillDropped(List<Put<D>> puts) {
        Dropped<D> dropped = history.ledger().dropped();
        Storage<D> waiting = dropped.waiting();
        Storage<D> waited = diff.after.ledger().dropped().waiting();
        // Those that the diff both added and dropped are in neither of its states.
        int firstUnlisted = before.isRelatedTo(after) ? waited.startOf(before.nextSerial()) : waited.size();
        var gone = new BitSet();
        for (Slot<D> added : Iterator.concat(
                Iterator.range(firstUnlisted, waited.size()).map(waited::slot),
                addedOffsets().map(after::slot))) {
            offsetIn(waiting, added)
                    .filter(offset -> waiting.get(offset).equals(added.entry()))
                    .forEach(gone::set);
        }
        puts.flatMap(put -> offsetIn(waiting, put.slot())).forEach(gone::set);
        Dropped<D> rest = dropped.with(waiting.removeAll(gone));
        return puts.isEmpty() || !before.isRelatedTo(now)
                ? rest
                : rest.below(puts.head().slot().serial());
    }

    /** If the diff moved the numbers by what it did at the front, and nothing has moved them since, they go back. */
    private long base() {
        boolean atFront = diff.alignment.gaps().headOption().exists(gap -> gap.from() == 0);
        return atFront && history.base() == diff.after.base() ? diff.before.base() : history.base();
    }

    private static Option<Integer> offsetIn(Storage<?> storage, Slot<?> slot) {
        return Option.of(storage.offsetOf(slot.firstId())).filter(offset -> offset >= 0);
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
