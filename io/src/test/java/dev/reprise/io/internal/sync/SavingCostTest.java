package dev.reprise.io.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileFixture;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cost of saving a line, in bytes allocated, which unlike time do not depend on the machine's load. */
class SavingCostTest extends FileFixture {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    /** The least of several, since a first save also loads classes and detects the format. */
    private static long costOfALine(SharedHistory<Object> shared, HistoryFile file, boolean succeeds) {
        long least = Long.MAX_VALUE;
        for (int save = 0; save < 5; save++) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            shared.update(history -> history.add("ls"));
            boolean saved = Journal.of(shared).push(file).isRight();
            least = Math.min(least, THREADS.getCurrentThreadAllocatedBytes() - before);
            assertThat(saved).isEqualTo(succeeds);
        }
        return least;
    }

    private static void addMany(SharedHistory<Object> shared, int count) {
        shared.update(history -> history.addAll(Collections.nCopies(count, Entry.of("git status"))));
    }

    /** With a limit, the lines wait for the store that is down. Without one, they stay in the history. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLineCostsTheSameInALongHistoryStoreOrQueue(boolean stifled) {
        SharedHistory<Object> shared = SharedHistory.of(stifled ? History.stifled(5) : History.empty());
        HistoryFile up = file();
        HistoryFile down = HistoryFile.of(folder.resolve("down/h"));
        assertThat(Journal.of(shared).push(down).isLeft()).isTrue();
        addMany(shared, 1000);
        long saving = costOfALine(shared, up, true);
        long failing = costOfALine(shared, down, false);

        addMany(shared, 50_000);
        assertThat(costOfALine(shared, up, true)).isLessThan(2 * saving);
        assertThat(costOfALine(shared, down, false)).isLessThan(2 * failing);
    }

    @Test
    void aLineCostsTheSameAmongManyForksWithStoresOfTheirOwn() {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        HistoryFile file = file();
        addMany(shared, 1);
        long alone = costOfALine(shared, file, true);
        for (int user = 0; user < 100; user++) {
            Journal.of(shared.fork())
                    .push(HistoryFile.of(folder.resolve("user" + user)))
                    .get();
        }
        assertThat(costOfALine(shared, file, true)).isLessThan(2 * alone);
    }
}
