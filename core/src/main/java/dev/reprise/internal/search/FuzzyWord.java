package dev.reprise.internal.search;

import dev.reprise.internal.storage.SubstringFinder;
import io.vavr.collection.List;
import java.util.Arrays;

/** Characters that a line must have in order, with gaps, and the score for how naturally it does. */
final class FuzzyWord {
    /** The line does not have the characters. */
    static final long NO_MATCH = Long.MIN_VALUE;
    /** The line was not read to the end, since it cannot get the score that is needed. */
    static final long TOO_LOW = Long.MIN_VALUE + 1;

    static final int WORD_START_BONUS = 6;
    private static final int ADJACENT_BONUS = 8;
    private static final int MAX_GAP_PENALTY = 10;

    /** The letters that fewer than half of all commands have, the rarest last. */
    private static final String RARE = "ugxybwvkzjq";

    final boolean ignoresCase;
    /** Its rarest letter, by its place among the rare ones; or -1. Most lines fail quickest by that. */
    final int rarity;

    private final int[] wanted;
    private final SubstringFinder whole;
    private final long wholeBonus;

    /** Without a bonus for being whole, it counts where it first is whole; with one, where it also starts a word. */
    FuzzyWord(String text, boolean ignoresCase, long wholeBonus) {
        String folded = ignoresCase ? LineMatcher.fold(text) : text;
        this.ignoresCase = ignoresCase;
        this.wanted = folded.codePoints().toArray();
        this.rarity = Arrays.stream(wanted).map(RARE::indexOf).max().orElse(-1);
        this.whole = new SubstringFinder(folded);
        this.wholeBonus = wholeBonus;
    }

    long bestScore() {
        return wholeBonus + bestWithoutBonus();
    }

    private long bestWithoutBonus() {
        return WORD_START_BONUS + (long) ADJACENT_BONUS * (wanted.length - 1);
    }

    /**
     * Reads the lines of one text, which is folded if case is ignored, from left to right. It remembers where the word and
     * each character come next, so that lines which lack one are passed over in a single vectorised search.
     */
    final class Cursor {
        private final String text;
        private final int[] next = new int[wanted.length];
        private final int[] places = new int[wanted.length];
        private int nextWhole = -1;
        private int nextRare = -1;

        Cursor(String text) {
            this.text = text;
            Arrays.fill(next, -1);
        }

        /** Of the line from one index up to another. */
        long score(int from, int to, long needed) {
            if (rarity >= 0 && nextRare < from) {
                nextRare = text.indexOf(RARE.charAt(rarity), from) & Integer.MAX_VALUE;
            }
            if (nextRare >= to) {
                return NO_MATCH;
            }
            int start = wholeIn(from, to);
            if (start >= 0) {
                return bestScore() - (startsWell(start, from) ? 0 : WORD_START_BONUS);
            }
            if (bestWithoutBonus() <= needed) {
                return TOO_LOW;
            }
            return place(from, to) ? scoreOfPlaces(from) : NO_MATCH;
        }

        /** What matches in a text of one line; nothing if it does not match. */
        List<TextRange> matched() {
            int start = wholeIn(0, text.length());
            if (start >= 0) {
                return List.of(new TextRange(start, start + whole.length()));
            }
            return place(0, text.length())
                    ? List.tabulate(places.length, i -> new TextRange(places[i], end(i)))
                    : List.empty();
        }

        /** Where it is in one piece; or -1. */
        private int wholeIn(int from, int to) {
            int first = -1;
            // The search goes on after a match and not within it, which keeps it linear.
            for (int at = nextWhole(from); at <= to - whole.length(); at = nextWhole(at + whole.length())) {
                if (wholeBonus == 0 || startsWell(at, from)) {
                    return at;
                }
                first = first < 0 ? at : first;
            }
            return first;
        }

        private int nextWhole(int from) {
            if (nextWhole < from) {
                nextWhole = whole.firstIn(text, from) & Integer.MAX_VALUE;
            }
            return nextWhole;
        }

        /** Punctuation, as in {@code .gz}, is as good after a letter as anywhere. */
        private boolean startsWell(int at, int from) {
            return startsWord(at, from) || (wholeBonus > 0 && !Character.isLetterOrDigit(wanted[0]));
        }

        /** Finds the first match, and pulls it tight to its end. */
        private boolean place(int from, int to) {
            int end = from;
            for (int i = 0; i < wanted.length; i++) {
                if (next[i] < end) {
                    next[i] = text.indexOf(wanted[i], end) & Integer.MAX_VALUE;
                }
                if (next[i] >= to) {
                    return false;
                }
                end = next[i] + Character.charCount(wanted[i]);
            }
            places[wanted.length - 1] = next[wanted.length - 1];
            for (int i = wanted.length - 2; i >= 0; i--) {
                places[i] = text.lastIndexOf(wanted[i], places[i + 1] - 1);
            }
            preferWordStarts(from);
            return true;
        }

        /** Moves a character that stands alone back to where it starts a word, as in initials. */
        private void preferWordStarts(int from) {
            for (int i = 1; i < places.length - 1; i++) {
                if (next[i] < places[i] && places[i + 1] != end(i) && !startsWord(places[i], from)) {
                    int at = text.indexOf(wanted[i], end(i - 1));
                    while (at < places[i] && !startsWord(at, from)) {
                        at = text.indexOf(wanted[i], at + 1);
                    }
                    places[i] = at;
                }
            }
        }

        private long scoreOfPlaces(int from) {
            long score = startsWord(places[0], from) ? WORD_START_BONUS : 0;
            for (int i = 1; i < places.length; i++) {
                int gap = places[i] - end(i - 1);
                score += gap == 0
                        ? ADJACENT_BONUS
                        : (startsWord(places[i], from) ? WORD_START_BONUS : 0) - Math.min(gap, MAX_GAP_PENALTY);
            }
            return score;
        }

        private boolean startsWord(int at, int from) {
            return at == from || !Character.isLetterOrDigit(text.codePointBefore(at));
        }

        private int end(int index) {
            return places[index] + Character.charCount(wanted[index]);
        }
    }
}
