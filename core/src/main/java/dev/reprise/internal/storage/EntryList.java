package dev.reprise.internal.storage;

import dev.reprise.Entry;
import io.vavr.collection.Iterator;
import java.util.AbstractList;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Storage as a read-only {@code java.util.List}. */
public final class EntryList<D> extends AbstractList<Entry<D>> implements RandomAccess {
    private final Storage<D> storage;

    public EntryList(Storage<D> storage) {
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

    /** Turns the pages, where looking each offset up would search for its page. */
    @Override
    public java.util.Iterator<Entry<D>> iterator() {
        return new java.util.Iterator<>() {
            private final Iterator<Page<D>> pages = storage.pages().pages();
            private final int pagesStart = storage.front().size();
            private final int size = size();
            private @Nullable Page<D> page;
            private int index;
            private int offset;

            @Override
            public boolean hasNext() {
                return offset < size;
            }

            @Override
            public Entry<D> next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                if (page == null || index == page.size()) {
                    if (offset < pagesStart || !pages.hasNext()) {
                        return storage.get(offset++);
                    }
                    page = pages.next();
                    index = 0;
                }
                offset++;
                return page.entry(index++);
            }
        };
    }
}
