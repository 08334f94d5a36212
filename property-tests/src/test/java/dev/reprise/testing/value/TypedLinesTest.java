package dev.reprise.testing.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Expansion;
import dev.reprise.Expansion.Reason;
import dev.reprise.History;
import dev.reprise.parser.Edit;
import dev.reprise.parser.Event;
import dev.reprise.parser.Line;
import dev.reprise.parser.Modifier;
import dev.reprise.parser.Segment.Reference;
import dev.reprise.parser.Syntax;
import dev.reprise.parser.Words;
import dev.reprise.testing.Generators;
import dev.reprise.testing.Laws;
import io.vavr.collection.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Shrinkable;

/** How far the lines of {@link Generators#typedLines(History, Syntax)} get. */
class TypedLinesTest {
    private static final History<Object> SHELL = History.of(
            "tar -czf site.tar.gz /var/www",
            "grep -r 'to do' src docs | wc -l",
            "cp /srv/app/config.yaml backup/",
            "echo \"é 😀\" > out.txt");

    private record Sample(Line tree, Expansion outcome) {}

    private final Random random = new Random(40);

    private List<Sample> samples(Supplier<History<Object>> histories, Syntax syntax) {
        return List.fill(10_000, () -> {
            History<Object> history = histories.get();
            String line = Generators.typedLines(history, syntax)
                    .generator(1000)
                    .next(random)
                    .value();
            return new Sample(syntax.parse(line), history.expand(line, syntax).result());
        });
    }

    private static double share(List<Sample> samples, Predicate<Reference> kind) {
        List<Sample> some = samples.filter(sample -> sample.tree.references().exists(kind));
        assertThat(some.size()).isGreaterThan(1000);
        return 100.0 * some.count(sample -> sample.outcome.code() > 0) / some.size();
    }

    private static void assertShares(String name, List<Sample> samples) {
        double all = 100.0 * samples.count(sample -> sample.outcome.code() > 0) / samples.size();
        double searches =
                share(samples, r -> r.event() instanceof Event.Prefix || r.event() instanceof Event.Substring);
        double substitutions = share(samples, r -> r.modifiers().exists(m -> m.edit() instanceof Edit.Substitute));
        System.out.printf(
                Locale.ROOT,
                "REPORT %s: %.0f%% expand, %.0f%% of searches, %.0f%% of substitutions%n",
                name,
                all,
                searches,
                substitutions);
        assertThat(all).as(name).isBetween(70.0, 95.0);
        assertThat(List.of(searches, substitutions)).as(name).allMatch(share -> share >= 50);
    }

    @Example
    void mostLinesExpand() {
        var generated = Generators.histories().generator(1000);
        assertShares("GNU", samples(() -> SHELL, Syntax.GNU));
        assertShares("BASH", samples(() -> SHELL, Syntax.BASH));
        assertShares("REPL", samples(() -> SHELL, Syntax.REPL));
        assertShares("@", samples(() -> SHELL, Syntax.GNU.withExpansionChar('@').withoutSubstChar()));
        assertShares("generated histories", samples(() -> generated.next(random).value(), Syntax.GNU));
    }

    @Example
    void everyKindOfNodeAndOfFailureOccurs() {
        List<Sample> samples = samples(() -> SHELL, Syntax.GNU).take(2000);
        List<Reference> references = samples.flatMap(sample -> sample.tree.references());
        List<Modifier> modifiers = references.flatMap(Reference::modifiers);
        assertThat(references.<Class<?>>map(r -> r.event().getClass())).contains(Event.class.getPermittedSubclasses());
        assertThat(references.flatMap(Reference::words).<Class<?>>map(Words::getClass))
                .contains(Words.class.getPermittedSubclasses());
        assertThat(modifiers.<Class<?>>map(m -> m.edit().getClass())).contains(Edit.class.getPermittedSubclasses());
        assertThat(modifiers.map(Modifier::edit)).contains(Edit.Letter.values());
        assertThat(modifiers.map(Modifier::scope)).contains(Modifier.Scope.values());
        assertThat(samples.map(sample -> sample.outcome.code())).contains(-1, 0, 1, 2);
        assertThat(samples.map(Sample::outcome)
                        .filter(Expansion.Failed.class::isInstance)
                        .map(failed -> ((Expansion.Failed) failed).reason()))
                .containsAll(List.of(Reason.values()).remove(Reason.TOO_LONG).remove(Reason.TOO_MANY_REFERENCES));
    }

    @Example
    void aLineShrinksToWhatMatters() {
        Predicate<String> quotes = line -> SHELL.expand(line).result().text().startsWith("'");
        var lines = Generators.typedLines(SHELL, Syntax.GNU).generator(1000);
        Shrinkable<String> line = lines.stream(random)
                .filter(next -> next.value().length() > 20
                        && quotes.test(next.value())
                        && next.value().startsWith("!"))
                .findFirst()
                .get();
        for (var next = java.util.Optional.of(line);
                next.isPresent();
                next = line.shrink()
                        .filter(shorter -> quotes.test(shorter.value()))
                        .findFirst()) {
            line = next.get();
        }
        assertThat(line.value()).hasSizeLessThanOrEqualTo(4);
    }

    @Property(seed = "41", tries = 300)
    void anyHistoryAndSyntaxWillDo(@ForAll History<?> history, @ForAll Syntax syntax) {
        String line = Generators.typedLines(history, syntax)
                .generator(1000)
                .next(random)
                .value();
        assertThat(Laws.checkExpansion(history, line, syntax).code()).isBetween(-1, 2);
    }
}
