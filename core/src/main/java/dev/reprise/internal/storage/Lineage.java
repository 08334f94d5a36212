package dev.reprise.internal.storage;

import io.vavr.collection.HashMap;
import io.vavr.collection.Map;

/**
 * What a storage hands down to those that are made from it.
 *
 * @param family the same in all storages whose ids tell whether two entries are one
 * @param reinsertedAt below this serial, an entry may have others before it that it did not have when it was added
 * @param renumbered the serial of each entry that has had another id, by the key of its first
 */
public record Lineage(Family family, long reinsertedAt, Map<String, Long> renumbered) {
    /** It has only its identity. */
    static final class Family {}

    static Lineage start() {
        return new Lineage(new Family(), Long.MIN_VALUE, HashMap.empty());
    }

    /** For a storage that takes entries from another. */
    Lineage catchingUpWith(Lineage other) {
        return other.reinsertedAt < reinsertedAt ? this : new Lineage(family, other.reinsertedAt, other.renumbered);
    }
}
