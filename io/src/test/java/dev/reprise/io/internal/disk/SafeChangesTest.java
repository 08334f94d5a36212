package dev.reprise.io.internal.disk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Warning;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A change touches only what it names, and a guess never destroys. */
public class SafeChangesTest extends FileFixture {
    private static final String ONE_STAMP = "#1600000000⏎ls⏎make⏎export TOKEN=x⏎git push⏎";

    private static boolean hasToken(Entry<?> entry) {
        return entry.line().toLowerCase(Locale.ROOT).contains("token");
    }

    @Test
    void linesUnderOneStampAreNotDeletedOnAGuess() throws IOException {
        HistoryFile file = given(".bash_history", ONE_STAMP);
        assertThat(lines(file)).hasSize(1);
        assertThat(warnings(file)).containsExactly("AMBIGUOUS@2");
        assertThat(file.withDryRun(true)
                        .removeIf(SafeChangesTest::hasToken)
                        .get()
                        .warnings()
                        .single()
                        .cause())
                .contains("4 lines", "multi-line");
        assertThat(file.withAmbiguityRefused(true)
                        .removeIf(SafeChangesTest::hasToken)
                        .getLeft()
                        .kind())
                .isEqualTo(FileError.Kind.AMBIGUOUS);
        assertThat(file.withAmbiguityRefused(true).removeRange(0, 0).isLeft()).isTrue();
        assertThat(kinds(file.truncate(2))).containsExactly(Warning.Kind.AMBIGUOUS);
        assertThat(content()).isEqualTo(ONE_STAMP.replace('⏎', '\n'));

        assertThat(kinds(file.withMultiLine(false).removeIf(SafeChangesTest::hasToken)))
                .isEmpty();
        assertThat(content()).isEqualTo("#1600000000\nls\nmake\ngit push\n");
        file.withMultiLine(false).removeRange(0, 0).get();
        assertThat(content()).isEqualTo("#1600000000\nmake\ngit push\n");
        assertThat(kinds(file.withMultiLine(true).removeRange(0, 0))).isEmpty();
        assertThat(content()).isEmpty();
        assertThat(warnings(given("h", ONE_STAMP))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            ls -l                        ¦ true
            echo 'for a' "b \\" if" # it's ¦ true
            for a in b; do c; done       ¦ true
            if a; then b; fi             ¦ true
            cat <<< a $((1<<2)) {a,b}    ¦ true
            echo for \\\\                ¦ true
            for a in b                   ¦ false
            a && while b; do             ¦ false
            echo "a                      ¦ false
            a \\                         ¦ false
            a |                          ¦ false
            cat <<E                      ¦ false
            f() {                        ¦ false
            a=$(b                        ¦ false
            """)
    void onlyAWholeCommandMakesLinesAmbiguous(String first, boolean whole) throws IOException {
        assertThat(warnings(given(".bash_history", "#1600000000⏎" + first + "⏎more⏎")))
                .hasSize(whole ? 1 : 0);
    }

    @Test
    void aContinuedLineGoesWholeOrTheChangeSaysSo() throws IOException {
        String content = "deploy \\⏎--token x⏎rm -r build⏎";
        given("zsh/history", content).removeIf(SafeChangesTest::hasToken).get();
        assertThat(content()).isEqualTo("rm -r build\n");
        HistoryFile unknown = given("h", content).withAmbiguityRefused(true);
        assertThat(unknown.removeIf(SafeChangesTest::hasToken).getLeft().cause())
                .contains("zsh", "format");
        assertThat(unknown.truncate(2).getLeft().kind()).isEqualTo(FileError.Kind.AMBIGUOUS);
        assertThat(unknown.withFormat(Format.GNU)
                        .removeIf(SafeChangesTest::hasToken)
                        .get()
                        .removed())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"- cmd: build", "123456789012:role/admin", "1700000000000:a", ": 1600000000:0;a", "#+1700000000"
            })
    void anOddLineThatBecomesTheFirstChangesNothing(String odd) throws IOException {
        given("h", "ls⏎" + odd + "⏎make⏎pwd⏎").truncate(3).get();
        assertThat(lines(file())).containsExactly(odd, "make", "pwd");
    }

    @Test
    void aChangeThatWouldMakeTheRestReadDifferentlyIsRefused() throws IOException {
        HistoryFile file = given("ls\n- cmd: build\n");
        assertThat(file.truncate(1).getLeft().kind()).isEqualTo(FileError.Kind.AMBIGUOUS);
        assertThat(file.withDryRun(true).removeRange(0, 0).getLeft().cause()).contains("GNU, name that format");
        assertThat(content()).isEqualTo("ls\n- cmd: build\n");
        assertThat(kinds(file.withFormat(Format.GNU).truncate(1))).containsExactly(Warning.Kind.AMBIGUOUS);
        assertThat(content()).isEqualTo("- cmd: build\n");
    }

    @Test
    void aStampThatBecomesTheFirstLineJoinsNoLines() throws IOException {
        given(".bash_history", "a⏎#1700000000⏎b⏎c⏎").truncate(2).get();
        assertThat(content()).isEqualTo("\n#1700000000\nb\nc\n");
        assertThat(lines(file())).containsExactly("b", "c");
    }

    @Test
    void typedLinesCannotChangeTheFormat() throws IOException {
        HistoryFile file = given(".bash_history", "echo \u00c4\u0083⏎");
        for (int i = 0; i < 30; i++) {
            append(file, ": 1600000000:0;line");
        }
        assertThat(format(file)).isEqualTo(Format.GNU);
        assertThat(lines(file)).hasSize(31).startsWith("echo ă", ": 1600000000:0;line", ": 1600000000:0;line");
        assertThat(lines(file)).contains(" : 1600000000:0;line");
    }

    @ParameterizedTest
    @CsvSource({
        "h,x⏎",
        ".history,#1700000000⏎x⏎",
        ".node_repl_history,x",
        "fish_history,''",
        "h,#+1700000000⏎x⏎",
        "h,''"
    })
    void aSecondMergeAddsNothing(String name, String content) throws IOException {
        HistoryFile other = named("other").withFormat(Format.ZSH);
        other.write(history(
                        Entry.of("- cmd: a"), at(1_700_000_005, "a\nb"), Entry.of("#1 c\0"), at(1_700_000_006, "a\nb")))
                .get();
        HistoryFile file = given(name, content);
        assertThat(file.merge(other).get().written()).isEqualTo(4);
        String once = content();
        assertThat(file.merge(other).get().written()).isZero();
        assertThat(content()).isEqualTo(once);
    }

    @Test
    void aJLineFileGetsNoByteThatJLineCannotLoad() throws IOException {
        HistoryFile other = given("other", "caf\u00e9⏎");
        assertThat(kinds(given("h", "1700000000000:a⏎").merge(other))).contains(Warning.Kind.NOT_CARRIED);
        assertThat(Files.readString(path())).contains(":caf\uFFFD\n");
    }

    @Test
    void nodeKeepsItsNewestFirst() throws IOException {
        HistoryFile file = given(".node_repl_history", "c⏎b⏎a");
        append(file, "d");
        assertThat(content()).isEqualTo("d\nc\nb\na");
        file.truncate(3).get();
        file.removeRange(1, 1).get();
        assertThat(content()).isEqualTo("d\nb");
    }

    @Test
    void deletionTakesAWholeRecordOfEachFormat() throws IOException {
        String stamp = "⏎# 2026-01-15 08:00:00.123456⏎";
        for (List<String> row : List.of(
                List.of("h", stamp + "+a⏎+token⏎" + stamp + "+b⏎", stamp + "+b⏎"),
                List.of("h", "#+1700000000⏎token⏎#+1700000001⏎b⏎", "#+1700000001⏎b⏎"),
                List.of(".python_history", "a\r⏎token⏎b⏎", "b⏎"),
                List.of("ConsoleHost_history.txt", "a`\r⏎token\r⏎b\r⏎", "b\r⏎"),
                List.of("python_history", "def f():\r⏎ token\r⏎ return 1⏎b⏎", "b⏎"),
                List.of(".python_history", "_HiStOrY_V2_⏎a\r⏎token⏎b⏎", "_HiStOrY_V2_⏎b⏎"),
                List.of(".irb_history", "def f\\⏎ token\\⏎end⏎b⏎", "b⏎"),
                List.of(".node_repl_history", "c\rb⏎}\rtoken\r{⏎a", "c\rb⏎a"),
                List.of("h", "#V2⏎token⏎b⏎", "#V2⏎b⏎"))) {
            given(row.get(0), row.get(1)).removeIf(SafeChangesTest::hasToken).get();
            assertThat(content()).isEqualTo(row.get(2).replace('⏎', '\n'));
        }
    }

    @Test
    void aFormatThatOnlyItsNameCouldShowIsWrittenWithAWarning() throws IOException {
        assertThat(kinds(file().withFormat(Format.NODE).write(History.of("a", "b"))))
                .containsExactly(Warning.Kind.AMBIGUOUS);
        assertThat(kinds(named(".node_repl_history").withFormat(Format.NODE).write(History.of("a", "b"))))
                .isEmpty();
    }
}
