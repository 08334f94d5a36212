package dev.reprise.testing.gnu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.Generators;
import dev.reprise.testing.support.Needs;
import dev.reprise.testing.support.Programs;
import dev.reprise.testing.support.Scratch;
import io.vavr.control.Option;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.Shrinkable;
import org.junit.jupiter.api.Test;

/** {@link Syntax#BASH} against the installed bash. */
class BashDifferentialTest {
    private static final List<String> HISTORY = List.of("ls -l /srv/app/config.yaml", "tar -czf site.tar.gz docs 2>&1");
    private static final String FAILED = "<failed>";
    private static final String CRASHED = "<crashed>";
    private static final int LINES_A_CASE = 10;

    /** A generated case ends at a line that could differ, since the two may then remember different things. */
    private record Case(List<String> history, List<String> lines, boolean isGenerated) {
        /** Chosen lines may differ only where bash fails on a "!" that is not meant as a reference. */
        boolean allows(BashDifference known, String answer) {
            return isGenerated
                    || (answer.equals(FAILED)
                            && (known == BashDifference.OWN_USE_BESIDE_A_REFERENCE
                                    || known == BashDifference.OPERATOR_AFTER_MARK_IN_5_2));
        }
    }

    /** Each command as it is, then with a reference after it, and with one after its first quote or parenthesis. */
    @Test
    void corpus() throws Exception {
        Needs.program("bash");
        List<String> lines = Needs.reference("corpus/nl2bash.txt").stream()
                .flatMap(line -> Stream.of(line, line + " !!:1", line.replaceFirst("(['\"`(]\\w)", "$1!tar:0 ")))
                .distinct()
                .toList();
        compare(List.of(new Case(HISTORY, lines, false)));
    }

    /** Quotes, command substitutions and backquotes in each other, four deep, around and beside a "!". */
    @Test
    void nestings() throws Exception {
        Needs.program("bash");
        List<String> level = List.of("hi!", "!!:0", "!tar:0 x", "!");
        var lines = new ArrayList<String>();
        for (int depth = 0; depth < 4; depth++) {
            level = level.stream()
                    .flatMap(inner -> Stream.of(
                                    "\"%s\"", "'%s'", "$(echo %s)", "`echo %s`", "\"a\" %s", "$(a) %s", "'a' %s")
                            .map(outer -> outer.formatted(inner)))
                    .toList();
            level.forEach(line -> lines.add("echo " + line));
        }
        compare(List.of(new Case(HISTORY, lines, false)));
    }

    /** {@code -Dreprise.lines=1000000} compares that many lines, under a fresh seed. Each history is of real commands. */
    @Example
    void generated() throws Exception {
        Needs.program("bash");
        List<String> corpus = Needs.reference("corpus/nl2bash.txt");
        int lines = Integer.getInteger("reprise.lines", 3000);
        long seed = Long.getLong("reprise.seed", lines > 3000 ? System.nanoTime() : 1);
        System.out.println("REPORT generated lines with -Dreprise.seed=" + seed);
        var random = new Random(seed);
        compare(Stream.generate(() ->
                        random.ints(3, 0, corpus.size()).mapToObj(corpus::get).toList())
                .limit(lines / LINES_A_CASE)
                .map(history -> new Case(
                        history,
                        Generators.typedLines(History.of(history.toArray(String[]::new)), Syntax.BASH)
                                .generator(1000)
                                .stream(random)
                                .map(Shrinkable::value)
                                // A listed difference, and bash may never finish.
                                .filter(line -> !line.contains(":G"))
                                .limit(LINES_A_CASE)
                                .toList(),
                        true))
                .toList());
    }

    private static void compare(List<Case> cases) throws Exception {
        Iterator<List<String>> answersByCase = answersOfBash(cases).iterator();
        var unexplained = new ArrayList<String>();
        var tally = new TreeMap<String, Integer>();
        for (Case c : cases) {
            History<Object> history = History.of(c.history.toArray(String[]::new));
            List<String> answers = answersByCase.next();
            for (int i = 0; i < c.lines.size(); i++) {
                String line = c.lines.get(i);
                String answer = i < answers.size() - 1 ? answers.get(i) : CRASHED;
                Step<Object, Expansion> step = history.expand(line, Syntax.BASH);
                String ours = step.result().code() < 0 ? FAILED : step.result().text();
                Option<BashDifference> known = BashDifference.explaining(history, line, answer.equals(CRASHED))
                        .filter(difference -> c.allows(difference, answer));
                if (!ours.equals(answer) && known.isEmpty()) {
                    unexplained.add(c.history + "\n" + line + "\n  bash: " + answer + "\n  ours: " + ours + "\n");
                }
                tally.merge(ours.equals(answer) ? "equal" : "excluded " + known.getOrNull(), 1, Integer::sum);
                if (c.isGenerated && (known.isDefined() || !ours.equals(answer))) {
                    break;
                }
                history = step.history();
            }
        }
        System.out.println("REPORT lines against bash: " + tally);
        assertThat(unexplained).isEmpty();
    }

    /** Each case runs in a subshell, which remembers nothing. Its answers end in an empty one, early if it crashed. */
    private static List<List<String>> answersOfBash(List<Case> cases) throws Exception {
        String script = """
                HISTFILE=; set -o history -H; shopt -s extglob; history -c
                while read -r -d '' m; do mapfile -d '' -n "$m" entries; read -r -d '' n; mapfile -d '' -n "$n" lines
                  (ulimit -t 20; for entry in "${entries[@]}"; do history -s -- "$entry"; done
                  for line in "${lines[@]}"; do history -p -- "$line" || echo '%s'; printf '\\0'; done)
                printf '\\1'; done <cases""".formatted(FAILED).replace('\n', ';');
        try (var scratch = new Scratch()) {
            Files.writeString(
                    scratch.resolve("cases"),
                    cases.stream()
                            .flatMap(c -> Stream.of(c.history, c.lines))
                            .map(texts -> texts.size() + "\0" + String.join("\0", texts) + "\0")
                            .collect(Collectors.joining()));
            var bash = new ProcessBuilder("bash", "--norc", "-c", script)
                    .directory(scratch.folder.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD);
            return Stream.of(Programs.output(bash, "").split("\1", -1))
                    .map(all -> List.of(all.split("\n\0", -1)))
                    .toList();
        }
    }
}
