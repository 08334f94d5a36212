package dev.reprise.internal.storage;

import dev.reprise.Entry;

/** An entry in storage, with the parts of its {@link EntryId} and its origin. */
public record Slot<D>(Entry<D> entry, Branch branch, long serial, Origin origin) {
    public EntryId id() {
        return new EntryId(branch, serial);
    }

    public <E> Slot<E> with(Entry<E> changed, Origin from) {
        return new Slot<>(changed, branch, serial, from);
    }
}
