package dev.reprise.io.internal.protocol;

import static dev.reprise.internal.CoreInternals.core;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.internal.HistoryParts;
import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.storage.Appender;
import dev.reprise.internal.storage.Storage;
import dev.reprise.io.RowChange;
import io.vavr.collection.List;
import java.util.BitSet;
import java.util.HashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What a store gave.
 *
 * @param entries the new ones, in a history with the reader's limit. Its base counts those that found no room
 * @param afterOwn how many of the newest come after the first of the reader's own
 * @param keys of the newest entries, if the store has keys
 * @param changed rows that the reader may have already, as they are now
 * @param deleted the keys of those that are gone
 */
public record Incoming<D>(
        History<D> entries,
        int afterOwn,
        List<String> keys,
        List<RowChange<D>> changed,
        List<String> deleted,
        Checkpoint checkpoint) {
    /** Where the entries go, and whether they are part of each user's past. */
    enum Place {
        /** At the end, as other people's lines. */
        END,
        /** At the end, as the past: they are a first load, and no line has been typed. */
        PAST,
        /** Those that the store had before any of the reader's go in front as the past, as far as there is room. */
        LATE
    }

    /** An empty history with another's limit, so that a store need hold no more than will be kept. */
    public static <D> History<D> emptyLike(History<D> history) {
        return history.limit().isEmpty()
                ? History.empty()
                : History.stifled(history.limit().get());
    }

    public Incoming<D> only(Predicate<? super Entry<D>> wanted) {
        return new Incoming<>(
                entries.removeIf(wanted.negate()).history(), afterOwn, keys, changed, deleted, checkpoint);
    }

    /** Without those that a history has by a restore. If the store has most of those, also without any that are older. */
    Incoming<D> afterRestored(Storage<D> held) {
        int[] restored = IntStream.range(0, held.size())
                .filter(offset -> held.origin(offset).isRestored())
                .toArray();
        BitSet old = restored.length == 0 ? new BitSet() : core().overlap(held, restored, core().storage(entries));
        if (old.isEmpty()) {
            return this;
        }
        old.set(0, 2 * old.cardinality() > restored.length ? old.nextSetBit(0) : 0);
        return without(old);
    }

    private Incoming<D> without(BitSet old) {
        History<D> rest =
                core().extended(emptyLike(entries), core().storage(entries).removeAll(old), 0);
        List<String> restOfKeys =
                keys.zipWithIndex().filter(key -> !old.get(key._2)).map(key -> key._1);
        return new Incoming<>(rest, rest.size(), restOfKeys, changed, deleted, checkpoint);
    }

    /**
     * The newest so many of those that come before a history's entries, and are none of them. The history may hold its lines in
     * another order, and have lost or edited some.
     */
    Incoming<D> olderThan(List<String> held, int count) {
        var unpaired = new HashMap<String, Integer>();
        held.forEach(line -> unpaired.merge(line, 1, Integer::sum));
        var oldestCopy = new HashMap<String, Integer>();
        var unwanted = new BitSet();
        for (int offset = entries.size() - 1; offset >= 0; offset--) {
            String line = entries.entries().get(offset).line();
            if (unpaired.containsKey(line) && unpaired.merge(line, -1, Integer::sum) >= 0) {
                oldestCopy.put(line, offset);
                unwanted.set(offset);
            }
        }
        int edited = held.prefixLength(line -> !oldestCopy.containsKey(line));
        int end = held.drop(edited).headOption().map(oldestCopy::get).getOrElse(entries.size());
        unwanted.set(Math.max(end - edited, 0), entries.size());
        for (int surplus = entries.size() - unwanted.cardinality() - count, at = 0; surplus > 0; surplus--) {
            at = unwanted.nextClearBit(at);
            unwanted.set(at);
        }
        return without(unwanted);
    }

    /** The result is the ids of the entries that got in. */
    Step<D, List<IdRun>> addTo(HistoryParts<D> state, Origin origin, Place place) {
        History<D> history = core().assemble(state);
        if (entries.isEmpty()) {
            return new Step<>(history, List.empty());
        }
        Storage<D> theirs = core().storage(entries);
        // A new history can take entries that were loaded with their origin as they are, which spares copying every
        // page.
        if (state.entries().nextSerial() == 0 && theirs.origin(0).kind() == origin.kind()) {
            List<IdRun> ids = IdRun.with(List.empty(), theirs, 0, theirs.size() - 1);
            Storage<D> all = theirs.withFirstLoad(place == Place.PAST ? ids : List.empty());
            return new Step<>(core().extended(history, all, entries.base() - 1), ids);
        }
        int atEnd = place == Place.LATE ? Math.min(afterOwn, theirs.size()) : theirs.size();
        int older = theirs.size() - atEnd;
        // They would belong before any entry that the limit has evicted.
        boolean hasEvicted = state.queued().size() > 0;
        int room = hasEvicted ? 0 : history.limit().getOrElse(Integer.MAX_VALUE) - history.size() - atEnd;
        int inFront = Math.max(Math.min(older, room), 0);
        Storage<D> front = Storage.<D>empty().appendAll(theirs, older - inFront, older);
        var appender = new Appender<>(state.entries().prependAll(front, origin), Integer.MAX_VALUE);
        appender.addAll(theirs.withoutOldest(older), any -> origin);
        Storage<D> all = appender.finish();
        List<IdRun> idsInFront = IdRun.with(List.empty(), all, 0, inFront - 1);
        List<IdRun> ids = IdRun.with(idsInFront, all, all.size() - atEnd, all.size() - 1);
        Storage<D> marked = all.withFirstLoad(place == Place.PAST ? ids : idsInFront);
        return new Step<>(core().extended(history, marked, entries.base() - 1 + older - inFront), ids);
    }
}
