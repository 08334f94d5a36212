package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** What a state holds besides its lines, and how many states a timeline holds. */
class SharedStateTest {
    @Test
    void theCursorAndWhatIsRememberedAreSharedAndASnapshotMovesAlone() {
        SharedHistory<Object> shared = SharedHistory.of(History.of("echo old", "ls"));
        shared.update(history -> history.expand("!?old?:s/old/new/"));
        assertThat(shared.update(history -> history.expand("!??:&")).result().text())
                .isEqualTo("echo new");

        shared.update(History::previous);
        assertThat(shared.snapshot().previous().result()).containsExactly(Entry.of("echo old"));
        assertThat(shared.snapshot().position()).isEqualTo(1);
    }

    @Test
    void clearKeepsTheSearchAndTheSubstitutionAndForgetWipesEach() {
        History<Object> cleared = History.of("echo old")
                .expand("!?old?:s/old/new/")
                .then(History::clear)
                .then(history -> history.add("cat old"))
                .history();
        for (String line : List.of("!??", "!!:&")) {
            assertThat(cleared.expand(line).result().toRun()).as(line).isNotEmpty();
            assertThat(cleared.forget().history().expand(line).result().toRun())
                    .as(line)
                    .isEmpty();
        }
    }

    @Test
    void mapDataConvertsEveryEntryAndAStreamGivesThemInOrder() {
        History<Integer> history = History.ofAll(
                List.of(Entry.of("a").withData(1), Entry.of("b"), Entry.of("c").withData(3)));
        assertThat(history.mapData(status -> "exit " + status).history().stream())
                .containsExactly(
                        Entry.of("a").withData("exit 1"),
                        Entry.of("b"),
                        Entry.of("c").withData("exit 3"));
    }

    @Test
    void aTimelineUndoesAHundredChangesUnlessToldOtherwise() {
        Timeline<Object> timeline = Timeline.of(History.empty());
        for (int change = 0; change < 130; change++) {
            timeline = timeline.commit(timeline.current().add("line").history());
        }
        while (timeline.canUndo()) {
            timeline = timeline.undo();
        }
        assertThat(timeline.current().size()).isEqualTo(30);
    }
}
