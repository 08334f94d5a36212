package dev.reprise.internal.interpreter;

import dev.reprise.Match;
import dev.reprise.parser.Event;
import dev.reprise.parser.Span;
import dev.reprise.parser.Syntax;
import io.vavr.control.Option;

/** Looks up the events of one line, and keeps what the lookups remember. */
final class EventLookup implements Event.Visitor<Option<String>> {
    private final EntryView history;
    private final Syntax syntax;
    private final CharSequence lineSoFar;
    ExpansionMemory memory;

    /** Of the entry that the last lookup found; -1 if it found none. */
    private int offset = -1;

    EventLookup(EntryView history, ExpansionMemory memory, Syntax syntax, CharSequence lineSoFar) {
        this.history = history;
        this.syntax = syntax;
        this.lineSoFar = lineSoFar;
        this.memory = memory;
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
        return lineAt(history.back(event.distance()));
    }

    @Override
    public Option<String> prefix(Event.Prefix event) {
        return lineOf(history.startingWith(event.text()));
    }

    @Override
    public Option<String> substring(Event.Substring event) {
        String text = event.text().isEmpty() ? memory.search() : event.text();
        Option<Match> match = history.containing(text);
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
        return offset < 0 ? Option.none() : Option.some(history.line(offset));
    }

    private String wordAt(String line, int column) {
        return syntax.words(line)
                .find(word -> word.end() > column)
                .filter(word -> word.start() <= column)
                .fold(() -> "", Span::text);
    }
}
