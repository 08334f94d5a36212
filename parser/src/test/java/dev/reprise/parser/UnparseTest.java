package dev.reprise.parser;

import static dev.reprise.parser.Segment.literal;
import static dev.reprise.parser.Segment.reference;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reprise.parser.Edit.Letter;
import dev.reprise.parser.Modifier.Scope;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

class UnparseTest {
    private static final Segment PREVIOUS = reference(Event.previous());

    private static String text(Syntax syntax, Segment... segments) {
        return syntax.unparse(Line.of(segments)).getOrElse("none");
    }

    private static String text(Segment... segments) {
        return text(Syntax.GNU, segments);
    }

    private static String text(Modifier modifier) {
        return text(reference(Event.previous(), modifier));
    }

    @Test
    void theNodesDecideAndNotTheirSpans() {
        Line tree = Syntax.GNU
                .parse("sudo !!:1")
                .mapReferences(r -> r.withEvent(new Event.Relative(2, r.event().span())));
        assertThat(tree.print()).isEqualTo("sudo !!:1");
        assertThat(Syntax.GNU.unparse(tree)).containsExactly("sudo !-2:1");
    }

    @Test
    void everyNodeHasItsUsualSpelling() {
        assertThat(List.of(
                                Event.previous(),
                                Event.absolute(7),
                                Event.relative(2),
                                Event.prefix("ls"),
                                Event.substring("a b"),
                                Event.substring(""),
                                Event.lineSoFar())
                        .map(event -> text(reference(event))))
                .containsExactly("!!", "!7", "!-2", "!ls", "!?a b?", "!??", "!#");
        assertThat(List.of(
                                Words.word(2),
                                Words.word(Words.LAST),
                                Words.range(0, 1),
                                Words.range(2, Words.LAST),
                                Words.range(2, Words.BEFORE_LAST),
                                Words.last(),
                                Words.arguments(),
                                Words.matched())
                        .map(words -> text(reference(Event.previous(), words))))
                .containsExactly("!!:2", "!!:$", "!!:0-1", "!!:2-$", "!!:2-", "!!:$", "!!:*", "!!:%");
        assertThat(List.of(Letter.values())
                        .map(letter -> text(Modifier.of(letter)))
                        .mkString())
                .isEqualTo("!!:h!!:t!!:r!!:e!!:p!!:q!!:x!!:&!!:s");
        assertThat(List.of(Scope.values())
                        .map(scope -> text(Modifier.substitute("a", "b").withScope(scope))))
                .containsExactly("!!:s/a/b/", "!!:gs/a/b/", "!!:Gs/a/b/");
        assertThat(text(Modifier.of(new Edit.Malformed("z")))).isEqualTo("!!:z");
        assertThat(text(Syntax.GNU.withExpansionChar('@'), literal("a! "), PREVIOUS))
                .isEqualTo("a! @@");
    }

    @Test
    void aSubstitutionGetsTheEscapesThatItNeeds() {
        assertThat(text(Modifier.substitute("/usr", "a&b"))).isEqualTo("!!:s|/usr|a\\&b|");
        assertThat(text(Modifier.substitute("/|,", "\\/"))).isEqualTo("!!:s/\\/|,/\\\\//");
        assertThat(text(Modifier.of(new Edit.Substitute("a", List.of("[", "]")))))
                .isEqualTo("!!:s/a/[&]/");
        assertThat(text(Modifier.of(new Edit.Substitute("a", List.empty())))).isEqualTo("!!:s/a//");
        assertThat(text(Modifier.substitute("a", "b\\"))).isEqualTo("!!:s/a/b\\");
    }

    @Test
    void anotherSpellingIsTakenWhereTheUsualOneWouldBeMisread() {
        assertThat(text(reference(Event.previous(), Words.word(1)), literal("0")))
                .isEqualTo("!!:1-^0");
        assertThat(text(reference(Event.previous(), Words.word(2)), literal(""), literal("-old")))
                .isEqualTo("!!:2-2-old");
        assertThat(text(Syntax.GNU.withNoExpandChars("!"), PREVIOUS)).isEqualTo("!-1");
        assertThat(text(Syntax.GNU.withNoExpandChars("!-"), reference(Event.previous(), Words.last())))
                .isEqualTo("!:$");
        assertThat(text(Syntax.GNU.withNoExpandChars("1"), reference(Event.absolute(1))))
                .isEqualTo("!01");
    }

    @Test
    void aTypedSpellingStaysWhileItMeansTheSame() {
        Line typed = Syntax.GNU.parse("^a^b^ !$ !?x");
        assertThat(Syntax.GNU.unparse(typed)).containsExactly("^a^b^ !$ !?x");
        assertThat(Syntax.GNU.unparse(
                        new Line(typed.segments().prepend(literal("sudo ")).append(literal(" y")))))
                .containsExactly("sudo !!:s/a/b/ !$ !?x? y");
        assertThat(Syntax.REPL.unparse(Syntax.GNU.parse("!$"))).containsExactly("!!:$");
    }

    @Test
    void whatWouldBeReadAsSomethingElseHasNoText() {
        assertThat(List.of(
                        text(literal("hi!there")),
                        text(literal("^a^b")),
                        text(literal("\\"), PREVIOUS),
                        text(PREVIOUS, literal(":h")),
                        text(reference(Event.absolute(1)), literal("2")),
                        text(reference(Event.absolute(-1))),
                        text(reference(Event.prefix("12"))),
                        text(reference(Event.prefix("ls -l"))),
                        text(reference(Event.prefix("ls")), PREVIOUS),
                        text(reference(Event.substring("a?b"))),
                        text(Modifier.substitute("a\\", "b")),
                        text(Syntax.BASH, literal("'"), PREVIOUS, literal("'")),
                        text(Syntax.REPL, literal("sudo "), PREVIOUS),
                        text(Syntax.GNU.withoutExpansionChar(), PREVIOUS),
                        text(Syntax.GNU.withReferenceLimit(1), PREVIOUS, literal(" "), PREVIOUS)))
                .containsOnly("none");
    }

    @Test
    void wordsThatNoDesignatorPicksAreRefused() {
        assertThatThrownBy(() -> Words.word(-3)).hasMessage("no designator picks the words from -3 to -3");
        assertThatThrownBy(() -> Words.range(0, -3)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aReferenceCanBeExtendedOrBecomeText() {
        Line typed = Syntax.GNU.parse("cp !!:1 !ls");
        assertThat(typed.references().map(r -> r.span().text())).containsExactly("!!:1", "!ls");
        assertThat(Syntax.GNU.unparse(
                        typed.mapReferences(r -> r.withWords(Words.last()).plus(Modifier.of(Letter.QUOTE)))))
                .containsExactly("cp !!:$:q !ls:$:q");
        assertThat(Syntax.GNU.unparse(typed.mapReferences(r -> literal("x")))).containsExactly("cp x x");
    }
}
