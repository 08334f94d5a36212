package dev.reprise.parser.internal;

import dev.reprise.parser.Line;
import dev.reprise.parser.Quote;
import dev.reprise.parser.Segment;
import dev.reprise.parser.Segment.Reference;
import dev.reprise.parser.Span;
import dev.reprise.parser.Syntax;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** From a tree to text. The parser judges the {@link Spellings}, so no rule of the grammar is repeated here. */
public record Unparser(Syntax syntax) {
    /** None unless the syntax reads the text as this tree. */
    public Option<String> text(Line tree) {
        String text = spelled(tree).print();
        return Option.when(meaning(syntax.parse(text)).equals(meaning(tree)), text);
    }

    /** The same nodes with the spans that they have in the {@link #text}, or in the nearest to it if there is none. */
    public Line spelled(Line tree) {
        if (syntax.parse(tree.print()).equals(tree)) {
            return tree;
        }
        List<Segment> reversed = List.empty();
        int at = 0;
        for (List<Segment> rest = tree.segments(); !rest.isEmpty(); rest = rest.tail()) {
            Segment spelled = rest.head() instanceof Reference reference
                    ? spelled(reference, at == 0, firstCharacter(rest.tail()))
                    : rest.head();
            reversed = reversed.prepend(Spans.laidOut(spelled, at));
            at = reversed.head().span().end();
        }
        return new Line(reversed.reverse());
    }

    /** The first spelling that is read back by itself. One that needs the line around it is left for the final check. */
    private Reference spelled(Reference reference, boolean startsLine, String next) {
        Syntax alone = (startsLine ? syntax : syntax.withoutSubstChar()).withQuotingState(Quote.NONE);
        List<Reference> spellings = new Spellings(mark()).of(reference);
        return spellings
                .prepend(reference)
                .find(spelling -> alone.parse(spelling.span().text() + next)
                        .segments()
                        .headOption()
                        .contains(Spans.laidOut(spelling, 0)))
                .getOrElse(spellings.head());
    }

    private String firstCharacter(List<Segment> segments) {
        return segments.iterator()
                .map(segment ->
                        segment instanceof Reference ? mark() : segment.span().text())
                .find(text -> !text.isEmpty())
                .fold(() -> "", text -> text.substring(0, 1));
    }

    private String mark() {
        return syntax.expansionChar().getOrElse('!').toString();
    }

    /** What evaluation sees: no spans, and no borders between literals. */
    private static List<Segment> meaning(Line tree) {
        List<Segment> reversed = List.empty();
        var literal = new StringBuilder();
        for (Segment segment : tree.segments()) {
            if (segment instanceof Segment.Literal) {
                literal.append(segment.span().text());
            } else {
                reversed = reversed.prepend(Segment.literal(literal.toString()))
                        .prepend(Spans.map(segment, span -> new Span(0, "")));
                literal.setLength(0);
            }
        }
        return reversed.prepend(Segment.literal(literal.toString()));
    }
}
