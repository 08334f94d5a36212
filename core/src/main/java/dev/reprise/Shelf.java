package dev.reprise;

import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Up to 64 pages, and the index at which each begins. */
final class Shelf<D> {
    static final int CAPACITY = 64;

    private final ArrayList<Page<D>> pages;

    /** One longer than the pages: the last is the size. */
    private final int[] starts;

    /** Takes the list over. */
    Shelf(ArrayList<Page<D>> pages) {
        this.pages = pages;
        this.starts = new int[pages.size() + 1];
        for (int i = 0; i < pages.size(); i++) {
            starts[i + 1] = starts[i] + pages.get(i).size();
        }
    }

    /** The index of the part that holds an offset, given where each part begins. */
    static int partAt(int[] starts, int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return found >= 0 ? found : -found - 2;
    }

    int size() {
        return starts[pages.size()];
    }

    int pageCount() {
        return pages.size();
    }

    Page<D> page(int index) {
        return pages.get(index);
    }

    int pageAt(int offset) {
        return partAt(starts, offset);
    }

    int start(int page) {
        return starts[page];
    }

    /** With the pages from {@code from} up to {@code to} replaced. */
    Shelf<D> splice(int from, int to, List<Page<D>> replacement) {
        var spliced = new ArrayList<Page<D>>(pages.size() + 1);
        spliced.addAll(pages.subList(0, from));
        replacement.forEach(spliced::add);
        spliced.addAll(pages.subList(to, pages.size()));
        return new Shelf<>(spliced);
    }

    /** With the slots of one page edited. A page that has shrunk joins its neighbour, so that pages stay dense. */
    Shelf<D> edit(int page, UnaryOperator<List<Slot<D>>> change) {
        List<Slot<D>> slots = change.apply(page(page).slots());
        if (page > 0 && page(page - 1).size() + slots.size() <= Page.CAPACITY) {
            return splice(
                    page - 1,
                    page + 1,
                    Page.pack(slots.prependAll(page(page - 1).slots())));
        }
        if (page + 1 < pageCount() && page(page + 1).size() + slots.size() <= Page.CAPACITY) {
            return splice(
                    page, page + 2, Page.pack(slots.appendAll(page(page + 1).slots())));
        }
        return splice(page, page + 1, Page.pack(slots));
    }

    /** The first offset from {@code from} on, in a direction, whose line passes the sieve; or -1. */
    int find(int from, Direction direction, Sieve sieve) {
        int page = pageAt(from);
        int within = from - starts[page];
        long reach = direction == Direction.FORWARD ? -1L << within : -1L >>> (Page.CAPACITY - 1 - within);
        for (; page >= 0 && page < pages.size(); page += direction.step(), reach = -1L) {
            long lines = sieve.passing(pages.get(page)) & reach;
            if (lines != 0) {
                return starts[page]
                        + (direction == Direction.FORWARD
                                ? Long.numberOfTrailingZeros(lines)
                                : Page.CAPACITY - 1 - Long.numberOfLeadingZeros(lines));
            }
        }
        return -1;
    }
}
