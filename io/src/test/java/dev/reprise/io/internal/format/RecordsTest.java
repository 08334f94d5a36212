package dev.reprise.io.internal.format;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import dev.reprise.io.Warning;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The details of each format's records, read and written. An entry is shown as its text, and {@code @millis} if dated. */
class RecordsTest extends FileFixture {
    private static String shown(HistoryFile file) {
        return read(file).entries().stream()
                .map(entry -> entry.line().replace('\n', '⏎')
                        + entry.time().map(time -> "@" + time.toEpochMilli()).getOrElse(""))
                .collect(Collectors.joining("/"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FISH           | 'x⏎⏎- cmd:a⏎  when: 7⏎y⏎'                 | a@7000          | MALFORMED@1 MALFORMED@5
            FISH           | '- cmd: a⏎  when: 170000000'              | a               | MALFORMED@2
            FISH           | '- cmd: a⏎  when: 1700000000'             | a@1700000000000 | ''
            FISH           | '- cmd: a⏎⏎  when: 7⏎- cmd: b'            | a@7000          | MALFORMED@4
            JLINE          | '10000000000:a⏎1000000000:b⏎'             | a@10000000000/1000000000:b | ''
            JLINE          | '1700000000000:a\\⏎1700000000000⏎'        | 1700000000000   | MALFORMED@1
            JLINE          | '1700000000000:a\\\\⏎'                    | a\\@1700000000000 | ''
            LIBEDIT        | '_HiStOrY_V2_⏎  ⏎\\M-C\\M-)\\s\\q\\101⏎'  | é qA            | ''
            LIBEDIT        | '_HiStOrY_V2_⏎\\M-D\\M^Ca\\^Jb\\nc⏎'      | ăa⏎b⏎c          | ''
            LIBEDIT        | '_HiStOrY_V2_⏎\\351⏎'                     | é               | ''
            PROMPT_TOOLKIT | '# soon⏎+a⏎x⏎⏎+b⏎+⏎'                      | a/b⏎            | MALFORMED@1 MALFORMED@3
            PROMPT_TOOLKIT | '# 1970-01-01 00:00:00⏎+a⏎'               | a               | ''
            TCSH           | '#+7⏎⏎a\\⏎b⏎c\\\\⏎d\\⏎⏎#+x⏎'              | a\\⏎b@7000/c\\\\/d\\/#+x | ''
            RUSTYLINE      | 'a\\nb⏎#V2⏎'                              | a\\nb/#V2       | ''
            RUSTYLINE      | '#V2⏎⏎a\\rb\\⏎'                           | a\\rb\\         | ''
            POWERSHELL     | 'a`⏎`⏎b⏎⏎c⏎'                              | a⏎⏎b/c          | ''
            PSQL           | '#7⏎a⏎b⏎'                                 | a@7000/b        | ''
            """)
    void aFileIsRead(Format format, String content, String entries, String warnings) throws IOException {
        HistoryFile file = given("h", content).withFormat(format);
        assertThat(shown(file)).isEqualTo(entries);
        assertThat(String.join(" ", warnings(file))).isEqualTo(warnings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            JLINE      | 'a⏎10000000000:b⏎'             | 'c⏎'
            JLINE      | 'a⏎10000000000:b⏎10000000000:b⏎' | '0000000007000:c⏎'
            JLINE      | '9:15 a⏎'                      | 'c⏎'
            TCSH       | '#+1700000000⏎a⏎'              | '#+0000000007⏎c⏎'
            TCSH       | '#+1700000000⏎a\\⏎'            | '⏎#+0000000007⏎c⏎'
            FISH       | '- cmd: a⏎  wh'                | '⏎  cut: off⏎- cmd: c⏎  when: 7⏎'
            GNU        | 'a⏎#5⏎b⏎'                      | '#7⏎c⏎'
            GNU        | 'a⏎#'                          | '⏎c⏎'
            GNU        | '#5⏎a⏎#'                       | '0⏎#7⏎c⏎'
            PSQL       | '#5⏎a⏎'                        | '#7⏎c⏎'
            PSQL       | ''                             | 'c⏎'
            ZSH        | 'a\\'                          | ' ⏎c⏎'
            RUSTYLINE  | ''                             | '#V2⏎c⏎'
            RUSTYLINE  | 'a⏎'                           | 'c⏎'
            LIBEDIT    | ''                             | '_HiStOrY_V2_⏎c⏎'
            """)
    void anAppendFollowsTheFile(Format format, String content, String added) throws IOException {
        Report report = given("h", content)
                .withFormat(format)
                .append(history(at(7, "c")), 1)
                .get();
        assertThat(content().replace('\n', '⏎')).isEqualTo(content + added);
        assertThat(report.warnings().exists(warning -> warning.kind() == Warning.Kind.TIMES_DROPPED))
                .isEqualTo(!added.contains("7"));
    }

    @Test
    void libeditEscapesControlCharacters() throws IOException {
        file().withFormat(Format.LIBEDIT)
                .write(History.of("\0\1\37 !\t\\~\177", "_HiStOrY_V2_"))
                .get();
        assertThat(content()).startsWith("_HiStOrY_V2_\n\\000\\^A\\^_\\040!\\011\\134~\\^?\n\\137\\110\\151");
        assertThat(lines(file().withFormat(Format.LIBEDIT))).containsExactly("\0\1\37 !\t\\~\177", "_HiStOrY_V2_");
    }

    @Test
    void shortJLineTimesAreReadOnlyOnRequestAndIfEveryLineHasOne() throws IOException {
        HistoryFile file = given("5:a\n6:b\n").withFormat(Format.JLINE);
        assertThat(shown(file)).isEqualTo("5:a/6:b");
        assertThat(shown(file.withTimestamps(true))).isEqualTo("a@5/b@6");
        given("5:a\nb\n");
        assertThat(shown(file.withTimestamps(true))).isEqualTo("5:a/b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1"})
    void aBackslashAtTheVeryEndEscapesNothing(Charset charset) throws IOException {
        Files.writeString(path(), "- cmd: é\\\\\\n\\\n- cmd: é\\n\n", charset);
        assertThat(lines(file().withCharset(charset))).containsExactly("é\\\n\\", "é\n");
        // To rustyline it is a bad escape, which leaves the line as it stands.
        Files.writeString(path(), "#V2\né\\\\\\n\\\né\\n", charset);
        assertThat(lines(file().withCharset(charset))).containsExactly("é\\\\\\n\\", "é\n");
    }

    @Test
    void textAroundBytesThatDoNotDecodeIsWrittenBack() throws IOException {
        String bytes = "\u00ffa\u00fe\u00fdend\n";
        file().write(read(given(bytes))).get();
        assertThat(content()).isEqualTo(bytes);
    }

    @ParameterizedTest
    @CsvSource({"'#1700000000⏎a⏎', '#0⏎b⏎'", "a⏎, b⏎", "'', b⏎"})
    void aWriteKeepsWhetherTheFileWasDated(String before, String after) throws IOException {
        given("h", before).write(History.of("b")).get();
        assertThat(content().replace('\n', '⏎')).isEqualTo(after);
    }

    @Test
    void promptToolkitHasNoPlaceForAFarTime() throws IOException {
        HistoryFile file = file().withFormat(Format.PROMPT_TOOLKIT);
        for (long second : new long[] {0, 1L << 37}) {
            assertThat(kinds(file.write(history(at(second, "a"))))).containsExactly(Warning.Kind.NOT_CARRIED);
            assertThat(content()).isEqualTo("\n# 1970-01-01 00:00:00\n+a\n");
        }
    }

    @Test
    void aLineEndIsFoundEvenAfterALongFirstLine() throws IOException {
        String first = "a".repeat(20_000) + "\r\n";
        append(given(first), "b");
        assertThat(content()).isEqualTo(first + "b\r\n");
    }

    @Test
    void aNewJLineFileHasTimesUnlessItIsOfJLine2() throws IOException {
        named(".jline_history").write(history(at(7, "a"))).get();
        assertThat(content()).isEqualTo("0000000007000:a\n");
        named(".jline-app.history")
                .write(history(at(7, "a"), at(8, "10000000000:b")))
                .get();
        assertThat(content()).isEqualTo("a\n0000000008000:10000000000:b\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"%PDF-1.4", "{\"a\": 1}", "# 1700000000", "### 2026-01-15 08:00:00.000"})
    void aFirstLineCannotMakeTheFileForeign(String line) {
        int count = line.startsWith("{") ? 1 : 2;
        file().write(History.of(line, "ls").removeRange(count, 1).history()).get();
        assertThat(lines(file()).get(0).strip()).isEqualTo(line);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a`", "a`\n", "a`\r\n", "a`\r\r\n", "`\n"})
    void aTornContinuationDoesNotSwallowTheNextEntryNorChange(String torn) throws IOException {
        for (HistoryFile file :
                List.of(given("ConsoleHost_history.txt", torn), given(".irb_history", torn.replace('`', '\\')))) {
            String before = lines(file).get(0);
            append(file, "next");
            assertThat(lines(file)).containsExactly(before, "next");
            file.removeRange(0, 0).get();
            assertThat(Files.readString(file.path()).strip()).isEqualTo("next");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POWERSHELL | a<CR>b   | a\uFFFDb<EOL>
            PYTHON     | a<CR>b⏎c | a\uFFFDb<CR>⏎c⏎
            PYTHON     | a⏎       | a<CR>⏎⏎
            NODE       | a<CR>b   | a\uFFFDb
            IRB        | a\\      | 'a\\ ⏎'
            IRB        | a\uDCE9  | a\uFFFD⏎
            """)
    void whatItsOwnerWouldReadDifferentlyIsReported(Format format, String line, String written) throws IOException {
        HistoryFile file = file().withFormat(format);
        assertThat(kinds(file.write(History.of(line.replace("<CR>", "\r").replace('⏎', '\n')))))
                .contains(Warning.Kind.NOT_CARRIED);
        assertThat(Files.readString(path()))
                .isEqualTo(written.replace("<CR>", "\r")
                        .replace("<EOL>", System.lineSeparator())
                        .replace('⏎', '\n'));
    }

    @ParameterizedTest
    @CsvSource({
        "IRB, a\\",
        "IRB, a\\⏎",
        "POWERSHELL, a`⏎",
        "PYTHON, a<CR>⏎",
        "ZSH, a\\⏎",
        "TCSH, a\\⏎",
        "FISH, - cmd: a",
        "GNU, a"
    })
    void anAppendAfterTheNulsOfACrashChangesNoEntry(Format format, String last) throws IOException {
        for (Charset charset : List.of(UTF_8, UTF_16)) {
            for (int nuls : List.of(1, 2, 20, 9000)) {
                Files.writeString(path(), last.replace("<CR>", "\r").replace('⏎', '\n') + "\0".repeat(nuls), charset);
                HistoryFile file = file().withFormat(format);
                String before = lines(file).get(0);
                append(file, "next");
                assertThat(lines(file)).as(nuls + " in " + charset).containsExactly(before, "next");
            }
        }
    }

    @Test
    void pythonNamedAsTheFormatReadsPastLibeditsHeader() throws IOException {
        HistoryFile file = given("_HiStOrY_V2_\na\\040b\nif a:\r\n  b\n").withFormat(Format.PYTHON);
        append(file, "c d\ne");
        assertThat(lines(file)).containsExactly("a b", "if a:\n  b", "c d\ne");
        file.truncate(1).get();
        assertThat(content()).isEqualTo("_HiStOrY_V2_\nc\\040d\\012e\n");
    }

    @Test
    void theSecondByteOfACharacterIsNoBackslash() throws IOException {
        Charset shiftJis = Charset.forName("Shift_JIS");
        Files.writeString(path(), "#V2\n表n\\n表\n", shiftJis);
        assertThat(lines(file().withCharset(shiftJis))).containsExactly("表n\n表");
    }

    @Test
    void anAppendThatMakesAUtf16FileStartsWithItsMark() {
        append(file().withCharset(UTF_16), "a");
        assertThat(path()).hasBinaryContent("a\n".getBytes(UTF_16));
    }

    @Test
    void onlyOnWindowsHasANewPowerShellFileCrLf() throws IOException {
        append(named("ConsoleHost_history.txt"), "a");
        assertThat(content()).isEqualTo(OS.WINDOWS.isCurrentOs() ? "a\r\n" : "a\n");
    }
}
