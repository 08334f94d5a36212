package dev.reprise.jline;

import dev.reprise.Hit;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.jline.utils.AttributedString;

/**
 * What the fuzzy search shows under its query.
 *
 * @param notice a question or an outcome; or empty
 */
record Choices(List<Hit<Object>> hits, int chosen, String notice) {
    static Choices of(List<Hit<Object>> hits) {
        return new Choices(hits, 0, "");
    }

    Choices moved(int rows) {
        return new Choices(hits, Math.floorMod(chosen + rows, Math.max(hits.size(), 1)), notice);
    }

    Choices withNotice(String text) {
        return new Choices(hits, chosen, text);
    }

    Option<String> chosenLine() {
        return hits.drop(chosen).headOption().map(hit -> hit.entry().line());
    }

    /** In at most so many rows, among which are the chosen hit and the notice. */
    List<AttributedString> rows(int width, int height) {
        String last = notice.isEmpty() && hits.isEmpty() ? "no match" : notice;
        int room = last.isEmpty() ? Math.max(height, 1) : height - 1;
        int first = Math.max(chosen + 1 - room, 0);
        List<AttributedString> rows = hits.zipWithIndex((hit, row) -> HitRow.of(hit, row == chosen, width))
                .drop(first)
                .take(room);
        return last.isEmpty()
                ? rows
                : rows.append(new AttributedString("  " + Columns.safe(last)).columnSubSequence(0, width));
    }
}
