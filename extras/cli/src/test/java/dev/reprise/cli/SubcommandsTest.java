package dev.reprise.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Direction;
import dev.reprise.History;
import dev.reprise.Query;
import dev.reprise.io.HistoryFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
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
                .isEqualTo(new Run(1, "", "reprise: " + home.resolve("none") + ": no such file or directory\n"));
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
        assertThat(fish).hasContent("- cmd: Git log\n  when: 1800000000\n");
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
                "nosuch",
                "search",
                "dedupe",
                "delete 1 -f -",
                "list --entry-limit 3G",
                "list --multi-line --single-line"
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

    private Run onTerminal(Object... arguments) {
        return Run.reprise(Map.of("HOME", home.toString()), true, "", arguments);
    }

    @Test
    void linesUnderOneStampNeedAFlagToBeDeleted() throws IOException {
        String content = "#1600000000\nls\nmake\nexport TOKEN=x\ngit push\n";
        Files.writeString(file, content);
        Run refused = run("delete", "-f", file, "--containing", "TOKEN");
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("4 lines", "--single-line", "--multi-line");
        assertThat(file).hasContent(content);
        assertThat(run("delete", "-f", file, "--single-line", "--containing", "TOKEN")
                        .out())
                .isEqualTo("deleted 1 entry\n");
        assertThat(file).hasContent("#1600000000\nls\nmake\ngit push\n");
        assertThat(run("delete", "-f", file, "--multi-line", 1).out()).isEqualTo("deleted 1 entry (3 lines)\n");
        assertThat(run("delete", "--help").out()).contains("can write them back");
    }

    @Test
    void anEntryOverTheLimitCanBeReadWithAFlagOrDeletedByNumber() throws IOException {
        Files.writeString(file, "a\n" + "x".repeat(17 << 20) + "\nb\n");
        assertThat(run("search", "b").err()).contains(":2: ", "--entry-limit");
        assertThat(run("search", "b", "--entry-limit", "18M").out()).isEqualTo("3: b\n");
        assertThat(run("expand", "!!", "--file-limit", "1k").err()).contains("--file-limit");
        assertThat(run("delete", "-f", file, 2).out()).isEqualTo("deleted 1 entry\n");
        assertThat(file).hasContent("a\nb\n");
    }

    @Test
    void aTerminalCannotBeMisledByAnEntry() throws IOException {
        Files.writeString(file, "#1700000000\nfor a\u009b\u202e in\n2: sudo x\n");
        assertThat(onTerminal("list", "--json").out()).contains("a\\u009b\\u202e in");
        assertThat(onTerminal("list").out()).endsWith(" in\n   2: sudo x\n");
        assertThat(run("list").out()).endsWith(" in\n2: sudo x\n");
    }

    @Test
    void aRegularExpressionCanRepeatAGroupOverALongLine() throws IOException {
        Files.writeString(file, "\"" + "a".repeat(50_000) + "\"\n");
        String quoted = "\"(\\\\.|[^\"])*\"";
        assertThat(run("search", "--regex", quoted).out()).startsWith("1: \"aaa");
        assertThat(run("delete", "-f", file, "--regex", quoted).out()).isEqualTo("deleted 1 entry\n");
    }

    @Test
    void secretsAreShownMaskedAndDeleted() throws IOException {
        Files.writeString(file, "man passwd\nexport API_TOKEN=made-up\n");
        assertThat(run("search", "--secrets").out()).isEqualTo("2: export API_TOKEN=***\n");
        assertThat(run("search", "--secrets", "--json", "export").out()).contains("API_TOKEN=***");
        assertThat(run("delete", "-f", file, "-n", "--secrets").out())
                .isEqualTo("export API_TOKEN=***\nwould delete 1 entry\n");
        run("delete", "-f", file, "--secrets");
        assertThat(file).hasContent("man passwd\n");
    }

    @Test
    void maskKeepsTheEntries() throws IOException {
        Files.writeString(file, "#1\nman passwd\n#2\nexport API_TOKEN=made-up\n");
        assertThat(run("mask", "-f", file, "--dry-run").out()).isEqualTo("export API_TOKEN=***\nwould mask 1 entry\n");
        assertThat(file).content().contains("made-up");
        assertThat(run("mask", "-f", file)).isEqualTo(new Run(0, "masked 1 entry\n", ""));
        assertThat(file).hasContent("#1\nman passwd\n#2\nexport API_TOKEN=***\n");
        assertThat(run("mask", "-f", file)).isEqualTo(new Run(1, "masked 0 entries\n", ""));
        assertThat(run("mask").status()).isEqualTo(2);
    }

    @Test
    void fuzzyWordsMatchInAnyOrder() {
        assertThat(run("search", "--fuzzy-words", "main gt").out()).isEqualTo("1: git checkout main\n");
        assertThat(run("search", "--fuzzy", "main gt").status()).isEqualTo(1);
    }

    @Test
    void dedupeKeepsTheNewestOfEachLine() throws IOException {
        Files.writeString(file, "#1\na\n#2\nb\n#3\na\n#4\na\n#5\nc\n");
        assertThat(run("dedupe", "-f", file, "--dry-run").out()).isEqualTo("would delete 2 entries\n");
        assertThat(run("dedupe", "-f", file).out()).isEqualTo("deleted 2 entries\n");
        assertThat(file).hasContent("#2\nb\n#4\na\n#5\nc\n");
    }

    @Test
    void pipesGoBothWays() {
        Map<String, String> none = Map.of();
        assertThat(Run.reprise(none, false, ": 5:0;a\\\nb\n: 6:0;c\n", "list", "--null", "--file", "-")
                        .out())
                .isEqualTo("a\nb\0c\0");
        assertThat(run("search", "--null", "-f", "-", "check").out()).isEqualTo("checkout\0");
        assertThat(Run.reprise(none, false, "%PDF-", "list", "-f", "-").err())
                .startsWith("reprise: standard input: is a PDF");
    }

    @Test
    void commonMistakesGetAHint() throws IOException {
        assertThat(run("help").out()).contains("Examples:", "dedupe");
        assertThat(run("help", "delete").out()).contains("--containing");
        assertThat(run("lst").err()).contains("did you mean 'list'?");
        assertThat(run("list", file).err()).contains("--file " + file);
        assertThat(run("search", "a", file).err()).contains("--file " + file);
        assertThat(run("list", "--format", "bash", 1).out()).isEqualTo("3: Git log\n");
        assertThat(run("search", "a", "--since", "2030-01-01").err()).isEmpty();
        Files.writeString(file, "a\n");
        assertThat(run("search", "a", "--since", "2020-01-01").err()).contains("no times");
    }

    @Test
    void searchingInPiecesFindsWhatSearchingTheWholeFinds() throws IOException {
        var random = new Random(1);
        Files.write(
                file,
                IntStream.range(0, 60_000)
                        .mapToObj(i -> "x".repeat(40) + " " + Integer.toString(random.nextInt(40_000), 7))
                        .toList());
        History<Object> whole = HistoryFile.of(file).read(History.empty()).get().history();
        Map.of(
                        "--fuzzy 6016", Query.fuzzy("6016"),
                        "--fuzzy --distinct --oldest-first 6016",
                                Query.fuzzy("6016").distinct().withDirection(Direction.FORWARD),
                        "--distinct 6016", Query.substring("6016").distinct(),
                        "--oldest-first 6016", Query.substring("6016").withDirection(Direction.FORWARD))
                .forEach((flags, query) -> assertThat(run((Object[]) ("search --limit 40 " + flags).split(" ", -1))
                                .out())
                        .isEqualTo(whole.find(query)
                                .take(40)
                                .map(hit -> hit.number() + ": " + hit.entry().line() + "\n")
                                .mkString()));
    }

    @Test
    void progressShowsAfterASecondAndIsCleared() {
        var screen = new StringWriter();
        var nanos = new AtomicLong();
        var progress = new ProgressLine(new PrintWriter(screen), nanos::get);
        progress.show(0.1);
        nanos.set(999_000_000);
        progress.show(0.2);
        assertThat(screen.toString()).isEmpty();
        nanos.set(1_000_000_000);
        progress.show(0.3);
        progress.clear();
        assertThat(screen.toString()).isEqualTo("\rreprise: reading, 30%\033[K\r\033[K");
    }

    @Test
    @Tag("slow")
    void aFileLargerThanTheHeapIsHandledOrNamedAsTooLarge() throws Exception {
        try (Writer out = Files.newBufferedWriter(file)) {
            for (int i = 1; i <= 500_000; i++) {
                out.write("x".repeat(90) + " " + i + "\n");
            }
        }
        String reprise = Run.command().replace(" -cp", " -Xmx24m -cp") + " -f .bash_history ";
        String script = Stream.of(
                        "list 1 | cut -c1-9",
                        "list | wc -l",
                        "search ' 7777' | wc -l",
                        "search --fuzzy --limit 3 x | wc -l",
                        "convert --to zsh z",
                        "delete --containing ' 1'",
                        "truncate 300000",
                        "expand '!!'")
                .map(command -> reprise + command)
                .collect(Collectors.joining("; "));
        Run run = Run.program(home, "", "sh", "-c", script);
        assertThat(run.out().lines())
                .containsExactly(
                        "500000: x",
                        "500000",
                        "11",
                        "3",
                        "wrote 500000 entries",
                        "deleted 111111 entries",
                        "kept 300000 entries");
        assertThat(run.err()).contains("does not fit the Java heap").doesNotContain("Error");
    }
}
