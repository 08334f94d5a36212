package dev.reprise.io.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Seen;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.FileFixture;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.Store;
import dev.reprise.io.SyncPosition;
import dev.reprise.io.Synced;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An entry knows where it came from, and a load goes where its age puts it. */
class OriginsTest extends FileFixture {
    private HistoryFile other() {
        return HistoryFile.of(folder.resolve("other"));
    }

    private SharedHistory<Object> start(String way) {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        return switch (way) {
            case "read" -> SharedHistory.of(read(file()));
            case "readLast" ->
                SharedHistory.of(file().readLast(History.empty(), 9).get().history());
            case "readRange" ->
                SharedHistory.of(file().readRange(History.empty(), 0, 9).get().history());
            case "store" ->
                SharedHistory.of(
                        Store.of(file()).readLast(History.empty(), 9).get().history());
            case "pull" ->
                SharedHistory.of(
                        file().pull(History.empty(), SyncPosition.start()).get().history());
            case "ofAll" -> SharedHistory.of(History.ofAll(read(file())));
            case "mapData" ->
                SharedHistory.of(read(file()).mapData(data -> data).history());
            default -> {
                Journal.of(shared);
                shared.update(history -> way.equals("update")
                        ? file().read(history).get()
                        : new Step<>(history.addAll(read(file())).history(), null));
                yield shared;
            }
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"read", "readLast", "readRange", "store", "pull", "ofAll", "mapData", "update", "addAll"})
    void aFileThatIsReadAtEachStartGrowsByWhatIsTyped(String way) throws IOException {
        given("a\nb\n");
        for (int run = 1; run <= 3; run++) {
            SharedHistory<Object> shared = start(way);
            shared.update(history -> history.add("a"));
            Journal.of(shared).push(file()).get();
            Journal.of(shared).pull(file()).get();
            assertThat(lines(file())).hasSize(2 + run).isEqualTo(lines(shared.snapshot()));
        }
    }

    @Test
    void aPlainSyncGoesOnFromARead() throws IOException {
        Step<Object, Synced> first = file().sync(read(given("a\n")).add("b").history(), SyncPosition.start())
                .get();
        append(file(), "c");
        History<Object> again = file().readLast(first.history(), 1).get().history();
        assertThat(lines(file().sync(again, first.result().position()).get().history()))
                .containsExactly("a", "b", "c");
        assertThat(content()).isEqualTo("a\nb\nc\n");
    }

    @Test
    void aPullGoesOnAfterThePartThatWasRead() throws IOException {
        History<Object> range =
                given("a\nb\nc\nd\ne\n").readRange(History.empty(), 1, 3).get().history();
        SharedHistory<Object> shared = SharedHistory.of(range);
        Journal.of(shared).pull(file()).get();
        shared.update(history -> file().readRange(history, 0, 1).get());
        Journal.of(shared).pull(file()).get();
        assertThat(lines(shared.snapshot())).containsExactly("b", "c", "d", "e", "a");
    }

    @Test
    void whatWasReadIsPushedToOtherFilesAndIsOneWithItsLinks() throws IOException {
        Journal<Object> journal = Journal.of(SharedHistory.of(read(given("a\n"))));
        journal.push(other()).get();
        journal.push(HistoryFile.of(Files.createLink(folder.resolve("hard"), path())))
                .get();
        assertThat(lines(other())).containsExactly("a").isEqualTo(lines(file()));
    }

    @Test
    void anOldReadThatIsAddedLaterDoesNotMoveThePositionBack() throws IOException {
        History<Object> old = read(given("a\n"));
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        append(file(), "b");
        Journal.of(shared).pull(file()).get();
        shared.update(history -> history.addAll(old));
        shared.update(history ->
                history.addAll(file().readRange(History.empty(), 0, 1).get().history()));
        assertThat(Journal.of(shared).pull(file()).get().read()).isZero();
    }

