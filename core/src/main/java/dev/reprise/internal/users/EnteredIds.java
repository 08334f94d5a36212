package dev.reprise.internal.users;

import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.List;

/**
 * The ids of the lines that a user has entered. Some may have left the history since.
 *
 * @param newestFirst their serials never rise along the list
 * @param swept how many there were after the last sweep
 */
public record EnteredIds(List<EntryId> newestFirst, int swept) {
    public static final EnteredIds NONE = new EnteredIds(List.empty(), 0);

    /** With one of a storage. Each time that their number has doubled, it lets go of those that the limit has evicted. */
    public EnteredIds with(EntryId id, Storage<?> storage) {
        List<EntryId> more = inOrderWith(id);
        if (more.size() <= 2 * swept + 32) {
            return new EnteredIds(more, swept);
        }
        var all = new EnteredIds(more, more.size());
        return storage.offsetOf(more.last()) >= 0 ? all : all.sweptIn(storage);
    }

    public EnteredIds without(EntryId id) {
        return new EnteredIds(newestFirst.remove(id), swept);
    }

    /** Without those that have left a storage. One that is newer than it was entered meanwhile, on another thread. */
    public EnteredIds sweptIn(Storage<?> storage) {
        List<EntryId> left = newestFirst.filter(id -> id.serial() >= storage.nextSerial() || storage.offsetOf(id) >= 0);
        return new EnteredIds(left, left.size());
    }

    /** Two threads of one user can report their lines in the other order. */
    private List<EntryId> inOrderWith(EntryId id) {
        if (newestFirst.isEmpty() || newestFirst.head().serial() <= id.serial()) {
            return newestFirst.prepend(id);
        }
        List<EntryId> newer = newestFirst.takeWhile(other -> other.serial() > id.serial());
        return newestFirst.drop(newer.size()).prepend(id).prependAll(newer);
    }
}
