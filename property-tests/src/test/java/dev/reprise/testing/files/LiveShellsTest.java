package dev.reprise.testing.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.HistoryFile;
import dev.reprise.testing.support.Needs;
import dev.reprise.testing.support.Refiller;
import dev.reprise.testing.support.Scratch;
import dev.reprise.testing.support.Tmux;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real shells that save their history while Reprise changes the file. {@code -Dreprise.typed=1000} is the long run. */
@Timeout(600)
class LiveShellsTest {
    private static final int TYPED = Integer.getInteger("reprise.typed", 100);
    private static final int EXITS = TYPED / 25;

    /** The entries of a full file, which outlast a run. */
    private static final int MOST = 20_000;

    private static final String OLD =
            IntStream.range(0, MOST).mapToObj(i -> "old " + i + "\n").collect(Collectors.joining());

    @TempDir
    Path home;

    private final AtomicInteger rounds = new AtomicInteger();

    /** Runs a shell while each round appends a line to keep and one to delete, and deletes the latter. */
    private List<String> whileRewriting(HistoryFile file, Callable<?> shell) throws Exception {
        var returned = new ArrayList<String>();
        var done = new AtomicBoolean();
        CompletableFuture<Void> rewriter = CompletableFuture.runAsync(() -> {
            while (!done.get()) {
                String doomed = "doomed " + rounds.get();
                Instant now = Instant.now();
                file.append(
                                History.ofAll(List.of(
                                        Entry.of("ours " + rounds.getAndIncrement(), now), Entry.of(doomed, now))),
                                2)
                        .get();
                file.removeIf(entry -> entry.line().startsWith("doomed")
                                && (entry.line().equals(doomed) || returned.add(entry.line())))
                        .get();
                LockSupport.parkNanos(5_000_000);
            }
        });
        try {
            shell.call();
        } finally {
            done.set(true);
            // Also when the shell is missing or fails: a last round must not write to a folder that is being deleted.
            rewriter.get();
        }
        Scratch.lines(file).stream().filter(line -> line.startsWith("doomed")).forEach(returned::add);
        return returned;
    }

    /** Types each line once the one before has run, as a person does. */
    private Process type(int lines, String... command) throws Exception {
        Needs.program(command[0]);
        var shell = new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        shell.environment().keySet().retainAll(Set.of("PATH"));
        shell.environment()
                .putAll(Map.of(
                        "HOME", home.toString(), "ZDOTDIR", home.toString(), "TERM", "dumb", "SHELL", "/bin/sh"));
        Path ran = Files.writeString(home.resolve("ran"), "");
        Process process = shell.start();
        try (var keys = new PrintStream(process.getOutputStream(), true, UTF_8)) {
            for (int line = 1; line <= lines; line++) {
                keys.println("true typed " + line + "; printf x >> ran");
                awaitLine(ran, line);
            }
            keys.println("exit");
            assertThat(process.waitFor(30, TimeUnit.SECONDS)).isTrue();
            return process;
        } finally {
            process.destroyForcibly();
        }
    }

    private static void awaitLine(Path ran, int line) throws Exception {
        for (int waited = 0; Files.size(ran) < line; waited++) {
            assertThat(waited).as("waiting for line " + line).isLessThan(10_000);
            Thread.sleep(3);
        }
    }

    private static long lost(HistoryFile file, String prefix, int count) {
        return count
                - Scratch.lines(file).stream()
                        .filter(line -> line.startsWith(prefix))
                        .distinct()
                        .count();
    }

    private String report(String what, HistoryFile file, int typed, List<String> returned) {
        String counts = lost(file, "true", typed) + " typed lost, " + lost(file, "ours", rounds.get()) + " ours lost, "
                + returned.size() + " returned";
        System.out.println("REPORT " + what + ": " + counts + " (" + typed + " typed, " + rounds + " rewrites)");
        return counts;
    }

