package dev.reprise.jdbc;

import org.jspecify.annotations.Nullable;

/** What a reader found at one revision. Only another database can have something else there. */
record Mark(long revision, int hash) {
    static final Mark NONE = new Mark(0, 0);

    static Mark of(long revision, @Nullable String found) {
        return found == null ? NONE : new Mark(revision, found.hashCode());
    }
}
