package dev.reprise.internal.storage;

import dev.reprise.internal.ids.Branch;
import dev.reprise.internal.ids.EditLog;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.Lineage;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Puts entries back between those of a storage. One from an earlier state fits with its own id, under which it may have been saved.
 * From the first id that does not fit, all entries get new ones, and their origins keep the first.
 */
public final class Reinsertion<D> {
    /** A slot that is to go before the entry at an offset, or at the end. */
    public record Put<D>(int offset, Slot<D> slot) {}

    private final Storage<D> start;
    private final Storage<D> earlier;
    private final Repacker<D> pages = new Repacker<>();
    private final Map<EntryId.Name, Long> newSerials = new HashMap<>();
    private @Nullable EntryId last;
    private boolean renumbers;

    private Reinsertion(Storage<D> start, Storage<D> earlier) {
        this.start = start;
        this.last = earlier.size() == 0 ? null : earlier.id(earlier.size() - 1);
        this.earlier = earlier;
    }

    /** The puts are in order. The ids of the result all come after those of {@code earlier}. */
    public static <D> Storage<D> into(Storage<D> storage, List<Put<D>> puts, Storage<D> earlier) {
        return puts.isEmpty() ? storage : new Reinsertion<>(storage, earlier).of(puts);
    }

    private Storage<D> of(List<Put<D>> puts) {
        List<Put<D>> rest = puts;
        int offset = 0;
        for (Page<D> page : start.allPages()) {
            if ((rest.isEmpty() || rest.head().offset >= offset + page.size()) && fits(page.id(0))) {
                pages.add(page);
                last = page.id(page.size() - 1);
                offset += page.size();
            } else {
                for (Slot<D> slot : page.slots()) {
                    rest = addAt(offset++, rest);
                    add(slot);
                }
            }
        }
        addAt(offset, rest);
        // Another version of these entries may have been saved.
        boolean mayDiffer =
                !start.edits().isEmpty() || puts.exists(put -> put.slot.origin().isEdited());
        EditLog edits = mayDiffer
                ? start.edits()
                        .with(Option.when(puts.size() == 1, puts.head().slot.firstId()), start.size())
                : start.edits();
        Pages<D> all = pages.finish();
        long oldestSerial = (earlier.size() > 0 ? earlier.id(0) : all.at(0).id()).serial();
        Lineage lineage = start.lineage().afterReinsertion(nextSerial(), renumberedFrom(oldestSerial));
        // With no branch, later additions join no run of ids that was complete without these entries.
        return new Storage<>(List.empty(), all, List.empty(), null, nextSerial(), nextSerial(), edits, lineage);
    }

    /** When the map has to be copied, it also forgets the entries that have left. */
    private Map<EntryId.Name, Long> renumberedFrom(long oldestSerial) {
        Map<EntryId.Name, Long> known = start.lineage().renumbered();
        if (known.entrySet().containsAll(newSerials.entrySet())) {
            return known;
        }
        known.forEach(newSerials::putIfAbsent);
        newSerials.values().removeIf(serial -> serial < oldestSerial);
        return Collections.unmodifiableMap(newSerials);
    }

    private List<Put<D>> addAt(int offset, List<Put<D>> puts) {
        List<Put<D>> rest = puts;
        for (; !rest.isEmpty() && rest.head().offset == offset; rest = rest.tail()) {
            add(rest.head().slot);
        }
        return rest;
    }

    private void add(Slot<D> slot) {
        Slot<D> placed = slot;
        if (!fits(slot.id())) {
            Branch branch = Branch.claim(renumbers && last != null ? last.branch() : null, nextSerial(), 1);
            placed =
                    new Slot<>(slot.entry(), branch, nextSerial(), slot.origin().renumberedFrom(slot.id()));
            renumbers = true;
        }
        if (placed.origin().formerId().isDefined()) {
            newSerials.put(placed.firstId().name(), placed.serial());
        }
        pages.add(placed);
        last = placed.id();
    }

    private boolean fits(EntryId id) {
        return !renumbers && (last == null || id.fitsAfter(last));
    }

    private long nextSerial() {
        return last == null ? start.nextSerial() : Math.max(start.nextSerial(), last.serial() + 1);
    }
}
