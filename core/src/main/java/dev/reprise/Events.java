package dev.reprise;

import dev.reprise.parser.Event;
import dev.reprise.parser.Span;
import dev.reprise.parser.Syntax;
import io.vavr.control.Option;

/** Looks up the events of one line, and keeps what the lookups remember. */
final class Events implements Event.Visitor<Option<Events.Found>> {
    record Found(String line, Option<Long> number) {}

    private final History<?> history;
    private final Syntax syntax;
    private final CharSequence lineSoFar;
    Memory memory;

    Events(History<?> history, Syntax syntax, CharSequence lineSoFar) {
        this.history = history;
        this.syntax = syntax;
        this.lineSoFar = lineSoFar;
        this.memory = history.memory();
    }

    @Override
    public Option<Found> absolute(Event.Absolute event) {
        return numbered(event.number());
    }

    @Override
    public Option<Found> relative(Event.Relative event) {
        return numbered(history.base() + history.size() - event.distance());
    }

    @Override
    public Option<Found> prefix(Event.Prefix event) {
        return history.searchPrefix(event.text(), Direction.BACKWARD).result().flatMap(this::matched);
    }

    @Override
    public Option<Found> substring(Event.Substring event) {
        String text = event.text().isEmpty() ? memory.search() : event.text();
        return history.searchFrom(text, Direction.BACKWARD, history.position())
                .flatMap(match -> matched(match)
                        .peek(found -> memory = memory.withSearch(text, wordAt(found.line(), match.column()))));
    }

    @Override
    public Option<Found> lineSoFar(Event.LineSoFar event) {
        return Option.some(new Found(lineSoFar.toString(), Option.none()));
    }

    private Option<Found> matched(Match match) {
        return numbered(history.base() + match.offset());
    }

    private Option<Found> numbered(long number) {
        return history.get(number).map(entry -> new Found(entry.line(), Option.some(number)));
    }

    private String wordAt(String line, int column) {
        return syntax.words(line)
                .find(word -> word.end() > column)
                .filter(word -> word.start() <= column)
                .fold(() -> "", Span::text);
    }
}
