package dev.reprise.io.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import dev.reprise.io.Warning;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Damaged and unusual content, and the right result for each. */
public class AwkwardContentTest extends FileFixture {
    @ParameterizedTest
    @CsvSource({
        "a<LF>b,a<LF>b<LF>c<LF>",
        "a<CR><LF>b<CR><LF>,a<CR><LF>b<CR><LF>c<CR><LF>",
        "a<CR>b<CR>,a<CR>b<CR>c<CR>",
        "a<LF><LF>b<LF>,a<LF><LF>b<LF>c<LF>"
    })
    void lineEndsAreReadAndKept(String before, String after) throws IOException {
        HistoryFile file = given(before.replace("<LF>", "\n").replace("<CR>", "\r"));
        assertThat(lines(file)).containsExactly("a", "b");
        assertThat(warnings(file)).isEmpty();
        append(file, "c");
        assertThat(content()).isEqualTo(after.replace("<LF>", "\n").replace("<CR>", "\r"));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false"})
    void encodingsAreReadAndKept(Charset charset, boolean marked) throws IOException {
        String mark = marked ? "\uFEFF" : "";
        Files.writeString(path(), mark + "#5\nx\n#6\né 😀\n", charset);
        assertThat(read(file())).containsExactly(at(5, "x"), at(6, "é 😀"));
        append(file(), "ü");
        file().removeIf(entry -> entry.line().equals("x")).get();
        assertThat(Files.readString(path(), charset)).isEqualTo(mark + "#6\né 😀\n#0\nü\n");
    }

    @Test
    void utf32IsRefused() throws IOException {
        assertThat(given("\u00ff\u00fe\0\0a\0\0\0")
                        .read(History.empty())
                        .getLeft()
                        .kind())
                .isEqualTo(FileError.Kind.UNSUPPORTED_ENCODING);
    }

    @Test
    void aBadByteSurvivesEveryRewrite() throws IOException {
        HistoryFile file = given("x\ncaf\u00e9\n");
        assertThat(file.read(History.empty()).get().result().warnings().single().message())
                .contains(path() + ":2: ", "UTF-8", "charset");
        assertThat(lines(file.withCharset(ISO_8859_1))).containsExactly("x", "café");
        file.write(read(file)).get();
        file.truncate(1).get();
        assertThat(content()).isEqualTo("caf\u00e9\n");
    }

    @Test
    void nulsFromACrashAreSkipped() throws IOException {
        assertThat(lines(given("a\n\0\0\0b\n"))).containsExactly("a", "b");
        assertThat(warnings(file())).containsExactly("NUL_BYTES@2");
        assertThat(lines(given("torn\0\0\0\0b\n"))).containsExactly("torn", "b");
    }

    @Test
    void aStampIsDigitsOnly() throws IOException {
        assertThat(read(given("#1700000000\n#1st try\n"))).containsExactly(at(1700000000, "#1st try"));
    }

    @Test
    void aStampInAPlainFileDatesOneLine() throws IOException {
        assertThat(read(given("a\n#17\nb\nc\n"))).containsExactly(Entry.of("a"), at(17, "b"), Entry.of("c"));
        assertThat(lines(file().withMultiLine(true))).containsExactly("a", "b\nc");
        file().truncate(2).get();
        assertThat(read(file())).containsExactly(at(17, "b"), Entry.of("c"));
        given("a\n#17\nb\nc\n").removeIf(entry -> entry.line().equals("a")).get();
        assertThat(read(file())).containsExactly(at(17, "b"), Entry.of("c"));
    }

    @Test
    void aMultiLineEntryKeepsItsBlankLinesAndTruncationKeepsTheStamp() throws IOException {
        HistoryFile file = given("#1700000000\ncat <<E\n\nx\nE\n#1700000009\nls\n");
        assertThat(read(file)).containsExactly(at(1700000000, "cat <<E\n\nx\nE"), at(1700000009, "ls"));
        assertThat(lines(file.withMultiLine(false))).containsExactly("cat <<E", "x", "E", "ls");
        file.truncate(1).get();
        assertThat(content()).isEqualTo("#1700000009\nls\n");
    }

    @Test
    void textOutlivesABadTime() throws IOException {
        assertThat(read(given("#99999999999999999999\nls\n"))).containsExactly(Entry.of("ls"));
        assertThat(warnings(file())).containsExactly("MALFORMED@1");
        assertThat(read(given(": 5:0;a\n: 6x:0;b\n"))).containsExactly(at(5, "a"), Entry.of(": 6x:0;b"));
        assertThat(warnings(file())).containsExactly("MALFORMED@2");
    }

    @Test
    void eachLineOfAJLineFileIsReadByItsOwnShape() throws IOException {
        HistoryFile file = given("1700000000000:a\njunk\n1700000000000:b\\\n1700000000500:c\\\\\\n\\r\n");
        assertThat(read(file))
                .containsExactly(
                        at(1700000000, "a"),
                        Entry.of("junk"),
                        Entry.of("c\\\n\r", Instant.ofEpochMilli(1700000000500L)));
        assertThat(warnings(file)).containsExactly("MALFORMED@3");
        file.removeIf(entry -> entry.line().equals("a")).get();
        assertThat(content()).startsWith("junk\n");
    }

    @Test
    void aClockTimeIsNoJLineRecord() throws IOException {
        assertThat(lines(given("9:15 standup\n"))).containsExactly("9:15 standup");
        assertThat(lines(file().withFormat(Format.JLINE))).containsExactly("9:15 standup");
    }

    @Test
    void fieldsThatAreNotModelledSurvive() throws IOException {
        String kept = "- cmd: vi a\\\\b\n  when: 7\n  paths:\n    - a\n";
        given("- cmd: secret\n  when: 6\n  paths:\n    - secret\n" + kept)
                .removeIf(entry -> entry.line().equals("secret"))
                .get();
        assertThat(content()).isEqualTo(kept);
        given(": 5:1;a\n: 6:42;b\n").truncate(1).get();
        assertThat(content()).isEqualTo(": 6:42;b\n");
    }

    @Test
    void theLibeditHeaderSurvivesTruncation() throws IOException {
        HistoryFile file = given("_HiStOrY_V2_\nx\na\\040\\^M\\^[\\M-C\\M^E\\134\n");
        assertThat(lines(file)).containsExactly("x", "a \r\033Å\\");
        file.truncate(0).get();
        assertThat(content()).isEqualTo("_HiStOrY_V2_\n");
    }

    @Test
    void psqlHasEitherEditorUnderneath() throws IOException {
        assertThat(lines(given("select\1 1;\n"))).containsExactly("select\n 1;");
        append(given("_HiStOrY_V2_\na\\^Ab\n"), "c\nd");
        assertThat(content()).endsWith("\nc\\^Ad\n");
        assertThat(lines(file())).containsExactly("a\nb", "c\nd");
    }

    @Test
    void whatCannotBeCarriedIsReportedAndSpoilsNothingElse() {
        Report report = file().write(History.of("#12", "a\nb", "c")).get();
        assertThat(report.warnings().map(Warning::cause).mkString()).contains("looks like a timestamp", "a newline");
        assertThat(lines(file())).containsExactly(" #12", "a", "b", "c");
        assertThat(file().write(History.of("- cmd: x"))
                        .get()
                        .warnings()
                        .single()
                        .cause())
                .contains("another format");
    }

    @Test
    void anAppendKeepsTheStyleOfTheFile() throws IOException {
        assertThat(given("a\n")
                        .append(history(at(5, "b")), 1)
                        .get()
                        .warnings()
                        .single()
                        .kind())
                .isEqualTo(Warning.Kind.TIMES_DROPPED);
        assertThat(content()).isEqualTo("a\nb\n");
        append(given("%4\na\n").withCommentChar('%').withTimestamps(false), "b");
        assertThat(content()).isEqualTo("%4\na\n%0\nb\n");
    }

    @Test
    void warningsAreBounded() throws IOException {
        assertThat(warnings(given("caf\u00e9\n".repeat(500)))).hasSize(101).endsWith("MORE@0");
    }

    @ParameterizedTest
    @CsvSource({"1,3,bc", "1,1,b", "2,1,cd", "2,-1,cd", "9,9,''"})
    void rangesAreReadAsTheGnuManualPromises(int from, int to, String entries) throws IOException {
        HistoryFile file = given("#1\na\n#2\nb\n#3\nc\n#4\nd\n");
        assertThat(String.join(
                        "",
                        lines(file.readRange(History.empty(), from, to).get().history())))
                .isEqualTo(entries);
    }

    @Test
    void bareSpacesAtTheEndOfLibeditLinesAreNoText() throws IOException {
        assertThat(lines(given("_HiStOrY_V2_  \na\\040 \n  \n"))).containsExactly("a ");
    }
}
