package dev.reprise.internal.storage;

import dev.reprise.Entry;
import dev.reprise.internal.ids.Branch;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.Origin;

/** An entry in storage, with the parts of its {@link EntryId} and its origin. */
public record Slot<D>(Entry<D> entry, Branch branch, long serial, Origin origin) {
    public EntryId id() {
        return new EntryId(branch, serial);
    }

    /** The id that it was added with. */
    public EntryId firstId() {
        return origin.firstId(id());
    }

    public <E> Slot<E> with(Entry<E> changed, Origin from) {
        return new Slot<>(changed, branch, serial, from);
    }
}
