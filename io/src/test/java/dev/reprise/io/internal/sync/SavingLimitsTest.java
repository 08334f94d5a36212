package dev.reprise.io.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.FileFixture;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Where the waiting of dropped entries starts and ends. */
class SavingLimitsTest extends FileFixture {
    private final SharedHistory<Object> shared = SharedHistory.of(History.stifled(1));
    private final Journal<Object> journal = Journal.of(shared);

    private static void type(SharedHistory<Object> history, String... lines) {
        history.update(now -> now.addAll(History.of(lines)));
    }

    private static List<Entry<Object>> numbered(int count) {
        return IntStream.range(0, count).mapToObj(i -> Entry.of("line " + i)).toList();
    }

    private void put(History<Object> state) {
        shared.update(history -> new Step<>(state, 0));
    }

    private List<String> pushed() {
        journal.push(file()).get();
        return lines(file());
    }

    @Test
    void droppedEntriesWaitOnlyForTheFirstStoreUntilOthersAreUsed() {
        HistoryFile second = HistoryFile.of(folder.resolve("second"));
        type(shared, "a", "b");
        assertThat(pushed()).containsExactly("a", "b");
        journal.push(second).get();
        assertThat(lines(second)).containsExactly("b");
    }

    @Test
    void entriesWaitForAStoreFromAPullThatFailed() throws IOException {
        journal.pull(HistoryFile.of(folder.resolve("first"))).get();
        Files.createDirectory(path());
        assertThat(journal.pull(file()).isLeft()).isTrue();
        type(shared, "a", "b", "c");
        journal.push(HistoryFile.of(folder.resolve("first"))).get();
        Files.delete(path());
        assertThat(pushed()).containsExactly("a", "b", "c");
    }

    @Test
    void whatAForkDropsWaitsOnceItHasAJournalOfItsOwn() {
        type(shared, "waits in the parent", "common");
        SharedHistory<Object> fork = shared.fork();
        type(fork, "too early", "a");
        Journal<Object> own = Journal.of(fork);
        type(fork, "b");
        own.push(file()).get();
        assertThat(pushed()).containsExactly("a", "b", "waits in the parent", "common");
    }

    @Test
    void updateLastAndReplaceDoNotReachWhatWaits() {
        type(shared, "waiting", "shown");
        shared.update(history -> history.updateLast(entry -> entry.line().equals("waiting"), entry -> Entry.of("x")));
        shared.update(history -> history.replace(-1, "x", Option.none()));
        shared.update(history -> history.replace(0, "replaced", Option.none()));
        assertThat(pushed()).containsExactly("waiting", "replaced");
    }

    @Test
    void aHistoryThatIsBuiltAnewHasNothingWaiting() {
        type(shared, "waiting", "shown");
        put(History.stifled(1).add("anew").history());
        assertThat(pushed()).containsExactly("anew");
    }

    @Test
    @Tag("large")
    void pastTheBoundTheOldestAreLostAndTheStoreThatLackedThemIsWarned() throws IOException {
        HistoryFile down = HistoryFile.of(folder.resolve("down/h"));
        assertThat(journal.push(down).isLeft()).isTrue();
        type(shared, "lost", "kept");
        shared.update(history -> history.addAll(Collections.nCopies(1_000_000, Entry.of("a"))));
        shared.update(history -> history.removeIf(entry -> entry.line().equals("a")));
        assertThat(journal.push(down).isLeft()).isTrue();

        Files.createDirectory(folder.resolve("down"));
        assertThat(journal.push(down).get().warnings().single().cause()).startsWith("1 entries left the history");
        assertThat(lines(down)).containsExactly("kept");
    }

    @Test
    void aReadHoldsNoMoreThanTheLimit() throws IOException {
        HistoryFile source = given("source", "a⏎b⏎c⏎");
        named("h");
        shared.update(history -> source.read(history).get());
        assertThat(pushed()).containsExactly("c");
    }

    @Test
    void aSnapshotCanDropAThousandEntriesAndHaveAllSaved() {
        put(shared.snapshot().addAll(numbered(1001)).history());
        assertThat(pushed()).hasSize(1001);

        History<Object> changed = shared.snapshot();
        for (Entry<Object> entry : numbered(1000)) {
            changed = changed.add(entry).history();
        }
        put(changed);
        assertThat(pushed()).hasSize(2001);
    }

    @Test
    void pastThatOnlyTheDroppedEntriesThatTheSharedHistoryHadAreSaved() {
        shared.update(history -> history.stifle(3));
        type(shared, "same", "edited", "removed late");
        put(shared.snapshot()
                .replace(1, "edit", Option.none())
                .then(history -> history.addAll(numbered(1001)))
                .then(history -> history.removeIf(entry -> entry.line().equals("removed late")))
                .history());
        assertThat(pushed()).containsExactly("same", "removed late", "line 998", "line 999", "line 1000");
    }

    @Test
    void theStateThatAnUpdateIsGivenHoldsAllThatItDropsAndTheOneReturnedDoesNot() {
        Step<Object, History<Object>> step = shared.update(history -> new Step<>(history, history));
        assertThat(List.of(step.result(), step.history()))
                .map(state -> state.addAll(numbered(5000)).history())
                .map(state -> Journal.of(SharedHistory.of(state)).pending(file()))
                .containsExactly(5000, 1);
    }
}
