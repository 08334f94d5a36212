package dev.reprise.internal.storage;

import dev.reprise.Direction;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Up to 64 pages, the offset at which each begins, and in time a {@link TrigramIndex} of them. */
final class Shelf<D> {
    /** A set of a shelf's pages fits a {@code long}. */
    static final int CAPACITY = Long.SIZE;

    /** A shelf that is searched just once, or that keeps changing, would not repay an index. */
    private static final int SCANS_BEFORE_INDEX = 3;

    private final ArrayList<Page<D>> pages;

    /** One longer than the pages: the last is the size. */
    private final int[] starts;

    /** A cache. Threads that race to fill it build equal ones, and the volatile write publishes one whole. */
    private volatile @Nullable TrigramIndex index;

    /** Threads may lose a count, which only puts the index off. */
    private int scans;

    /** Takes the list over. */
    Shelf(ArrayList<Page<D>> pages) {
        this.pages = pages;
        this.starts = new int[pages.size() + 1];
        for (int i = 0; i < pages.size(); i++) {
            starts[i + 1] = starts[i] + pages.get(i).size();
        }
    }

    /** The index of the part that holds an offset, given where each part begins and how much it can hold. */
    static int partAt(int[] starts, int offset, int capacity) {
        // Unless entries were removed, all parts but the first are full.
        int guess = starts.length > 1 && offset >= starts[1] ? 1 + (offset - starts[1]) / capacity : 0;
        if (guess < starts.length
                && starts[guess] <= offset
                && (guess == starts.length - 1 || offset < starts[guess + 1])) {
            return guess;
        }
        int found = Arrays.binarySearch(starts, offset);
        return found >= 0 ? found : -found - 2;
    }

    int size() {
        return starts[pages.size()];
    }

    int pageCount() {
        return pages.size();
    }

    Page<D> page(int page) {
        return pages.get(page);
    }

    int pageAt(int offset) {
        return partAt(starts, offset, Page.CAPACITY);
    }

    int start(int page) {
        return starts[page];
    }

    /** With the pages from {@code from} up to {@code to} replaced. */
    Shelf<D> splice(int from, int to, java.util.List<Page<D>> replacement) {
        var spliced = new ArrayList<Page<D>>(pages.size() + 1);
        spliced.addAll(pages.subList(0, from));
        spliced.addAll(replacement);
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

    /** The first offset from {@code from} on, in a direction, whose line passes the filter; or -1. It may start outside. */
    int find(int from, Direction direction, TextFilter filter) {
        long candidates = filter.pagesOf(this) & BitSets.below(pageCount());
        if (candidates == 0) {
            return -1;
        }
        for (int page = BitSets.nearest(candidates, pageAt(from), direction);
                page >= 0;
                page = BitSets.nearest(candidates, page + BitSets.step(direction), direction)) {
            int line = BitSets.nearest(filter.linesOf(page(page)), from - starts[page], direction);
            if (line >= 0) {
                return starts[page] + line;
            }
        }
        return -1;
    }

    @Nullable
    TrigramIndex index() {
        return index;
    }

    /** Counts a search that found no index, and says whether one is now worth building. */
    boolean noteScan() {
        return ++scans > SCANS_BEFORE_INDEX && wantsIndex();
    }

    boolean wantsIndex() {
        return index == null
                && pages.stream().mapToLong(page -> page.text().length()).sum() >= TrigramIndex.BYTES;
    }

    TrigramIndex buildIndex() {
        var built = new TrigramIndex(pages);
        index = built;
        return built;
    }
}
