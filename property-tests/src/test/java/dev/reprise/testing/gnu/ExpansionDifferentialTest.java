package dev.reprise.testing.gnu;

import static dev.reprise.testing.support.Libhistory.command;
import static dev.reprise.testing.support.Libhistory.readable;
import static dev.reprise.testing.support.Libhistory.words;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.Recall;
import dev.reprise.Step;
import dev.reprise.parser.Quote;
import dev.reprise.parser.Syntax;
import dev.reprise.parser.Words;
import dev.reprise.testing.Generators;
import dev.reprise.testing.internal.Variables;
import dev.reprise.testing.support.KnownDifference;
import dev.reprise.testing.support.Libhistory;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** Expansion and word splitting against the installed libhistory. */
@AddLifecycleHook(NeedsLibhistory.class)
class ExpansionDifferentialTest {
    private static final int LINES_A_CASE = 5;

    record Case(Variables variables, List<String> history, int back, List<String> lines) {
        History<Object> start() {
            return History.of(history.toArray(String[]::new))
                    .moveTo(Math.max(history.size() - back, 0))
                    .history();
        }
    }

    private final Map<Object, Integer> tally = new java.util.TreeMap<>(Comparator.comparing(Object::toString));
    private int compared;

    @Provide
    Arbitrary<Case> cases() {
        return Combinators.combine(
                        Variables.arbitrary(),
                        Generators.lines().list().ofMaxSize(5).withSizeDistribution(RandomDistribution.uniform()),
                        Arbitraries.of(0, 0, 0, 0, 1, 2),
                        Generators.typedLines().list().ofSize(LINES_A_CASE))
                .as((v, history, back, lines) -> new Case(
                        v,
                        history,
                        back,
                        lines.stream()
                                .map(line -> v.expansion() == 0 ? line : line.replace('!', v.expansion()))
                                .toList()));
    }

    /** With lines that draw on the history, and so reach the modifiers. */
    private static Case aimed(Case c, Random random) {
        var lines = Generators.typedLines(c.start(), c.variables.syntax()).generator(1000);
        return new Case(
                c.variables,
                c.history,
                c.back,
                lines.stream(random).limit(LINES_A_CASE).map(Shrinkable::value).toList());
    }

    @Property(seed = "1", tries = 2000, edgeCases = net.jqwik.api.EdgeCasesMode.NONE)
    void expansionMatches(@ForAll("cases") Case c) throws Exception {
        compare(c);
    }

    /** {@code -Dreprise.lines=1000000} compares that many lines of each kind, under a fresh seed. */
    @net.jqwik.api.Example
    void longRun() throws Exception {
        int lines = Integer.getInteger("reprise.lines", 2000);
        long seed = Long.getLong("reprise.seed", lines > 2000 ? System.nanoTime() : 1);
        System.out.println("REPORT long run with -Dreprise.seed=" + seed);
        var random = new Random(seed);
        var generator = cases().generator(1000);
        while (compared < lines) {
            compare(aimed(generator.next(random).value(), random));
        }
        report();
        while (compared < lines) {
            compare(generator.next(random).value());
        }
    }

    private void compare(Case c) throws Exception {
        History<Object> history = c.start();
        int cursor = history.position();
        var script = new ArrayList<>(List.of(Libhistory.syntax(c.variables)));
        c.history.forEach(line -> script.add(command("add", line)));
        c.lines.forEach(line -> script.addAll(List.of(command("moveTo", cursor), command("expand", line))));
        List<String> answers = Libhistory.run(script);

        Syntax syntax = c.variables.syntax();
        var split = new ArrayList<String>();
        for (int i = 0; i < c.lines.size(); i++) {
            String line = c.lines.get(i);
            int at = 2 + c.history.size() + 2 * i;
            String expected = at < answers.size() ? answers.get(at) : "crash";
            Step<Object, Expansion> step = history.expand(line, syntax);
            String actual = words(step.result().code(), step.result().text());
            split.addAll(
                    KnownDifference.splitTexts(history.explain(line, syntax)).asJava());
            var difference =
                    new KnownDifference.Case(c.variables, line, split, cursor == history.size(), at >= answers.size());
            Option<KnownDifference> known = KnownDifference.explaining(difference);
            compared++;
            if (!actual.equals(expected)) {
                assertThat(known.isDefined())
                        .as("%s%nline «%s»: GNU gives %s, we give %s", c, line, readable(expected), readable(actual))
                        .isTrue();
                tally.merge("excluded " + known.get(), 1, Integer::sum);
                return;
            }
            tally.merge("equal with code " + step.result().code(), 1, Integer::sum);
            if (known.contains(KnownDifference.QUICK_SUBSTITUTION_IN_QUOTES_IN_8_2)
                    || known.contains(KnownDifference.WHOLE_CHARACTERS)
                    || known.contains(KnownDifference.ONCE_IN_EACH_WORD)
                    || known.contains(KnownDifference.SEARCH_MOVES_CURSOR_IN_8_2)) {
                // The answers agree, but the two may now remember different things.
                return;
            }
            history = step.history();
        }
    }

    @net.jqwik.api.lifecycle.AfterProperty
    void report() {
        if (compared > 0) {
            System.out.println("REPORT " + compared + " lines against libhistory: " + tally);
        }
        compared = 0;
        tally.clear();
    }

    @Provide
    Arbitrary<Variables> variables() {
        return Variables.arbitrary();
    }

    @Provide
    Arbitrary<String> lines() {
        return Arbitraries.oneOf(
                Generators.lines(),
                Arbitraries.strings().withChars("a12 \n<>&|;-$()\\'\"`#").ofMaxLength(10));
    }

    @Provide
    Arbitrary<String> typed() {
        return Generators.typedLines();
    }

    @Property(seed = "2", tries = 1500)
    void wordsMatch(
            @ForAll("variables") Variables v,
            @ForAll("lines") String line,
            @ForAll @IntRange(min = -2, max = 3) int first,
            @ForAll @IntRange(min = -2, max = 3) int last)
            throws Exception {
        List<String> answers = Libhistory.run(List.of(
                Libhistory.syntax(v), command("tokenize", line), command("extract", inGnu(first), inGnu(last), line)));
        List<String> ours = List.of(
                "",
                words(v.syntax().tokenize(line).toJavaArray()),
                words(v.syntax().extract(line, first, last)));
        compared++;
        if (!ours.equals(answers) && KnownDifference.tripsOldTokenizer(line)) {
            tally.merge("excluded " + KnownDifference.TOKENIZER_IN_8_2, 1, Integer::sum);
        } else {
            assertThat(readable(ours.toString())).isEqualTo(readable(answers.toString()));
        }
    }

    private static int inGnu(int position) {
        return position == Words.LAST ? '$' : position == Words.BEFORE_LAST ? -1 : position;
    }

    @Property(seed = "3", tries = 1000)
    void eventsMatch(@ForAll("typed") String line, @ForAll Quote closing) throws Exception {
        String ascii = line.replace("é", "e");
        int index = Math.max(ascii.indexOf('!'), 0);
        List<String> answers = Libhistory.run(List.of(
                command("add", "a b"), command("add", "#b a.b"), "toEnd", command("event", index, closing, ascii)));
        Recall recall = History.of("a b", "#b a.b")
                .event(ascii, index, closing, Syntax.GNU)
                .result();
        assertThat(readable(words(recall.line(), recall.end()))).isEqualTo(readable(answers.get(3)));
    }
}
