package dev.reprise.io.internal.sync;

import static dev.reprise.testing.support.Scratch.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Diff;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.Journal;
import dev.reprise.testing.support.MemoryStore;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** What a store gets after a revert. */
class RevertSavingTest {
    private final MemoryStore<Object> store = new MemoryStore<>();
    private final SharedHistory<Object> shared = SharedHistory.of(History.stifled(3));
    private final Journal<Object> journal = Journal.of(shared);

    private Diff<Object> change(Function<History<Object>, Step<Object, ?>> change) {
        return shared.update(h -> change.apply(h).then(after -> new Step<>(after, h.diff(after))))
                .result();
    }

    private Diff<Object> add(String... lines) {
        return change(h -> h.addAll(History.of(lines)));
    }

    private List<String> saved() {
        journal.push(store).get();
        return lines(store.readLast(History.empty(), Integer.MAX_VALUE).get().history());
    }

    @Test
    void aLineThatIsTakenBackIsNeverSavedEvenIfTheLimitHasDroppedIt() {
        add("a");
        Diff<Object> mine = add("v", "w", "x", "y");
        add("b", "c", "d");
        assertThat(shared.update(h -> h.revert(mine)).result()).isZero();
        assertThat(saved()).containsExactly("a", "b", "c", "d");
    }

    @Test
    void aLineThatWasChangedAgainBeforeItWasDroppedIsStillSaved() {
        Diff<Object> mine = add("x");
        change(h -> h.replace(0, "y", Option.none()));
        add("b", "c", "d");
        shared.update(h -> h.revert(mine));
        assertThat(saved()).containsExactly("y", "b", "c", "d");
    }

    @Test
    void aDroppedLineThatComesBackIsSavedOnce() {
        add("a", "b", "c");
        Diff<Object> mine = add("x");
        shared.update(h -> h.revert(mine));
        assertThat(journal.pending(store)).isEqualTo(3);
        assertThat(saved()).containsExactly("a", "b", "c");
    }

    @Test
    void aDroppedLineThatWasRemovedWhileItWaitedStaysAway() {
        add("login hunter2", "b", "c");
        Diff<Object> mine = add("x");
        shared.update(h -> h.removeIf(entry -> entry.line().startsWith("login")).then(g -> g.revert(mine)));
        assertThat(saved()).containsExactly("b", "c");
    }

    @Test
    void aRedoLetsTheLineThatItDropsWaitAgain() {
        add("a", "b", "c");
        Diff<Object> mine = add("x");
        Diff<Object> undo = change(h -> h.revert(mine));
        shared.update(h -> h.revert(undo));
        assertThat(saved()).containsExactly("a", "b", "c", "x");
    }

    @Test
    void linesThatWaitedComeBackWithTheChangeThatRemovedThem() {
        add("a", "b", "c", "d", "e");
        Diff<Object> filter = change(h -> h.removeIf(entry -> entry.line().equals("a")));
        Diff<Object> clear = change(History::clear);
        shared.update(h -> h.revert(clear).then(g -> g.revert(filter)));
        assertThat(lines(shared.snapshot())).containsExactly("c", "d", "e");
        assertThat(saved()).containsExactly("b", "a", "c", "d", "e");
    }

    @Test
    void aLineThatWasDroppedOutsideTheSharedHistoryWaitsOnce() {
        History<Object> outside = History.of("a", "b", "c");
        shared.update(h -> new Step<>(outside, 0));
        History<Object> cut = outside.stifle(1).then(History::unstifle).history();
        shared.update(h -> cut.revert(outside.diff(cut)));
        assertThat(journal.pending(store)).isEqualTo(3);
    }

    @Test
    void aRemovedLineThatComesBackIsSavedIfItWasNotBefore() {
        shared.update(History::unstifle);
        add("a", "b", "c");
        Diff<Object> unsaved = change(h -> h.remove(1));
        add("d");
        assertThat(saved()).containsExactly("a", "c", "d");
        Diff<Object> alreadySaved = change(h -> h.remove(1));
        shared.update(h -> h.revert(unsaved).then(g -> g.revert(alreadySaved)));
        add("e");
        assertThat(saved()).containsExactly("a", "c", "d", "b", "e");
    }

    @Test
    void entriesKeepTheirRowsWhenOneFromElsewhereComesBeforeThem() {
        add("a", "b");
        assertThat(saved()).containsExactly("a", "b");
        History<Object> elsewhere = History.of("x", "a", "b");
        shared.update(h -> h.revert(elsewhere.diff(h)).then(g -> g.replace(1, "A", Option.none())));
        assertThat(saved()).containsExactly("A", "b", "x");
        store.removeIf(entry -> entry.line().equals("b")).get();
        journal.pull(store).get();
        assertThat(lines(shared.snapshot())).containsExactly("x", "A");
    }
}
