package dev.reprise;

import org.jspecify.annotations.Nullable;

/** One search's way through storage: it says which lines may hold a text. It belongs to one thread. */
final class Sieve {
    /** How the text must sit in a line. */
    enum Fit {
        ANYWHERE,
        AT_START
    }

    /** Summaries cost ten scans each, so every search builds only a few, and none is much slower than a scan. */
    private static final int SUMMARIES_A_SEARCH = 512;

    private final String text;
    private final Fit fit;
    private final boolean exact;
    private final Needle needle;
    private @Nullable Paged paged;
    private @Nullable Page<?> lastPage;
    private long lastPassing;
    private int allowance = SUMMARIES_A_SEARCH;

    /** What only pages need; a search that ends in the newest entries never makes it. */
    private static final class Paged {
        final String text;
        final Needle needle;
        final int[] probes;

        Paged(String unpacked, Fit fit) {
            text = Packed.pack(unpacked);
            needle = new Needle(text);
            probes = Summary.probes(text, fit == Fit.AT_START);
        }
    }

    private Sieve(String text, Fit fit, boolean exact) {
        this.text = text;
        this.fit = fit;
        this.exact = exact;
        this.needle = new Needle(text);
    }

    /** Passes just the lines that hold the text. */
    static Sieve exact(String text, Fit fit) {
        return new Sieve(text, fit, true);
    }

    /** Passes at least the lines that hold the text in either case. */
    static Sieve ignoringCase(String text, Fit fit) {
        return new Sieve(Packed.isAscii(text) ? text : "", fit, false);
    }

    /** Passes every line. */
    static Sieve open() {
        return exact("", Fit.AT_START);
    }

    boolean passes(String line) {
        return !exact || (fit == Fit.AT_START ? line.startsWith(text) : needle.firstIn(line, 0) >= 0);
    }

    /** A bit for each line of the page that passes. */
    long passing(Page<?> page) {
        if (!page.equals(lastPage)) {
            lastPage = page;
            lastPassing = sift(page);
        }
        return lastPassing;
    }

    private long sift(Page<?> page) {
        if (text.isEmpty()) {
            return page.allLines();
        }
        if (paged == null) {
            paged = new Paged(text, fit);
        }
        if (ruledOut(page, paged.probes)) {
            // A few letters beyond ASCII, such as the Kelvin sign, equal ASCII ones when case is ignored.
            return exact ? 0 : page.nonAsciiLines();
        }
        if (!exact) {
            return page.allLines();
        }
        return fit == Fit.AT_START ? page.linesStartingWith(paged.text) : page.linesContaining(paged.needle);
    }

    private boolean ruledOut(Page<?> page, int[] probes) {
        long[] summary = page.summary();
        if (summary == null) {
            if (allowance == 0 || probes.length == 0 || !page.worthSummarising()) {
                return false;
            }
            allowance--;
            summary = page.summarise();
        }
        int lacking = Summary.lacking(summary, probes);
        if (lacking > 0) {
            // What one page lacks, the next probably lacks too: try it first, and touch one cache line.
            int probe = probes[lacking];
            probes[lacking] = probes[0];
            probes[0] = probe;
        }
        return lacking >= 0;
    }
}
