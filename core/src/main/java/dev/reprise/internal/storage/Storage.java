package dev.reprise.internal.storage;

import dev.reprise.Direction;
import dev.reprise.Entry;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.function.Predicate;
import java.util.function.ToLongBiFunction;

/**
 * The entries of a history. Most are packed in pages; a few at each end are loose, so that adding the newest and
 * dropping the oldest touch one list cell, and a dropped entry's text goes at once.
 *
 * @param front the oldest entries, oldest first
 * @param pages the entries between
 * @param back the newest entries, newest first
 */
public record Storage<D>(List<Slot<D>> front, Pages<D> pages, List<Slot<D>> back) {
    public static <D> Storage<D> of(ArrayList<Page<D>> pages) {
        return new Storage<>(List.empty(), Pages.of(pages), List.empty());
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

    public Storage<D> appendAll(ArrayList<Page<D>> more) {
        if (more.size() > 1) {
            ArrayList<Page<D>> all = allPages();
            all.addAll(more);
            return of(all);
        }
        // A few at a time, as a sync brings them, would leave a trail of small pages.
        return more.isEmpty() ? this : more.get(0).slots().foldLeft(this, Storage::append);
    }

    public Storage<D> append(Slot<D> slot) {
        if (back.size() < Page.CAPACITY) {
            return new Storage<>(front, pages, back.prepend(slot));
        }
        return new Storage<>(front, Page.pack(back.reverse()).foldLeft(pages, Pages::append), List.of(slot));
    }

    public Storage<D> replace(int offset, Entry<D> entry) {
        return set(offset, Option.some(new Slot<>(entry, slot(offset).serial())));
    }

    public Storage<D> remove(int offset) {
        if (offset > 0) {
            return set(offset, Option.none());
        }
        if (!front.isEmpty()) {
            return new Storage<>(front.tail(), pages, back);
        }
        return pages.size() > 0
                ? new Storage<>(pages.first().slots().tail(), pages.withoutFirst(), back)
                : new Storage<>(back.reverse().tail(), pages, List.empty());
    }

    public Storage<D> removeRange(int from, int to) {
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
                Page.pack(loose).forEach(kept::add);
                loose.clear();
                kept.add(page);
            } else {
                for (; lines != 0; lines &= lines - 1) {
                    loose.add(page.slot(Long.numberOfTrailingZeros(lines)));
                }
            }
        }
        Page.pack(loose).forEach(kept::add);
        return of(kept);
    }

    /** Every entry in pages, which are shared with this storage where they can be. */
    public ArrayList<Page<D>> allPages() {
        var all = new ArrayList<Page<D>>();
        Page.pack(front).forEach(all::add);
        pages.pages().forEach(all::add);
        Page.pack(back.reverse()).forEach(all::add);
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
            return new Storage<>(front, pages, set(back, size() - 1 - offset, replacement));
        }
        return offset < front.size()
                ? new Storage<>(set(front, offset, replacement), pages, back)
                : new Storage<>(front, pages.set(offset - front.size(), replacement), back);
    }
}
