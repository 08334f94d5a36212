package dev.reprise.testing.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.NewRows;
import dev.reprise.io.Row;
import dev.reprise.io.RowChange;
import dev.reprise.io.RowStore;
import dev.reprise.io.StoreReport;
import dev.reprise.testing.StoreContract;
import dev.reprise.testing.support.MemoryStore;
import dev.reprise.testing.support.Replica;
import dev.reprise.testing.support.Scratch;
import io.vavr.control.Either;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The published contract passes sound stores, and names the clause that a faulty one breaks. */
class StoreContractTest {
    private static final class Faulty extends MemoryStore<Object> {
        private final String fault;

        Faulty(String fault) {
            this.fault = fault;
        }

        @Override
        public String address() {
            return fault.equals("one address") ? "same" : super.address();
        }

        @Override
        public synchronized Either<FileError, StoreReport> insert(List<Row<Object>> rows) {
            return super.insert(rows)
                    .map(report -> fault.equals("counts repeats") ? StoreReport.ofWritten(rows.size()) : report);
        }

        @Override
        public synchronized Either<FileError, StoreReport> update(List<RowChange<Object>> changes) {
            return super.update(changes.stream()
                    .map(change -> fault.equals("writes every field")
                            ? new RowChange<>(change.key(), change.entry(), Set.of(RowChange.Field.values()))
                            : change)
                    .toList());
        }

        @Override
        public synchronized Either<FileError, NewRows<Object>> select(String bookmark, int count) {
            return super.select(fault.equals("no bookmark") ? "" : bookmark, count)
                    .map(rows -> rows.withChanges(
                            fault.equals("hides changes") ? List.of() : rows.changed(),
                            fault.equals("hides deletions") ? List.of() : rows.deleted()));
        }
    }

    @Test
    void soundStoresPass() {
        StoreContract.verify(MemoryStore::new);
        StoreContract.verify(() -> new MemoryStore<>().plain());
    }

    @ParameterizedTest
    @CsvSource({
        "one address,different addresses",
        "counts repeats,insert leaves out",
        "no bookmark,since a bookmark",
        "hides changes,update changes the named",
        "writes every field,update changes the named",
        "hides deletions,a deleted row"
    })
    void aFaultyStoreIsToldItsClause(String fault, String clause) {
        assertThatThrownBy(() -> StoreContract.verify(() -> new Faulty(fault)))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(clause);
    }

    @Test
    void aStoreThatThrowsHasFailedAndLosesNothing() {
        var flaky = new MemoryStore<Object>() {
            boolean isDown = true;

            @Override
            public synchronized Either<FileError, StoreReport> insert(List<Row<Object>> rows) {
                Either<FileError, StoreReport> part = super.insert(isDown ? rows.subList(0, 2) : rows);
                if (isDown) {
                    throw new IllegalStateException("connection reset");
                }
                return part;
            }
        };
        var writer = new Replica<>(flaky).type("a").type("b").type("c");
        assertThat(writer.journal.push(flaky).getLeft().message()).endsWith("IllegalStateException: connection reset");
        flaky.isDown = false;
        assertThat(writer.push().pull().lines()).containsExactly("a", "b", "c").isEqualTo(Scratch.lines(flaky));
    }

    @Test
    void aStoreThatCannotDeleteSaysSoAndKeepsItsEntries() {
        RowStore<Object> store = new MemoryStore<>().plain();
        store.append(History.of("a"), 1).get();
        assertThat(store.removeIf(entry -> true).getLeft().cause()).isEqualTo("this store cannot delete entries");
        assertThat(store.truncate(0).getLeft().cause()).isEqualTo("this store cannot be truncated");
        assertThat(Scratch.lines(store)).containsExactly("a");
    }
}
