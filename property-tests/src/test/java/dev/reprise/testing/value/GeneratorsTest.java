package dev.reprise.testing.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.parser.Line;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.Generators;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.SampleReportingFormat;
import org.junit.jupiter.api.Test;

class GeneratorsTest {
    @Property(seed = "16", tries = 30)
    void astsHaveReferencesUnderTheirOwnSyntax(@ForAll long seed) {
        for (Syntax syntax : List.of(Syntax.GNU.withExpansionChar('@'), Syntax.BASH, Syntax.REPL)) {
            Line line = Generators.asts(syntax)
                    .generator(1000)
                    .next(new Random(seed))
                    .value();
            History<Object> history = History.of("a b", "b a");
            assertThat(history.expand(line.print(), syntax).result().code()).isNotZero();
            assertThat(history.evaluate(line, syntax)).isEqualTo(history.expand(line.print(), syntax));
        }
    }

    @Test
    void jqwikFindsAFormatThatShowsEntries() {
        History<Object> history = History.of("ls");
        assertThat(java.util.ServiceLoader.load(SampleReportingFormat.class))
                .filteredOn(format -> format.appliesTo(history))
                .singleElement()
                .satisfies(format -> assertThat(format.report(history)).isEqualTo(List.of(Entry.of("ls"))));
    }
}
