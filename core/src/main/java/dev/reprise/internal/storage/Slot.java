package dev.reprise.internal.storage;

import dev.reprise.Entry;

/** An entry in storage, with the parts of its {@link EntryId}. */
public record Slot<D>(Entry<D> entry, Branch branch, long serial) {
    public EntryId id() {
        return new EntryId(branch, serial);
    }

    <E> Slot<E> with(Entry<E> changed) {
        return new Slot<>(changed, branch, serial);
    }
}
