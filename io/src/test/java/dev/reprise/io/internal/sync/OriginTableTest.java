package dev.reprise.io.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.Timeline;
import dev.reprise.io.FileFixture;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.Store;
import dev.reprise.io.SyncPosition;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** For each way in which an entry can come into a history, the stores that get it. */
class OriginTableTest extends FileFixture {
    private HistoryFile other(String name) {
        return HistoryFile.of(folder.resolve(name));
    }

    /** A history with the one line of the file, or with one like it. */
    private History<Object> historyBy(String way) {
        History<Object> empty = History.empty();
        SharedHistory<Object> shared = SharedHistory.of(empty);
        Journal<Object> journal = Journal.of(shared);
        return switch (way) {
            case "add" -> History.of("a");
            case "read" -> read(file());
            case "readRange" -> file().readRange(empty, 0, 1).get().history();
            case "readLast" -> file().readLast(empty, 1).get().history();
            case "pull" -> file().pull(empty, SyncPosition.start()).get().history();
            case "sync" -> file().sync(empty, SyncPosition.start()).get().history();
            case "store" -> Store.of(file()).readLast(empty, 1).get().history();
            case "restore" -> History.restore(History.of("a").state());
            case "journal pull" -> {
                journal.pull(file()).get();
                yield shared.snapshot();
            }
            case "journal read" -> {
                journal.read(file(), entry -> true).get();
                yield shared.snapshot();
            }
            case "markSaved" -> {
                shared.update(history -> history.add("a"));
                journal.markSaved();
                yield shared.snapshot();
            }
            case "addAll" -> empty.addAll(historyBy("journal pull")).history();
            case "addAll entries" ->
                empty.addAll(historyBy("journal pull").entries()).history();
            default -> throw new IllegalArgumentException(way);
        };
    }

    @ParameterizedTest
    @CsvSource({
        "add,            1, 1",
        "journal pull,   0, 0",
        "journal read,   0, 0",
        "read,           0, 1",
        "readRange,      0, 1",
        "readLast,       0, 1",
        "pull,           0, 1",
        "sync,           0, 1",
        "store,          0, 1",
        "markSaved,      0, 0",
        "restore,        0, 0",
        "addAll,         0, 1",
        "addAll entries, 1, 1"
    })
    void aPushGoesByTheOriginAndACopyIncludesTheEntry(String way, int toSource, int toOther) throws IOException {
        given("a\n");
        History<Object> history = historyBy(way);
        Journal<Object> journal = Journal.of(
                SharedHistory.of(history.mapData(data -> data).history()).fork());

        assertThat(journal.push(file()).get().written()).isEqualTo(toSource);
        assertThat(journal.push(other("pushed")).get().written()).isEqualTo(toOther);

        HistoryFile copy = other("copy");
        copy.write(history).get();
        copy.append(history, 1).get();
        journal.appendAll(copy).get();
        assertThat(lines(copy)).containsExactly("a", "a", "a");
        assertThat(lines(History.restore(history.state()))).containsExactly("a");
        assertThat(history).isEqualTo(History.of("a"));
    }

    @Test
    void aMarkDoesNotTellAPullWhatWasLoaded() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.of("a"));
        Journal.of(shared).markSaved();
        Journal.of(shared).pull(given("a\n")).get();
        assertThat(lines(shared.snapshot())).containsExactly("a", "a");
    }

    @Test
    void aPushTakesNothingIn() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal.of(shared).pull(given("old\n")).get();
        append(file(), "theirs");
        shared.update(history -> history.add("mine"));
        Journal.of(shared).push(file()).get();
        assertThat(lines(shared.snapshot())).containsExactly("old", "mine");
    }

    @Test
    void aLateFirstLoadGoesBeforeWhatAnotherStoreGave() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal.of(shared).pull(given("first", "early⏎")).get();
        shared.update(history -> history.add("typed"));
        Journal.of(shared).pull(given("second", "late⏎")).get();
        assertThat(lines(shared.snapshot())).containsExactly("late", "early", "typed");
    }

    @Test
    void removingAndForgettingAfterThePushLeaveTheStoreAlone() {
        SharedHistory<Object> shared = SharedHistory.of(History.of("secret", "b"));
        Journal.of(shared).push(file()).get();
        shared.update(history -> history.remove(0));
        shared.update(history ->
                new Step<>(Timeline.of(history.forget().history()).forget().current(), 0));
        Journal.of(shared).push(file()).get();
        assertThat(lines(file())).containsExactly("secret", "b");

        Store.of(file()).removeIf(entry -> entry.line().equals("secret")).get();
        assertThat(lines(file())).containsExactly("b");
    }
}
