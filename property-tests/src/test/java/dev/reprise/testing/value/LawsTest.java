package dev.reprise.testing.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.parser.Line;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.Generators;
import dev.reprise.testing.Laws;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class LawsTest {
    @Provide
    Arbitrary<Line> asts() {
        return Generators.asts();
    }

    @Provide
    Arbitrary<History<Object>> histories() {
        return Generators.histories();
    }

    @Provide
    Arbitrary<Syntax> syntaxes() {
        return Generators.syntaxes();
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
    void expansionKeepsItsLaws(
            @ForAll("histories") History<Object> history,
            @ForAll("lines") String line,
            @ForAll("syntaxes") Syntax syntax) {
        assertThat(Laws.checkExpansion(history, line, syntax).code()).isBetween(-1, 2);
    }

    @Property(seed = "22", tries = 2000)
    void replChangesOnlyALeadingReference(@ForAll("histories") History<Object> history, @ForAll("lines") String line) {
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
}
