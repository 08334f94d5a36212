package dev.reprise.io;

import dev.reprise.io.internal.sync.StoreBackend;

/** {@link Store#of}. */
record FileStore<D>(StoreBackend<D> backend) implements Store<D> {
    @Override
    public String toString() {
        return "Store[" + backend.path() + "]";
    }
}
