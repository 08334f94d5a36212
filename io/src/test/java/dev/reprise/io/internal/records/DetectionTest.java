package dev.reprise.io.internal.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.SyncPosition;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Evidence decides the format, and foreign files are left alone. */
public class DetectionTest extends FileFixture {
    private static final String REPLXX = "### 2026-01-15 08:00:00.123\n";
    private static final String JULIA = "# time: 2026-01-15 08:00:00 UTC\n# mode: julia\n\tx = 1\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            .history                | #+1700000000⏎ls⏎#+1700000001⏎echo "a\\⏎b"⏎             | TCSH           | ls/echo "a\\⏎b"
            h                       | ⏎# 2026-01-15 08:00:00.123456⏎+select 1⏎+from t⏎         | PROMPT_TOOLKIT | select 1⏎from t
            h                       | #+1700000000  ⏎ls⏎                                       | TCSH           | ls
            h                       | # 2026-01-15 08:00:00  ⏎+ls⏎                             | PROMPT_TOOLKIT | ls
            h                       | #V2  ⏎a\\nb⏎                                             | RUSTYLINE      | a⏎b
            .python_history         | if a:<CR>⏎  b<CR>⏎⏎#1⏎                                   | PYTHON         | if a:⏎  b/#1
            .python_history         | _HiStOrY_V2_⏎a\\040b⏎                                    | LIBEDIT        | a b
            .python_history         | a<CR>⏎b<CR>⏎                                             | GNU            | a/b
            .python_history         | _HiStOrY_V2_⏎a\\040b⏎if a:<CR>⏎    b⏎                    | LIBEDIT        | a b/if a:⏎    b
            .python_history         | _HiStOrY_V2_<CR>⏎a<CR>⏎b<CR>⏎                            | LIBEDIT        | a/b
            .python_history         | <CR>⏎⏎a⏎                                                 | PYTHON         | a
            .irb_history            | def f\\⏎ 1\\⏎end⏎a\\\\⏎b⏎c\\⏎                              | IRB            | def f⏎ 1⏎end/a\\⏎b/c\\
            .node_repl_history      | }<CR>return 1<CR>function f() {                          | NODE           | function f() {⏎return 1⏎}
            .node_repl_history      | b<CR><CR>a<CR>⏎old                                       | NODE           | old/a⏎⏎b
            ConsoleHost_history.txt | a⏎echo hi`                                               | POWERSHELL     | a/echo hi`
            ConsoleHost_history.txt | a`<CR>⏎echo hi`<CR>⏎                                     | POWERSHELL     | a⏎echo hi`
            h                       | #V2⏎a\\nb \\x⏎c\\nd⏎                                     | RUSTYLINE      | a\\nb \\x/c⏎d
            .bash_history           | #1700000000 ⏎a⏎#1700000001  ⏎b⏎                          | GNU            | a/b
            .node_repl_history      | new⏎old                                                  | NODE           | old/new
            ConsoleHost_history.txt | a`<CR>⏎b<CR>⏎c<CR>⏎                                      | POWERSHELL     | a⏎b/c
            h                       | #V2⏎a\\nb\\\\⏎#V2⏎                                       | RUSTYLINE      | a⏎b\\/#V2
            nushell/history.txt     | a<\\n>b⏎c⏎                                               | REEDLINE       | a⏎b/c
            other/history.txt       | a<\\n>b⏎                                                 | GNU            | a<\\n>b
            zsh/history             | deploy \\⏎--token x⏎rm -r build⏎                         | ZSH            | deploy ⏎--token x/rm -r build
            h                       | a \\⏎b⏎echo Ä<83>£⏎                                      | ZSH            | a ⏎b/echo ă
            h                       | a \\⏎echo Ä<83>⏎                                         | GNU            | a \\/echo ă
            h                       | - cmd: build⏎make⏎pwd⏎                                   | GNU            | - cmd: build/make/pwd
            h                       | 123456789012:role⏎                                       | GNU            | 123456789012:role
            .bash_history           | ls⏎: 1600000000:0;one⏎: 1600000000:0;two⏎                | GNU            | ls/: 1600000000:0;one/: 1600000000:0;two
            h                       | ls⏎: 1600000000:0;one⏎: 1600000000:0;two⏎                | GNU            | ls/: 1600000000:0;one/: 1600000000:0;two
            .history                | a<01>b⏎                                                  | GNU            | a<01>b
            h                       | ls⏎a<01>b⏎pwd⏎                                           | GNU            | ls/a<01>b/pwd
            h                       | ls⏎a<01>b;⏎                                              | PSQL           | ls/a⏎b;
            .zsh_history            | : :0:;git status⏎: -5:0;make⏎: 1700000009:-5;ls⏎         | ZSH            | git status/make/ls
            .jline-app.history      | cd C:\\new⏎cd C:\\⏎                                      | JLINE          | cd C:\\new/cd C:\\
            .zsh_history            | #1700000000⏎a⏎b⏎c⏎                                       | GNU            | a⏎b⏎c
            .zsh_history            | #1700000000⏎a⏎b⏎c⏎d⏎                                     | ZSH            | #1700000000/a/b/c/d
            .zsh_history            | #170000000⏎a⏎#170000000⏎b⏎                               | GNU            | a/b
            .zsh_history            | #17000000⏎a⏎                                             | ZSH            | #17000000/a
            .zsh_history            | #0⏎a⏎                                                    | GNU            | a
            h                       | #⏎a⏎#5⏎b⏎c⏎                                              | GNU            | #/a/b/c
            h                       | #5⏎a⏎#                                                   | GNU            | a
            h                       | #5⏎a⏎b                                                   | GNU            | a⏎b
            h                       | #5⏎a⏎#⏎                                                  | GNU            | a⏎#
            .jline_history          | a\\nb⏎9:15 c⏎1700000000000:d⏎                            | JLINE          | a⏎b/9:15 c/d
            h                       | C:\\new⏎b⏎1700000000000:c\\nd⏎1700000000001:e⏎           | JLINE          | C:\\new/b/c⏎d/e
            h                       | {"a": 1}⏎{"b": 2}⏎                                       | GNU            | {"a": 1}/{"b": 2}
            h                       | # 1700000000⏎ls⏎pwd⏎make⏎                                | GNU            | # 1700000000/ls/pwd/make
            """)
    void aFileIsReadInItsOwnFormat(String name, String content, Format format, String entries) throws IOException {
        HistoryFile file = given(name, bytes(content));
        assertThat(format(file)).isEqualTo(format);
        assertThat(lines(file))
                .containsExactly(bytes(entries).replace('⏎', '\n').split("/", -1));
        assertThat(warnings(file)).isEmpty();
    }

    private static String bytes(String shown) {
        return shown.replace("<CR>", "\r").replace("<01>", "\1").replace("<83>", "\u0083");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs symbolic links")
    void aLinkDoesNotHideTheName() throws IOException {
        given(".zsh_history", "a\\⏎b⏎");
        HistoryFile link = HistoryFile.of(Files.createSymbolicLink(folder.resolve("link"), path()));
        append(link, "c\nd");
        assertThat(lines(link)).containsExactly("a\nb", "c\nd");
    }

    @Test
    void oneOddFirstLineDoesNotOutweighTheRest() throws IOException {
        assertThat(format(given("#1700000000\n" + ": 1700000000:0;ls\n".repeat(20))))
                .isEqualTo(Format.ZSH);
        assertThat(format(given("#1700000000\n" + "ls\n".repeat(20)))).isEqualTo(Format.GNU);
    }

    static Stream<Arguments> foreign() {
        byte[] noise = new byte[3000];
        new Random(1).nextBytes(noise);
        return Stream.of(
                Arguments.of("SQLite format 3\0\020\0ls\n", "SQLite"),
                Arguments.of("\u0081\1ls\n\0pwd\n\0", "ksh93"),
                Arguments.of("\u00ab\u00cd\u00ff\0\0\0\1ls\0", "mksh"),
                Arguments.of("\037\u008b\b\0", "gzip"),
                Arguments.of("PK\3\4", "zip"),
                Arguments.of(new String(noise, ISO_8859_1), "binary"),
                Arguments.of("### 2026-01-15 08:00:00.123\nls\n### 2026-01-15 08:00:01.123\npwd\n", "replxx"),
                Arguments.of(REPLXX + "select 1,\n2,\n3,\n4\n" + REPLXX + "select\n2,\n3\n", "replxx"),
                Arguments.of("junk\n" + REPLXX + "ls\n" + REPLXX + "ls\n", "replxx"),
                Arguments.of(REPLXX + "ls\njunk\n" + REPLXX + "ls\n", "replxx"),
                Arguments.of(REPLXX + "select\n1,\n1,\n2\n", "replxx"),
                Arguments.of(JULIA, "Julia"),
                Arguments.of("\tend\n" + JULIA.repeat(300), "Julia"),
                Arguments.of("# 1700000000\nls\n# 1700000001\npwd\n", "fish 1.x"),
                Arguments.of("{\"locs\": [1], \"data\": {\"cmds\": [{\"inp\": \"ls\"}]}\n}\n", "xonsh"));
    }

    @ParameterizedTest
    @MethodSource("foreign")
    void aForeignFileIsRefusedByNameAndUntouched(String content, String what) throws IOException {
        HistoryFile file = given(content);
        for (Either<FileError, ?> outcome : List.of(
                file.read(History.empty()),
                file.removeIf(entry -> true),
                file.truncate(0),
                file.append(History.of("a"), 1),
                file.write(History.of("a")),
                file.sync(History.of("a"), SyncPosition.start()))) {
            assertThat(outcome.getLeft().kind()).isEqualTo(FileError.Kind.UNSUPPORTED_FORMAT);
            assertThat(outcome.getLeft().cause()).contains(what);
        }
        assertThat(content()).isEqualTo(content);
        assertThat(lines(file.withFormat(Format.GNU))).isNotEmpty();
    }

    @Test
    void textInAnotherCharsetIsNotBinary() throws IOException {
        Files.writeString(path(), "привет мир\n".repeat(50), Charset.forName("KOI8-R"));
        assertThat(lines(file())).hasSize(50);
    }

    @Test
    void fishTimesAreReadAtAnyIndentation() throws IOException {
        assertThat(read(given("- cmd: ls\n   when: 1700000000\n"))).containsExactly(at(1_700_000_000, "ls"));
        assertThat(read(given("- cmd: ls\n  when: 1700000000"))).containsExactly(at(1_700_000_000, "ls"));
    }

    @Test
    void aFishRecordThatWasCutOffGivesNoFalseEntryOrTimeEvenAfterAnAppend() throws IOException {
        HistoryFile file = given("- cmd: ls\n  when: 1700000000\n- cmd: rm -r /srv/ap");
        assertThat(lines(file)).containsExactly("ls");
        assertThat(warnings(file)).containsExactly("MALFORMED@3");
        file.append(history(at(1_700_000_001, "pwd")), 1).get();
        assertThat(lines(file)).containsExactly("ls", "pwd");

        assertThat(read(given("- cmd: ls\n  when: 17000"))).containsExactly(Entry.of("ls"));
        assertThat(warnings(file)).containsExactly("MALFORMED@2");
        file.append(history(at(1_700_000_001, "pwd")), 1).get();
        assertThat(read(file)).containsExactly(Entry.of("ls"), at(1_700_000_001, "pwd"));
    }

    @Test
    void zshTimesAreReadWhereTheHeaderHasOne() throws IOException {
        assertThat(read(given(": :0:;a\n: -5:0;b\n: 1700000009:-5;c\n")))
                .containsExactly(Entry.of("a"), Entry.of("b"), at(1_700_000_009, "c"));
    }

    /** A listed difference: bash 5.3 keeps the blank line. */
    @Test
    void aBlankLineAtTheEndOfADatedEntryIsNotKept() throws IOException {
        assertThat(lines(given("#1700000000\nls\n\n#1700000001\npwd\n"))).containsExactly("ls", "pwd");
    }
}
