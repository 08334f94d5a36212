package dev.reprise.internal.storage;

import dev.reprise.Direction;
import dev.reprise.Entry;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a history. Most are packed in pages; a few at each end are loose, so that adding the newest and
 * dropping the oldest touch one list cell, and a dropped entry's text goes at once.
 *
 * @param front the oldest entries, oldest first
 * @param pages the entries between
 * @param back the newest entries, newest first
 * @param branch where the last entry was added; null before the first
 * @param nextSerial the serial of the next entry
 * @param isAsAdded whether nothing was removed since the newest entry was added
 * @param edits how many entries were replaced on the way to this state
 */
public record Storage<D>(
        List<Slot<D>> front,
        Pages<D> pages,
        List<Slot<D>> back,
        @Nullable Branch branch,
        long nextSerial,
        boolean isAsAdded,
        long edits) {
    public static <D> Storage<D> empty() {
        return new Storage<>(List.empty(), Pages.of(new ArrayList<Page<D>>()), List.empty(), null, 0, false, 0);
    }

    static <D> List<Slot<D>> set(List<Slot<D>> slots, int index, Option<Slot<D>> replacement) {
        return replacement.isEmpty() ? slots.removeAt(index) : slots.update(index, replacement.get());
    }

    public int size() {
        return backStart() + back.size();
    }

    public Slot<D> slot(int offset) {
        if (offset >= backStart()) {
            return back.get(size() - 1 - offset);
        }
        return offset < front.size() ? front.get(offset) : pages.slot(offset - front.size());
    }

    public Entry<D> get(int offset) {
        return slot(offset).entry();
    }

    public EntryId id(int offset) {
        return offset < front.size() || offset >= backStart() ? slot(offset).id() : pages.id(offset - front.size());
    }

    /** The offset of the first entry whose serial is at least the given one; or the size. */
    public int startOf(long serial) {
        int low = 0;
        for (int high = size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (id(middle).serial() < serial) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** -1 if the entry is not here. */
    public int offsetOf(EntryId id) {
        int offset = startOf(id.serial());
        return offset < size() && id(offset).follows(id, 0) ? offset : -1;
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
        return new Storage<>(List.empty(), Pages.of(all), List.empty(), last.branch(), last.serial() + 1, true, edits);
    }

    public Storage<D> append(Entry<D> entry) {
        return append(new Slot<>(entry, Branch.claim(branch, nextSerial, 1), nextSerial));
    }

    private Storage<D> append(Slot<D> slot) {
        Pages<D> packed = pages;
        List<Slot<D>> loose = back;
        if (back.size() >= Page.CAPACITY) {
            for (Page<D> page : Page.pack(reversed(back))) {
                packed = packed.append(page);
            }
            loose = List.empty();
        }
        return new Storage<>(front, packed, loose.prepend(slot), slot.branch(), slot.serial() + 1, true, edits);
    }

    /** The entry keeps its id. */
    public Storage<D> replace(int offset, Entry<D> entry) {
        Storage<D> set = set(offset, Option.some(slot(offset).with(entry)));
        return new Storage<>(set.front, set.pages, set.back, branch, nextSerial, isAsAdded, edits + 1);
    }

    /** The entries keep their ids. */
    public <E> Storage<E> map(Function<Entry<D>, Entry<E>> change) {
        var mapped = new ArrayList<Page<E>>();
        for (Page<D> page : allPages()) {
            mapped.addAll(Page.pack(page.slots().map(slot -> slot.with(change.apply(slot.entry())))));
        }
        return new Storage<>(
                List.empty(), Pages.of(mapped), List.empty(), branch, nextSerial, isAsAdded, edits + size());
    }

    public Storage<D> remove(int offset) {
        if (offset > 0) {
            return set(offset, Option.none());
        }
        if (!front.isEmpty()) {
            return shortened(front.tail(), pages, back);
        }
        return pages.size() > 0
                ? shortened(pages.first().slots().tail(), pages.withoutFirst(), back)
                : shortened(reversed(back).tail(), pages, List.empty());
    }

    public Storage<D> removeRange(int from, int to) {
        if (to > from && to - from == size()) {
            return shortened(List.empty(), Pages.of(new ArrayList<>()), List.empty());
        }
        if (to - from > (from == 0 ? Page.CAPACITY : 1)) {
            return keep((page, offset) -> BitSets.below(from - offset) | ~BitSets.below(to - offset));
        }
        // One by one, the other shelves are shared, and keep their indexes.
        Storage<D> rest = this;
        for (int offset = from; offset < to; offset++) {
            rest = rest.remove(from);
        }
        return rest;
    }

    public Storage<D> removeLine(String line) {
        return offsets(Direction.BACKWARD, TextFilter.exact(line, TextFilter.Fit.AT_START))
                .filter(offset -> get(offset).line().equals(line))
                .foldLeft(this, Storage::remove);
    }

    public Storage<D> removeIf(Predicate<? super Entry<D>> condition) {
        return keep((page, offset) -> {
            long kept = 0;
            for (int index = 0; index < page.size(); index++) {
                kept |= condition.test(page.entry(index)) ? 0 : 1L << index;
            }
            return kept;
        });
    }

    /** Keeps the lines whose bits are chosen from each page and its offset, sharing the pages that lose none. */
    private Storage<D> keep(ToLongBiFunction<Page<D>, Integer> choose) {
        var kept = new ArrayList<Page<D>>();
        var loose = new ArrayList<Slot<D>>();
        int offset = 0;
        for (Page<D> page : allPages()) {
            long all = BitSets.below(page.size());
            long lines = choose.applyAsLong(page, offset) & all;
            offset += page.size();
            if (lines == all && page.size() > Page.CAPACITY / 2) {
                kept.addAll(Page.pack(loose));
                loose.clear();
                kept.add(page);
            } else {
                for (; lines != 0; lines &= lines - 1) {
                    loose.add(page.slot(Long.numberOfTrailingZeros(lines)));
                }
            }
        }
        kept.addAll(Page.pack(loose));
        return shortened(List.empty(), Pages.of(kept), List.empty());
    }

    /** Every entry in pages, which are shared with this storage where they can be. */
    ArrayList<Page<D>> allPages() {
        ArrayList<Page<D>> all = Page.pack(front);
        pages.addPagesTo(all);
        all.addAll(Page.pack(reversed(back)));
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

    /** The first offset from {@code from} on, in a direction, whose line passes the filter; or -1. */
    public int find(int from, Direction direction, TextFilter filter) {
        for (int at = from; at >= 0 && at < size(); ) {
            if (at < front.size() || at >= backStart()) {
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
        return new Storage<>(oldest, between, newest, branch, nextSerial, false, edits);
    }

    /** {@code List.reverse} would make an iterator and link a lambda, which a new JVM pays for at its first line. */
    private static <T> List<T> reversed(List<T> list) {
        List<T> reversed = List.empty();
        for (List<T> rest = list; !rest.isEmpty(); rest = rest.tail()) {
            reversed = reversed.prepend(rest.head());
        }
        return reversed;
    }
}
