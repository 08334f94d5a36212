package dev.reprise.internal.storage;

import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.internal.ids.Branch;
import dev.reprise.internal.ids.EditLog;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.ids.IdSequence;
import dev.reprise.internal.ids.Lineage;
import dev.reprise.internal.ids.Origin;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a history. Most are packed in pages; a few at each end are loose, so that adding the newest and
 * evicting the oldest touch one list cell, and an evicted entry's text goes at once.
 *
 * @param front the oldest entries, oldest first
 * @param pages the entries between
 * @param back the newest entries, newest first
 * @param branch where the last entry was added; null before the first
 * @param nextSerial the serial of the next entry
 * @param intactFrom see {@link IdSequence}
 * @param edits the last replacements on the way to this state, and removals of entries that had been replaced
 * @param lineage what it hands down
 */
public record Storage<D>(
        List<Slot<D>> front,
        Pages<D> pages,
        List<Slot<D>> back,
        @Nullable Branch branch,
        long nextSerial,
        long intactFrom,
        EditLog edits,
        Lineage lineage)
        implements IdSequence, Reach<D> {
    public static <D> Storage<D> empty() {
        return new Storage<>(
                List.empty(),
                Pages.of(new ArrayList<Page<D>>()),
                List.empty(),
                null,
                0,
                0,
                EditLog.EMPTY,
                Lineage.start());
    }

    static <D> List<Slot<D>> set(List<Slot<D>> slots, int index, Option<Slot<D>> replacement) {
        return replacement.isEmpty() ? slots.removeAt(index) : slots.update(index, replacement.get());
    }

    @Override
    public int size() {
        return backStart() + back.size();
    }

    public Slot<D> slot(int offset) {
        if (offset >= backStart()) {
            return back.get(size() - 1 - offset);
        }
        return offset < front.size()
                ? front.get(offset)
                : pages.at(offset - front.size()).slot();
    }

    @Override
    public Entry<D> get(int offset) {
        return isLoose(offset)
                ? slot(offset).entry()
                : pages.at(offset - front.size()).entry();
    }

    @Override
    public int back(long distance) {
        return distance >= 1 && distance <= size() ? (int) (size() - distance) : -1;
    }

    @Override
    public EntryId id(int offset) {
        return isLoose(offset)
                ? slot(offset).id()
                : pages.at(offset - front.size()).id();
    }

    public EntryId firstId(int offset) {
        return origin(offset).firstId(id(offset));
    }

    public Origin origin(int offset) {
        return isLoose(offset)
                ? slot(offset).origin()
                : pages.at(offset - front.size()).origin();
    }

    /** The offset of the first entry whose serial is at least the given one; or the size. It gallops. */
    public int startOf(long serial) {
        int low = lowestOffsetOf(serial);
        long stride = 0;
        for (int high = size(); low < high; stride = 2 * stride + 1) {
            int middle = (int) Math.min(low + Math.min(stride, size()), (low + high) >>> 1);
            if (id(middle).serial() < serial) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Of the entry that has an id, or had it first; -1 if it is not here. */
    public int offsetOf(EntryId id) {
        int offset = lowestOffsetOf(id.serial());
        if (has(offset, id)) {
            return offset;
        }
        offset = startOf(id.serial());
        if (has(offset, id)) {
            return offset;
        }
        return lineage.renumbered().isEmpty() ? -1 : offsetOf(id.name());
    }

    /** Of the entry whose first id has a name; or -1. */
    public int offsetOf(EntryId.Name name) {
        int offset = startOf(lineage.renumbered().getOrDefault(name, name.serial()));
        return offset < size() && firstId(offset).name().equals(name) ? offset : -1;
    }

    public boolean isRelatedTo(Storage<?> other) {
        return lineage.family().equals(other.lineage.family());
    }

    /** How many entries from an offset on are in the very pages that another has from an offset of its own. */
    public int sharedFrom(int offset, Storage<D> other, int otherOffset) {
        return isLoose(offset) || other.isLoose(otherOffset)
                ? 0
                : pages.sharedFrom(offset - front.size(), other.pages, otherOffset - other.front.size());
    }

    public Iterator<EntryId> edited() {
        return Iterator.range(0, size())
                .filter(offset -> origin(offset).isEdited())
                .map(this::firstId);
    }

    public Iterator<Integer> inMemoryOnly() {
        return Iterator.range(0, size()).filter(offset -> origin(offset).kind() == Origin.Kind.IN_MEMORY);
    }

    public Storage<D> withNewestInMemoryOnly() {
        Slot<D> newest = slot(size() - 1);
        return with(size() - 1, newest.with(newest.entry(), Origin.IN_MEMORY)).with(lineage.withInMemoryOnly());
    }

    Storage<D> appendAll(ArrayList<Page<D>> more) {
        Page<D> lastPage = more.get(more.size() - 1);
        // A few at a time, as a sync brings them, would leave a trail of small pages.
        if (more.size() == 1) {
            Storage<D> longer = this;
            for (int index = 0; index < lastPage.size(); index++) {
                longer = longer.append(lastPage.slot(index));
            }
            return longer;
        }
        ArrayList<Page<D>> all = allPages();
        all.addAll(more);
        EntryId last = lastPage.id(lastPage.size() - 1);
        return new Storage<>(
                List.empty(),
                Pages.of(all),
                List.empty(),
                last.branch(),
                last.serial() + 1,
                intactFrom,
                edits,
                lineage);
    }

    /** With another's entries from one offset up to a second. They keep their ids, which must come after these. */
    public Storage<D> appendAll(Storage<D> other, int from, int to) {
        if (size() == 0 && to - from == other.size()) {
            return other;
        }
        if (to - from > Math.max(Page.CAPACITY, other.size() / Page.CAPACITY)) {
            return with(lineage.catchingUpWith(other.lineage))
                    .appendAll(
                            other.without(to, other.size()).withoutOldest(from).allPages());
        }
        Storage<D> longer = with(lineage.catchingUpWith(other.lineage));
        for (int offset = from; offset < to; offset++) {
            longer = longer.append(other.slot(offset));
        }
        return longer;
    }

    /** With another's entries before these, which keep their ids. So the new ones get negative serials. */
    public Storage<D> prependAll(Storage<D> other, Origin origin) {
        if (other.size() == 0) {
            return this;
        }
        long serial = Math.min(size() == 0 ? 0 : id(0).serial(), 0) - other.size();
        Branch earlier = Branch.claim(null, serial, other.size());
        var all = new ArrayList<Page<D>>();
        for (Page<D> page : other.allPages()) {
            all.add(page.addedAgain(new EntryId(earlier, serial), any -> origin));
            serial += page.size();
        }
        all.addAll(allPages());
        return shortened(List.empty(), Pages.of(all), List.empty());
    }

    public Storage<D> append(Entry<D> entry) {
        return append(new Slot<>(entry, Branch.claim(branch, nextSerial, 1), nextSerial, Origin.ADDED));
    }

    private Storage<D> append(Slot<D> slot) {
        Pages<D> packed = pages;
        List<Slot<D>> loose = back;
        if (back.size() >= Page.CAPACITY) {
            for (Page<D> page : Page.pack(back.reverse())) {
                packed = packed.append(page);
            }
            loose = List.empty();
        }
        return new Storage<>(
                front, packed, loose.prepend(slot), slot.branch(), slot.serial() + 1, intactFrom, edits, lineage);
    }

    /** An edit. The entry keeps its id. */
    public Storage<D> replace(int offset, Entry<D> entry) {
        Slot<D> old = slot(offset);
        EditLog log = edits.with(Option.some(old.firstId()), size());
        return with(offset, old.with(entry, old.origin().edited(log.newest(), old.entry(), entry)))
                .withEdits(log);
    }

    /** Another slot with the same id, which does not count as an edit. */
    public Storage<D> with(int offset, Slot<D> slot) {
        return set(offset, Option.some(slot)).intactAs(this);
    }

    /** The log of {@link #map}: this one's, and an edit of many. */
    public EditLog editsOfAll() {
        return edits.with(Option.none(), size());
    }

    /** The entries keep their ids, and those that change have the log's newest edit. */
    public <E> Storage<E> map(Function<Entry<D>, Entry<E>> change, EditLog log) {
        var mapped = new ArrayList<Page<E>>();
        for (Page<D> page : allPages()) {
            mapped.addAll(Page.pack(page.slots().map(slot -> {
                Entry<E> entry = change.apply(slot.entry());
                return slot.with(
                        entry,
                        entry.equals(slot.entry())
                                ? slot.origin()
                                : slot.origin().edited(log.newest(), slot.entry(), entry));
            })));
        }
        return new Storage<>(
                List.empty(), Pages.of(mapped), List.empty(), branch, nextSerial, intactFrom, log, lineage);
    }

    /** An undo could bring back an edit that is not yet saved, so the removal of an edited entry is logged. */
    public Storage<D> remove(int offset) {
        return edits.isEmpty() || !origin(offset).isEdited()
                ? without(offset)
                : without(offset).withEdits(edits.with(Option.some(firstId(offset)), size()));
    }

    public Storage<D> removeRange(int from, int to) {
        return to - from == 1 ? remove(from) : loggedAsMany(without(from, to));
    }

    public Storage<D> removeAll(BitSet offsets) {
        return switch (offsets.cardinality()) {
            case 0 -> this;
            case 1 -> remove(offsets.nextSetBit(0));
            default -> loggedAsMany(keep((page, offset) -> ~BitSets.of(offsets, offset)));
        };
    }

    /** The serials go on, so that the entries can be put back before later ones. */
    public Storage<D> cleared() {
        return withoutOldest(size()).withEdits(EditLog.EMPTY);
    }

    /** What the limit does, which is neither an edit nor a removal. */
    public Storage<D> withoutOldest(int count) {
        return count == 0 ? this : without(0, count).withEvictions(evictions() + count);
    }

    /** See {@link Lineage}. */
    public long evictions() {
        return lineage.evictions();
    }

    /** With the entries that have some ids as a store's first load. */
    public Storage<D> withFirstLoad(List<IdRun> ids) {
        return with(lineage.withFirstLoad(ids));
    }

    public Storage<D> withEvictions(long count) {
        return with(lineage.withEvictions(count));
    }

    /** The same entries, once an evicted one before them has been removed: they no longer count as intact. */
    public Storage<D> afterRemovalInFront() {
        return shortened(front, pages, back);
    }

    private Storage<D> without(int offset) {
        if (offset > 0) {
            Storage<D> rest = set(offset, Option.none());
            return offset == rest.size() ? rest.intactAs(this) : rest;
        }
        if (!front.isEmpty()) {
            return shortened(front.tail(), pages, back);
        }
        return pages.size() > 0
                ? shortened(pages.first().slots().tail(), pages.withoutFirst(), back)
                : shortened(back.reverse().tail(), pages, List.empty());
    }

    private Storage<D> without(int from, int to) {
        if (to > from && to - from == size()) {
            return shortened(List.empty(), Pages.of(new ArrayList<>()), List.empty());
        }
        if (to - from > (from == 0 ? Page.CAPACITY : 1)) {
            return keep((page, offset) -> BitSets.below(from - offset) | ~BitSets.below(to - offset));
        }
        // One by one, the other shelves are shared, and keep their indexes.
        Storage<D> rest = this;
        for (int offset = from; offset < to; offset++) {
            rest = rest.without(from);
        }
        return rest;
    }

    public Storage<D> removeLine(String line) {
        return offsets(Direction.BACKWARD, TextFilter.exact(line, TextFilter.Fit.AT_START))
                .filter(offset -> get(offset).line().equals(line))
                .foldLeft(this, Storage::remove);
    }

    public Storage<D> removeIf(Predicate<? super Entry<D>> condition) {
        return loggedAsMany(without(place -> condition.test(place.entry())));
    }

    /** The entries from an offset on that may be written anywhere: all but those in memory only. */
    public Storage<D> writable(int from) {
        return Storage.<D>empty()
                .appendAll(this, from, size())
                .without(place -> place.origin().kind() == Origin.Kind.IN_MEMORY);
    }

    private Storage<D> without(Predicate<Pages.Place<D>> goes) {
        return keep((page, offset) -> {
            long kept = 0;
            for (int index = 0; index < page.size(); index++) {
                kept |= goes.test(new Pages.Place<>(page, index)) ? 0 : 1L << index;
            }
            return kept;
        });
    }

    private Storage<D> loggedAsMany(Storage<D> rest) {
        return edits.isEmpty() ? rest : rest.withEdits(editsOfAll());
    }

    private Storage<D> intactAs(Storage<D> other) {
        return new Storage<>(front, pages, back, branch, nextSerial, other.intactFrom, edits, lineage);
    }

    private Storage<D> with(Lineage next) {
        return new Storage<>(front, pages, back, branch, nextSerial, intactFrom, edits, next);
    }

    private Storage<D> withEdits(EditLog log) {
        return new Storage<>(front, pages, back, branch, nextSerial, intactFrom, log, lineage);
    }

    /** Keeps the lines whose bits are chosen from each page and its offset, sharing the pages that lose none. */
    private Storage<D> keep(ToLongBiFunction<Page<D>, Integer> choose) {
        var kept = new Repacker<D>();
        int offset = 0;
        for (Page<D> page : allPages()) {
            long all = BitSets.below(page.size());
            long lines = choose.applyAsLong(page, offset) & all;
            offset += page.size();
            if (lines == all) {
                kept.add(page);
            } else {
                for (; lines != 0; lines &= lines - 1) {
                    kept.add(page.slot(Long.numberOfTrailingZeros(lines)));
                }
            }
        }
        return shortened(List.empty(), kept.finish(), List.empty());
    }

    /** Every entry in pages, which are shared with this storage where they can be. */
    ArrayList<Page<D>> allPages() {
        ArrayList<Page<D>> all = Page.pack(front);
        pages.addPagesTo(all);
        all.addAll(Page.pack(back.reverse()));
        return all;
    }

    /** The offsets whose lines pass the filter, from one end to the other, each found when it is asked for. */
    public Iterator<Integer> offsets(Direction direction, TextFilter filter) {
        int[] next = {direction == Direction.FORWARD ? 0 : size() - 1};
        return Iterator.iterate(() -> {
            int found = find(next[0], direction, filter);
            next[0] = found + BitSets.step(direction);
            return Option.when(found >= 0, found);
        });
    }

    @Override
    public int find(int from, Direction direction, TextFilter filter) {
        for (int at = from; at >= 0 && at < size(); ) {
            if (isLoose(at)) {
                if (filter.passes(get(at).line())) {
                    return at;
                }
                at += BitSets.step(direction);
            } else {
                int found = pages.find(at - front.size(), direction, filter);
                if (found >= 0) {
                    return front.size() + found;
                }
                at = direction == Direction.FORWARD ? backStart() : front.size() - 1;
            }
        }
        return -1;
    }

    /** The building of the newest index that searches have yet to build, for a caller with time to spare. */
    public Option<Runnable> nextToIndex() {
        return pages.shelves().reverseIterator().find(Shelf::wantsIndex).map(shelf -> shelf::buildIndex);
    }

    /** Serials rise, so an entry is no further from the end than its serial is: exactly so far, unless a later one was removed. */
    private int lowestOffsetOf(long serial) {
        long first = nextSerial - size();
        return (int) (Math.min(Math.max(serial, first), nextSerial) - first);
    }

    private boolean has(int offset, EntryId id) {
        return offset < size() && id(offset).follows(id, 0);
    }

    private boolean isLoose(int offset) {
        return offset < front.size() || offset >= backStart();
    }

    private int backStart() {
        return front.size() + pages.size();
    }

    private Storage<D> set(int offset, Option<Slot<D>> replacement) {
        if (offset >= backStart()) {
            return shortened(front, pages, set(back, size() - 1 - offset, replacement));
        }
        return offset < front.size()
                ? shortened(set(front, offset, replacement), pages, back)
                : shortened(front, pages.set(offset - front.size(), replacement), back);
    }

    private Storage<D> shortened(List<Slot<D>> oldest, Pages<D> between, List<Slot<D>> newest) {
        return new Storage<>(oldest, between, newest, branch, nextSerial, nextSerial, edits, lineage);
    }
}
