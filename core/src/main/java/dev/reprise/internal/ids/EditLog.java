package dev.reprise.internal.ids;

import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * The last edits on the way to a state. From the logs of two states it tells which entries can differ between them,
 * whether one is the later or an undo has gone back.
 */
public record EditLog(List<Edit> newestFirst) {
    public static final EditLog EMPTY = new EditLog(List.empty());

    private static final int FEWEST_KEPT = 64;

    /** The entry is none for an edit of many. */
    public record Edit(EntryId id, Option<EntryId> entry) {}

    /** Beyond the log all entries must be compared, so it keeps enough edits to pay for that. */
    public EditLog with(Option<EntryId> entry, int entries) {
        int count = Math.max(FEWEST_KEPT, entries / 16);
        long serial = serialOf(newestFirst) + 1;
        Branch branch = Branch.claim(isEmpty() ? null : newest().branch(), serial, 1);
        List<Edit> kept = newestFirst.size() < 2 * count ? newestFirst : newestFirst.take(count);
        return new EditLog(kept.prepend(new Edit(new EntryId(branch, serial), entry)));
    }

    public boolean isEmpty() {
        return newestFirst.isEmpty();
    }

    public EntryId newest() {
        return newestFirst.head().id();
    }

    public boolean isSameAs(EditLog other) {
        return newestFirst.headOption().equals(other.newestFirst.headOption());
    }

    /** The edits on the way to only one of the two states, each of one entry; none if any entry could differ. */
    public Option<List<Edit>> differences(EditLog other) {
        List<Edit> edited = List.empty();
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
            edited = edited.prepend(later.head());
            later = later.tail();
        }
        return Option.some(edited);
    }

    private static long serialOf(List<Edit> edits) {
        return edits.isEmpty() ? -1 : edits.head().id().serial();
    }
}
