package dev.reprise.internal.storage;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One search's way through storage: it says which pages and lines may hold a text. It belongs to one thread. */
public final class TextFilter {
    /** How the text must sit in a line. */
    public enum Fit {
        ANYWHERE,
        AT_START
    }

    /** An index costs over ten scans, so each search builds only a few, and none is much slower than a scan. */
    private static final int INDEXES_A_SEARCH = 6;

    private final String text;
    private final Fit fit;
    private final boolean ignoringCase;
    private final SubstringFinder finder;
    private @Nullable Paged paged;
    private int budget = INDEXES_A_SEARCH;

    // The last answers: each further hit asks about the same shelf and page again.
    private @Nullable Shelf<?> lastShelf;
    private long lastPages;
    private @Nullable Page<?> lastPage;
    private long lastLines;

    /** What only pages need; a search that ends in the newest entries never makes it. */
    private static final class Paged {
        final String text;
        final SubstringFinder finder;
        final CaselessFinder caseless;
        final int[] probes;

        Paged(String unpacked, Fit fit) {
            text = PackedText.pack(unpacked);
            finder = new SubstringFinder(text);
            caseless = new CaselessFinder(text);
            probes = TrigramIndex.probes(text, fit == Fit.AT_START);
        }
    }

    private TextFilter(String text, Fit fit, boolean ignoringCase) {
        this.text = text;
        this.fit = fit;
        this.ignoringCase = ignoringCase;
        this.finder = new SubstringFinder(text);
    }

    /** Passes just the lines that hold the text. */
    public static TextFilter exact(String text, Fit fit) {
        return new TextFilter(text, fit, false);
    }

    /** Passes at least the lines that hold a lower-case text in either case. */
    public static TextFilter ignoringCase(String text, Fit fit) {
        return PackedText.isAscii(text) ? new TextFilter(text, fit, true) : open();
    }

    /** Passes every line. */
    public static TextFilter open() {
        return exact("", Fit.AT_START);
    }

    public boolean passes(String line) {
        if (ignoringCase) {
            return !PackedText.isAscii(line) || holds(line.toLowerCase(Locale.ROOT));
        }
        return holds(line);
    }

    private boolean holds(String line) {
        return fit == Fit.AT_START ? line.startsWith(text) : finder.firstIn(line, 0) >= 0;
    }

    /** The pages of a shelf that may have a line that passes. */
    long pagesOf(Shelf<?> shelf) {
        if (!shelf.equals(lastShelf)) {
            lastShelf = shelf;
            int[] probes = paged().probes;
            TrigramIndex index = probes.length == 0 ? null : indexOf(shelf);
            lastPages = index == null ? -1L : index.pagesWithAll(probes, ignoringCase);
        }
        return lastPages;
    }

    /** The lines of a page that pass. */
    long linesOf(Page<?> page) {
        if (!page.equals(lastPage)) {
            lastPage = page;
            lastLines = passingLines(page);
        }
        return lastLines;
    }

    private @Nullable TrigramIndex indexOf(Shelf<?> shelf) {
        TrigramIndex index = shelf.index();
        if (index == null && shelf.noteScan() && budget > 0) {
            budget--;
            return shelf.buildIndex();
        }
        return index;
    }

    private long passingLines(Page<?> page) {
        if (text.isEmpty() || (ignoringCase && page.hasLookalikes())) {
            return BitSets.below(page.size());
        }
        if (fit == Fit.AT_START) {
            return linesStartingWith(paged().text, page);
        }
        return ignoringCase ? paged().caseless.linesOf(page) : linesContaining(paged().finder, page);
    }

    private long linesStartingWith(String packed, Page<?> page) {
        String subject = page.text();
        int first = packed.charAt(0) | 0x20;
        long lines = 0;
        for (int line = 0; line < page.size(); line++) {
            int start = page.start(line);
            // The first characters tell most lines apart, and in either case they differ in one bit at most.
            if (start + packed.length() <= page.start(line + 1)
                    && (subject.charAt(start) | 0x20) == first
                    && subject.regionMatches(ignoringCase, start, packed, 0, packed.length())) {
                lines |= 1L << line;
            }
        }
        return lines;
    }

    private static long linesContaining(SubstringFinder packed, Page<?> page) {
        String subject = page.text();
        long lines = 0;
        int line = 0;
        for (int at = packed.firstIn(subject, 0); at >= 0; at = packed.firstIn(subject, page.start(line + 1))) {
            while (page.start(line + 1) <= at) {
                line++;
            }
            // A match that runs into the next line is none, and nor is any later one in this line.
            if (at + packed.length() <= page.start(line + 1)) {
                lines |= 1L << line;
            }
        }
        return lines;
    }

    private Paged paged() {
        if (paged == null) {
            paged = new Paged(text, fit);
        }
        return paged;
    }
}
