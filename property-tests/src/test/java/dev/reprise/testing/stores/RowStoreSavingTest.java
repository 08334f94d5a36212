package dev.reprise.testing.stores;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.Row;
import dev.reprise.io.RowChange;
import dev.reprise.io.StoreReport;
import dev.reprise.testing.support.MemoryStore;
import io.vavr.control.Either;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a store of rows is asked, at sizes that the simulation does not reach. */
class RowStoreSavingTest {
    private static final class Flaky extends MemoryStore<Object> {
        final List<Integer> sizes = new ArrayList<>();
        boolean isDown;

        @Override
        public synchronized Either<FileError, StoreReport> insert(List<Row<Object>> rows) {
            return super.insert(unlessDown(rows));
        }

        @Override
        public synchronized Either<FileError, StoreReport> update(List<RowChange<Object>> rows) {
            return super.update(unlessDown(rows));
        }

        private <T> List<T> unlessDown(List<T> rows) {
            sizes.add(rows.size());
            if (isDown) {
                throw new IllegalStateException("down");
            }
            return rows;
        }
    }

    private final Flaky store = new Flaky();

    @Test
    void inAnOutageEachPushSendsOneEntryOrOneChange() {
        var writer = new Replica<>(store);
        store.isDown = true;
        for (int line = 0; line < 300; line++) {
            assertThat(writer.type("a").journal.push(store).isLeft()).isTrue();
        }
        store.isDown = false;
        writer.push();
        store.isDown = true;
        for (int line = 0; line < 300; line++) {
            writer.shared.update(
                    history -> history.updateLast(entry -> entry.data().isEmpty(), entry -> entry.withData(0)));
            assertThat(writer.journal.push(store).isLeft()).isTrue();
        }
        assertThat(store.sizes).filteredOn(size -> size > 1).containsExactly(299);
        store.isDown = false;
        assertThat(AnyStoreTests.all(writer.push().store)).isEqualTo(writer.shared.snapshot());
    }

    /** Each line in memory only breaks the run of ids that the history has sent. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ownRowsAreKnownLongAfterTheyHaveLeftTheHistory(boolean stifled) {
        var writer = new Replica<>(
                        SharedHistory.of(stifled ? History.empty().stifle(500).history() : History.empty()), store)
                .pull();
        for (int line = 0; line < 3200; line++) {
            writer.type("own").journal.addInMemoryOnly(Entry.of("in memory"));
            writer.push();
        }
        writer.shared.update(History::clear);
        store.append(History.of("theirs"), 1).get();
        assertThat(writer.pull().lines()).containsExactly("theirs");
    }
}
