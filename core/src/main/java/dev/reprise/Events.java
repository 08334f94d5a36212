package dev.reprise;

import dev.reprise.parser.Event;
import dev.reprise.parser.Span;
import dev.reprise.parser.Syntax;
import io.vavr.control.Option;

/** Looks up the events of one line, and keeps what the lookups remember. */
final class Events implements Event.Visitor<Option<String>> {
    private final History<?> history;
    private final Syntax syntax;
    private final CharSequence lineSoFar;
    Memory memory;

    /** Of the entry that the last lookup found; -1 if it found none. */
    private int offset = -1;

    Events(History<?> history, Syntax syntax, CharSequence lineSoFar) {
        this.history = history;
        this.syntax = syntax;
        this.lineSoFar = lineSoFar;
        this.memory = history.memory();
    }

    /** The number of the entry that the last lookup found. */
    Option<Long> number() {
        return Option.when(offset >= 0, history.base() + offset);
    }

    @Override
    public Option<String> absolute(Event.Absolute event) {
        return lineAt(event.number() - history.base());
    }

    @Override
    public Option<String> relative(Event.Relative event) {
        return lineAt(history.size() - event.distance());
    }

    @Override
    public Option<String> prefix(Event.Prefix event) {
        return lineOf(history.searchPrefix(event.text(), Direction.BACKWARD).result());
    }

    @Override
    public Option<String> substring(Event.Substring event) {
        String text = event.text().isEmpty() ? memory.search() : event.text();
        Option<Match> match = history.searchFrom(text, Direction.BACKWARD, history.position());
        return lineOf(match)
                .peek(line -> memory =
                        memory.withSearch(text, wordAt(line, match.get().column())));
    }

    @Override
    public Option<String> lineSoFar(Event.LineSoFar event) {
        offset = -1;
        return Option.some(lineSoFar.toString());
    }

    private Option<String> lineOf(Option<Match> match) {
        return lineAt(match.isEmpty() ? -1 : match.get().offset());
    }

    private Option<String> lineAt(long wanted) {
        offset = wanted >= 0 && wanted < history.size() ? (int) wanted : -1;
        return offset < 0
                ? Option.none()
                : Option.some(history.storage().get(offset).line());
    }

    private String wordAt(String line, int column) {
        return syntax.words(line)
                .find(word -> word.end() > column)
                .filter(word -> word.start() <= column)
                .fold(() -> "", Span::text);
    }
}
