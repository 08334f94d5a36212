package dev.reprise.io.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.SyncPosition;
import dev.reprise.testing.support.MemoryStore;
import dev.reprise.testing.support.ObjectGraph;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What saving keeps alive. */
class SavingRetentionTest {
    private static History<Object> numbered(int size) {
        return History.ofAll(
                IntStream.range(0, size).mapToObj(i -> Entry.of("<" + i + ">")).toList());
    }

    @Test
    void savingHoldsNoMoreAfterManyLinesThanAfterAFew(@TempDir Path folder) {
        HistoryFile file = HistoryFile.of(folder.resolve("h"));
        SharedHistory<Object> shared =
                SharedHistory.of(History.empty().stifle(5).history());
        SharedHistory<Object> sibling = shared.fork();
        SyncPosition position = SyncPosition.start();
        long early = 0;
        for (int i = 1; i <= 3000; i++) {
            sibling.update(history -> history.add("elsewhere"));
            String line = (i < 2990 ? "dropped " : "kept ") + i;
            shared.update(history -> history.add(line));
            Journal.of(shared).push(file).get();
            position = file.push(shared.snapshot(), position).get().result().position();
            if (i % 20 == 0) {
                file.truncate(5).get();
            }
            early = Math.max(early, i <= 700 ? new ObjectGraph(List.of(shared, position)).weight() : 0);
        }
        var graph = new ObjectGraph(List.of(shared, position));
        assertThat(graph.weight()).isLessThan(2 * early);
        assertThat(graph.holdsText("dropped")).isFalse();
    }

    @Test
    void liveSyncHoldsNoMoreAfterManyRoundsThanAfterAFew() {
        var store = new MemoryStore<Object>();
        SharedHistory<Object> shared =
                SharedHistory.of(History.empty().stifle(5).history());
        Journal<Object> journal = Journal.of(shared);
        long early = 0;
        for (int round = 1; round <= 4000; round++) {
            shared.update(history -> history.add("typed"));
            journal.push(store.plain()).get();
            store.append(History.of("theirs"), 1).get();
            journal.pull(store.plain()).get();
            early = round == 100 ? new ObjectGraph(shared).weight() : early;
        }
        assertThat(new ObjectGraph(shared).weight()).isLessThan(2 * early);
    }

    @Test
    void aJournalThatOnlyPushesAmongOtherWritersHoldsNoMoreAfterManyRounds() {
        var store = new MemoryStore<Object>();
        SharedHistory<Object> shared = SharedHistory.of(History.stifled(5));
        Journal.of(shared).pull(store).get();
        long early = 0;
        for (int round = 1; round <= 4000; round++) {
            shared.update(history -> history.add("typed"));
            Journal.of(shared).push(store).get();
            store.append(History.of("theirs"), 1).get();
            early = round == 100 ? new ObjectGraph(shared).weight() : early;
        }
        assertThat(new ObjectGraph(shared).weight()).isLessThan(2 * early);
    }

    @Test
    void aHistoryForgetsTheStoresOfForksThatAreGone() {
        var common = new MemoryStore<Object>();
        common.append(History.of("common"), 1).get();
        SharedHistory<Object> parent = SharedHistory.of(History.empty());
        Journal.of(parent).pull(common).get();
        for (int user = 1; user <= 1000; user++) {
            SharedHistory<Object> fork = parent.fork();
            var own = new MemoryStore<Object>();
            for (int line = 0; line < 2; line++) {
                fork.update(history -> history.add("typed"));
                Journal.of(fork).push(own).get();
            }
            if (user % 50 == 0) {
                System.gc();
            }
        }
        assertThat(new ObjectGraph(parent).count("rows:memory/")).isLessThan(200);
    }

    @Test
    void anEntryThatWaitsIsUnreachableOnceItIsRemovedOrItsStoreIsDetached(@TempDir Path folder) {
        HistoryFile down = HistoryFile.of(folder.resolve("missing/h"));
        SharedHistory<Object> shared =
                SharedHistory.of(History.empty().stifle(1).history());
        assertThat(Journal.of(shared).push(down).isLeft()).isTrue();
        shared.update(history -> history.addAll(numbered(300)));
        assertThat(new ObjectGraph(shared).holdsText("<7>")).isTrue();
        shared.update(history -> history.removeIf(entry -> entry.line().equals("<7>")));
        assertThat(new ObjectGraph(shared).holdsText("<7>")).isFalse();
        Journal.of(shared).detach(down);
        assertThat(new ObjectGraph(shared).holdsText("<8>")).isFalse();
    }
}
