package dev.reprise.jline;

import org.jline.utils.WCWidth;

/** Fits users' text into a row of the screen. */
final class Columns {
    private Columns() {}

    /** With no character that can drive the terminal. */
    static String safe(String text) {
        return text.replace('\n', '⏎').replaceAll("[\\p{Cc}\\p{Cs}\\u202A-\\u202E\\u2066-\\u2069]", "?");
    }

    /** The index after at most so many columns. */
    static int forward(String line, int from, int columns) {
        int at = from;
        for (int left = columns;
                at < line.length() && left >= width(line.codePointAt(at));
                at = line.offsetByCodePoints(at, 1)) {
            left -= width(line.codePointAt(at));
        }
        return at;
    }

    static int back(String line, int from, int columns, int limit) {
        int at = from;
        for (int left = columns;
                at > limit && left >= width(line.codePointBefore(at));
                at = line.offsetByCodePoints(at, -1)) {
            left -= width(line.codePointBefore(at));
        }
        return at;
    }

    /** At least one, so that a row is never made of more characters than it has columns. */
    private static int width(int codePoint) {
        return Math.max(WCWidth.wcwidth(codePoint), 1);
    }
}
