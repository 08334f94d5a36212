package dev.reprise.testing.users;

import static dev.reprise.testing.support.Scratch.ok;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.UserHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.support.Needs;
import dev.reprise.testing.support.Scratch;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The same lines go to two real zsh processes with {@code share_history}, and to two histories that share a file. */
@Timeout(120)
class ZshDifferentialTest {
    private static final String FAILED = "failed";

    /** It runs none of the commands, and says what each line became. */
    private static final String ZSHRC = """
            HISTFILE=~/.zsh_history HISTSIZE=9999 SAVEHIST=9999 PS1= path=()
            setopt share_history no_prompt_sp no_prompt_cr
            command_not_found_handler() { }
            preexec() { ran=$1 }
            precmd() { print -r -- ${ran:-failed}; ran= }
            """;

    @TempDir
    Path home;

    private final class Terminal {
        final Process zsh;
        final BufferedReader screen;
        final PrintStream keys;
        final HistoryFile file = HistoryFile.of(home.resolve("ours"));
        final UserHistory<Object> user = SharedHistory.of(History.empty()).forUser();
        final Journal<Object> journal = Journal.of(user.shared());

        Terminal() throws IOException {
            var shell = new ProcessBuilder("zsh", "-d", "-i")
                    .directory(home.toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD);
            shell.environment().keySet().retainAll(Set.of("PATH"));
            shell.environment().putAll(Map.of("HOME", home.toString(), "ZDOTDIR", home.toString(), "TERM", "dumb"));
            zsh = shell.start();
            screen = zsh.inputReader(UTF_8);
            keys = new PrintStream(zsh.getOutputStream(), true, UTF_8);
            assertThat(screen.readLine()).isEqualTo(FAILED);
            ok(journal.pull(file));
        }

        String ofZsh(String typed) throws IOException {
            keys.println(typed);
            return screen.readLine();
        }

        String ofReprise(String typed) {
            ok(journal.pull(file));
            String run = user.enter(typed, Syntax.GNU).result().toRun().getOrElse(FAILED);
            ok(journal.push(file));
            return run;
        }
    }

    @Test
    void referencesReachTheSameLines() throws Exception {
        Needs.program("zsh");
        Files.writeString(home.resolve(".zshrc"), ZSHRC);
        Files.writeString(home.resolve(".zsh_history"), ": 1700000000:0;c0 w0 old\n");
        Files.writeString(home.resolve("ours"), "c0 w0 old\n");
        var random = new Random(1);
        var terminals = new ArrayList<>(List.of(new Terminal(), new Terminal()));
        int differentIfShared = 0;
        try {
            for (int line = 1; line <= 600; line++) {
                if (line % 200 == 0) {
                    // To a terminal that starts now, the other's lines so far are the past.
                    terminals.set(0, new Terminal()).zsh.destroyForcibly().waitFor();
                }
                Terminal terminal = terminals.get(random.nextInt(2));
                String typed = typed(random, line);
                ok(terminal.journal.pull(terminal.file));
                String ifShared = terminal.user
                        .shared()
                        .snapshot()
                        .expand(typed)
                        .result()
                        .toRun()
                        .getOrElse(FAILED);
                String expected = terminal.ofZsh(typed);
                assertThat(terminal.ofReprise(typed))
                        .as("line %d, %s", line, typed)
                        .isEqualTo(expected);
                differentIfShared += ifShared.equals(expected) ? 0 : 1;
            }
            assertThat(differentIfShared).isGreaterThan(100);
            assertThat(Scratch.lines(HistoryFile.of(home.resolve(".zsh_history"))))
                    .isEqualTo(Scratch.lines(terminals.get(0).file));
        } finally {
            for (Terminal terminal : terminals) {
                terminal.zsh.destroyForcibly().waitFor();
            }
        }
    }

    private static String typed(Random random, int line) {
        int some = random.nextInt(8);
        return switch (random.nextInt(10)) {
            case 0 -> "!!";
            case 1 -> "c9 !$";
            case 2 -> "!-" + (some + 1);
            case 3 -> "!c" + some;
            case 4 -> "!?w" + some + "?";
            case 5 -> "^w^ww^";
            default -> "c" + some + " w" + random.nextInt(8) + " n" + line;
        };
    }
}
