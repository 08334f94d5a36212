package dev.reprise.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a user is told, and that nothing is said when nothing is wrong. */
class WarningsTest extends FileFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ZSH | ': 17:0 ls⏎'      | MALFORMED@1
            ZSH | 'a⏎: 17;ls⏎'      | MALFORMED@2
            ZSH | ': 17 apples⏎'    | ''
            ZSH | ': a:b;c⏎'        | ''
            ZSH | ':⏎'              | ''
            """)
    void aReadNamesTheLine(Format format, String content, String expected) throws IOException {
        assertThat(String.join(" ", warnings(given("h", content).withFormat(format))))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UTF-8      | ''      | an empty line
            UTF-8      | '#12'   | a line that looks like a timestamp
            UTF-8      | a⏎b     | a newline without timestamps
            UTF-8      | a<NUL>b | one of its line breaks, control characters or escapes where it stands
            ISO-8859-1 | a語     | one of its characters in ISO-8859-1
            """)
    void aWriteNamesTheObstacle(Charset charset, String line, String obstacle) {
        History<Object> history = History.of("ls", line.replace('⏎', '\n').replace("<NUL>", "\0"));
        assertThat(file().withCharset(charset).write(history).get().warnings().map(Warning::cause))
                .singleElement(InstanceOfAssertFactories.STRING)
                .startsWith("entry 2 ")
                .endsWith(obstacle);
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void aTimeIsKeptOrItsLossIsReported(Format format) {
        HistoryFile file = file().withFormat(format);
        for (long second : new long[] {1_700_000_000, -5}) {
            List<Warning.Kind> kinds = kinds(file.write(history(at(second, "ls"))));
            boolean kept = read(file).entries().equals(List.of(at(second, "ls")));
            assertThat(kinds.stream().filter(Set.of(Warning.Kind.TIMES_DROPPED, Warning.Kind.NOT_CARRIED)::contains))
                    .hasSize(kept ? 0 : 1);
        }
    }

    @ParameterizedTest
    @CsvSource({"5, 5 bytes", "1048576, 1 MiB", "1073741824, 1 GiB"})
    void aLimitIsNamedInItsUnit(int limit, String words) throws IOException {
        try (var sparse = new RandomAccessFile(given("a\n".repeat(600)).path().toFile(), "rw")) {
            sparse.setLength(2L << 30);
        }
        assertThat(file().withFileLimit(limit).read(History.empty()).getLeft().cause())
                .contains("limit of " + words + ";");
    }

    @Test
    void theEntryLimitCountsBytes() {
        assertThat(file().withEntryLimit(6).write(History.of("語語")).isRight()).isTrue();
        assertThat(file().withEntryLimit(5).write(History.of("語語")).isRight()).isFalse();
    }

    @Test
    void aDeletionReportsWhatItCouldNotRead() throws IOException {
        assertThat(kinds(given("a\n\u00ff\n").removeIf(entry -> entry.line().equals("a"))))
                .containsExactly(Warning.Kind.UNDECODABLE);
    }

    @Test
    void warningsThatAreLeftOutAreCounted() throws IOException {
        var warnings = given("\u00ff\n".repeat(300))
                .read(History.empty())
                .get()
                .result()
                .warnings();
        int shown = warnings.size() - 1;
        assertThat(warnings.last().cause()).isEqualTo((300 - shown) + " more warnings");
        assertThat(warnings(given("\u00ff\n".repeat(shown)))).hasSize(shown);
    }

    @Test
    void reedlineCannotCarryItsOwnEscapeOrABadByte() throws IOException {
        HistoryFile file = named("nushell/history.txt");
        for (String line : List.of("a<\\n>b", "a\udcffb")) {
            assertThat(kinds(file.write(History.of(line)))).containsExactly(Warning.Kind.NOT_CARRIED);
        }
    }

    @Test
    void whatIsWrongWithTheSourceOfACopyIsSaidOfTheSource() throws IOException {
        HistoryFile source = given("#1700000000\na\n\0too long\n").withMultiLine(false);
        HistoryFile copy = HistoryFile.of(folder.resolve("copy"));
        assertThat(copy.copyFrom(source).get().warnings().single().message()).startsWith(path() + ":3: skipped NUL");
        assertThat(copy.copyFrom(source.withEntryLimit(3)).getLeft().message())
                .startsWith(path() + ":3: an entry is over");
        assertThat(copy.withEntryLimit(3).copyFrom(source).getLeft().path()).isEqualTo(copy.path());
    }
}
