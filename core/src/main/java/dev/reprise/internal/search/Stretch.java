package dev.reprise.internal.search;

import dev.reprise.parser.Span;
import io.vavr.collection.List;

/** The part of a line from {@code start} up to {@code end}, without its text. */
public record Stretch(int start, int end) {
    /** The spans that some stretches cover, left to right. Those that overlap or touch are one. */
    public static List<Span> union(List<Stretch> stretches, String line) {
        return stretches
                .sortBy(Stretch::start)
                .foldLeft(List.<Stretch>empty(), Stretch::joined)
                .reverse()
                .map(joined -> new Span(joined.start, line.substring(joined.start, joined.end)));
    }

    private static List<Stretch> joined(List<Stretch> reversed, Stretch next) {
        if (reversed.isEmpty() || next.start > reversed.head().end) {
            return reversed.prepend(next);
        }
        Stretch last = reversed.head();
        return reversed.tail().prepend(new Stretch(last.start, Math.max(last.end, next.end)));
    }
}
