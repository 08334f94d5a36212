package dev.reprise.jline;

import static dev.reprise.jline.Columns.back;
import static dev.reprise.jline.Columns.forward;
import static dev.reprise.jline.Columns.safe;

import dev.reprise.Hit;
import dev.reprise.parser.Span;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** A hit as one row of the screen, scrolled to its match. No character of the entry can drive the terminal. */
final class HitRow {
    private static final String CUT = "..";
    private static final String CHOSEN = "> ";

    private HitRow() {}

    static AttributedString of(Hit<?> hit, boolean isChosen, int width) {
        String line = hit.entry().line();
        int room = Math.max(width - CHOSEN.length(), 2 * CUT.length() + 2);
        int start = start(hit, room);
        int end = forward(line, start, room - (start > 0 ? CUT.length() : 0));
        end = end < line.length() ? back(line, end, CUT.length() + 1, start) : end;
        AttributedStyle style = isChosen ? AttributedStyle.INVERSE : AttributedStyle.DEFAULT;
        var row = new AttributedStringBuilder()
                .append(isChosen ? CHOSEN : "  ")
                .style(style)
                .append(start > 0 ? CUT : "");
        int at = start;
        for (Span match : hit.ranges()) {
            int from = Math.max(at, Math.min(match.start(), end));
            int to = Math.max(from, Math.min(match.end(), end));
            row.append(safe(line.substring(at, from)));
            row.styled(style.bold().foreground(AttributedStyle.RED), safe(line.substring(from, to)));
            at = to;
        }
        return row.append(safe(line.substring(at, end)))
                .append(end < line.length() ? CUT : "")
                .columnSubSequence(0, width);
    }

    /** Far enough right to show the end of the match, and some of what follows if the match's start stays in view. */
    private static int start(Hit<?> hit, int room) {
        String line = hit.entry().line();
        if (hit.ranges().isEmpty() || forward(line, 0, room) == line.length()) {
            return 0;
        }
        int inside = room - 2 * CUT.length() - 2;
        int matchEnd = hit.ranges().last().end();
        if (forward(line, 0, inside + CUT.length()) >= matchEnd) {
            return 0;
        }
        int withContext = back(line, forward(line, matchEnd, inside / 3), inside, 0);
        return Math.max(
                back(line, matchEnd, inside, 0),
                Math.min(withContext, hit.ranges().head().start()));
    }
}
