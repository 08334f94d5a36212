package dev.reprise.internal.ids;

import dev.reprise.Entry;
import io.vavr.control.Option;

/**
 * Where an entry came from, which decides where it is saved. It takes no part in equality.
 *
 * @param source names what it was read or pulled from; otherwise empty
 * @param edits those made to it since
 * @param formerId the id that it had before a revert gave it another
 */
public record Origin(Kind kind, String source, LastEdits edits, Option<EntryId> formerId) {
    public enum Kind {
        /** Added here. */
        ADDED,
        /** Added here, and never to be saved. */
        IN_MEMORY,
        /** Read from a source, and to be saved anywhere else. */
        READ,
        /** Pulled from a source or restored from a state, and so saved already. */
        PULLED
    }

    public static final Origin ADDED = new Origin(Kind.ADDED, "", LastEdits.NONE, Option.none());
    public static final Origin IN_MEMORY = new Origin(Kind.IN_MEMORY, "", LastEdits.NONE, Option.none());
    public static final Origin RESTORED = pulledFrom("");

    public static Origin readFrom(String source) {
        return new Origin(Kind.READ, source, LastEdits.NONE, Option.none());
    }

    public static Origin pulledFrom(String source) {
        return new Origin(Kind.PULLED, source, LastEdits.NONE, Option.none());
    }

    /** The id that an entry was added with, given the one that it has now. */
    public EntryId firstId(EntryId now) {
        return formerId.isEmpty() ? now : formerId.get();
    }

    public boolean hadIdIn(IdSet ids) {
        return formerId.isDefined() && ids.contains(formerId.get());
    }

    public boolean isRestored() {
        return kind == Kind.PULLED && source.isEmpty();
    }

    public boolean isAddedHere() {
        return kind == Kind.ADDED || kind == Kind.IN_MEMORY;
    }

    /** For a copy in another history. Adding it there asks for it to be saved, though not back to where it came from. */
    public Origin copied() {
        if (kind == Kind.PULLED) {
            return readFrom(source);
        }
        return formerId.isEmpty() ? this : new Origin(kind, source, edits, Option.none());
    }

    public boolean isEdited() {
        return !edits.isEmpty();
    }

    public Origin edited(EntryId by, Entry<?> old, Entry<?> changed) {
        return new Origin(kind, source, edits.after(by, old, changed), formerId);
    }

    public Origin renumberedFrom(EntryId id) {
        return new Origin(kind, source, edits, Option.some(firstId(id)));
    }
}
