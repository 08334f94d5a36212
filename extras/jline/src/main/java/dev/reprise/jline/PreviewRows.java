package dev.reprise.jline;

import dev.reprise.Expansion;
import dev.reprise.parser.Span;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;

/**
 * Lays out an expansion under its line. No character of it can drive the terminal.
 *
 * @param screen the prompt and the line, as they are drawn
 */
record PreviewRows(String typed, AttributedString screen, int columns) {
    private static final String CUT = "..";

    List<AttributedString> of(Expansion outcome) {
        List<String> rows = outcome instanceof Expansion.Failed failed
                ? error(failed)
                : List.of(result(outcome instanceof Expansion.PrintOnly ? "prints: " : "", outcome.text()));
        return rows.map(row -> new AttributedString(row, AttributedStyle.DEFAULT.faint()));
    }

    /** It starts under the line if there is room. A long one is scrolled to where it differs from the line. */
    private String result(String label, String text) {
        int same = 0;
        while (same < Math.min(text.length(), typed.length()) && text.charAt(same) == typed.charAt(same)) {
            same++;
        }
        int room = room() - label.length();
        int start = Columns.forward(text, 0, room) == text.length() || Columns.forward(text, 0, room / 2) >= same
                ? 0
                : Columns.back(text, same, room / 4, 0);
        String row = cut(label + (start > 0 ? CUT : ""), text, start);
        return " ".repeat(Math.min(columnOf(0).getOrElse(0), Math.max(room() - widthOf(row), 0))) + row;
    }

    /** Carets show the place if that is on the line's last row. */
    private List<String> error(Expansion.Failed failed) {
        Span span = failed.span();
        String message = cut("", failed.text(), 0);
        return columnOf(span.start())
                .map(column -> " ".repeat(column) + "^".repeat(Math.max(widthOf(span.text()), 1)))
                .map(carets -> carets.length() + 1 + widthOf(message) <= room()
                        ? List.of(carets + " " + message)
                        : List.of(carets.substring(0, Math.min(carets.length(), room())), message))
                .getOrElse(() -> List.of(cut(placeOf(span.start()), failed.text(), 0)));
    }

    private String placeOf(int index) {
        String[] lines = typed.substring(0, index).split("\n", -1);
        int column = (int) lines[lines.length - 1].codePoints().count() + 1;
        return (typed.contains("\n") ? "line " + lines.length + ", " : "") + "column " + column + ": ";
    }

    /** None unless the line is drawn from that index on as it was typed, and on one row. */
    private Option<Integer> columnOf(int index) {
        java.util.List<AttributedString> rows = screen.columnSplitLength(columns);
        AttributedString last = rows.get(rows.size() - 1);
        String rest = typed.substring(index);
        return Option.when(last.toString().endsWith(rest), last.columnLength() - widthOf(rest));
    }

    private String cut(String label, String text, int start) {
        int room = Math.max(room() - label.length(), 0);
        boolean fits = Columns.forward(text, start, room) == text.length();
        String part = text.substring(start, fits ? text.length() : Columns.forward(text, start, room - CUT.length()));
        String row = label + Columns.safe(part) + (fits ? "" : CUT);
        return row.substring(0, Columns.forward(row, 0, room()));
    }

    /** A full row would make some terminals wrap. */
    private int room() {
        return columns - 1;
    }

    private static int widthOf(String text) {
        return new AttributedString(text).columnLength();
    }
}
