package dev.reprise.parser.internal;

import dev.reprise.parser.Edit;
import dev.reprise.parser.Event;
import dev.reprise.parser.Line;
import dev.reprise.parser.Modifier;
import dev.reprise.parser.Segment;
import dev.reprise.parser.Segment.Reference;
import dev.reprise.parser.Span;
import dev.reprise.parser.Words;
import io.vavr.collection.List;
import java.util.function.UnaryOperator;

/** Reads and replaces the spans of nodes. */
public final class Spans {
    private Spans() {}

    /**
     * For a span of a tree that was spelt anew, the one that its node has in the original. If some node there was never typed,
     * all stay as they are, so that one text serves to show any error.
     */
    public static Span own(Span span, Line spelled, Line original) {
        List<Span> own = of(original);
        int index = of(spelled).indexOf(span);
        return index < 0 || own.get(index).text().isEmpty() || own.exists(any -> any.start() < 0)
                ? span
                : own.get(index);
    }

    /** Those of each segment and of each part of a reference, from left to right. */
    private static List<Span> of(Line tree) {
        return tree.segments()
                .flatMap(segment -> segment instanceof Reference reference
                        ? reference
                                .modifiers()
                                .map(Modifier::span)
                                .prependAll(reference.words().map(Words::span))
                                .prepend(reference.event().span())
                                .append(reference.span())
                        : List.of(segment.span()));
    }

    /** With its texts one after the other from an index on. */
    static Segment laidOut(Segment segment, int start) {
        int[] at = {start};
        return map(segment, span -> {
            at[0] += span.text().length();
            return new Span(at[0] - span.text().length(), span.text());
        });
    }

    /** From left to right. An empty replacement comes out as the parser has it. */
    static Segment map(Segment segment, UnaryOperator<Span> change) {
        return segment.accept(new Segment.Visitor<Segment>() {
            @Override
            public Segment literal(Segment.Literal literal) {
                return new Segment.Literal(change.apply(literal.span()));
            }

            @Override
            public Segment reference(Reference reference) {
                return new Reference(
                        with(reference.event(), change.apply(reference.event().span())),
                        reference.words().map(words -> with(words, change.apply(words.span()))),
                        reference.modifiers().map(modifier -> with(modifier, change.apply(modifier.span()))));
            }

            @Override
            public Segment excess(Segment.Excess excess) {
                return new Segment.Excess(change.apply(excess.span()));
            }
        });
    }

    static Event with(Event event, Span span) {
        return event.accept(new Event.Visitor<Event>() {
            @Override
            public Event absolute(Event.Absolute event) {
                return new Event.Absolute(event.number(), span);
            }

            @Override
            public Event relative(Event.Relative event) {
                return new Event.Relative(event.distance(), span);
            }

            @Override
            public Event prefix(Event.Prefix event) {
                return new Event.Prefix(event.text(), span);
            }

            @Override
            public Event substring(Event.Substring event) {
                return new Event.Substring(event.text(), span);
            }

            @Override
            public Event lineSoFar(Event.LineSoFar event) {
                return new Event.LineSoFar(span);
            }
        });
    }

    static Words with(Words words, Span span) {
        return words.accept(new Words.Visitor<Words>() {
            @Override
            public Words range(Words.Range words) {
                return new Words.Range(words.first(), words.last(), span);
            }

            @Override
            public Words last(Words.Last words) {
                return new Words.Last(span);
            }

            @Override
            public Words arguments(Words.Arguments words) {
                return new Words.Arguments(span);
            }

            @Override
            public Words matched(Words.Matched words) {
                return new Words.Matched(span);
            }
        });
    }

    static Modifier with(Modifier modifier, Span span) {
        Edit edit = modifier.edit() instanceof Edit.Substitute substitute
                        && substitute.replacement().isEmpty()
                ? new Edit.Substitute(substitute.old(), List.of(""))
                : modifier.edit();
        return new Modifier(modifier.scope(), edit, span);
    }
}
