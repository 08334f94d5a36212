package dev.reprise.jdbc;

/** What a reader found at one revision. Only another database can have something else there. */
record Mark(long revision, int hash) {
    static final Mark NONE = new Mark(0, 0);

    static Mark of(StoredRow row) {
        return of(row.position(), row.token());
    }

    static Mark of(long revision, String found) {
        return new Mark(revision, found.hashCode());
    }
}
