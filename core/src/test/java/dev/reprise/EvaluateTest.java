package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.parser.Edit;
import dev.reprise.parser.Event;
import dev.reprise.parser.Line;
import dev.reprise.parser.Modifier;
import dev.reprise.parser.Segment;
import dev.reprise.parser.Span;
import dev.reprise.parser.Syntax;
import dev.reprise.parser.Words;
import io.vavr.control.Option;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Trees that were built by hand. */
class EvaluateTest {
    private static final Span NOWHERE = new Span(-7, "");

    private final History<Object> history = History.of("cp a/b c", "ls");

    private static Segment reference(Event event, Edit... edits) {
        return new Segment.Reference(
                event,
                Option.none(),
                io.vavr.collection.List.of(edits).map(edit -> new Modifier(Modifier.Scope.FIRST, edit, NOWHERE)));
    }

    private Expansion evaluate(Syntax syntax, Segment... segments) {
        return history.evaluate(new Line(io.vavr.collection.List.of(segments)), syntax)
                .result();
    }

    @Test
    void nodesDecideWhateverTheSpansSay() {
        Segment lying = reference(
                new Event.Absolute(1, new Span(0, "!2")),
                Edit.Letter.HEAD,
                new Edit.Substitute("cp ", io.vavr.collection.List.empty()));
        assertThat(evaluate(Syntax.REPL, new Segment.Literal(new Span(99, "cd ")), lying))
                .isEqualTo(new Expansion.Expanded("cd a"));
        Segment literal = new Segment.Literal(new Span(0, "!!"));
        assertThat(evaluate(Syntax.GNU, literal, literal)).isEqualTo(new Expansion.Unchanged("!!!!"));
    }

    @Test
    void nonsenseFailsAndDoesNotThrow() {
        for (Event event : List.of(
                new Event.Relative(Long.MIN_VALUE, NOWHERE),
                new Event.Absolute(Long.MIN_VALUE, NOWHERE),
                new Event.Prefix("", NOWHERE))) {
            var failed = (Expansion.Failed) evaluate(Syntax.GNU.withoutExpansionChar(), reference(event));
            assertThat(failed.reason()).isEqualTo(Expansion.Reason.EVENT_NOT_FOUND);
            assertThat(failed.render("x")).endsWith("event not found");
        }
        for (int position : List.of(Integer.MIN_VALUE, -9, Integer.MAX_VALUE)) {
            var words = new Words.Range(position, position, NOWHERE);
            var reference = new Segment.Reference(
                    new Event.Relative(1, NOWHERE), Option.some(words), io.vavr.collection.List.empty());
            assertThat(evaluate(Syntax.GNU, reference).code()).isEqualTo(-1);
        }
    }

    @Test
    void anErrorNamesTheNodeThatFailed() {
        assertThat(evaluate(Syntax.GNU, reference(new Event.Prefix("cat", new Span(0, ""))))
                        .text())
                .isEqualTo("!cat: event not found");
        assertThat(evaluate(Syntax.GNU, Segment.reference(Event.previous(), Words.range(2, 3)))
                        .text())
                .isEqualTo(":2-3: bad word specifier");
        assertThat(evaluate(
                                Syntax.GNU,
                                Segment.reference(
                                        Event.previous(),
                                        Modifier.of(Edit.Letter.HEAD),
                                        Modifier.substitute("x", "y"),
                                        Modifier.of(Edit.Letter.TAIL)))
                        .text())
                .isEqualTo(":h:s/x/y/: substitution failed");
        assertThat(evaluate(Syntax.GNU, Segment.reference(Event.prefix("cat x")))
                        .text())
                .isEqualTo("!cat x: event not found");
    }

    @Test
    void anErrorLiesAtTheSpanOfItsNodeOrElseInTheUnparsedText() {
        Line typed = Syntax.GNU.parse("sudo !! !x");
        Line stale = typed.mapReferences(
                r -> r.withEvent(new Event.Relative(9, r.event().span())));
        assertThat(history.evaluate(stale, Syntax.GNU).result())
                .isEqualTo(new Expansion.Failed(
                        "!-9: event not found", Expansion.Reason.EVENT_NOT_FOUND, new Span(5, "!!")));

        Line quoted = typed.mapReferences(r -> r.plus(Modifier.of(Edit.Letter.QUOTE)));
        assertThat(history.evaluate(quoted, Syntax.GNU)).isEqualTo(history.expand("sudo !!:q !x:q"));

        Line built = Line.of(
                Segment.reference(Event.absolute(1)), Segment.literal(" "), Segment.reference(Event.absolute(7)));
        var failed = (Expansion.Failed) history.evaluate(built, Syntax.GNU).result();
        assertThat(failed.render(Syntax.GNU.unparse(built).get())).isEqualTo("!1 !7\n   ^^\n!7: event not found");
    }

    @Test
    void theLimitsHold() {
        Segment two = reference(new Event.Relative(1, NOWHERE), Edit.Letter.TAIL);
        assertThat(evaluate(Syntax.GNU.withReferenceLimit(4), two, two).text()).isEqualTo("lsls");
        assertThat(((Expansion.Failed) evaluate(Syntax.GNU.withReferenceLimit(3), two, two)).reason())
                .isEqualTo(Expansion.Reason.TOO_MANY_REFERENCES);
        assertThat(((Expansion.Failed) evaluate(Syntax.GNU.withLengthLimit(3), two)).reason())
                .isEqualTo(Expansion.Reason.TOO_LONG);
    }
}
