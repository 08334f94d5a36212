package dev.reprise.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.internal.sync.FileBackend;
import dev.reprise.io.internal.sync.Ledger;
import dev.reprise.io.internal.sync.StoreOutcome;
import io.vavr.control.Try;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the adapter asks of the ledger, beyond what a journal does. */
class LedgerTest extends FileFixture {
    private final SharedHistory<Object> shared = SharedHistory.of(History.empty());
    private final Ledger<Object> ledger = new Ledger<>(shared);

    private FileBackend<Object> store(String name) {
        return HistoryFile.of(folder.resolve(name)).backend();
    }

    private void type(String... lines) {
        Stream.of(lines).forEach(line -> shared.update(history -> history.add(line)));
    }

    @Test
    void aForkHasNotPulledUntilItDoes() {
        assertThat(ledger.hasPulled(store("h"))).isFalse();
        ledger.pull(store("h")).get();
        ledger.push(store("h")).get();
        assertThat(ledger.hasPulled(store("h"))).isTrue();
        assertThat(ledger.hasPulled(store("other"))).isFalse();
        assertThat(new Ledger<>(shared.fork()).hasPulled(store("h"))).isFalse();
    }

    @Test
    void onlyAnUnsavedEntryCountsAsDropped() {
        shared.update(history -> history.stifle(1));
        type("a");
        assertThat(ledger.hasDropped()).isFalse();
        ledger.push(store("h")).get();
        type("b");
        assertThat(ledger.hasDropped()).isFalse();
        type("c");
        ledger.write(store("export")).get();
        assertThat(ledger.hasDropped()).isTrue();
        ledger.push(store("h")).get();
        assertThat(ledger.hasDropped()).isFalse();
        assertThat(lines(file())).containsExactly("a", "b", "c");
    }

    @Test
    void whatOneStoreHasIsPassedOverForAnother() throws IOException {
        type("a");
        ledger.push(store("first")).get();
        type("unsaved", "also");
        ledger.pull(given("second", "theirs⏎").backend()).get();
        ledger.passOverSaved(store("h"), false);
        ledger.push(store("h")).get();
        type("b");
        ledger.push(store("first")).get();
        ledger.passOverSaved(store("h"), false);
        ledger.push(store("h")).get();
        type("c");
        ledger.push(store("first")).get();
        ledger.passOverSaved(store("h"), true);
        ledger.push(store("h")).get();
        assertThat(lines(named("h"))).containsExactly("unsaved", "also", "b");
    }

    @Test
    void aFileIsCutWhenItIsKnownToBeAQuarterOver() throws IOException {
        FileBackend<Object> store = given("x\n".repeat(7)).backend();
        ledger.pull(store).get();
        append(file(), "theirs");
        ledger.pull(store).get();
        var sizes = new ArrayList<Integer>();
        for (int i = 0; i < 6; i++) {
            type("" + i);
            assertThat(ledger.cut(store, ledger.push(store).get(), 8)).isEmpty();
            sizes.add(lines(file()).size());
        }
        assertThat(sizes).containsExactly(9, 10, 8, 9, 10, 8);
        StoreOutcome<Object> written = ledger.write(store).get();
        Files.delete(path());
        assertThat(ledger.cut(store, written, 8).get().kind()).isEqualTo(FileError.Kind.NOT_FOUND);
    }

    @Test
    void aPurgeForgetsWhatWasWaitingAndWhatWasRead() throws IOException {
        ledger.purge(store("h")).get();
        assertThat(path()).doesNotExist();
        shared.update(history -> history.stifle(1));
        ledger.pull(given("a\n").backend()).get();
        type("dropped", "kept");
        ledger.purge(store("h")).get();
        assertThat(ledger.push(store("h")).get().size).isZero();
        append(file(), "a");
        ledger.pull(store("h")).get();
        assertThat(lines(shared.snapshot())).isEqualTo(lines(file())).containsExactly("a");
    }

    @Test
    void aRemovedEntryIsNotSavedEvenIfTheLimitDroppedItMeanwhile() {
        ledger.takeCharge(false);
        type("first", "dropped", "kept");
        History<Object> seen = shared.snapshot();
        shared.update(history -> history.stifle(1));
        ledger.remove(seen, 1);
        ledger.remove(seen, 2);
        ledger.push(store("h")).get();
        assertThat(lines(file())).containsExactly("first");
    }

    @ParameterizedTest
    @CsvSource({
        ".zsh_history,'',true,0000000000000:a\\nb⏎",
        ".zsh_history,'',false,a\\⏎b⏎",
        "h,'',false,a\\nb⏎",
        "h,old⏎,false,old⏎a\\nb⏎",
        "h,old⏎,true,old⏎0000000000000:a\\nb⏎"
    })
    void aReadersFileIsJLinesUnlessEvidenceSaysOtherwise(String name, String old, boolean times, String now)
            throws IOException {
        type("a\nb");
        ledger.push(given(name, old).backend().ofJLineReader(times, Duration.ZERO))
                .get();
        assertThat(content()).isEqualTo(now.replace('⏎', '\n'));
    }

    @Test
    void aLayoutIsDetectedAgainOnceAnyoneElseHasTouchedTheFile() throws IOException {
        HistoryFile file = given("- cmd: old\n  when: 1700000000\n".repeat(30));
        Journal<Object> journal = Journal.of(shared);
        BiFunction<String, Integer, String> save = (line, second) -> {
            shared.update(history -> history.add(second == 0 ? Entry.of(line) : at(second, line)));
            assertThat(journal.push(file).get().written()).isEqualTo(1);
            return Try.of(this::content).get();
        };
        assertThat(save.apply("a", 5)).endsWith("- cmd: a\n  when: 5\n");
        assertThat(save.apply("b", 6)).endsWith("- cmd: b\n  when: 6\n");
        assertThat(save.apply("c", 0)).endsWith("- cmd: c\n  when: 6\n");
        assertThat(save.apply("d\0", 7))
                .endsWith("b\n  when: 6\n- cmd: c\n  when: 6\n- cmd: d\u00ef\u00bf\u00bd\n  when: 7\n");
        assertThat(save.apply("e", 8)).endsWith("- cmd: e\n  when: 8\n");
        given(": 1700000000:0;old\n".repeat(30) + ": 1700000000:0;torn");
        assertThat(save.apply("f", 9)).endsWith(";torn\n: 9:0;f\n");
    }
}
