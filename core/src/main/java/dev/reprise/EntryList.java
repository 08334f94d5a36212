package dev.reprise;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;

/** Storage as a read-only {@code java.util.List}. */
final class EntryList<D> extends AbstractList<Entry<D>> implements RandomAccess {
    private final Storage<D> storage;

    EntryList(Storage<D> storage) {
        this.storage = storage;
    }

    @Override
    public Entry<D> get(int offset) {
        return storage.get(Objects.checkIndex(offset, size()));
    }

    @Override
    public int size() {
        return storage.size();
    }
}
