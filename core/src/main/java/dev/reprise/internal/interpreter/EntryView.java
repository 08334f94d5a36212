package dev.reprise.internal.interpreter;

import dev.reprise.Direction;
import dev.reprise.Match;
import dev.reprise.internal.search.TextSearch;
import dev.reprise.internal.storage.Reach;
import io.vavr.control.Option;

/** All that the interpreter can see of a history: any line by offset, and those in reach by a search back from the cursor. */
public final class EntryView {
    private final Reach<?> lines;
    private final long base;
    private final int cursor;

    public EntryView(Reach<?> lines, long base, int cursor) {
        this.lines = lines;
        this.base = base;
        this.cursor = cursor;
    }

    long base() {
        return base;
    }

    int size() {
        return lines.size();
    }

    String line(int offset) {
        return lines.get(offset).line();
    }

    /** The offset of the line so many back; or -1. */
    int back(long distance) {
        return lines.back(distance);
    }

    Option<Match> startingWith(String text) {
        return TextSearch.prefix(lines, text, Direction.BACKWARD, cursor);
    }

    Option<Match> containing(String text) {
        return TextSearch.substring(lines, text, Direction.BACKWARD, cursor);
    }
}
