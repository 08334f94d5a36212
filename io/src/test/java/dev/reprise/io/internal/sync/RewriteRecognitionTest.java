package dev.reprise.io.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.FileFixture;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.Report;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.records.FingerprintList;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** After another program rewrites an undated file, a pull takes the new lines and no old one. A letter is an entry. */
class RewriteRecognitionTest extends FileFixture {
    private static String file(String letters) {
        return letters.replaceAll("[a-z]", "$0\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            abcdef               | bcdfa         | a     | false
            abc                  | abcabcx       | abcx  | false
            abcd                 | cdab          | ab    | false
            abcdef               | defabc        | abc   | false
            abcde                | abcxde        | xde   | false
            abcdefgh             | ghxa          | xa    | false
            ababcabacb           | acbabcab      | abcab | false
            abcdea               | abcdx         | x     | true
            abcdea               | abcx          | x     | true
            abcdefghijklmnopqrsa | abcdefx       | x     | true
            abcdefghijklmnopqrsa | abcdex        | x     | true
            abca                 | abc           | ''    | true
            abcdef               | xadefb        | b     | true
            abcdef               | xaefb         | b     | true
            abcdef               | xdefadefb     | b     | true
            abcdef               | xadef         | ''    | true
            abc                  | axcy          | y     | true
            abcdefghijklm        | axcdefgyijkzm | ''    | true
            """)
    void aPullTakesOnlyWhatIsNew(String before, String after, String taken, boolean warns) throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal<Object> journal = Journal.of(shared);
        journal.pull(given(file(before))).get();
        assertThat(journal.pull(given(file(after))).get().warnings().nonEmpty()).isEqualTo(warns);
        assertThat(String.join("", lines(shared.snapshot()))).isEqualTo(before + taken);
    }

    /** A long file, of which a history remembers only the end, loses lines all over. If undated ones repeat, its place is lost. */
    @ParameterizedTest
    @CsvSource({
        "delete, false, 30000, 1",
        "delete, true,  30000, 1",
        "dedupe, false, 10000, 1",
        "dedupe, true,  10000, 1",
        "delete, true,  7,     1",
        "delete, false, 7,     0",
        "delete, false, 1,     0"
    })
    void noOldEntryIsReadAgainAfterADeletion(String change, boolean dated, int kinds, int taken) throws IOException {
        file().write(History.ofAll(IntStream.range(0, 30_000)
                        .mapToObj(i -> new Entry<>(
                                i % 5 == 0 ? "ls" : "command number " + i % kinds,
                                Option.when(dated, Instant.ofEpochSecond(1_700_000_000L + i)),
                                Option.none()))
                        .toList()))
                .get();
        SharedHistory<Object> shared =
                SharedHistory.of(History.empty().stifle(500).history());
        Journal<Object> journal = Journal.of(shared);
        journal.pull(file()).get();
        History<Object> before = shared.snapshot();
        (change.equals("dedupe")
                        ? file().removeDuplicates()
                        : file().removeIf(entry -> entry.line().equals("ls")))
                .get();
        file().append(history(at(1_800_000_000, "new")), 1).get();
        assertThat(journal.pull(file()).get())
                .extracting(Report::read, report -> report.warnings().size())
                .containsExactly(taken, 1 - taken);
        assertThat(lines(shared.snapshot()))
                .isEqualTo(lines(taken == 0 ? before : before.add("new").history()));
    }

    private static String commonCommands(int count, long seed) {
        return new Random(seed)
                .ints(count, 0, 20)
                .mapToObj(n -> "command " + n + "\n")
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource({"3000,10", "3000,100", "30000,10", "30000,100", "30000,10000"})
    void newLinesAfterACutAreTakenThoughTheyAreLikeOldOnes(int size, int kept) throws IOException {
        for (long seed = 0; seed < 10; seed++) {
            Journal<Object> journal =
                    Journal.of(SharedHistory.of(History.empty().stifle(500).history()));
            journal.pull(given(commonCommands(size, seed))).get();
            file().truncate(kept).get();
            assertThat(journal.pull(given(content() + commonCommands(30, seed + 10)))
                            .get()
                            .read())
                    .isEqualTo(30);
        }
    }

    @Test
    void aBackupOfCommonCommandsIsNotTakenForNew() throws IOException {
        for (long seed = 0; seed < 10; seed++) {
            Journal<Object> journal =
                    Journal.of(SharedHistory.of(History.empty().stifle(500).history()));
            journal.pull(given("ls\n" + commonCommands(30_000, seed) + "ls\n")).get();
            Report report =
                    journal.pull(given("ls\n" + commonCommands(5000, seed))).get();
            assertThat(report)
                    .extracting(Report::read, pulled -> pulled.warnings().size())
                    .containsExactly(0, 1);
        }
    }

    @Test
    void whenAllThatIsRememberedIsDeletedNothingOlderIsLoaded() throws IOException {
        SharedHistory<Object> shared =
                SharedHistory.of(History.empty().stifle(2).history());
        Journal<Object> journal = Journal.of(shared);
        journal.pull(given(numbered(0, 30_000))).get();
        Report report = journal.pull(given(numbered(0, 10_000))).get();
        assertThat(report.warnings().single().kind()).isEqualTo(Warning.Kind.AMBIGUOUS);
        append(file(), "new");
        journal.pull(file()).get();
        assertThat(lines(shared.snapshot())).containsExactly("line 29999", "new");
    }

    @Test
    void aBackupFromBeforeAllThatWasReadGivesOnlyWhatIsNewer() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal<Object> journal = Journal.of(shared);
        journal.pull(given("h", ": 5:0;read⏎")).get();
        Report report = journal.pull(given("h", ": 1:0;restored⏎: 5:0;same second⏎: 6:0;new⏎"))
                .get();
        assertThat(report.warnings().single().cause()).contains("rewritten");
        assertThat(lines(shared.snapshot())).containsExactly("read", "same second", "new");
    }

    private static String numbered(int from, int to) {
        return IntStream.range(from, to).mapToObj(n -> "line " + n + "\n").collect(Collectors.joining());
    }

    /** A stifled history remembers only the end of a long file. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 5, 20})
    void aStifledHistoryFindsItsPlaceWhenOneOfTheLastEntriesGoes(int fromEnd) throws IOException {
        SharedHistory<Object> shared =
                SharedHistory.of(History.empty().stifle(2).history());
        Journal<Object> journal = Journal.of(shared);
        journal.pull(given(numbered(0, 10_000))).get();
        given(numbered(0, 9_999 - fromEnd) + numbered(10_000 - fromEnd, 10_001));
        assertThat(journal.pull(file()).get().read()).isEqualTo(1);
        assertThat(lines(shared.snapshot())).containsExactly("line 9999", "line 10000");
    }

    @Test
    void manyOwnLinesAreKnownAgainOneByOne() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal<Object> journal = Journal.of(shared);
        for (int line = 0; line < 70; line++) {
            String text = "own " + line;
            shared.update(history -> history.add(text));
            journal.push(file()).get();
        }
        append(file(), "own 3");
        assertThat(journal.pull(file()).get().read()).isEqualTo(1);
    }

    @Test
    void theFileLimitAppliesToWhatAPullReads() throws IOException {
        Journal<Object> journal = Journal.of(SharedHistory.of(History.empty()));
        HistoryFile file = given("a\nb\n").withFileLimit(4);
        journal.pull(file).get();
        given("a\nb\nc\nd\n");
        assertThat(journal.pull(file).get().read()).isEqualTo(2);
        given("a\nb\nc\nd\ne\nf\ng\n");
        assertThat(journal.pull(file).getLeft().kind()).isEqualTo(FileError.Kind.TOO_LARGE);
    }

    @Test
    void aPullNumbersLinesFromTheStartOfTheFile() throws IOException {
        Journal<Object> journal = Journal.of(SharedHistory.of(History.empty()));
        journal.pull(given("a\n\u00ff\n")).get();
        assertThat(journal.pull(given("a\n\u00ff\nb\n\u00ff\n"))
                        .get()
                        .warnings()
                        .map(Warning::message))
                .singleElement(InstanceOfAssertFactories.STRING)
                .startsWith(path() + ":4: not valid UTF-8");
    }

    @Test
    void textBeyondAsciiIsRecognisedLikeAnyOther() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal<Object> journal = Journal.of(shared);
        for (History<Object> content : List.of(History.of("á", "é", "í"), History.of("é", "í", "ó"))) {
            file().write(content).get();
            journal.pull(file()).get();
        }
        assertThat(lines(shared.snapshot())).containsExactly("á", "é", "í", "ó");
    }

    @Test
    void aBoundedListKeepsTheLastFingerprintsAndCountsTheRest() {
        var list = new FingerprintList(4);
        for (int added = 1; added <= 40; added++) {
            list.add(added);
            assertThat(list.toArray())
                    .hasSizeBetween(Math.min(added, 4), 8)
                    .containsExactly(
                            LongStream.rangeClosed(list.dropped() + 1, added).toArray());
        }
    }

    @Test
    void ownLinesAreRememberedWhileTheFileKeepsBeingCut() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal<Object> journal = Journal.of(shared);
        for (int round = 0; round < 12; round++) {
            given("");
            History<Object> batch =
                    History.of(numbered(50 * round, 50 * round + 50).split("\n", -1));
            shared.update(history -> history.addAll(batch));
            journal.push(file()).get();
        }
        assertThat(journal.pull(file()).get().read()).isZero();
    }
}
