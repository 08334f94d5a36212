package dev.reprise.internal.sharing;

import dev.reprise.History;
import dev.reprise.internal.storage.EntryId;
import dev.reprise.internal.storage.IdSet;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.List;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/**
 * What a journal has yet to save that the history no longer shows.
 *
 * @param dropped the unsaved entries that the limit has pushed out, newest first
 * @param lost how many more found no room here
 * @param edited the entries that were changed, newest change first; null unless a store can take changes
 */
public record Backlog<D>(
        List<Slot<D>> dropped, long lost, @Nullable List<Slot<D>> edited) {
    /** Bounds the memory of a history whose journal never pushes. */
    public static final int MOST = 1_000_000;

    public static <D> Backlog<D> empty() {
        return new Backlog<>(List.empty(), 0, null);
    }

    /** With what a change has dropped or edited. */
    Backlog<D> after(History<D> before, History<D> after, IdSet settled) {
        Storage<D> old = CoreInternals.storageOf(before);
        Storage<D> now = CoreInternals.storageOf(after);
        // Of all the ways to remove an entry, only the limit moves the base.
        Backlog<D> backlog =
                after.base() > before.base() ? withDropped(old, now, after.base() - before.base(), settled) : this;
        return edited == null || old.edits() == now.edits()
                ? backlog
                : new Backlog<>(backlog.dropped, backlog.lost, edited.prependAll(changed(old, now)));
    }

    private Backlog<D> withDropped(Storage<D> old, Storage<D> now, long count, IdSet settled) {
        int gone = old.size();
        if (now.size() > 0) {
            EntryId oldest = now.id(0);
            gone = count < gone && old.id((int) count).follows(oldest, 0) ? (int) count : old.startOf(oldest.serial());
        }
        List<Slot<D>> more = dropped;
        long moreLost = lost;
        for (IdSet.Stretch stretch : settled.missing(old, (int) Math.max(gone - count, 0), gone - 1)) {
            for (int offset = stretch.first(); offset <= stretch.last(); offset++) {
                moreLost += more.size() < MOST ? 0 : 1;
                more = more.size() < MOST ? more.prepend(old.slot(offset)) : more;
            }
        }
        return new Backlog<>(more, moreLost, edited);
    }

    /** Looks back from the newest entry, until it has found as many as were replaced. */
    private static <D> ArrayList<Slot<D>> changed(Storage<D> old, Storage<D> now) {
        var changed = new ArrayList<Slot<D>>();
        for (int offset = now.size() - 1;
                offset >= 0 && changed.size() < Math.abs(now.edits() - old.edits());
                offset--) {
            Slot<D> slot = now.slot(offset);
            int was = old.offsetOf(slot.id());
            if (was >= 0 && !old.get(was).equals(slot.entry())) {
                changed.add(slot);
            }
        }
        return changed;
    }
}
