package dev.reprise.internal.ids;

import dev.reprise.Entry;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** The edit that last changed each field of an entry, if any has. */
public record LastEdits(Option<EntryId> line, Option<EntryId> time, Option<EntryId> data) {
    public static final LastEdits NONE = new LastEdits(Option.none(), Option.none(), Option.none());

    public boolean isEmpty() {
        return line.isEmpty() && time.isEmpty() && data.isEmpty();
    }

    public List<EntryId> ids() {
        return line.toList().appendAll(time).appendAll(data);
    }

    LastEdits after(EntryId edit, Entry<?> old, Entry<?> changed) {
        Option<EntryId> by = Option.some(edit);
        return new LastEdits(
                changed.line().equals(old.line()) ? line : by,
                changed.time().equals(old.time()) ? time : by,
                changed.data().equals(old.data()) ? data : by);
    }
}
