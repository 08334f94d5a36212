package dev.reprise.internal.storage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The entries of a storage that a search has not ruled out, by page. A later round of the search, or a search for more,
 * reads only those. It belongs to one thread.
 */
public final class Survivors {
    private final List<Page<?>> pages;
    private final int[] starts;
    private final long[] lines;

    private Survivors(List<Page<?>> pages, int[] starts, long[] lines) {
        this.pages = pages;
        this.starts = starts;
        this.lines = lines;
    }

    public static Survivors allOf(Storage<?> storage) {
        var pages = new ArrayList<Page<?>>(storage.allPages());
        int[] starts = new int[pages.size() + 1];
        long[] lines = new long[pages.size()];
        for (int page = 0; page < pages.size(); page++) {
            starts[page + 1] = starts[page] + pages.get(page).size();
            lines[page] = BitSets.below(pages.get(page).size());
        }
        return new Survivors(pages, starts, lines);
    }

    /** Parts of about one size, oldest first, which threads can search side by side. */
    public io.vavr.collection.List<Survivors> split(int count) {
        return io.vavr.collection.List.tabulate(count, part -> {
            int from = part * pages.size() / count;
            int to = (part + 1) * pages.size() / count;
            return new Survivors(
                    pages.subList(from, to), Arrays.copyOfRange(starts, from, to), Arrays.copyOfRange(lines, from, to));
        });
    }

    public Survivors copy() {
        return new Survivors(pages, starts, lines.clone());
    }

    public int pageCount() {
        return pages.size();
    }

    public Page<?> page(int page) {
        return pages.get(page);
    }

    /** The offset of a page's first entry. */
    public int start(int page) {
        return starts[page];
    }

    /** The set of a page's lines that are left. */
    public long lines(int page) {
        return lines[page];
    }

    public void ruleOut(int page, int line) {
        lines[page] &= ~(1L << line);
    }
}
