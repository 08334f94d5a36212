package dev.reprise.jline.internal;

import dev.reprise.internal.storage.SubstringFinder;

/**
 * A secret of an entry that is in memory only.
 *
 * @param before the character that it followed, as the p of {@code -p}
 */
record WithheldText(String text, char before) {
    /** A secret of fewer characters is a part of too many words by chance. */
    private static final int DISTINCTIVE = 6;

    boolean isIn(String line) {
        var finder = new SubstringFinder(text);
        for (int at = finder.firstIn(line, 0); at >= 0; at = finder.firstIn(line, at + 1)) {
            int end = at + text.length();
            boolean startsWord =
                    at == 0 || line.charAt(at - 1) == before || !Character.isLetterOrDigit(line.charAt(at - 1));
            boolean endsWord = end == line.length() || !Character.isLetterOrDigit(line.charAt(end));
            if ((startsWord && endsWord) || text.length() >= DISTINCTIVE) {
                return true;
            }
        }
        return false;
    }
}
