package dev.reprise.testing;

import dev.reprise.parser.Edit;
import dev.reprise.parser.Edit.Letter;
import dev.reprise.parser.Event;
import dev.reprise.parser.Line;
import dev.reprise.parser.Modifier;
import dev.reprise.parser.Modifier.Scope;
import dev.reprise.parser.Segment;
import dev.reprise.parser.Span;
import dev.reprise.parser.Words;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;

/** Generates ASTs without the parser: each node is made together with its spelling. */
final class Asts {
    private Asts() {}

    /** A node that does not yet know where it stands. */
    record Spelled<T>(String text, Function<Span, T> node) {
        /** As a factory makes it. */
        T withoutSpan() {
            return node.apply(new Span(-1, ""));
        }

        T at(StringBuilder line) {
            var span = new Span(line.length(), text);
            line.append(text);
            return node.apply(span);
        }
    }

    private record Part(
            Spelled<Event> event, Option<Spelled<Words>> words, List<Spelled<Modifier>> modifiers, String after) {}

    static Arbitrary<Line> lines(char mark) {
        Arbitrary<Part> parts = Combinators.combine(
                        events(mark),
                        words().optional(0.5).map(Option::ofOptional),
                        modifiers().list().ofMaxSize(3).map(List::ofAll),
                        Arbitraries.of(" ", " b ", " \"a\" ", " \\" + mark + " "))
                .as(Part::new)
                .filter(Asts::isUnambiguous);
        return Combinators.combine(
                        Arbitraries.of("", "a ", "a/"),
                        parts.list().ofMinSize(1).ofMaxSize(2),
                        Arbitraries.of(false, true))
                .as(Asts::assemble);
    }

    /** A lone expansion character is an event only before one of a few characters. */
    private static boolean isUnambiguous(Part part) {
        return part.event.text.length() > 1
                || part.words.fold(part.modifiers::nonEmpty, words -> !words.text.startsWith("-"));
    }

    private static Line assemble(String before, java.util.List<Part> parts, boolean trailing) {
        var line = new StringBuilder();
        var segments = new ArrayList<Segment>();
        String literal = before;
        for (Part part : parts) {
            if (!literal.isEmpty()) {
                segments.add(new Spelled<Segment>(literal, Segment.Literal::new).at(line));
            }
            segments.add(new Segment.Reference(
                    part.event.at(line), part.words.map(words -> words.at(line)), part.modifiers.map(m -> m.at(line))));
            literal = part.after;
        }
        if (trailing) {
            segments.add(new Spelled<Segment>(literal, Segment.Literal::new).at(line));
        }
        return new Line(List.ofAll(segments));
    }

    static Arbitrary<Spelled<Event>> events(char mark) {
        Arbitrary<Long> numbers = Arbitraries.of(1L, 2L, 1L, 3L, 0L, 10L);
        return Arbitraries.oneOf(
                Arbitraries.of("" + mark + mark, "" + mark)
                        .map(text -> new Spelled<>(text, span -> new Event.Relative(1, span))),
                numbers.map(n -> new Spelled<>(mark + "" + n, span -> new Event.Absolute(n, span))),
                numbers.map(n -> new Spelled<>(mark + "-" + n, span -> new Event.Relative(n, span))),
                Arbitraries.of("a", "b", "ab", "é", "-a")
                        .map(text -> new Spelled<>(mark + text, span -> new Event.Prefix(text, span))),
                Arbitraries.of("a", "b", "a b", ".", "")
                        .map(text -> new Spelled<>(mark + "?" + text + "?", span -> new Event.Substring(text, span))),
                Arbitraries.just(new Spelled<>(mark + "#", Event.LineSoFar::new)));
    }

    static Arbitrary<Spelled<Words>> words() {
        Arbitrary<Integer> index = Arbitraries.integers().between(0, 3);
        Arbitrary<Spelled<Words>> symbolic = Arbitraries.oneOf(
                Arbitraries.of(
                        new Spelled<Words>("$", Words.Last::new),
                        new Spelled<Words>("*", Words.Arguments::new),
                        new Spelled<Words>("%", Words.Matched::new),
                        range("^", 1, 1),
                        range("^-$", 1, Words.LAST),
                        range("-", 0, Words.BEFORE_LAST)),
                index.map(y -> range("-" + y, 0, y)));
        return Arbitraries.oneOf(
                index.map(n -> range(":" + n, n, n)),
                Combinators.combine(index, index).as((x, y) -> range(":" + x + "-" + y, x, y)),
                Combinators.combine(index, Arbitraries.of("*", "-$", "-"))
                        .as((x, end) -> range(":" + x + end, x, end.equals("-") ? Words.BEFORE_LAST : Words.LAST)),
                symbolic,
                symbolic.map(words -> new Spelled<>(":" + words.text, words.node)));
    }

    private static Spelled<Words> range(String text, int first, int last) {
        return new Spelled<>(text, span -> new Words.Range(first, last, span));
    }

    static Arbitrary<Spelled<Modifier>> modifiers() {
        List<Letter> letters = List.of(
                Letter.HEAD,
                Letter.TAIL,
                Letter.ROOT,
                Letter.EXTENSION,
                Letter.PRINT,
                Letter.QUOTE,
                Letter.QUOTE_WORDS,
                Letter.REPEAT);
        Arbitrary<String> scopes = Arbitraries.of("", "", "", "g", "g", "a", "G");
        Arbitrary<List<String>> replacements = Arbitraries.of("b", "", "ab", "/", "&")
                .list()
                .ofMinSize(1)
                .ofMaxSize(2)
                .map(List::ofAll);
        return Arbitraries.oneOf(
                Arbitraries.integers()
                        .between(0, letters.size() - 1)
                        .map(i -> modifier("", "htrepqx&".substring(i, i + 1), letters.get(i))),
                scopes.map(scope -> modifier(scope, "&", Letter.REPEAT)).edgeCases(config -> config.none()),
                Combinators.combine(
                                scopes,
                                Arbitraries.of("/", "|"),
                                Arbitraries.of("a", "b", "a", "", " ", "/"),
                                replacements)
                        .as((scope, delimiter, old, pieces) -> modifier(
                                scope,
                                List.of(
                                                old,
                                                pieces.map(piece -> piece.replace("&", "\\&"))
                                                        .mkString("&"))
                                        .map(text -> text.replace(delimiter, "\\" + delimiter))
                                        .mkString("s" + delimiter, delimiter, delimiter),
                                new Edit.Substitute(old, pieces))));
    }

    private static Spelled<Modifier> modifier(String prefix, String text, Edit edit) {
        Scope scope = prefix.isEmpty() ? Scope.FIRST : prefix.equals("G") ? Scope.EACH_WORD : Scope.ALL;
        return new Spelled<>(":" + prefix + text, span -> new Modifier(scope, edit, span));
    }
}
