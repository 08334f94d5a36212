package dev.reprise.internal.ids;

import java.util.Map;

/**
 * What a storage hands down to those that are made from it.
 *
 * @param family the same in all storages whose ids tell whether two entries are one
 * @param evictions how many entries have left at the front, by the limit or by a {@code clear}
 * @param hadInMemoryOnly whether any entry on the way was in memory only
 * @param reinsertedAt below this serial, an entry may have others before it that it did not have when it was added
 * @param renumbered the serial of each entry that has had another id, by the name of its first. It is the JDK's map,
 *     since vavr's would be loaded for every first prompt
 */
public record Lineage(
        Family family, long evictions, boolean hadInMemoryOnly, long reinsertedAt, Map<EntryId.Name, Long> renumbered) {
    /** It has only its identity. */
    public static final class Family {}

    public static Lineage start() {
        return new Lineage(new Family(), 0, false, Long.MIN_VALUE, Map.of());
    }

    public Lineage withEvictions(long count) {
        return new Lineage(family, count, hadInMemoryOnly, reinsertedAt, renumbered);
    }

    public Lineage withInMemoryOnly() {
        return new Lineage(family, evictions, true, reinsertedAt, renumbered);
    }

    public Lineage afterReinsertion(long serial, Map<EntryId.Name, Long> serials) {
        return new Lineage(family, evictions, hadInMemoryOnly, serial, serials);
    }

    /** For a storage that takes entries from another. */
    public Lineage catchingUpWith(Lineage other) {
        return other.reinsertedAt < reinsertedAt ? this : afterReinsertion(other.reinsertedAt, other.renumbered);
    }
}
