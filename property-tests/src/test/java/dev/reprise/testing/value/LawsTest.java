package dev.reprise.testing.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.parser.Edit;
import dev.reprise.parser.Event;
import dev.reprise.parser.Line;
import dev.reprise.parser.Modifier;
import dev.reprise.parser.Segment;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.Generators;
import dev.reprise.testing.Laws;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class LawsTest {
    @Provide
    Arbitrary<Line> asts() {
        return Generators.asts();
    }

    @Provide
    Arbitrary<String> lines() {
        return Arbitraries.oneOf(Generators.typedLines(), Arbitraries.strings().ofMaxLength(20));
    }

    @Property(seed = "20")
    void printingAndParsingRoundTrips(@ForAll("asts") Line ast) {
        assertThat(Syntax.GNU.parse(ast.print())).isEqualTo(ast);
    }

    @Property(seed = "21", tries = 2000)
    void expansionKeepsItsLaws(@ForAll History<Object> history, @ForAll("lines") String line, @ForAll Syntax syntax) {
        assertThat(Laws.checkExpansion(history, line, syntax).code()).isBetween(-1, 2);
    }

    @Property(seed = "22", tries = 2000)
    void replChangesOnlyALeadingReference(@ForAll History<Object> history, @ForAll("lines") String line) {
        boolean mayBeReference = line.matches("(?s)(!(!|-?\\d+|\\?[^?\n]*\\?)([: \t\r\n].*)?|\\^.+\\^.*\\^.*)");
        Step<Object, Expansion> step = history.expand(line, Syntax.REPL);
        assertThat(mayBeReference || step.equals(new Step<>(history, new Expansion.Unchanged(line))))
                .isTrue();
        assertThat(history.expand("x" + line, Syntax.REPL).result()).isEqualTo(new Expansion.Unchanged("x" + line));
    }

    @Test
    void aBrokenLawIsNamed() {
        var calls = new AtomicInteger();
        Syntax impure = Syntax.GNU.withInhibitor((line, index) -> calls.incrementAndGet() > 2);
        assertThatThrownBy(() -> Laws.checkExpansion(History.of("a"), "!!", impure))
                .hasMessageContaining("the same step");
    }

    /** Trees with no spans, with texts that need escapes or can have none. */
    @Provide
    Arbitrary<Line> trees() {
        Arbitrary<String> texts =
                Arbitraries.strings().withChars("ab1 /|,&\\!^:?-$'\"").ofMaxLength(3);
        Arbitrary<Segment> references = Combinators.combine(
                        Arbitraries.oneOf(
                                Generators.events(),
                                Generators.events(),
                                texts.map(Event::prefix),
                                texts.map(Event::substring)),
                        Generators.wordDesignators().optional(0.5),
                        Arbitraries.oneOf(
                                        Generators.modifiers(),
                                        Combinators.combine(texts, texts).as(Modifier::substitute))
                                .list()
                                .ofMaxSize(2))
                .as((event, words, modifiers) ->
                        new Segment.Reference(event, Option.ofOptional(words), List.ofAll(modifiers)));
        return Arbitraries.oneOf(
                        references,
                        Arbitraries.oneOf(Arbitraries.just(" "), texts).map(Segment::literal))
                .list()
                .ofMinSize(1)
                .ofMaxSize(4)
                .map(segments -> new Line(List.ofAll(segments)));
    }

    @Property(seed = "23", tries = 5000, edgeCases = EdgeCasesMode.NONE)
    void theTextOfATreeExpandsAsTheTreeEvaluates(
            @ForAll History<Object> history, @ForAll("trees") Line tree, @ForAll Syntax syntax) {
        Statistics.label("spelt")
                .collect(Laws.checkUnparse(history, tree, syntax).isDefined()
                        && tree.references().nonEmpty())
                .coverage(checker -> checker.check(true).percentage(share -> share > 25));
    }

    @Property(seed = "24", tries = 2000)
    void everyParsedLineHasItsText(
            @ForAll History<Object> history, @ForAll("lines") String line, @ForAll Syntax syntax) {
        assertThat(Laws.checkUnparse(history, syntax.parse(line), syntax)).containsExactly(line);
    }

    @Property(seed = "25")
    void aWellFormedTreeHasATextWhenItsSpansAreStale(@ForAll History<Object> history, @ForAll("asts") Line ast) {
        Line rewritten = ast.mapReferences(
                r -> r.withEvent(new Event.Relative(2, r.event().span())).plus(Modifier.of(Edit.Letter.QUOTE)));
        assertThat(Laws.checkUnparse(history, rewritten, Syntax.GNU))
                .singleElement()
                .asString()
                .contains("!-2");
    }

    @Property(seed = "26")
    void thePresetsSplitWhatIsQuoted(@ForAll("lines") String text) {
        List.of(Syntax.GNU, Syntax.BASH, Syntax.REPL).forEach(syntax -> Laws.checkQuoting(text, syntax));
    }

    @Test
    void eachLawCanBeBroken() {
        assertThatThrownBy(() -> Laws.checkQuoting("it's", Syntax.GNU.withWordDelimiters(" '")))
                .hasMessageContaining(":q makes");
        assertThatThrownBy(() -> Laws.checkQuoting("a b", Syntax.GNU.withWordDelimiters(",")))
                .hasMessageContaining(":x makes");
        assertThatThrownBy(() -> Laws.checkRestore(
                        History.of("a"), state -> History.empty().state()))
                .hasMessageContaining("restoring");

        var calls = new AtomicInteger();
        Syntax impure = Syntax.GNU.withInhibitor((line, index) -> calls.incrementAndGet() > 2);
        assertThatThrownBy(() -> Laws.checkUnparse(History.of("a"), Syntax.GNU.parse("!!"), impure))
                .hasMessageContaining("the text of a tree");
    }

    @Test
    void anExpanderIsShownTheShortestLineThatItGetsWrong() {
        History<Object> history = History.of("cp /srv/app.tar.gz backup", "grep -r todo src");
        Function<String, Option<String>> right =
                line -> history.expand(line).result().toRun();
        Laws.checkExpander(history, Syntax.GNU, right);
        assertThatThrownBy(() -> Laws.checkExpander(
                        history, Syntax.GNU, line -> right.apply(line.replaceAll("(!\\S*):x", "$1:q"))))
                .hasMessageContainingAll(
                        "line:        \"!:x\"",
                        "Reprise:     Expanded[text='grep' '-r' 'todo' 'src']",
                        "yours:       Some('grep -r todo src')");
        assertThatThrownBy(() -> Laws.checkExpander(
                        history,
                        List.of("ls", "tar -tf !?app?:1 | wc"),
                        Syntax.GNU,
                        line -> line.contains("!?") ? Option.some(line.substring(99)) : right.apply(line)))
                .hasMessageContainingAll("line:        \"!?\"", "shrunk from: \"tar -tf")
                .hasCauseInstanceOf(StringIndexOutOfBoundsException.class);
    }

    @Test
    void anExpanderThatIgnoresCommentsOrQuotesIsFoundOut() {
        History<Object> history = History.of("cp a b", "ls");
        for (Syntax wrong : List.of(Syntax.BASH.withoutCommentChar(), Syntax.GNU.withCommentChar('#'))) {
            assertThatThrownBy(() -> Laws.checkExpander(
                            history,
                            Syntax.BASH,
                            line -> history.expand(line, wrong).result().toRun()))
                    .hasMessageContaining("the expanders agree");
        }
    }
}
