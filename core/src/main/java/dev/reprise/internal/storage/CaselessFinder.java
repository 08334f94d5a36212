package dev.reprise.internal.storage;

/**
 * Finds the start of a lower-case ASCII text in either case, without copying what it searches. With {@link AsciiCase}, the slowest
 * key of a new JVM's first Ctrl-R takes three times as long.
 */
final class CaselessFinder {
    /** Each place that is tried costs up to so many steps, and more characters would rule out few further lines. */
    private static final int LONGEST = 32;

    /** The commonest in commands first. Any other character counts as rare. */
    private static final String BY_FREQUENCY = " etarinso-.lcpdm/fuh\"'gxby*vwk";

    private final String text;

    /** The index of its rarest character, which the JDK looks for many bytes at a time. */
    private final int anchor;

    CaselessFinder(String whole) {
        this.text = whole.substring(0, Math.min(whole.length(), LONGEST));
        int rarest = 0;
        for (int at = 1; at < text.length(); at++) {
            rarest = rarity(text.charAt(at)) > rarity(text.charAt(rarest)) ? at : rarest;
        }
        this.anchor = rarest;
    }

    /** The lines of a page that may hold the text. */
    long linesOf(Page<?> page) {
        char lower = text.charAt(anchor);
        char upper = Character.toUpperCase(lower);
        return linesWith(lower, page) | (upper == lower ? 0 : linesWith(upper, page));
    }

    private long linesWith(char c, Page<?> page) {
        String subject = page.text();
        long lines = 0;
        int line = 0;
        for (int at = subject.indexOf(c); at >= 0; at = subject.indexOf(c, at + 1)) {
            if (isAt(subject, at - anchor)) {
                while (page.start(line + 1) <= at) {
                    line++;
                }
                boolean isInside =
                        at - anchor >= page.start(line) && at - anchor + text.length() <= page.start(line + 1);
                lines |= isInside ? 1L << line : 0;
            }
        }
        return lines;
    }

    private boolean isAt(String subject, int start) {
        if (start < 0 || start + text.length() > subject.length()) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            char c = subject.charAt(start + i);
            if ((c >= 'A' && c <= 'Z' ? c | 0x20 : c) != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private static int rarity(char c) {
        int rank = BY_FREQUENCY.indexOf(c);
        return rank < 0 ? BY_FREQUENCY.length() : rank;
    }
}
