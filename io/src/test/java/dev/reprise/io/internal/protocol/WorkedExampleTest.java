package dev.reprise.io.internal.protocol;

import static dev.reprise.internal.CoreInternals.core;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.internal.HistoryParts;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.storage.EntryList;
import dev.reprise.io.FileError;
import dev.reprise.io.Journal;
import dev.reprise.io.Row;
import dev.reprise.io.StoreReport;
import dev.reprise.testing.support.MemoryStore;
import io.vavr.control.Either;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The table at the head of {@link Protocol}, row by row. */
class WorkedExampleTest {
    private final SharedHistory<Object> shared = SharedHistory.of(History.stifled(2));
    private final Journal<Object> journal = Journal.of(shared);
    private final Map<String, EntryId> ids = new LinkedHashMap<>();
    private final List<String> inserts = new ArrayList<>();
    private boolean losesAnswers;

    private final MemoryStore<Object> database = new MemoryStore<>() {
        @Override
        public synchronized Either<FileError, StoreReport> insert(List<Row<Object>> rows) {
            inserts.add(lines(rows.stream().map(Row::entry)));
            Either<FileError, StoreReport> answer = super.insert(rows);
            if (losesAnswers) {
                throw new IllegalStateException("no answer");
            }
            return answer;
        }
    };

    private static String lines(Stream<Entry<Object>> entries) {
        return entries.map(Entry::line).collect(joining());
    }

    private History<Object> add(String line) {
        History<Object> after = shared.update(history -> history.add(line)).history();
        ids.put(line, core().storage(after).id(after.size() - 1));
        return after;
    }

    /** The entries, the queue, the settled set and the database. */
    private List<String> row() {
        HistoryParts<Object> state = core().partsOf(shared.snapshot());
        Account account = Ledger.of(state).accounts().head();
        return List.of(
                lines(state.history().stream()),
                lines(new EntryList<>(state.queued()).stream()),
                ids.keySet().stream()
                        .filter(line -> account.settled().contains(ids.get(line)))
                        .collect(joining()),
                lines(database.select("", 99).get().added().stream().map(Row::entry)));
    }

    @Test
    void eachEntryIsSavedOnceThroughAnEvictionALostAnswerAndAnUndo() {
        add("a");
        journal.push(database).get();
        assertThat(row()).containsExactly("a", "", "a", "a");

        add("b");
        History<Object> beforeD = add("c");
        History<Object> withD = add("d");
        assertThat(row()).containsExactly("cd", "b", "a", "a");

        losesAnswers = true;
        assertThat(journal.push(database).isLeft()).isTrue();
        assertThat(row()).containsExactly("cd", "b", "a", "abcd");

        assertThat(shared.compareAndSet(withD, beforeD)).isTrue();
        assertThat(row()).containsExactly("bc", "", "a", "abcd");

        losesAnswers = false;
        journal.push(database).get();
        assertThat(row()).containsExactly("bc", "", "abc", "abcd");

        database.append(History.of("x"), 1).get();
        journal.pull(database).get();
        assertThat(row()).containsExactly("cx", "", "abc", "abcdx");

        journal.push(database).get();
        assertThat(inserts).containsExactly("a", "bcd", "b", "c", "x");
    }
}