    @Test
    void aLineThatIsPushedDuringAReadIsStillTheHistorysOwn() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.of("mine"));
        History<Object> before = shared.snapshot();
        History<Object> read = given("a\n").read(before).get().history();
        Journal.of(shared).push(file()).get();
        assertThat(shared.compareAndSet(before, read)).isTrue();
        assertThat(Journal.of(shared).pull(file()).get().read()).isZero();
    }

    @Test
    void aSnapshotTakesWhatItKnowsIntoAnotherSharedHistory() throws IOException {
        SharedHistory<Object> first = SharedHistory.of(History.of("marked"));
        Journal.of(first).markSaved();
        Journal.of(first).pull(given("pulled\n")).get();
        first.update(history -> history.add("saved"));
        Journal.of(first).push(file()).get();
        SharedHistory<Object> second = SharedHistory.of(History.empty());
        Journal<Object> journal = Journal.of(second);
        second.update(history -> new Step<>(first.snapshot(), 0));
        assertThat(List.of(
                        journal.push(file()).get().written(),
                        journal.pull(file()).get().read()))
                .containsOnly(0);
    }

    @Test
    void aMarkInAForkIsNotItsParents() {
        SharedHistory<Object> parent = SharedHistory.of(History.of("saved"));
        Journal.of(parent).push(file()).get();
        parent.update(history -> history.add("unsaved"));
        Journal<Object> fork = Journal.of(parent.fork());
        fork.markSaved();
        fork.push(file()).get();
        Journal.of(parent).push(file()).get();
        assertThat(lines(file())).containsExactly("saved", "unsaved");
    }

    @Test
    void aClearedHistoryHasReadNothing() throws IOException {
        History<Object> cleared = read(given("a\n")).clear().history();
        assertThat(lines(file().pull(cleared, SyncPosition.start()).get().history()))
                .containsExactly("a");
    }

    @Test
    void aNewSharedHistoryOfAnotherTypeSavesAndLoadsNothingTwice() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal.of(shared).pull(given("a\nb\n")).get();
        shared.update(history -> history.add("saved"));
        Journal.of(shared).push(file()).get();
        shared.update(history -> history.add("unsaved"));
        SharedHistory<String> typed =
                SharedHistory.of(shared.snapshot().mapData(Object::toString).history());
        Journal.of(typed).push(file()).get();
        Journal.of(typed).pull(file()).get();
        Journal.of(shared).push(file()).get();
        assertThat(lines(file())).containsExactly("a", "b", "saved", "unsaved").isEqualTo(lines(typed.snapshot()));
    }

    @Test
    void anEntryInMemoryOnlyIsLeftOutOfEveryWayOfSaving() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.of("a"));
        Journal.of(shared).addInMemoryOnly(Entry.of("login made-up"));
        // Enough to pack it into a page.
        shared.update(history -> history.addAll(
                IntStream.range(0, 200).mapToObj(i -> Entry.of("b")).toList()));
        shared.update(history -> history.replace(1, "login edited", Option.none()));
        History<Object> snapshot = shared.snapshot();
        for (History<Object> copy : List.of(
                snapshot,
                History.ofAll(snapshot),
                snapshot.mapData(data -> data).history())) {
            assertThat(List.of(
                            given("").write(copy).get().written(),
                            file().append(copy, 999).get().written(),
                            Store.of(file()).append(copy, 999).get().written(),
                            file().push(copy, SyncPosition.start())
                                    .get()
                                    .result()
                                    .report()
                                    .written(),
                            Journal.of(SharedHistory.of(copy))
                                    .appendAll(file())
                                    .get()
                                    .written()))
                    .containsOnly(201);
            Journal.of(SharedHistory.of(copy)).push(other()).get();
            assertThat(content() + lines(other())).doesNotContain("login");
        }
        assertThat(snapshot).isEqualTo(History.ofAll(snapshot.entries()));
    }

    @Test
    void whatIsMarkedAsSavedIsPushedNowhereButStillWritten() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.of("loaded"));
        History<Object> before = shared.snapshot();
        Journal.of(shared).markSaved();
        assertThat(shared.compareAndSet(before, before.add("typed").history())).isTrue();
        assertThat(Journal.of(shared).pending(file())).isEqualTo(1);
        Journal.of(SharedHistory.of(shared.snapshot())).push(file()).get();
        Journal.of(shared).write(other()).get();
        assertThat(content()).isEqualTo("typed\n");
        assertThat(lines(other())).containsExactly("loaded", "typed");
    }

    @Test
    void aFirstLoadComesAfterWhatIsMarkedAsSaved() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.of("loaded"));
        Journal.of(shared).markSaved();
        Journal.of(shared).pull(given("stored\n")).get();
        assertThat(lines(shared.snapshot())).containsExactly("loaded", "stored");
    }

    @Test
    void aFirstLoadThatComesLateGoesBeforeTheLinesTypedMeanwhile() throws IOException {
        SharedHistory<Object> shared =
                SharedHistory.of(History.empty().stifle(500).history());
        Journal<Object> journal = Journal.of(shared);
        Files.createDirectory(path());
        assertThat(journal.pull(file()).isLeft()).isTrue();
        shared.update(history -> history.add("one").history().add("two"));
        Seen typed = Seen.nothing().with(shared.snapshot());
        Files.delete(path());
        Files.write(path(), IntStream.range(0, 600).mapToObj(i -> "stored " + i).toList());
        journal.pull(file()).get();
        journal.push(file()).get();
        History<Object> now = shared.snapshot();
        assertThat(now.expand("!!").result().text()).isEqualTo("two");
        assertThat(now.get(600).get().line()).isEqualTo("stored 599");
        assertThat(lines(now)).isEqualTo(lines(file()).subList(102, 602));
        assertThat(typed.unseenIn(now).size()).isEqualTo(498);
    }
}
