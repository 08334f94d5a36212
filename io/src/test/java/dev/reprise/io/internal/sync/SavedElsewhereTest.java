package dev.reprise.io.internal.sync;

import static dev.reprise.testing.support.Scratch.lines;
import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.Store;
import dev.reprise.io.Warning;
import dev.reprise.testing.support.MemoryStore;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Entries that a store has without the journal's knowing: those of a restored state, and those written by a plain call. */
class SavedElsewhereTest {
    @TempDir
    Path folder;

    private HistoryFile file() {
        return HistoryFile.of(folder.resolve("history"));
    }

    /** Each word is a line, with its second after any @. */
    private static History<Object> history(String words) {
        return History.ofAll(Stream.of(words.split(" "))
                .map(word -> word.split("@", -1))
                .map(parts -> parts.length == 1
                        ? Entry.of(parts[0])
                        : Entry.of(parts[0], Instant.ofEpochSecond(1_700_000_000L + Integer.parseInt(parts[1]), 999)))
                .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "a b, a b, 9, a b",
        "a b, a b c, 9, a b c",
        "a b, a b a b, 9, a b a b",
        "a b unsaved, a b c, 9, a b unsaved c",
        "c d, a b c d e, 9, c d e",
        "ls b c d, ls b c d ls, 4, b c d ls",
        "p q, a b, 9, p q a b",
        "p q ls, a ls b, 9, p q ls a ls b",
        "ls make test, cd ls vim ls make test, 9, ls make test",
        "a b d, a b c d e, 9, a b d c e",
        "a@1 b@2, a b c, 9, a b c",
        "a@1 mine@3 theirs@2, a@1 theirs@2 unseen@2 mine@3 new@4, 9, a mine theirs unseen new",
        "ls@2, ls@1 ls@2 ls@3, 9, ls ls",
        "ls@1, ls@2, 9, ls ls"
    })
    void aRestoredHistoryLoadsOnlyWhatItLacks(String restored, String stored, int limit, String expected) {
        Store<Object> inFile = Store.of(file().withFormat(Format.FISH));
        for (Store<Object> store : List.of(inFile, new MemoryStore<>())) {
            ok(store.append(history(stored), 99));
            var shared = SharedHistory.of(
                    History.restore(history(restored).stifle(limit).history().state()));
            int read = ok(Journal.of(shared).pull(store)).read();
            History<Object> after = shared.snapshot();
            assertThat(String.join(" ", lines(after))).isEqualTo(expected);
            if (limit > 4) {
                assertThat(read).isEqualTo(after.size() - history(restored).size());
            }
            assertThat(after.base()).isEqualTo(limit > 4 ? 1 : 2);
            assertThat(ok(Journal.of(shared).push(store)).written()).isZero();
            assertThat(ok(Journal.of(shared).pull(store)).read()).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"50, 5", "50, 30", "3000, 5", "3000, 100"})
    void commonCommandsWithoutTimesDoNotMisleadARestoredHistory(int limit, int added) {
        for (int seed = 0; seed < 50; seed++) {
            var random = new Random(seed);
            List<String> all = Stream.generate(() -> "c" + random.nextInt(1 + random.nextInt(20)))
                    .limit(300 + added)
                    .toList();
            var store = new MemoryStore<Object>();
            ok(store.append(history(String.join(" ", all)), all.size()));
            History<Object> restored = history(String.join(" ", all.subList(250, 300)));
            var shared = SharedHistory.of(
                    History.restore(restored.stifle(limit).history().state()));
            ok(Journal.of(shared).pull(store));
            assertThat(lines(shared.snapshot())).isEqualTo(all.subList(Math.max(250, all.size() - limit), all.size()));
        }
    }

    @Test
    void whatALaterWriteHasReplacedIsStillPushed() {
        var shared = SharedHistory.of(History.empty());
        var journal = Journal.of(shared);
        History<Object> earlier = shared.update(history -> history.add("a")).history();
        ok(file().write(shared.update(history -> history.add("b")).history()));
        ok(file().write(earlier));
        ok(journal.push(file()));
        assertThat(lines(file())).containsExactly("a", "b");
    }

    @Test
    void theNewRowsOfARestoredHistoryKeepTheirKeys() {
        var store = new MemoryStore<Object>();
        ok(store.append(history("a@1 unseen@2 b@3 new@4"), 4));
        var shared = SharedHistory.of(History.restore(history("a@1 b@3").state()));
        ok(Journal.of(shared).pull(store));
        ok(store.removeIf(entry -> entry.line().equals("unseen")));
        ok(Journal.of(shared).pull(store));
        assertThat(lines(shared.snapshot())).containsExactly("a", "b", "new");
    }

    @ParameterizedTest
    @ValueSource(strings = {"write", "append", "append to a store", "write, then pull"})
    void aPushDoesNotRepeatWhatAPlainCallHasWritten(String call) {
        ok(file().write(history("old")));
        var shared = SharedHistory.of(History.empty());
        var journal = Journal.of(shared);
        ok(journal.pull(file()));
        shared.update(history -> history.add("a"));
        switch (call) {
            case "append" -> ok(file().append(shared.snapshot(), 1));
            case "append to a store" -> ok(Store.of(file()).append(shared.snapshot(), 1));
            default -> ok(file().write(shared.snapshot()));
        }
        if (call.endsWith("pull")) {
            ok(journal.pull(file()));
        }
        shared.update(history -> history.add("b"));
        ok(journal.push(file()));
        ok(journal.pull(file()));
        assertThat(lines(file())).containsExactly("old", "a", "b").isEqualTo(lines(shared.snapshot()));
    }

    @Test
    void whatAPlainCallHasNotWrittenThereIsStillPushed() {
        var shared = SharedHistory.of(History.empty());
        var journal = Journal.of(shared);
        shared.update(history -> history.addAll(history("a b")));
        ok(HistoryFile.of(folder.resolve("backup")).write(shared.snapshot()));
        ok(file().withDryRun(true).write(shared.snapshot()));
        ok(file().append(shared.snapshot(), 1));
        ok(journal.push(file()));
        assertThat(lines(file())).containsExactly("b", "a");
    }

    @Test
    void appendingRowsThatAPushWillRepeatWarns() {
        var store = new MemoryStore<Object>();
        var shared = SharedHistory.of(History.empty());
        Journal.of(shared);
        shared.update(history -> history.add("a"));
        assertThat(ok(store.append(shared.snapshot(), 1)).warnings())
                .extracting(Warning::cause)
                .containsExactly("a push will save some of these entries again; use Journal.push alone");
        ok(Journal.of(shared).push(store));
        assertThat(ok(store.append(shared.snapshot(), 1)).warnings()).isEmpty();
    }

    @Test
    void puttingASnapshotBackDoesNotTakeBackWhatWasRead() {
        var shared = SharedHistory.of(History.empty());
        var journal = Journal.of(shared);
        ok(file().write(history("old")));
        ok(journal.pull(file()));
        History<Object> snapshot = shared.snapshot();
        ok(file().append(history("theirs"), 1));
        ok(journal.pull(file()));
        shared.update(any -> new Step<>(snapshot, true));
        ok(journal.pull(file()));
        assertThat(lines(shared.snapshot())).containsExactly("old");

        var fresh = SharedHistory.of(snapshot);
        ok(Journal.of(fresh).pull(file()));
        assertThat(lines(fresh.snapshot())).containsExactly("old", "theirs");
    }
}
