package dev.reprise.internal.interpreter;

import dev.reprise.Direction;
import dev.reprise.Match;
import dev.reprise.internal.search.TextSearch;
import dev.reprise.internal.storage.Storage;
import io.vavr.control.Option;

/** All that the interpreter can see of a history: its lines by offset, and searches back from its cursor. */
public final class EntryView {
    private final Storage<?> storage;
    private final long base;
    private final int cursor;

    public EntryView(Storage<?> storage, long base, int cursor) {
        this.storage = storage;
        this.base = base;
        this.cursor = cursor;
    }

    long base() {
        return base;
    }

    int size() {
        return storage.size();
    }

    String line(int offset) {
        return storage.get(offset).line();
    }

    Option<Match> startingWith(String text) {
        return TextSearch.prefix(storage, text, Direction.BACKWARD, cursor);
    }

    Option<Match> containing(String text) {
        return TextSearch.substring(storage, text, Direction.BACKWARD, cursor);
    }
}
