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
import java.util.function.Predicate;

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

    /**
     * Adds the entries at the end. If they come late, those that the store had before any of the reader's go in front,
     * as far as there is room. The result is the ids of those that got in.
     */
    Step<D, List<IdRun>> addTo(HistoryParts<D> state, Origin origin, boolean late) {
        History<D> history = core().assemble(state);
        if (entries.isEmpty()) {
            return new Step<>(history, List.empty());
        }
        Storage<D> theirs = core().storage(entries);
        // A new history can take entries that were loaded with their origin as they are, which spares copying every
        // page.
        if (state.entries().nextSerial() == 0 && theirs.origin(0).kind() == origin.kind()) {
            return new Step<>(
                    core().extended(history, theirs, entries.base() - 1),
                    IdRun.with(List.empty(), theirs, 0, theirs.size() - 1));
        }
        int atEnd = late ? Math.min(afterOwn, theirs.size()) : theirs.size();
        int older = theirs.size() - atEnd;
        // They would belong before any entry that the limit has evicted.
        boolean hasEvicted = state.queued().size() > 0;
        int room = hasEvicted ? 0 : history.limit().getOrElse(Integer.MAX_VALUE) - history.size() - atEnd;
        int inFront = Math.max(Math.min(older, room), 0);
        Storage<D> front = Storage.<D>empty().appendAll(theirs, older - inFront, older);
        var appender = new Appender<>(state.entries().prependAll(front, origin), Integer.MAX_VALUE);
        appender.addAll(theirs.withoutOldest(older), any -> origin);
        Storage<D> all = appender.finish();
        return new Step<>(
                core().extended(history, all, entries.base() - 1 + older - inFront),
                IdRun.with(IdRun.with(List.empty(), all, 0, inFront - 1), all, all.size() - atEnd, all.size() - 1));
    }
}
