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
import dev.reprise.io.SyncPosition;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each entry is saved once, and none is dropped unsaved. */
class SavedOnceTest extends FileFixture {
    private final SharedHistory<Object> shared = SharedHistory.of(History.empty());
    private final Journal<Object> journal = Journal.of(shared);

    private static void type(SharedHistory<Object> history, String... lines) {
        Stream.of(lines).forEach(line -> history.update(now -> now.add(line)));
    }

    @Test
    void aForkSavesOnlyItsOwnLines() throws IOException {
        journal.pull(given("ls\nlogin x\nmake\n")).get();
        file().removeRange(1, 1).get();
        SharedHistory<Object> fork = shared.fork();
        type(fork, "new");
        Journal.of(fork).push(file()).get();
        assertThat(content()).isEqualTo("ls\nmake\nnew\n");
        assertThat(Journal.of(fork).pull(file()).get().read()).isZero();
    }

    @Test
    void forksAgreeEvenIfNoJournalExistedWhenTheyWereMade() throws IOException {
        SharedHistory<Object> parent = SharedHistory.of(History.of("common"));
        SharedHistory<Object> fork = parent.fork();
        Journal.of(fork).push(file()).get();
        Journal.of(parent).push(file()).get();
        assertThat(content()).isEqualTo("common\n");
    }

    @Test
    void aDryRunMovesNoPosition() throws IOException {
        type(shared, "a");
        HistoryFile dry = given("").withDryRun(true);
        assertThat(journal.push(dry).get().written()).isEqualTo(1);
        journal.write(dry).get();
        journal.appendAll(dry).get();
        SyncPosition position =
                dry.sync(shared.snapshot(), SyncPosition.start()).get().result().position();
        assertThat(content()).isEmpty();
        journal.push(file()).get();
        file().push(shared.snapshot(), position).get();
        assertThat(content()).isEqualTo("a\na\n");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs symbolic links")
    void oneFileIsOneWhateverItIsCalled() throws IOException {
        HistoryFile link = HistoryFile.of(Files.createSymbolicLink(folder.resolve("link"), path()));
        type(shared, "a");
        journal.push(link).get();
        append(file(), "theirs");
        HistoryFile hard = HistoryFile.of(Files.createLink(folder.resolve("hard"), path()));
        for (HistoryFile name : List.of(file(), link, hard, HistoryFile.of(folder.resolve("./h")))) {
            journal.push(name).get();
            journal.pull(name).get();
        }
        assertThat(content()).isEqualTo("a\ntheirs\n");
        assertThat(lines(shared.snapshot())).containsExactly("a", "theirs");
    }

    @Test
    void aFileThatIsAwayForOnePullIsNotLoadedAgain() throws IOException {
        journal.pull(given("a\nb\n")).get();
        Files.delete(path());
        journal.pull(file()).get();
        journal.pull(given("")).get();
        journal.pull(given("a\nb\nc\n")).get();
        assertThat(lines(shared.snapshot())).containsExactly("a", "b", "c");
    }

    @Test
    void whatTheLimitDropsWaitsForThePush() throws IOException {
        type(shared, "1", "2", "removed", "3");
        shared.update(history -> history.remove(2));
        shared.update(history -> history.stifle(2));
        History<Object> earlier = shared.snapshot();
        type(shared, "4");
        shared.compareAndSet(shared.snapshot(), earlier);
        type(shared, "5", "6");
        journal.pull(given("x\ny\nz\n")).get();
        journal.push(file()).get();
        journal.push(file()).get();
        assertThat(lines(file())).containsExactly("x", "y", "z", "1", "2", "3", "5", "6");
        assertThat(shared.snapshot().base()).isEqualTo(7);
    }

    @Test
    @Tag("large")
    void aBacklogPastItsBoundIsReported() {
        shared.update(history -> history.addAll(Collections.nCopies(1_000_004, Entry.of("a"))));
        shared.update(history -> history.stifle(1));
        Report report = journal.push(file()).get();
        assertThat(report.written()).isEqualTo(1_000_001);
        assertThat(report.warnings().single().cause()).startsWith("3 entries left the history unsaved");
        assertThat(journal.push(file()).get().warnings().asJava()).isEmpty();
    }

    @Test
    void aChangedEntryIsNotSavedAgainAndAWithheldOneNever() throws IOException {
        type(shared, "make");
        assertThat(journal.addInMemoryOnly(Entry.of("login made-up")).result()).containsExactly(2L);
        journal.push(file()).get();
        shared.update(history -> history.updateLast(entry -> entry.line().equals("make"), entry -> entry.withData(0)));
        journal.push(file()).get();
        assertThat(content()).isEqualTo("make\n");
        Journal.of(shared.fork()).write(file()).get();
        journal.appendAll(file()).get();
        assertThat(content()).isEqualTo("make\nmake\n");
        assertThat(lines(shared.snapshot())).containsExactly("make", "login made-up");
    }

    /** A stifled history remembers only the end of a long file. */
    @ParameterizedTest
    @CsvSource({"0,20000", "59990,59999", "59000,59001", "0,59996"})
    void aSmallHistoryFollowsALongFileThroughARewrite(int first, int last) throws IOException {
        shared.update(history -> history.stifle(3));
        Files.write(
                path(),
                IntStream.range(0, 60_000)
                        .mapToObj(i -> "a line with the number " + i)
                        .toList());
        journal.pull(file()).get();
        assertThat(shared.snapshot().base()).isEqualTo(59_998);
        append(file(), "before");
        file().removeRange(first, last).get();
        append(file(), "after");
        assertThat(journal.pull(file()).get().read()).isEqualTo(2);
        assertThat(lines(shared.snapshot())).containsExactly("a line with the number 59999", "before", "after");
    }

    @Test
    void aStifledLoadIsNumberedAsIfEachEntryWereAdded() throws IOException {
        Files.write(path(), IntStream.range(0, 1000).mapToObj(i -> "" + i).toList());
        for (int limit : List.of(0, 1, 63, 64, 65, 500, 1001, 1002, 1003)) {
            History<Object> start = History.of("x", "y").stifle(limit).history();
            History<Object> expected = start;
            for (Entry<Object> entry : read(file())) {
                expected = expected.add(entry).history();
            }
            assertThat(file().read(start).get().history()).isEqualTo(expected);
        }
        assertThat(file().withFileLimit(100)
                        .read(History.empty().stifle(5).history())
                        .isRight())
                .isTrue();
        assertThat(file().withFileLimit(100)
                        .read(History.empty().stifle(500).history())
                        .getLeft()
                        .kind())
                .isEqualTo(FileError.Kind.TOO_LARGE);
    }
}
