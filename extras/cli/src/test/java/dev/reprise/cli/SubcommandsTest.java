package dev.reprise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubcommandsTest {
    private static final String CONTENT = "#1700000000\ngit checkout main\n#1800000000\necho \"é\"\033\n#0\nGit log\n";

    @TempDir
    Path home;

    private Path file;

    @BeforeEach
    void writeFile() throws IOException {
        file = Files.writeString(home.resolve(".bash_history"), CONTENT);
    }

    private Run run(Object... arguments) {
        return Run.reprise(Map.of("HOME", home.toString()), false, "checkout\n", arguments);
    }

    @Test
    void list() {
        assertThat(run("list", 1)).isEqualTo(new Run(0, "3: Git log\n", ""));
        assertThat(run("list", "--json", 2).out()).isEqualTo("""
                {"number":2,"line":"echo \\"é\\"\\u001b","time":"2027-01-15T08:00:00Z"}
                {"number":3,"line":"Git log","time":null}
                """);
        assertThat(Run.reprise(Map.of("HISTFILE", home + "/none"), false, "", "list"))
                .isEqualTo(new Run(1, "", "reprise: " + home + "/none: no such file or directory\n"));
    }

    @Test
    void search() {
        assertThat(run("search", "-i", "git").out()).isEqualTo("3: Git log\n1: git checkout main\n");
        assertThat(run("search", "--fuzzy", "gcm").out()).isEqualTo("1: git checkout main\n");
        assertThat(run("search", "--regex", "ch[eo]", "--before", "2024-01-01").out())
                .isEqualTo("1: git checkout main\n");
        assertThat(run("search", "--prefix", "log")).isEqualTo(new Run(1, "", ""));
    }

    @Test
    void aTerminalGetsColourAndNoControlCharacters() {
        assertThat(Run.reprise(Map.of(), true, "", "search", "é", "-f", file).out())
                .isEqualTo("2: echo \"\033[1;31mé\033[0m\"^[\n");
        assertThat(Run.reprise(Map.of("NO_COLOR", "1"), true, "", "search", "é", "-f", file)
                        .out())
                .isEqualTo("2: echo \"é\"^[\n");
    }

    @Test
    void expandAndExplain() {
        assertThat(run("expand", "!git:$", "!x", "@" + file))
                .isEqualTo(new Run(1, "main\n@" + file + "\n", "reprise: !x: event not found\n"));
        assertThat(run("--syntax", "repl", "expand", "!git").out()).isEqualTo("!git\n");
        assertThat(run("explain", "a !1:9").out()).endsWith("a !1:9\n    ^^\n:9: bad word specifier\n");
    }

    @Test
    void dryRunsChangeNothing() {
        assertThat(run("delete", "-f", file, "-n", "--containing", "-").out())
                .isEqualTo("git checkout main\nwould delete 1 entry\n");
        assertThat(run("delete", "-f", file, "-n", "3").out()).isEqualTo("Git log\nwould delete 1 entry\n");
        assertThat(run("truncate", "-f", file, "-n", 2).out()).isEqualTo("would keep 2 entries\n");
        assertThat(run("convert", "--to", "zsh", "-n", home.resolve("z")).out()).isEqualTo("would write 3 entries\n");
        assertThat(run("merge", "-f", home.resolve("z"), "-n", file).out()).isEqualTo("would add 3 entries\n");
        assertThat(file).hasContent(CONTENT);
        assertThat(home.toFile().list()).hasSize(1);
    }

    @Test
    void changes() {
        Path fish = home.resolve("f");
        assertThat(run("convert", "--to", "fish", fish).status()).isZero();
        assertThat(run("convert", "--to", "fish", fish).err()).contains("use merge");
        assertThat(run("delete", "-f", fish, "1-2").out()).isEqualTo("deleted 2 entries\n");
        assertThat(fish).hasContent("- cmd: Git log\n  when: 0\n");
        assertThat(run("delete", "-f", fish, "--regex", "x+").status()).isEqualTo(1);
        assertThat(run("merge", "-f", fish, file).out()).isEqualTo("added 2 entries\n");
        assertThat(run("truncate", "-f", file, 1).status()).isZero();
        assertThat(file).hasContent("#0\nGit log\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "truncate 1",
                "delete 1",
                "merge x",
                "list x",
                "list -1",
                "search --regex (",
                "search a --since soon",
                "--syntax zsh",
                "list --charset nope",
                "nosuch"
            })
    void wrongUsageExitsWithTwo(String arguments) {
        Run run = run((Object[]) arguments.split(" ", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).startsWith("reprise: ").contains("--help").doesNotContain("\tat ");
        assertThat(file).hasContent(CONTENT);
    }

    @Test
    void helpVersionAndCompletion() {
        assertThat(run("--help").out()).contains("Examples:", "search");
        assertThat(run("explain", "--help").out()).contains("reprise explain 'cd !?conf?:%:h'", "--file");
        assertThat(run("--version").out()).startsWith("reprise ");
        assertThat(run("completion").out()).contains("complete -F", "--dry-run");
    }

    @Test
    void theCLocaleAndAClosedPipeDoNoHarm() throws Exception {
        Files.writeString(file, "é\n".repeat(100_000));
        assertThat(Run.program(home, "", "sh", "-c", "LC_ALL=C " + Run.command() + " search é | head -n 1"))
                .isEqualTo(new Run(0, "100000: é\n", ""));
    }
}
