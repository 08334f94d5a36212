package dev.reprise.internal.storage;

import org.jspecify.annotations.Nullable;

/** A text to look for, in time linear in the text searched. */
public final class SubstringFinder {
    /** Up to here the JDK's search is the faster, and its worst case is this many steps a character. */
    private static final int SHORT = 32;

    private final String text;

    /** For a long text, the Knuth-Morris-Pratt table: the longest proper border of each prefix. */
    private final int @Nullable [] borders;

    public SubstringFinder(String text) {
        this.text = text;
        this.borders = text.length() <= SHORT ? null : bordersOf(text);
    }

    public int length() {
        return text.length();
    }

    public int firstIn(String haystack, int from) {
        return borders == null ? haystack.indexOf(text, from) : scan(haystack, from, borders, true);
    }

    public int lastIn(String haystack) {
        return borders == null ? haystack.lastIndexOf(text) : scan(haystack, 0, borders, false);
    }

    private int scan(String haystack, int from, int[] table, boolean stopAtFirst) {
        int found = -1;
        int matched = 0;
        for (int i = from; i < haystack.length(); i++) {
            matched = extend(text, table, matched, haystack.charAt(i));
            if (matched == text.length()) {
                found = i + 1 - matched;
                if (stopAtFirst) {
                    break;
                }
                matched = table[matched - 1];
            }
        }
        return found;
    }

    private static int[] bordersOf(String text) {
        int[] table = new int[text.length()];
        for (int i = 1; i < table.length; i++) {
            table[i] = extend(text, table, table[i - 1], text.charAt(i));
        }
        return table;
    }

    private static int extend(String text, int[] table, int matched, char next) {
        int length = matched;
        while (length > 0 && text.charAt(length) != next) {
            length = table[length - 1];
        }
        return text.charAt(length) == next ? length + 1 : 0;
    }
}
