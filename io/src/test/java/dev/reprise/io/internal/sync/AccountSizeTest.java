package dev.reprise.io.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.testing.support.MemoryStore;
import dev.reprise.testing.support.ObjectGraph;
import java.nio.file.Path;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a history keeps for the stores that it has used. */
class AccountSizeTest {
    private final SharedHistory<Object> shared = SharedHistory.of(History.stifled(1));
    private final Journal<Object> journal = Journal.of(shared);

    private void add(int count) {
        shared.update(history -> history.addAll(Collections.nCopies(count, Entry.of("a longer line"))));
    }

    private long weight() {
        return new ObjectGraph(shared).weight();
    }

    @Test
    void aHistoryThatOnlyPushesKeepsOneNumberForEachLineUntilItPulls(@TempDir Path folder) {
        HistoryFile file = HistoryFile.of(folder.resolve("h"));
        add(30_000);
        journal.push(file).get();
        assertThat(weight()).isBetween(30_000L, 32_000L);
        journal.pull(file).get();
        // What stays is the end of the file, by which a pull recognises a rewrite.
        assertThat(weight()).isLessThan(10_000);
    }

    @Test
    void aDetachedStoreLeavesASmallAccount() {
        add(1);
        long before = weight();
        for (int used = 0; used < 20; used++) {
            var store = new MemoryStore<Object>();
            journal.pull(store).get();
            add(200);
            journal.push(store).get();
            journal.detach(store);
        }
        assertThat((weight() - before) / 20).isBetween(1L, 100L);
    }

    /** At 32 bytes or so for an object, a dozen make the 350 bytes. */
    @Test
    void theStoreOfAForkCostsItsParentAFewObjects() {
        add(1);
        long before = weight();
        for (int user = 0; user < 20; user++) {
            Journal.of(shared.fork()).push(new MemoryStore<>()).get();
        }
        assertThat((weight() - before) / 20).isBetween(1L, 12L);
    }
}
