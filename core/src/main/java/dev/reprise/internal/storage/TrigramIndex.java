package dev.reprise.internal.storage;

import java.util.ArrayList;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Which pages of a shelf may hold a text. Each run of three bytes, and the first few bytes of each line, hash to a set
 * of pages, so a few reads rule out 4,096 entries. ASCII case is ignored, for the searches that ignore it.
 */
final class TrigramIndex {
    private static final int HASH_BITS = 13;

    /** Its size. A shelf with less text than this is quick to scan, and gets none. */
    static final int BYTES = Long.BYTES << HASH_BITS;

    /** A longer page would be in every set. */
    private static final int LONGEST_PAGE = 1 << 16;

    private static final int[] PREFIX_LENGTHS = {1, 2, 3, 4, 5, 6, 7, 8, 12, 16};

    /** One hash would leave a fifth of the pages to scan, and a preview looks a short prefix up at every key. */
    private static final int HASHES_OF_SHORT_PREFIX = 3;

    private static final int SHORT_PREFIX = 8;

    /** More would rule out few further pages. */
    private static final int MAX_PROBES = 32;

    private final long[] pagesWith = new long[1 << HASH_BITS];
    private final long tooLong;
    private final long withLookalikes;

    TrigramIndex(ArrayList<? extends Page<?>> pages) {
        long skipped = 0;
        long lookalikes = 0;
        for (int index = 0; index < pages.size(); index++) {
            Page<?> page = pages.get(index);
            if (page.text().length() > LONGEST_PAGE) {
                skipped |= 1L << index;
            } else {
                enter(page, 1L << index);
                lookalikes |= page.hasLookalikes() ? 1L << index : 0;
            }
        }
        this.tooLong = skipped;
        this.withLookalikes = lookalikes;
    }

    /** The hashes that a page must have to hold a packed text; at the start of a line, if anchored. */
    static int[] probes(String text, boolean anchored) {
        var hashes = IntStream.builder();
        if (anchored) {
            prefixes(text, 0, text.length(), hashes);
        }
        trigrams(text, Math.min(text.length(), MAX_PROBES), hashes);
        return hashes.build().toArray();
    }

    /** The pages that have all the probes. It moves the probe that decides to the front, for the next shelf. */
    long pagesWithAll(int[] probes, boolean ignoringCase) {
        long pages = -1L;
        for (int i = 0; i < probes.length && pages != 0; i++) {
            int probe = probes[i];
            pages &= pagesWith[probe];
            if (pages == 0) {
                probes[i] = probes[0];
                probes[0] = probe;
            }
        }
        return pages | tooLong | (ignoringCase ? withLookalikes : 0);
    }

    private void enter(Page<?> page, long bit) {
        IntConsumer mark = hash -> pagesWith[hash] |= bit;
        trigrams(page.text(), page.text().length(), mark);
        for (int line = 0; line < page.size(); line++) {
            prefixes(page.text(), page.start(line), page.start(line + 1), mark);
        }
    }

    private static void trigrams(String text, int end, IntConsumer hashes) {
        int window = 0;
        for (int at = 0; at < end; at++) {
            window = (window << 8 | fold(text.charAt(at))) & 0xFFFFFF;
            if (at >= 2) {
                hashes.accept(spread(window));
            }
        }
    }

    private static void prefixes(String text, int start, int end, IntConsumer hashes) {
        int hash = 1;
        int at = start;
        for (int length : PREFIX_LENGTHS) {
            if (length > end - start) {
                return;
            }
            while (at < start + length) {
                hash = hash * 0x01000193 + fold(text.charAt(at++));
            }
            for (int i = length <= SHORT_PREFIX ? HASHES_OF_SHORT_PREFIX : 1, mixed = hash; i > 0; i--) {
                hashes.accept(spread(mixed));
                mixed = Integer.rotateLeft(mixed * 0x85EBCA6B, 15);
            }
        }
    }

    private static int fold(char c) {
        return c | 0x20;
    }

    private static int spread(int hash) {
        return (hash * 0x9E3779B1) >>> (Integer.SIZE - HASH_BITS);
    }
}