    private HistoryFile zsh(String options) throws IOException {
        Files.writeString(
                home.resolve(".zshrc"),
                "HISTFILE=~/.zsh_history HISTSIZE=999999 SAVEHIST=999999; setopt extendedhistory " + options);
        return HistoryFile.of(Files.writeString(home.resolve(".zsh_history"), ": 1700000000:0;old\n".repeat(2000)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nohistfcntllock", "histfcntllock"})
    void noLineTypedIntoZshIsLost(String lock) throws Exception {
        HistoryFile file = zsh("incappendhistory " + lock);
        List<String> returned = whileRewriting(file, () -> type(TYPED, "zsh", "-d", "-i"));
        assertThat(report("zsh " + lock, file, TYPED, returned)).isEqualTo("0 typed lost, 0 ours lost, 0 returned");
    }

    @ParameterizedTest
    @ValueSource(strings = {"nohistfcntllock", "histfcntllock"})
    void anExitingZshUndoesNothing(String lock) throws Exception {
        HistoryFile file = zsh(lock);
        List<String> returned = whileRewriting(file, () -> {
            for (int exit = 0; exit < EXITS; exit++) {
                type(1, "zsh", "-d", "-i");
                // Shells that exit back to back leave no turn for a rewrite.
                Thread.sleep(50 + exit % 7 * 10L);
            }
            return null;
        });
        assertThat(report(EXITS + " exits of zsh " + lock, file, 1, returned))
                .isEqualTo("0 typed lost, 0 ours lost, 0 returned");
        assertThat(Scratch.lines(file))
                .filteredOn(line -> line.startsWith("true typed"))
                .hasSize(EXITS);
    }

    /** Neither shell has a lock that Java can take, so a small loss is possible and is only bounded here. */
    @Test
    void bashLosesAlmostNothing() throws Exception {
        HistoryFile file = HistoryFile.of(Files.writeString(home.resolve(".bash_history"), "old\n".repeat(2000)));
        Files.writeString(home.resolve(".bashrc"), "HISTSIZE=-1 HISTFILESIZE=-1 PROMPT_COMMAND='history -a'");
        report("bash", file, TYPED, whileRewriting(file, () -> type(TYPED, "bash", "-i")));
        assertThat(lost(file, "true typed", TYPED)).isLessThanOrEqualTo(TYPED / 50);
    }

    @Test
    void fishLosesAlmostNothing() throws Exception {
        Needs.program("fish");
        Path folder = Files.createDirectories(home.resolve(".local/share/fish/generated_completions"))
                .getParent();
        HistoryFile file =
                HistoryFile.of(Files.writeString(folder.resolve("fish_history"), "- cmd: old\n  when: 1700000000\n"));
        report("fish", file, TYPED, whileRewriting(file, () -> type(TYPED, "script", "-qec", "fish -i", "/dev/null")));
        assertThat(lost(file, "true typed", TYPED)).isLessThanOrEqualTo(TYPED / 20);
    }

    /** The file is full from the start, so that every typed line makes nushell write all of it again. */
    @Test
    void nushellLosesAlmostNothingAndUndoesNoDeletion() throws Exception {
        Needs.program("nu");
        Path folder = Files.createDirectories(home.resolve(".config/nushell"));
        Files.writeString(
                folder.resolve("config.nu"),
                "$env.config.history.max_size = " + MOST + "; $env.config.show_banner = false");
        HistoryFile file = HistoryFile.of(Files.writeString(folder.resolve("history.txt"), OLD));
        Path ran = Files.writeString(home.resolve("ran"), "");
        try (var terminal = new Tmux(home, "nu")) {
            terminal.await(">");
            assertAlmostNothingLost("nushell", file, whileRewriting(file, () -> {
                for (int line = 1; line <= TYPED; line++) {
                    terminal.type("true ; 'x' | save -a ran # typed " + line);
                    awaitLine(ran, line);
                }
                // A line is saved at the next prompt.
                terminal.type("'do' + 'ne'");
                terminal.await("done");
                return null;
            }));
        }
        assertThat(Scratch.lines(file)).doesNotContain("old 0");
    }

    @ParameterizedTest
    @ValueSource(ints = {MOST, Integer.MAX_VALUE})
    void aProgramThatRefillsTheFileLosesAlmostNothingAndUndoesNoDeletion(int most) throws Exception {
        HistoryFile file = HistoryFile.of(Files.writeString(home.resolve("h"), "#V2\n" + OLD));
        try (var program = new Refiller(file.path(), most)) {
            assertAlmostNothingLost("refiller of " + most, file, whileRewriting(file, () -> {
                for (int line = 1; line <= TYPED; line++) {
                    program.save("true typed " + line);
                    Thread.sleep(line % 20);
                }
                return null;
            }));
        }
    }

    private void assertAlmostNothingLost(String what, HistoryFile file, List<String> returned) {
        report(what, file, TYPED, returned);
        assertThat(returned).isEmpty();
        assertThat(Scratch.lines(file)).contains("old " + (MOST - 1));
        assertThat(lost(file, "true", TYPED)).isLessThanOrEqualTo(TYPED / 50);
        assertThat(lost(file, "ours", rounds.get())).isLessThanOrEqualTo(TYPED / 50);
    }
}
