package dev.reprise.internal.storage;

import io.vavr.collection.Iterator;

/** Lets the tests of other packages see how entries are stored. */
public final class StorageShape {
    private StorageShape() {}

    public static Object firstIndex(Storage<?> storage) {
        return storage.pages().shelves().head().index();
    }

    public static <D> Iterator<Page<D>> pages(Storage<D> storage) {
        return storage.pages().pages();
    }
}
