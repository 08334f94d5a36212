package dev.reprise.internal.interpreter;

import dev.reprise.Expansion;
import dev.reprise.parser.Syntax;
import dev.reprise.parser.Words;
import io.vavr.control.Option;

/** Picks words out of an event's line. */
record WordSelector(String line, Syntax syntax, ExpansionMemory memory) implements Words.Visitor<String> {
    @Override
    public String range(Words.Range words) {
        boolean backwards = words.last() >= 0 && words.last() < words.first();
        Option<String> text = backwards ? Option.none() : syntax.extract(line, words.first(), words.last());
        return text.getOrElseThrow(() -> new ExpansionException(
                Expansion.Reason.BAD_WORD_SPECIFIER, words.span(), words.span().text() + ": bad word specifier"));
    }

    @Override
    public String last(Words.Last words) {
        return syntax.extract(line, Words.LAST, Words.LAST).getOrElse(line);
    }

    @Override
    public String arguments(Words.Arguments words) {
        return syntax.extract(line, 1, Words.LAST).getOrElse("");
    }

    @Override
    public String matched(Words.Matched words) {
        return memory.matchedWord();
    }
}
