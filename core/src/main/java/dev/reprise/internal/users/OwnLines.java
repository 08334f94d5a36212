package dev.reprise.internal.users;

import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.storage.Reach;
import dev.reprise.internal.storage.Storage;
import dev.reprise.internal.storage.TextFilter;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * One user's own lines in one state of a shared history: the past, and then those that the user has entered.
 *
 * <p><b>The problem.</b> {@code !!} must find this user's last line, however many others have added since. Meanwhile any line can
 * be evicted, removed or edited, and a snapshot can be put back.
 *
 * <p><b>Why the obvious ways fail.</b> With an author's name on each entry, the way back leads past everyone else's lines. A second
 * history for each user keeps text that the shared one has deleted. A list of offsets shifts with each removal.
 *
 * <p><b>The idea.</b> The user keeps only the {@link EntryId}s of what they entered, and the history knows nothing of users. An id
 * is found without a scan, and leads to that very entry or to none. So a line that has gone is passed over, and another's is
 * never taken for it.
 */
public record OwnLines<D>(Storage<D> storage, Past<D> past, EnteredIds entered) implements Reach<D> {
    @Override
    public int size() {
        return storage.size();
    }

    @Override
    public Entry<D> get(int offset) {
        return storage.get(offset);
    }

    @Override
    public int back(long distance) {
        if (distance < 1 || distance > size()) {
            return -1;
        }
        // A loop, since every `!!` comes here.
        long left = distance;
        for (EnteredIds.Link link = entered.newest(); link != null; link = link.older()) {
            int offset = storage.offsetOf(link.id());
            if (offset >= 0 && --left == 0) {
                return offset;
            }
        }
        return pastOffsets().drop((int) left - 1).headOption().getOrElse(-1);
    }

    @Override
    public int find(int from, Direction direction, TextFilter filter) {
        return (direction == Direction.BACKWARD ? findBack(from, filter) : findForward(from, filter)).getOrElse(-1);
    }

    /** Newest first. */
    public Iterator<Integer> offsets() {
        return entered.offsetsIn(storage).concat(pastOffsets());
    }

    private Option<Integer> findBack(int from, TextFilter filter) {
        if (from < 0 || from >= size()) {
            return Option.none();
        }
        return entered.downFrom(storage.id(from).serial())
                .map(storage::offsetOf)
                .find(offset -> offset >= 0 && offset <= from && passes(offset, filter))
                .orElse(() -> findInPast(from, Direction.BACKWARD, filter));
    }

    private Option<Integer> findForward(int from, TextFilter filter) {
        return findInPast(from, Direction.FORWARD, filter)
                .orElse(() -> entered.offsetsIn(storage)
                        .takeWhile(offset -> offset >= from)
                        .foldLeft(List.<Integer>empty(), List::prepend)
                        .find(offset -> passes(offset, filter)));
    }

    /** A first load can follow entered lines that were marked as saved, and is then no past. */
    private int endOfPast() {
        int end = past.endIn(storage);
        return entered.lowest() >= storage.lineage().endOfFirstLoads()
                ? end
                : entered.offsetsIn(storage).fold(end, Math::min);
    }

    private Iterator<Integer> pastOffsets() {
        return Iterator.rangeClosedBy(endOfPast() - 1, 0, -1).filter(offset -> past.has(storage, offset));
    }

    private Option<Integer> findInPast(int from, Direction direction, TextFilter filter) {
        int end = endOfPast();
        boolean isForward = direction == Direction.FORWARD;
        int start = isForward ? from : Math.min(from, end - 1);
        if (start >= end) {
            return Option.none();
        }
        int step = isForward ? 1 : -1;
        return Iterator.iterate(
                        storage.find(start, direction, filter), at -> storage.find(at + step, direction, filter))
                .takeWhile(offset -> offset >= 0 && offset < end)
                .find(offset -> past.has(storage, offset));
    }

    private boolean passes(int offset, TextFilter filter) {
        return filter.passes(get(offset).line());
    }
}
