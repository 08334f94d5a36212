package dev.reprise.testing.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.HistoryState;
import dev.reprise.parser.Line;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.Generators;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.SampleReportingFormat;
import net.jqwik.api.statistics.Statistics;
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

    @Example
    void historiesHaveEveryPartOfAState() {
        List<HistoryState<Object>> states = Generators.histories().generator(1000).stream(new Random(17))
                .limit(300)
                .map(history -> history.value().state())
                .toList();
        assertThat(states)
                .anyMatch(state -> state.limit() != null
                        && state.limit() == state.entries().size())
                .anyMatch(state -> state.limit() == null)
                .anyMatch(state -> state.base() != 1)
                .anyMatch(state -> state.position() < state.entries().size())
                .anyMatch(state -> !state.search().isEmpty())
                .anyMatch(state -> !state.old().isEmpty());
    }

    @Property(seed = "18", tries = 100)
    void aHistoryHasDataOfTheTypeThatItNames(@ForAll History<Integer> typed, @ForAll History<Object> plain) {
        Statistics.label("has data")
                .collect(typed.stream().anyMatch(entry -> entry.data().exists(Integer.class::isInstance)))
                .coverage(checker -> checker.check(true).percentage(share -> share > 50));
        assertThat(plain).allMatch(entry -> entry.data().isEmpty());
    }

    @Test
    void jqwikFindsAFormatThatShowsEntries() {
        History<Object> history = History.of("ls").expand("!?l?:s/s/n/").history();
        assertThat(java.util.ServiceLoader.load(SampleReportingFormat.class))
                .filteredOn(format -> format.appliesTo(history))
                .singleElement()
                .satisfies(format -> assertThat(format.label(history)).contains(history + " !?l? s/s/n/ "))
                .satisfies(format -> assertThat(format.report(history)).isEqualTo(List.of(Entry.of("ls"))));
    }
}
