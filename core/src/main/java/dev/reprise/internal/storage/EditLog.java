package dev.reprise.internal.storage;

import io.vavr.collection.List;
import io.vavr.collection.Set;
import io.vavr.control.Option;

/**
 * The last edits on the way to a state. From the logs of two states it tells which entries can differ between them,
 * whether one is the later or an undo has gone back.
 */
public record EditLog(List<Edit> newestFirst) {
    public static final EditLog EMPTY = new EditLog(List.empty());

    private static final int KEPT = 64;

    /** The entry is none for an edit of many. */
    record Edit(EntryId id, Option<EntryId> entry) {}

    EditLog with(Option<EntryId> entry) {
        long serial = serialOf(newestFirst) + 1;
        Branch branch = Branch.claim(isEmpty() ? null : newest().branch(), serial, 1);
        List<Edit> kept = newestFirst.size() < 2 * KEPT ? newestFirst : newestFirst.take(KEPT);
        return new EditLog(kept.prepend(new Edit(new EntryId(branch, serial), entry)));
    }

    boolean isEmpty() {
        return newestFirst.isEmpty();
    }

    EntryId newest() {
        return newestFirst.head().id();
    }

    /** The last edit of each of some entries, and the earlier ones that it remembers. */
    public <D> List<IdRun> idsOf(List<Slot<D>> slots) {
        List<Slot<D>> edited = slots.filter(slot -> slot.origin().edit().isDefined());
        Set<EntryId> entries = edited.map(Slot::id).toSet();
        return newestFirst
                .filter(edit -> edit.entry.exists(entries::contains))
                .map(Edit::id)
                .appendAll(edited.flatMap(slot -> slot.origin().edit()))
                .sortBy(EntryId::serial)
                .foldLeft(List.empty(), (runs, id) -> IdRun.of(id).onto(runs));
    }

    /** The entries that were edited on the way to only one of the two states; none if it could be any. */
    public Option<List<EntryId>> differences(EditLog other) {
        List<EntryId> edited = List.empty();
        List<Edit> later = newestFirst;
        List<Edit> earlier = other.newestFirst;
        while (!later.headOption().equals(earlier.headOption())) {
            if (serialOf(later) < serialOf(earlier)) {
                List<Edit> swap = later;
                later = earlier;
                earlier = swap;
            }
            boolean restIsForgotten = later.tail().isEmpty() && serialOf(later) > 0;
            if (later.head().entry().isEmpty() || restIsForgotten) {
                return Option.none();
            }
            edited = edited.prepend(later.head().entry().get());
            later = later.tail();
        }
        return Option.some(edited);
    }

    private static long serialOf(List<Edit> edits) {
        return edits.isEmpty() ? -1 : edits.head().id().serial();
    }
}
