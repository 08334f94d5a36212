package dev.reprise.io.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Policy;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.FileFixture;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.Report;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the limit drops waits for each store, and what is removed or undone does not. */
class EvictedEntriesTest extends FileFixture {
    private History<Object> apart = History.empty().stifle(3).history();
    private final SharedHistory<Object> shared = SharedHistory.of(apart);
    private final Journal<Object> journal = Journal.of(shared);
    /** Whether the application keeps its own state, which no journal has seen, and copies it into the shared history. */
    private boolean isApart;

    private History<Object> change(UnaryOperator<History<Object>> change) {
        apart = shared.update(history -> {
                    apart = change.apply(isApart ? apart : history);
                    return new Step<>(apart, apart);
                })
                .result();
        return isApart ? apart : shared.snapshot();
    }

    private History<Object> type(String... lines) {
        Stream.of(lines).forEach(line -> change(history -> history.add(line).history()));
        return change(history -> history);
    }

    private List<String> pushed() {
        journal.push(file()).get();
        return lines(file());
    }

    private HistoryFile other() {
        return HistoryFile.of(folder.resolve("down/other"));
    }

    @Test
    void aStoreThatIsDownGetsEveryLineWhateverAnotherDoes() throws IOException {
        for (int line = 1; line <= 20; line++) {
            type("line " + line);
            journal.push(file()).get();
            assertThat(journal.push(other()).isLeft()).isTrue();
            assertThat(List.of(journal.pending(file()), journal.pending(other())))
                    .containsExactly(0, line);
        }
        Files.createDirectory(folder.resolve("down"));
        assertThat(journal.push(other()).get().written()).isEqualTo(20);
        assertThat(lines(other())).hasSize(20).isEqualTo(lines(file()));
    }

    @Test
    void nothingWaitsForADetachedStore() {
        type("saved");
        pushed();
        type("a", "b", "c", "d");
        journal.detach(file());
        type("e");
        assertThat(Journal.of(shared).pending(file())).isZero();
        type("f");
        assertThat(pushed()).containsExactly("saved", "d", "e", "f");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anUndoTakesADropBack(boolean apart) {
        isApart = apart;
        History<Object> before = type("secret", "b", "c");
        type("d");
        change(history -> before);
        change(history -> history.remove(0).history());
        assertThat(pushed()).containsExactly("b", "c");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anUndoToHigherNumbersIsNoDrop(boolean apart) {
        isApart = apart;
        History<Object> before = type("1", "2", "3", "4", "5");
        pushed();
        change(history -> history.clear().history());
        type("secret");
        change(history -> before);
        assertThat(pushed()).containsExactly("1", "2", "3", "4", "5");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRemovalAndADropInOneUpdateAreToldApart(boolean apart) {
        isApart = apart;
        type("a", "b", "c");
        change(history -> history.remove(1).history().stifle(1).history());
        assertThat(pushed()).containsExactly("a", "c");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theTextBeforeAnEditIsNeverSaved(boolean apart) {
        isApart = apart;
        type("login made-up", "b", "c");
        change(history -> history.replace(0, "login ***", Option.none())
                .history()
                .add("d")
                .history());
        assertThat(pushed()).isEqualTo(apart ? List.of("b", "c", "d") : List.of("login ***", "b", "c", "d"));
    }

    /** Each removal breaks the run of ids that a state records, and a plain one records only the last runs. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("large")
    void aLongOutageWithManyRemovalsLosesNothing(boolean apart) {
        isApart = apart;
        for (int line = 0; line < 1500; line++) {
            type("line " + line);
            change(history -> history.add(Entry.of("ls"), Policy.keepAll().erasingDuplicates())
                    .history());
        }
        assertThat(pushed())
                .isEqualTo(Stream.concat(IntStream.range(0, 1500).mapToObj(i -> "line " + i), Stream.of("ls"))
                        .toList());
    }

    @Test
    void aSnapshotThatIsChangedForLongIsStillSavedWhole() {
        apart = type("first");
        isApart = true;
        IntStream.range(0, 2500).forEach(i -> type("line " + i));
        assertThat(pushed()).hasSize(2501).doesNotHaveDuplicates();
    }

    @Test
    void whatOneUpdateAddsAndDropsIsSaved() {
        change(history ->
                history.addAll(Collections.nCopies(5000, Entry.of("a"))).history());
        assertThat(pushed()).hasSize(5000);
    }

    @Test
    void removeIfAndClearReachTheEntriesThatWait() {
        History<Object> before = type("secret", "a", "b", "c", "d");
        assertThat(shared.update(history ->
                                history.removeIf(entry -> entry.line().equals("secret")))
                        .result())
                .isZero();
        assertThat(shared.compareAndSet(before, before)).isFalse();
        assertThat(pushed()).containsExactly("a", "b", "c", "d");
        type("secret", "e", "f", "g");
        shared.update(History::clear);
        assertThat(pushed()).hasSize(4);
    }

    @Test
    void whatWaitedInASnapshotGoesOnceItIsChangedWithNoJournal() {
        History<Object> snapshot = type("waiting", "a", "b", "c");
        SharedHistory<Object> unsaved = SharedHistory.of(snapshot);
        unsaved.update(history -> history.add("d"));
        assertThat(Journal.of(unsaved).pending(file())).isEqualTo(3);
        assertThat(Journal.of(SharedHistory.of(snapshot)).pending(file())).isEqualTo(4);
        assertThat(Journal.of(shared.fork()).pending(file())).isEqualTo(3);
    }

    @Test
    void aDropThatAnUndoBringsBackDoesNotBlockTheQueue() throws IOException {
        History<Object> before = type("dropped", "a", "b", "c");
        pushed();
        Files.createDirectory(folder.resolve("down"));
        journal.push(other()).get();
        change(history -> before);
        type("d", "e", "f");
        journal.push(other()).get();
        assertThat(pushed()).containsExactlyInAnyOrderElementsOf(lines(other()));
        assertThat(journal.write(HistoryFile.of(folder.resolve("all"))).get().written())
                .isEqualTo(3);
    }

    @Test
    void savingIsNoChangeOfTheState() {
        History<Object> before = type("a", "b", "c", "d");
        pushed();
        journal.pull(file()).get();
        assertThat(shared.compareAndSet(before, before.add("e").history())).isTrue();
        assertThat(pushed()).containsExactly("a", "b", "c", "d", "e");
    }

    @Test
    @Tag("large")
    void onlyTheStoreThatFellBehindLosesEntriesPastTheBound() {
        assertThat(journal.push(other()).isLeft()).isTrue();
        change(history ->
                history.addAll(Collections.nCopies(1_000_000, Entry.of("a"))).history());
        journal.push(file()).get();
        type("1", "2", "3", "4", "5");
        Report healthy = journal.push(file()).get();
        assertThat(healthy)
                .extracting(Report::written, report -> report.warnings().size())
                .containsExactly(5, 0);
        assertThat(journal.pending(other())).isEqualTo(1_000_003);
    }

    @Test
    void aNewSharedHistoryOfAClearedSnapshotQueuesNothingUntilItHasAJournal() throws IOException {
        SharedHistory<Object> other = SharedHistory.of(shared.snapshot().clear().history());
        other.update(history -> history.addAll(History.of("a", "b", "c", "d")));
        Journal.of(other).push(file()).get();
        assertThat(content()).isEqualTo("b\nc\nd\n");
    }
}
