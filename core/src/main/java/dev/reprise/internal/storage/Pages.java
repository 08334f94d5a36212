package dev.reprise.internal.storage;

import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.Origin;
import io.vavr.collection.Iterator;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The packed entries: a persistent vector of shelves of pages. Pages shrink when entries go, so offsets need an index;
 * with shelves, a change rewrites one number for every 4,096 entries and not one for every page.
 */
final class Pages<D> {
    private final Vector<Shelf<D>> shelves;

    /** The offset at which each shelf begins. */
    private final int[] starts;

    private final int size;

    private Pages(Vector<Shelf<D>> shelves, int[] starts, int size) {
        this.shelves = shelves;
        this.starts = starts;
        this.size = size;
    }

    static <D> Pages<D> of(ArrayList<Page<D>> pages) {
        var shelves = new ArrayList<Shelf<D>>();
        int[] starts = new int[(pages.size() + Shelf.CAPACITY - 1) / Shelf.CAPACITY];
        int size = 0;
        for (int from = 0; from < pages.size(); from += Shelf.CAPACITY) {
            var shelf =
                    new Shelf<>(new ArrayList<>(pages.subList(from, Math.min(from + Shelf.CAPACITY, pages.size()))));
            starts[shelves.size()] = size;
            shelves.add(shelf);
            size += shelf.size();
        }
        return new Pages<>(Vector.ofAll(shelves), starts, size);
    }

    int size() {
        return size;
    }

    /** Where an entry is, so that one column can be read without making its text. */
    record Place<D>(Page<D> page, int index) {
        Slot<D> slot() {
            return page.slot(index);
        }

        Entry<D> entry() {
            return page.entry(index);
        }

        EntryId id() {
            return page.id(index);
        }

        Origin origin() {
            return page.origin(index);
        }
    }

    Place<D> at(int offset) {
        int index = shelfAt(offset);
        Shelf<D> shelf = shelves.get(index);
        int page = shelf.pageAt(offset - starts[index]);
        return new Place<>(shelf.page(page), offset - starts[index] - shelf.start(page));
    }

    /** It looks no further than the end of a shelf, which two versions mostly share whole. */
    @SuppressWarnings("ReferenceEquality")
    int sharedFrom(int offset, Pages<D> other, int otherOffset) {
        int index = shelfAt(offset);
        int otherIndex = other.shelfAt(otherOffset);
        Shelf<D> shelf = shelves.get(index);
        Shelf<D> otherShelf = other.shelves.get(otherIndex);
        int from = offset - starts[index];
        int otherFrom = otherOffset - other.starts[otherIndex];
        if (shelf == otherShelf && from == otherFrom) {
            return shelf.size() - from;
        }
        int page = shelf.pageAt(from);
        int otherPage = otherShelf.pageAt(otherFrom);
        if (from - shelf.start(page) != otherFrom - otherShelf.start(otherPage)) {
            return 0;
        }
        while (page < shelf.pageCount()
                && otherPage < otherShelf.pageCount()
                && shelf.page(page) == otherShelf.page(otherPage)) {
            page++;
            otherPage++;
        }
        return Math.max(shelf.start(page) - from, 0);
    }

    void addPagesTo(ArrayList<Page<D>> all) {
        for (int index = 0; index < starts.length; index++) {
            Shelf<D> shelf = shelves.get(index);
            for (int page = 0; page < shelf.pageCount(); page++) {
                all.add(shelf.page(page));
            }
        }
    }

    Iterator<Page<D>> pages() {
        return Iterator.range(0, starts.length)
                .map(shelves::get)
                .flatMap(shelf -> Iterator.range(0, shelf.pageCount()).map(shelf::page));
    }

    Vector<Shelf<D>> shelves() {
        return shelves;
    }

    Page<D> first() {
        return shelves.get(0).page(0);
    }

    Pages<D> withoutFirst() {
        return with(0, shelves.get(0).splice(0, 1, List.of()));
    }

    Pages<D> append(Page<D> page) {
        if (starts.length > 0 && shelves.get(starts.length - 1).pageCount() < Shelf.CAPACITY) {
            Shelf<D> last = shelves.get(starts.length - 1);
            Shelf<D> longer = last.splice(last.pageCount(), last.pageCount(), List.of(page));
            return new Pages<>(shelves.update(starts.length - 1, longer), starts, size + page.size());
        }
        int[] more = Arrays.copyOf(starts, starts.length + 1);
        more[starts.length] = size;
        return new Pages<>(shelves.append(new Shelf<>(new ArrayList<>(List.of(page)))), more, size + page.size());
    }

    /** With the entry at an offset replaced, or removed if there is no replacement. */
    Pages<D> set(int offset, Option<Slot<D>> replacement) {
        int index = shelfAt(offset);
        Shelf<D> shelf = shelves.get(index);
        int page = shelf.pageAt(offset - starts[index]);
        int within = offset - starts[index] - shelf.start(page);
        return with(index, shelf.edit(page, slots -> Storage.set(slots, within, replacement)));
    }

    /** The first offset from {@code from} on, in a direction, whose line passes the filter; or -1. */
    int find(int from, Direction direction, TextFilter filter) {
        for (int index = shelfAt(from); index >= 0 && index < starts.length; index += BitSets.step(direction)) {
            int found = shelves.get(index).find(from - starts[index], direction, filter);
            if (found >= 0) {
                return starts[index] + found;
            }
        }
        return -1;
    }

    private int shelfAt(int offset) {
        return Shelf.partAt(starts, offset, Shelf.CAPACITY * Page.CAPACITY);
    }

    private Pages<D> with(int index, Shelf<D> shelf) {
        int growth = shelf.size() - shelves.get(index).size();
        int gone = shelf.size() == 0 ? 1 : 0;
        int[] moved = Arrays.copyOf(starts, starts.length - gone);
        for (int i = index + 1; i < starts.length; i++) {
            moved[i - gone] = starts[i] + growth;
        }
        if (gone == 0) {
            return new Pages<>(shelves.update(index, shelf), moved, size + growth);
        }
        // What is cut from a Vector stays reachable through the arrays that it shares, so the rest is copied.
        return new Pages<>(Vector.ofAll(shelves.removeAt(index).toJavaList()), moved, size + growth);
    }
}
