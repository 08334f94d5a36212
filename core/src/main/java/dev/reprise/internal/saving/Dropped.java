package dev.reprise.internal.saving;

import dev.reprise.internal.ids.EditLog;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.List;

/**
 * What the limit has dropped on the way to a state. It is part of the state, so an undo takes a drop back.
 *
 * @param waiting the entries themselves, kept while a store needs the oldest of them
 * @param later the ids of those dropped since there was no room, so that a plain history keeps no text
 * @param room how many more entries it can keep
 */
public record Dropped<D>(Storage<D> waiting, List<IdRun> later, int room) {
    private static final int RUNS_KEPT = 128;

    public static <D> Dropped<D> none(int room) {
        return new Dropped<>(Storage.empty(), List.empty(), room);
    }

    /** With the oldest so many entries of a state. */
    Dropped<D> with(Storage<D> shown, int count) {
        if (count <= room) {
            return new Dropped<>(append(waiting, shown, 0, count), later, room - count);
        }
        // A state that is changed this far outside its shared history may never be put back, so it lets go of the text.
        List<IdRun> ids = IdRun.with(IdRun.newest(later, RUNS_KEPT), waiting, 0, waiting.size() - 1);
        return new Dropped<>(waiting.withoutOldest(waiting.size()), IdRun.with(ids, shown, 0, count - 1), 0);
    }

    public <E> Dropped<E> with(Storage<E> nowWaiting) {
        return new Dropped<>(nowWaiting, later, room);
    }

    /** Without the ids from a serial on, whose entries are back in the history. */
    public Dropped<D> below(long serial) {
        List<IdRun> earlier = later.filter(run -> run.low() < serial)
                .map(run -> new IdRun(run.branch(), run.low(), Math.min(run.high(), serial - 1)));
        return new Dropped<>(waiting, earlier, room);
    }

    Dropped<D> withRoom(int next) {
        return new Dropped<>(waiting, later, next);
    }

    /** With the entries of which it has only the ids. Their text is in the state before, unless they were edited since. */
    Dropped<D> completedFrom(Dropped<D> before, Storage<D> shownBefore, Storage<D> shown) {
        if (later.isEmpty()) {
            return this;
        }
        Storage<D> waitedBefore = before.waiting;
        // Whatever waited from before the oldest run that is remembered goes on waiting.
        Storage<D> all = append(
                waiting,
                waitedBefore,
                0,
                later.size() < RUNS_KEPT ? 0 : waitedBefore.startOf(later.last().low()));
        for (IdRun run : later.reverse()) {
            all = append(append(all, waitedBefore, run), shownBefore, run);
        }
        for (EditLog.Edit edit : shown.edits().differences(shownBefore.edits()).getOrElse(List.empty())) {
            EntryId id = edit.entry().get();
            all = all.offsetOf(id) >= waiting.size() ? all.remove(all.offsetOf(id)) : all;
        }
        return with(all);
    }

    private static <D> Storage<D> append(Storage<D> waiting, Storage<D> source, IdRun run) {
        int from = source.startOf(run.low());
        int to = source.startOf(run.high() + 1);
        while (to > from && !source.id(to - 1).branch().equals(run.branch())) {
            to--;
        }
        return append(waiting, source, from, to);
    }

    /** Leaves out those that are there already. */
    private static <D> Storage<D> append(Storage<D> waiting, Storage<D> source, int from, int to) {
        long next = waiting.size() == 0
                ? Long.MIN_VALUE
                : waiting.id(waiting.size() - 1).serial() + 1;
        int first = from >= to || source.id(from).serial() >= next ? from : source.startOf(next);
        return first >= to ? waiting : waiting.appendAll(source, first, to);
    }
}
