package dev.reprise;

import dev.reprise.parser.Span;

/** Underlines a span for a fixed-width terminal. */
final class Underliner {
    private Underliner() {}

    /** The span of a tree that was built by hand may lie outside the line. */
    static String under(Span given, String typed) {
        int first = Math.max(0, Math.min(given.start(), typed.length()));
        var span = new Span(first, given.text());
        int start = typed.lastIndexOf('\n', span.start() - 1) + 1;
        int newline = typed.indexOf('\n', span.start());
        int end = newline < 0 ? typed.length() : newline;
        var marks = new StringBuilder();
        typed.substring(start, span.start())
                .codePoints()
                .forEach(c -> marks.append(c == '\t' ? "\t" : " ".repeat(width(c))));
        int covered = typed.substring(span.start(), Math.min(span.end(), end))
                .codePoints()
                .map(Underliner::width)
                .sum();
        return typed.substring(start, end) + "\n" + marks + "^".repeat(Math.max(covered, 1));
    }

    /** The JDK has no East Asian Width table, so this goes by script. */
    private static int width(int c) {
        if (Character.getType(c) == Character.NON_SPACING_MARK) {
            return 0;
        }
        return switch (Character.UnicodeScript.of(c)) {
            case HAN, HIRAGANA, KATAKANA, HANGUL -> 2;
            default -> c >= 0x1F300 && c <= 0x1FAFF ? 2 : 1;
        };
    }
}
