package dev.reprise.io.internal.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Direction;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.Report;
import dev.reprise.io.SyncPosition;
import dev.reprise.io.Warning;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file of records in an unknown format is not cut up as plain lines. In a template, {@code <N>} counts up, NN down, and SS is a second. */
class UnknownRecordsTest extends FileFixture {
    private static String records(String template, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(i -> template.replace("NN", "" + (9000 - 7 * i))
                        .replace("<N>", "" + i)
                        .replace("SS", "%02d".formatted(i * 7 % 60))
                        .replace("DAY", List.of("Mon", "Tue", "Wed").get(i % 3)))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            3 ¦ @@ 17000000SS⏎select 1⏎from t⏎
            3 ¦ §# 2026-01-15 08:00:SS⏎ls⏎§
            3 ¦ §# 17000000SS user=alice⏎ls⏎§
            3 ¦ §# saved at 2026-01-15 08:00:SS⏎ls⏎§
            3 ¦ §#17000000SS;0⏎ls⏎§
            3 ¦ -- DAY Jan 15 08:00:SS 2026⏎select 1;⏎
            3 ¦ DAY Jan 15 08:00:SS UTC 2026⏎ls⏎
            3 ¦ [2026-01-15T08:00:SS.123Z]⏎ls⏎⏎
            3 ¦ 2026-01-15 08:00:SS ls⏎
            3 ¦ 17000000SS000123|ls⏎
            3 ¦ [2026-01-15 DAY 08:SS]⏎ls⏎
            3 ¦ {"ts":17000000SS,"cmd":"ls"}⏎
            3 ¦ {"cmd": "ls DAY", "at": "2026-01-15T08:00:SSZ"}⏎
            3 ¦ == 2026-01-SS ==⏎ls⏎
            3 ¦ BEGIN 202601150800SS⏎ls⏎END⏎
            3 ¦ ---⏎started: 2026-01-15 08:00:SS⏎text: ls⏎
            8 ¦ ts=17000000SS⏎ls⏎
            8 ¦ note 2026-01-15 08:00:SS⏎ls⏎
            3 ¦ {⏎  "time": 17000000SS,⏎  "text": "ls"⏎},⏎
            3 ¦ - at: 2026-01-15 08:00:SS⏎  text: ls⏎
            3 ¦ --- entry <N> ---⏎ls⏎
            3 ¦ §# entry <N>⏎ls⏎§
            3 ¦ §## <N>⏎ls⏎§
            3 ¦ <entry id="<N>">⏎ls⏎</entry>⏎
            3 ¦ id: <N>⏎ls⏎
            3 ¦ Record <N>⏎ls⏎
            3 ¦ entry <N>:⏎ls⏎
            3 ¦ In [<N>]: if a:⏎   ...:     b⏎
            8 ¦ <N>⏎ls⏎
            8 ¦ <N>: select⏎from t⏎
            8 ¦ ;; NN⏎ls⏎
            """)
    void aChangeIsRefusedAndAReadWarnsUntilTheFormatIsNamed(int fewest, String template) throws IOException {
        assertThat(warnings(given("h", records(template, fewest - 1)))).isEmpty();
        for (String content : List.of(records(template, fewest), "My history⏎junk⏎" + records(template, 900))) {
            HistoryFile file = given("h", content);
            assertThat(warnings(file)).containsExactly("AMBIGUOUS@0");
            assertRefused(file);
            assertThat(content()).isEqualTo(content.replace('⏎', '\n'));
            assertThat(warnings(file.withFormat(Format.GNU))).isEmpty();
            assertThat(file.withFormat(Format.GNU).removeRange(0, 0).get().removed())
                    .isEqualTo(1);
        }
    }

    private void assertRefused(HistoryFile file) throws IOException {
        HistoryFile other = HistoryFile.of(Files.writeString(folder.resolve("other"), "x\n"));
        for (Either<FileError, ?> outcome : List.of(
                file.removeDuplicates(),
                file.withDryRun(true).removeIf(entry -> false),
                file.removeRange(0, 0),
                file.truncate(1),
                file.replaceLines(line -> "x"),
                file.append(History.of("a"), 1),
                file.write(History.of("a")),
                file.merge(other),
                file.copyFrom(other),
                file.sync(History.of("a"), SyncPosition.start()))) {
            assertThat(outcome.getLeft().kind()).isEqualTo(FileError.Kind.AMBIGUOUS);
            assertThat(outcome.getLeft().cause()).contains("unknown format", "name its format");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sleep <N>⏎ls⏎",
                "git tag v<N>⏎git push⏎",
                "date -d @17000000SS⏎ls⏎",
                "journalctl --since '2026-01-15 08:00:SS'⏎ls⏎",
                "INSERT INTO t VALUES ('2026-01-15 08:00:SS');⏎COMMIT;⏎",
                "SELECT <N>;⏎COMMIT;⏎",
                "t = 17000000SS⏎f(t)⏎",
                "./run <N>⏎ls⏎",
                ": <N>⏎ls⏎",
                "@ 08:00:SS⏎@ 09:00:SS⏎ls⏎",
                "entry <N>⏎ls⏎",
                "alice: <N>⏎bob: <N>⏎",
                "# step <N>⏎ls⏎",
                "## Step <N>⏎ls⏎",
                "# <N>. build⏎make⏎",
                "# шаг <N>⏎ls⏎",
                "-- fix <N>⏎select 1;⏎",
                "# 2026-01-SS⏎ls⏎",
                "# 2026-01-SS deployed⏎ls⏎",
                "# deployed 2026-01-15 08:00:SS⏎ls⏎pwd⏎make⏎top⏎",
                "# deployed 2026-01-15 08:00:00⏎ls⏎",
                "@@ 1700000000⏎ls⏎",
                "{\"n\": <N>}⏎",
                "DAY=2026-01-SS make⏎ls⏎",
                "GET user:17000000SS⏎PING⏎",
                "id = <N>⏎f(id)⏎",
                "record[<N>]⏎x⏎",
                "-- query <N>⏎select 1;⏎",
                "2026-01-SS + 30 days⏎",
                "[<N>, 2]⏎x⏎",
                "<N> + 1⏎x⏎",
                "<N>⏎",
                "ls⏎#17000000SS⏎"
            })
    void commandsAndCommentsPass(String template) throws IOException {
        for (int count : List.of(3, 8, 50, 900)) {
            Files.writeString(path(), records(template, count).replace('⏎', '\n'));
            assertThat(warnings(file())).isEmpty();
            assertThat(kinds(file().append(History.of("ls"), 1))).isEmpty();
        }
    }

    @Test
    void aFewPastedLinesOfALogAreNoRecords() throws IOException {
        String log = records("2026-01-15 08:00:SS started⏎", 4);
        assertThat(warnings(given("h", log + "ls⏎".repeat(5)))).isEmpty();
        assertThat(warnings(given("h", "ls⏎".repeat(10) + log))).isEmpty();
    }

    @Test
    void aLineIsDefusedAsItWillBeStored() throws IOException {
        HistoryFile file = given("").withCharset(ISO_8859_1);
        for (String line : records("第<N>⏎ls⏎", 4).split("⏎", 8)) {
            append(file, line.replace("⏎", ""));
        }
        assertThat(lines(file)).hasSize(8).contains(" ?3");
    }

    @Test
    void aDeletionThatWouldLeaveSuchAPatternIsRefused() throws IOException {
        HistoryFile file = given("h", "ls⏎".repeat(10) + records("@@ 17000000SS⏎ls⏎", 3));
        assertThat(file.truncate(6).getLeft().cause()).contains("look like another format", "name that format");
        assertThat(kinds(file.withFormat(Format.GNU).truncate(6))).containsExactly(Warning.Kind.AMBIGUOUS);
    }

    @Test
    void recordsMayBeLong() throws IOException {
        assertRefused(given(".history", records("@@ 17000000SS⏎" + "a,⏎".repeat(30), 5)));
    }

    @ParameterizedTest
    @ValueSource(strings = {".bash_history", ".zsh_history", ".psql_history"})
    void aNameThatTellsTheOwnerNeedsNoGuess(String name) throws IOException {
        HistoryFile file = given(name, records("# 2026-01-15 08:00:SS⏎ls⏎", 9));
        assertThat(warnings(file)).isEmpty();
        assertThat(kinds(file.removeDuplicates())).isEmpty();
    }

    @Test
    void everyWayOfReadingWarns() throws IOException {
        HistoryFile file = given("h", records("@@ 17000000SS⏎ls⏎", 9));
        HistoryFile copy = HistoryFile.of(folder.resolve("copy")).withFormat(Format.FISH);
        for (Either<FileError, Report> read : List.of(
                file.readLast(History.empty(), 1).map(step -> step.result()),
                file.readInPieces(Direction.BACKWARD, piece -> true),
                Journal.of(SharedHistory.of(History.empty())).pull(file),
                copy.copyFrom(file),
                copy.merge(file))) {
            assertThat(read.get().warnings().map(warning -> warning.path() + " " + warning.kind()))
                    .containsExactly(path() + " AMBIGUOUS");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@@ 17000000SS",
                "Record <N>",
                "  at: 08:00:SS",
                "# time: 08:00:SS⏎# mode: julia",
                "### 2026-01-15 08:00:SS.000"
            })
    void typedLinesNeverGetTheFileRefused(String template) throws IOException {
        HistoryFile file = given("h", "x".repeat(600) + "⏎");
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal<Object> journal = Journal.of(shared);
        List<String> typed = List.of(records(template + "⏎ls⏎", 30).split("⏎"));
        for (String line : typed) {
            shared.update(history -> history.add(line));
            assertThat(journal.push(file).get().written()).isEqualTo(1);
        }
        assertThat(warnings(file)).isEmpty();
        assertThat(lines(file).stream().skip(1).map(String::strip))
                .containsExactlyElementsOf(typed.stream().map(String::strip).toList());
    }
}
