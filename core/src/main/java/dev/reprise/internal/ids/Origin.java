package dev.reprise.internal.ids;

import dev.reprise.Entry;
import io.vavr.control.Option;

/**
 * Where an entry came from, which decides the stores that get it. It takes no part in equality.
 *
 * @param store the address of the store that it was read or pulled from; otherwise empty
 * @param edits those made to it since
 * @param formerId the id that it had before a revert gave it another
 */
public record Origin(Kind kind, String store, LastEdits edits, Option<EntryId> formerId) {
    public enum Kind {
        /** Added here, for every store. */
        ADDED,
        /** Added here, for none. */
        IN_MEMORY,
        /** Read from a store, for every other. */
        READ,
        /** Pulled from a store, or restored from a state, for none. */
        PULLED
    }

    public static final Origin ADDED = new Origin(Kind.ADDED, "", LastEdits.NONE, Option.none());
    public static final Origin IN_MEMORY = new Origin(Kind.IN_MEMORY, "", LastEdits.NONE, Option.none());
    public static final Origin RESTORED = pulledFrom("");

    public static Origin readFrom(String store) {
        return new Origin(Kind.READ, store, LastEdits.NONE, Option.none());
    }

    public static Origin pulledFrom(String store) {
        return new Origin(Kind.PULLED, store, LastEdits.NONE, Option.none());
    }

    /** Whether a push to a store is to save the entry. */
    public boolean isFor(String address) {
        return kind == Kind.ADDED || (kind == Kind.READ && !store.equals(address));
    }

    /** The id that stores know an entry by, given the one that it has now. */
    public EntryId firstId(EntryId now) {
        return formerId.isEmpty() ? now : formerId.get();
    }

    public boolean hadIdIn(IdSet ids) {
        return formerId.isDefined() && ids.contains(formerId.get());
    }

    public boolean isAddedHere() {
        return kind == Kind.ADDED || kind == Kind.IN_MEMORY;
    }

    /** For a copy in another history. Adding it there asks for it to be saved, though not back to where it came from. */
    public Origin copied() {
        if (kind == Kind.PULLED) {
            return readFrom(store);
        }
        return formerId.isEmpty() ? this : new Origin(kind, store, edits, Option.none());
    }

    public boolean isEdited() {
        return !edits.isEmpty();
    }

    public Origin edited(EntryId by, Entry<?> old, Entry<?> changed) {
        return new Origin(kind, store, edits.after(by, old, changed), formerId);
    }

    public Origin renumberedFrom(EntryId id) {
        return new Origin(kind, store, edits, Option.some(firstId(id)));
    }
}
