package dev.reprise.testing.gnu;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.support.Needs;
import dev.reprise.testing.support.Scratch;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@link Syntax#BASH} against the installed bash. */
class BashDifferentialTest {
    private static final List<String> HISTORY = List.of("ls -l /srv/app/config.yaml", "tar -czf site.tar.gz docs 2>&1");

    /** Each command as it is, then with a reference after it, and with one after its first quote or parenthesis. */
    @Test
    void corpus() throws Exception {
        Needs.program("bash");
        List<String> lines = Needs.reference("corpus/nl2bash.txt").stream()
                .flatMap(line -> Stream.of(line, line + " !!:1", line.replaceFirst("(['\"`(]\\w)", "$1!tar:0 ")))
                .distinct()
                .toList();
        compare(lines);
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
        compare(lines);
    }

    private static void compare(List<String> lines) throws Exception {
        var bash =
                new ProcessBuilder("bash", "--norc", "-c", """
                HISTFILE=; set -o history -H; shopt -s extglob; history -c; history -s "$1"; history -s "$2"
                while IFS= read -r line; do history -p -- "$line" || echo '<failed>'; done <lines""".replace('\n', ';'), "-", HISTORY.get(0), HISTORY.get(1));
        List<String> answers;
        try (var scratch = new Scratch()) {
            Files.write(scratch.resolve("lines"), lines);
            answers = Scratch.output(
                            bash.directory(scratch.folder.toFile()).redirectError(ProcessBuilder.Redirect.DISCARD), "")
                    .lines()
                    .toList();
        }
        assertThat(answers).hasSameSizeAs(lines);

        History<Object> history = History.of(HISTORY.toArray(String[]::new));
        var unexplained = new ArrayList<String>();
        int excluded = 0;
        for (int i = 0; i < lines.size(); i++) {
            Step<Object, Expansion> step = history.expand(lines.get(i), Syntax.BASH);
            history = step.history();
            String ours = step.result().code() < 0 ? "<failed>" : step.result().text();
            if (step.result().code() > 0
                    && answers.get(i).equals("<failed>")
                    && lines.get(i).matches(".*(\\[!|!\\(|\\$\\{!).*")) {
                // A deliberate difference: once a line has a reference, bash no longer recognises its own uses of "!".
                excluded++;
            } else if (answers.get(i).equals("<failed>")
                    && step.result().code() == 0
                    && lines.get(i).contains("!)")) {
                // Only before 5.3 does bash take this for a reference; the recorded answers hold 5.3 to it.
                excluded++;
            } else if (!ours.equals(answers.get(i))) {
                unexplained.add(lines.get(i) + "\n  bash: " + answers.get(i) + "\n  ours: " + ours + "\n");
            }
        }
        assertThat(unexplained).isEmpty();
        System.out.println("REPORT " + lines.size() + " lines against bash, " + excluded + " excluded");
    }
}
