package dev.reprise.internal.search;

import dev.reprise.parser.Span;
import io.vavr.collection.List;

/** The part of a line from {@code start} up to {@code end}, without its text. */
public record TextRange(int start, int end) {
    /** The spans that some ranges cover, left to right. Those that overlap or touch are one. */
    public static List<Span> union(List<TextRange> ranges, String line) {
        return ranges.sortBy(TextRange::start)
                .foldLeft(List.<TextRange>empty(), TextRange::joined)
                .reverse()
                .map(joined -> new Span(joined.start, line.substring(joined.start, joined.end)));
    }

    private static List<TextRange> joined(List<TextRange> reversed, TextRange next) {
        if (reversed.isEmpty() || next.start > reversed.head().end) {
            return reversed.prepend(next);
        }
        TextRange last = reversed.head();
        return reversed.tail().prepend(new TextRange(last.start, Math.max(last.end, next.end)));
    }
}
