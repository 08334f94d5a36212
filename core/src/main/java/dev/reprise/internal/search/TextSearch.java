package dev.reprise.internal.search;

import dev.reprise.Direction;
import dev.reprise.Match;
import dev.reprise.internal.storage.Reach;
import dev.reprise.internal.storage.SubstringFinder;
import dev.reprise.internal.storage.TextFilter;
import io.vavr.control.Option;

/** GNU's searches, which look for one exact text from an offset. An empty text is never found. */
public final class TextSearch {
    private TextSearch() {}

    public static Option<Match> prefix(Reach<?> lines, String text, Direction direction, int from) {
        int found = find(lines, text, TextFilter.Fit.AT_START, direction, from);
        return found < 0 ? Option.none() : Option.some(new Match(found, 0));
    }

    public static Option<Match> substring(Reach<?> lines, String text, Direction direction, int from) {
        int found = find(lines, text, TextFilter.Fit.ANYWHERE, direction, from);
        if (found < 0) {
            return Option.none();
        }
        String line = lines.get(found).line();
        var finder = new SubstringFinder(text);
        return Option.some(
                new Match(found, direction == Direction.FORWARD ? finder.firstIn(line, 0) : finder.lastIn(line)));
    }

    private static int find(Reach<?> lines, String text, TextFilter.Fit fit, Direction direction, int from) {
        int start = direction == Direction.BACKWARD ? Math.min(from, lines.size() - 1) : from;
        return text.isEmpty() ? -1 : lines.find(start, direction, TextFilter.exact(text, fit));
    }
}
