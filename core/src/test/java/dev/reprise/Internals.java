package dev.reprise;

import dev.reprise.internal.storage.Storage;

/** Lets the tests of other packages see a history's storage. */
public final class Internals {
    private Internals() {}

    public static Storage<?> storage(History<?> history) {
        return history.storage();
    }
}
