package dev.reprise.internal.saving;

import dev.reprise.internal.ids.EditLog;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.List;

/**
 * What the limit has evicted on the way to a state. It is part of the state, so an undo takes an eviction back.
 *
 * @param entries kept while the oldest of them is yet to be saved
 * @param overflow the ids of those evicted since there was no room, so that a plain history keeps no text
 * @param room how many more entries it can keep
 */
public record EvictionQueue<D>(Storage<D> entries, List<IdRun> overflow, int room) {
    private static final int RUNS_KEPT = 128;

    public static <D> EvictionQueue<D> empty(int room) {
        return new EvictionQueue<>(Storage.empty(), List.empty(), room);
    }

    public <E> EvictionQueue<E> with(Storage<E> changed) {
        return new EvictionQueue<>(changed, overflow, room);
    }

    /** Without the ids from a serial on, whose entries are back in the history. */
    public EvictionQueue<D> below(long serial) {
        List<IdRun> earlier = overflow.filter(run -> run.low() < serial)
                .map(run -> new IdRun(run.branch(), run.low(), Math.min(run.high(), serial - 1)));
        return new EvictionQueue<>(entries, earlier, room);
    }

    /** With the oldest so many entries of a state. */
    EvictionQueue<D> withOldest(Storage<D> state, int count) {
        if (count <= room) {
            return new EvictionQueue<>(append(entries, state, 0, count), overflow, room - count);
        }
        // A state that is changed this far outside its shared history may never be put back, so it lets go of the text.
        List<IdRun> ids = IdRun.with(IdRun.newest(overflow, RUNS_KEPT), entries, 0, entries.size() - 1);
        return new EvictionQueue<>(entries.withoutOldest(entries.size()), IdRun.with(ids, state, 0, count - 1), 0);
    }

    EvictionQueue<D> withoutOldest(int count, int nextRoom) {
        return new EvictionQueue<>(entries.withoutOldest(count), List.empty(), nextRoom);
    }

    EvictionQueue<D> withRoom(int next) {
        return new EvictionQueue<>(entries, overflow, next);
    }

    /** With the entries of which it has only the ids. Their text is in the state before, unless they were edited since. */
    EvictionQueue<D> completedFrom(EvictionQueue<D> before, Storage<D> stateBefore, Storage<D> state) {
        if (overflow.isEmpty()) {
            return this;
        }
        // Whatever was queued before the oldest run that is remembered stays queued.
        int older = overflow.size() < RUNS_KEPT
                ? 0
                : before.entries.startOf(overflow.last().low());
        Storage<D> all = append(entries, before.entries, 0, older);
        for (IdRun run : overflow.reverse()) {
            all = append(append(all, before.entries, run), stateBefore, run);
        }
        for (EditLog.Edit edit : state.edits().differences(stateBefore.edits()).getOrElse(List.empty())) {
            EntryId id = edit.entry().get();
            all = all.offsetOf(id) >= entries.size() ? all.remove(all.offsetOf(id)) : all;
        }
        return with(all);
    }

    private static <D> Storage<D> append(Storage<D> queued, Storage<D> source, IdRun run) {
        int from = source.startOf(run.low());
        int to = source.startOf(run.high() + 1);
        while (to > from && !source.id(to - 1).branch().equals(run.branch())) {
            to--;
        }
        return append(queued, source, from, to);
    }

    /** Leaves out those that are there already. */
    private static <D> Storage<D> append(Storage<D> queued, Storage<D> source, int from, int to) {
        long next = queued.size() == 0
                ? Long.MIN_VALUE
                : queued.id(queued.size() - 1).serial() + 1;
        int first = from >= to || source.id(from).serial() >= next ? from : source.startOf(next);
        return first >= to ? queued : queued.appendAll(source, first, to);
    }
}
