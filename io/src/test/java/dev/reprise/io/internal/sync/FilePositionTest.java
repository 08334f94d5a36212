package dev.reprise.io.internal.sync;

import static dev.reprise.internal.CoreInternals.core;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.FileError;
import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.Report;
import dev.reprise.io.internal.protocol.Checkpoint;
import dev.reprise.io.internal.protocol.Ledger;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a history knows of a file after each way of reading it. */
class FilePositionTest extends FileFixture {
    private final SharedHistory<Object> shared = SharedHistory.of(History.empty());
    private final Journal<Object> journal = Journal.of(shared);

    private static Checkpoint position(History<Object> history) {
        return Ledger.of(core().partsOf(history)).accounts().head().checkpoint();
    }

    private static Checkpoint position(Either<FileError, Step<Object, Report>> read) {
        return position(read.get().history());
    }

    private static String numbered(String prefix, int count) {
        return IntStream.range(0, count).mapToObj(n -> prefix + n + "\n").collect(Collectors.joining());
    }

    private long entriesAfter(Either<FileError, Report> outcome) {
        assertThat(outcome.isRight()).isTrue();
        return position(shared.snapshot()).entryCount();
    }

    /** The JLine adapter cuts a file by this count. */
    @Test
    void itCountsTheEntriesOfTheFile() throws IOException {
        assertThat(entriesAfter(journal.pull(given("a\nb\n")))).isEqualTo(2);
        assertThat(entriesAfter(journal.pull(file()))).isEqualTo(2);
        shared.update(history -> history.add("c"));
        assertThat(entriesAfter(journal.push(file()))).isEqualTo(3);
        append(file(), "d");
        assertThat(entriesAfter(journal.pull(file()))).isEqualTo(4);
        assertThat(entriesAfter(journal.pull(given("b\nc\nd\n")))).isEqualTo(3);
        assertThat(position(file().read(History.empty())).entryCount()).isEqualTo(3);
        assertThat(position(file().readLast(History.empty(), 1)).entryCount()).isEqualTo(Checkpoint.MANY);
        assertThat(entriesAfter(journal.pull(given("")))).isZero();
    }

    @Test
    void aReadRemembersTheEndOfWhatItReadAndWhetherThatIsAll() throws IOException {
        assertThat(position(given("a\nb\n").read(History.empty())).read().complete)
                .isTrue();
        assertThat(position(file().readLast(History.empty(), 1)).read().complete)
                .isFalse();
        given(("x".repeat(1023) + "\n").repeat(100));
        assertThat(position(file().read(History.empty())).read().toArray()).hasSize(64);
        assertThat(position(file().readRange(History.empty(), 0, 10)).read().toArray())
                .hasSize(10);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "\u00c3\u00a9"})
    void itRemembersWhatEarlierPullsRead(String start) throws IOException {
        journal.pull(given(numbered(start, 4))).get();
        journal.pull(given(numbered(start, 5))).get();
        assertThat(journal.pull(given(numbered(start, 4) + "new\n")).get())
                .extracting(Report::read, report -> report.warnings().size())
                .containsExactly(1, 0);
    }

    @Test
    void itRemembersTheNewestTimeOfEarlierPulls() throws IOException {
        journal.pull(given("h", ": 5:0;a⏎")).get();
        journal.pull(given("h", ": 5:0;a⏎: 1:0;b⏎")).get();
        journal.pull(given("h", ": 3:0;restored⏎: 6:0;new⏎")).get();
        assertThat(lines(shared.snapshot())).containsExactly("a", "b", "new");
    }

    @Test
    void theRestOfAnUnfinishedLineIsNoEntry() throws IOException {
        journal.pull(given("a\nb")).get();
        journal.pull(given("a\nbc\n")).get();
        assertThat(lines(shared.snapshot())).containsExactly("a", "b", "bc");
    }

    @Test
    void aPullNumbersLinesOnFromAWholeReadButNotFromAPartOfOne() throws IOException {
        var whole = SharedHistory.of(read(given("a\nb\n")));
        var part =
                SharedHistory.of(file().readRange(History.empty(), 0, 1).get().history());
        given("a\nb\n\u00ff\n");
        assertThat(Journal.of(whole).pull(file()).get().warnings().single().line())
                .containsExactly(3L);
        assertThat(Journal.of(part).pull(file()).get().warnings().single().line())
                .isEmpty();
        assertThat(warnings(file())).singleElement().asString().endsWith("@3");
    }

    /** Blank lines are held by nothing, so only the size can have refused them. */
    @Test
    void aFileThatWouldBeHeldWholeIsRefusedByItsSize() throws IOException {
        HistoryFile file = given("\n".repeat(20) + "a\nb\n").withFileLimit(10);
        assertThat(journal.pull(file).getLeft().kind()).isEqualTo(FileError.Kind.TOO_LARGE);
        assertThat(file.read(History.empty()).getLeft().kind()).isEqualTo(FileError.Kind.TOO_LARGE);
        assertThat(Journal.of(SharedHistory.of(History.stifled(1))).pull(file).isRight())
                .isTrue();
        assertThat(file.read(History.stifled(1)).isRight()).isTrue();
        assertThat(file.readLast(History.empty(), 1).isRight()).isTrue();
        assertThat(file.readRange(History.empty(), 0, 1).isRight()).isTrue();
        assertThat(file.readRange(History.empty(), 1, -1).isRight()).isTrue();
    }

    @Test
    void aFirstLoadOfALongFileTakesTheLastOfEqualLinesForItsOwn() throws IOException {
        var small = SharedHistory.of(History.stifled(3));
        given(numbered("", 140_000).replace("\n", "x\n") + "ls\nold\n");
        small.update(history -> history.add("ls"));
        HistoryFile file = file().withFormat(Format.GNU);
        Journal.of(small).push(file).get();
        Journal.of(small).pull(file).get();
        assertThat(lines(small.snapshot())).containsExactly("ls", "old", "ls");
    }

    @Test
    void aLineThatAForkHasSavedIsNotLoadedAsAnothers() throws IOException {
        journal.pull(given("a\n")).get();
        shared.update(history -> history.add("b"));
        Journal.of(shared.fork()).push(file()).get();
        journal.pull(file()).get();
        assertThat(lines(shared.snapshot())).containsExactly("a", "b");
    }

    @Test
    void aReadChoosesAmongAllEntriesBeforeTheLimitApplies() throws IOException {
        var small = SharedHistory.of(History.stifled(1));
        Journal.of(small)
                .read(given("a\nb\n"), entry -> entry.line().equals("a"))
                .get();
        assertThat(lines(small.snapshot())).containsExactly("a");
    }

    @Test
    void aHardLinkIsKnownAmongManyStores() throws IOException {
        shared.update(history -> history.add("a"));
        for (int store = 0; store < 40; store++) {
            journal.push(named("h" + store)).get();
        }
        journal.push(HistoryFile.of(Files.createLink(folder.resolve("link"), path())))
                .get();
        assertThat(content()).isEqualTo("a\n");
    }

    @Test
    void onePathInTwoFileSystemsNamesTwoStores() throws IOException {
        shared.update(history -> history.add("a"));
        try (FileSystem one = Jimfs.newFileSystem(Configuration.unix());
                FileSystem other = Jimfs.newFileSystem(Configuration.unix())) {
            assertThat(journal.push(HistoryFile.of(one.getPath("/h"))).get().written())
                    .isEqualTo(1);
            assertThat(journal.push(HistoryFile.of(other.getPath("/h"))).get().written())
                    .isEqualTo(1);
        }
    }
}
