package dev.reprise.internal.ids;

import io.vavr.collection.List;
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
 * @param firstLoads the entries that each store gave first, which are part of every user's past
 */
public record Lineage(
        Family family,
        long evictions,
        boolean hadInMemoryOnly,
        long reinsertedAt,
        Map<EntryId.Name, Long> renumbered,
        List<IdRun> firstLoads) {
    /** It has only its identity. */
    public static final class Family {}

    public static Lineage start() {
        return new Lineage(new Family(), 0, false, Long.MIN_VALUE, Map.of(), List.empty());
    }

    public Lineage withEvictions(long count) {
        return new Lineage(family, count, hadInMemoryOnly, reinsertedAt, renumbered, firstLoads);
    }

    public Lineage withInMemoryOnly() {
        return new Lineage(family, evictions, true, reinsertedAt, renumbered, firstLoads);
    }

    public Lineage afterReinsertion(long serial, Map<EntryId.Name, Long> serials) {
        return new Lineage(family, evictions, hadInMemoryOnly, serial, serials, firstLoads);
    }

    public Lineage withFirstLoad(List<IdRun> ids) {
        return new Lineage(family, evictions, hadInMemoryOnly, reinsertedAt, renumbered, firstLoads.prependAll(ids));
    }

    public boolean isOfFirstLoad(EntryId id) {
        return firstLoads.exists(run -> run.contains(id));
    }

    /** No entry of a first load has this serial, or a higher one. */
    public long endOfFirstLoads() {
        return firstLoads.foldLeft(Long.MIN_VALUE, (end, run) -> Math.max(end, run.high() + 1));
    }

    /** For a storage that takes entries from another. */
    public Lineage catchingUpWith(Lineage other) {
        return other.reinsertedAt < reinsertedAt ? this : afterReinsertion(other.reinsertedAt, other.renumbered);
    }
}
