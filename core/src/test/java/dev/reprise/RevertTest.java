package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class RevertTest {
    private interface Change extends Function<History<Object>, Step<Object, ?>> {}

    private static final Change NOTHING = History::toEnd;

    private final History<Object> abc = History.of("a", "b", "c");
    private final History<Object> full = abc.stifle(3).history();

    /** The base, the lines and the result once my change is taken back from after theirs. */
    private static String undo(History<Object> start, Change mine, Change theirs) {
        History<Object> after = mine.apply(start).history();
        return show(theirs.apply(after).history().revert(start.diff(after)));
    }

    private static String show(Step<Object, Integer> step) {
        return step.history().base() + ": "
                + List.ofAll(step.history()).map(Entry::line).mkString(" ") + " (" + step.result() + ")";
    }

    private static History<Object> copy(History<Object> history) {
        return History.restore(history.state());
    }

    @Test
    void theLinesOfOthersStay() {
        assertThat(undo(abc, h -> h.add("x"), h -> h.add("y").then(g -> g.add("x"))))
                .isEqualTo("1: a b c y x (1)");
        assertThat(undo(abc, h -> h.remove(1), h -> h.remove(0).then(g -> g.add("y"))))
                .isEqualTo("1: b c y (1)");
        assertThat(undo(abc, h -> h.remove(2), h -> h.add("c"))).isEqualTo("1: a b c c (1)");
        assertThat(undo(abc, h -> h.replace(1, "x", Option.none()), h -> h.remove(0)))
                .isEqualTo("1: b c (1)");
        assertThat(undo(abc.rebase(7).history(), History::clear, h -> h.add("y")))
                .isEqualTo("7: a b c y (3)");
        assertThat(undo(abc, h -> h.add(Entry.of("a"), Policy.keepAll().erasingDuplicates()), h -> h.add("y")))
                .isEqualTo("1: a b c y (2)");
    }

    @Test
    void anEntryThatHasChangedAgainOrGoneIsLeftSo() {
        assertThat(undo(abc, h -> h.add("x"), h -> h.stamp(Instant.EPOCH))).isEqualTo("1: a b c x (0)");
        assertThat(undo(abc, h -> h.replace(0, "x", Option.none()), h -> h.replace(0, "y", Option.none())))
                .isEqualTo("1: y b c (0)");
        assertThat(undo(abc, h -> h.replace(0, "x", Option.none()), h -> h.remove(0)))
                .isEqualTo("1: b c (0)");
        assertThat(undo(abc, h -> h.add("x"), h -> h.remove(3).then(g -> g.add("x"))))
                .isEqualTo("1: a b c x (0)");
    }

    @Test
    void whatMyChangeDroppedComesBackUnlessTheLimitHasPassedIt() {
        assertThat(undo(full, h -> h.add("x"), NOTHING)).isEqualTo("1: a b c (2)");
        assertThat(undo(full, h -> h.addAll(History.of("v", "w", "x", "y")), NOTHING))
                .isEqualTo("1: a b c (6)");
        assertThat(undo(full, h -> h.add("x"), h -> h.add("y"))).isEqualTo("3: c y (1)");
        assertThat(undo(full, h -> h.add("x"), h -> h.addAll(History.of("y", "x", "z"))))
                .isEqualTo("5: y x z (0)");
        assertThat(undo(
                        full,
                        History::clear,
                        h -> h.addAll(History.of("v", "w", "x", "y")).then(g -> g.remove(0))))
                .isEqualTo("2: x y (0)");
    }

    @Test
    void theLimitAppliesToWhatComesBack() {
        assertThat(undo(full, h -> h.remove(1), h -> h.add("y"))).isEqualTo("2: b c y (1)");
        assertThat(undo(abc, h -> h.stifle(1), NOTHING)).isEqualTo("3: c (0)");
        assertThat(undo(abc, h -> h.stifle(1), History::unstifle)).isEqualTo("1: a b c (2)");
        assertThat(undo(abc, h -> h.remove(0), h -> h.rebase(50))).isEqualTo("50: a b c (1)");
    }

    @Test
    void dropsAreNotInferredFromTheNumbers() {
        assertThat(undo(abc, h -> h.remove(0), h -> h.rebase(100).then(g -> g.remove(0))))
                .isEqualTo("100: a c (1)");
        assertThat(undo(full, History::clear, h -> h.rebase(100))).isEqualTo("100: a b c (3)");
        assertThat(undo(full, h -> h.remove(1), h -> h.clear().then(g -> g.add("y"))))
                .isEqualTo("1: y (0)");
        assertThat(undo(
                        full.rebase(100).history(),
                        h -> h.remove(0),
                        h -> h.rebase(1)
                                .then(g -> g.addAll(History.of("x", "y", "z")))
                                .then(History::unstifle)))
                .isEqualTo("3: x y z (0)");
    }

    @Test
    void dropsAreTakenBackOneAfterAnother() {
        History<Object> first = full.add("x").history();
        History<Object> second = first.add("y").history();
        assertThat(second.revert(first.diff(second))
                        .then(h -> h.revert(full.diff(first)))
                        .history())
                .isEqualTo(full);
    }

    @Test
    void anEntryIsStillKnownAfterOneFromElsewhereHasComeBeforeIt() {
        History<Object> edited = abc.replace(0, "A", Option.none()).history();
        History<Object> longer =
                edited.revert(History.of("x", "A", "b", "c").diff(edited)).history();
        assertThat(abc.diff(longer)).hasToString("Diff[added=1, removed=0, changed=1]");
        assertThat(longer.revert(abc.diff(longer)).history()).isEqualTo(abc);
    }

    @Test
    void changesAreTakenBackInAnyOrderAndOnlyOnce() {
        History<Object> first = abc.remove(1).history();
        History<Object> second = first.remove(0).history();
        Step<Object, Integer> both = second.revert(abc.diff(first)).then(h -> h.revert(first.diff(second)));
        assertThat(show(both)).isEqualTo("1: a b c (1)");
        assertThat(show(both.history().revert(abc.diff(first)))).isEqualTo("1: a b c (0)");
        assertThat(both.history().revert(second.diff(both.history())).history()).isEqualTo(second);
    }

    @Test
    void statesThatHaveTravelledAreMatchedByValue() {
        History<Object> after = abc.remove(1).then(h -> h.add("x")).history();
        Diff<Object> diff = copy(abc).diff(copy(after));
        Step<Object, Integer> reverted = copy(after.add("y").history()).revert(diff);
        assertThat(show(reverted)).isEqualTo("1: a b c y (2)");
        assertThat(show(reverted.history().revert(diff))).isEqualTo("1: a b c y (0)");
    }

    @Test
    void inAStateThatHasTravelledOnlyEqualEntriesAtTheVeryPlaceAreBackAlready() {
        History<Object> start = History.of("a", "b", "c", "d", "e");
        Diff<Object> diff = start.diff(start.removeRange(1, 3).history());
        assertThat(show(History.of("a", "b", "c", "e").revert(diff))).isEqualTo("1: a b c d e (1)");
        assertThat(show(History.of("a", "x", "e").revert(diff))).isEqualTo("1: a b c d x e (3)");
    }

    @Test
    void inAStateThatHasTravelledAHigherBaseAndALostFirstEntryMeanADrop() {
        Diff<Object> diff = abc.diff(abc.remove(0).history());
        assertThat(show(History.of("c").rebase(2).then(h -> h.revert(diff)))).isEqualTo("2: c (0)");
        assertThat(show(History.of("c").revert(diff))).isEqualTo("1: a c (1)");
        assertThat(show(History.of("b", "c").rebase(2).then(h -> h.revert(diff))))
                .isEqualTo("2: a b c (1)");
        Diff<Object> cleared = abc.diff(abc.clear().history());
        assertThat(show(History.of("x").rebase(2).then(h -> h.revert(cleared)))).isEqualTo("2: x (0)");
    }

    @Test
    void theNumbersGoBackOnlyWithAChangeAtTheFront() {
        assertThat(undo(abc, h -> h.remove(1).then(g -> g.rebase(5)), NOTHING)).isEqualTo("5: a b c (1)");
    }

    @Test
    void anOldestEntryComesBackOnlyOnce() {
        Diff<Object> diff = abc.diff(abc.remove(0).history());
        assertThat(show(abc.revert(diff))).isEqualTo("1: a b c (0)");
    }

    @Test
    void aRevertThatFindsNothingChangesNothing() {
        History<Object> browsing = abc.previous().history();
        assertThat(browsing.revert(abc.diff(abc)).history()).isEqualTo(browsing);
    }

    @Test
    void anEntryThatComesBackIsSeenOnlyIfItWasBefore() {
        History<Object> removed = abc.remove(1).history();
        History<Object> later = removed.add("d").history();
        History<Object> back =
                later.revert(abc.diff(removed)).then(h -> h.add("e")).history();
        assertThat(Seen.nothing().with(later).unseenIn(back).map(Entry::line)).containsExactly("b", "e");
        assertThat(Seen.nothing().with(abc).with(later).unseenIn(back).map(Entry::line))
                .containsExactly("e");
    }
}
