package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiffTest {
    private final History<Object> abc = History.of("a", "b", "c");

    private static String show(Diff<?> diff) {
        return List.<String>empty()
                .appendAll(diff.removed().map(entry -> "-" + entry.line()))
                .appendAll(diff.added().map(entry -> "+" + entry.line()))
                .appendAll(diff.changed()
                        .map(change ->
                                change.before().line() + ">" + change.after().line()))
                .mkString(" ");
    }

    private static History<Object> copy(History<Object> history) {
        return History.restore(history.state());
    }

    @Test
    void relatedStatesKnowWhichEntryIsWhich() {
        assertThat(show(abc.diff(abc.replace(0, "x", Option.none()).history()))).isEqualTo("a>x");
        assertThat(show(abc.diff(abc.remove(2).then(h -> h.add("x")).history())))
                .isEqualTo("-c +x");
        assertThat(show(abc.diff(abc.stifle(3).then(h -> h.add("a")).history())))
                .isEqualTo("-a +a");
        assertThat(show(abc.diff(abc.clear().history()))).isEqualTo("-a -b -c");
        assertThat(show(abc.add("x").history().diff(abc))).isEqualTo("-x");
        assertThat(show(abc.add("x").history().diff(abc.add("y").history()))).isEqualTo("-x +y");
    }

    @Test
    void aDropByTheLimitCountsEvenAmongEqualLines() {
        History<Object> full = History.of("ls").stifle(1).history();
        History<Object> later = full.add("ls").history();
        assertThat(show(full.diff(later))).isEqualTo("-ls +ls");
        assertThat(show(later.diff(later.remove(0).then(h -> h.add("ls")).history())))
                .isEmpty();
    }

    @Test
    void onlyEntriesCountAndEqualHistoriesHaveNoDiff() {
        assertThat(abc.diff(abc.rebase(9)
                                .then(History::previous)
                                .then(h -> h.expand("^b^x"))
                                .history())
                        .isEmpty())
                .isTrue();
        assertThat(abc.add("x").history().diff(abc.add("x").history()).isEmpty())
                .isTrue();
        History<Object> twice = History.of("ls", "ls");
        assertThat(twice.diff(twice.remove(0).then(h -> h.add("ls")).history()).isEmpty())
                .isTrue();
        assertThat(abc.diff(abc.stamp(Instant.EPOCH).history()).isEmpty()).isFalse();
    }

    @Test
    void unrelatedStatesAreComparedByValue() {
        assertThat(show(abc.diff(History.of("b", "x", "c", "d")))).isEqualTo("-a +x +d");
        assertThat(show(abc.diff(History.of("a", "x", "c")))).isEqualTo("-b +x");
        History<Object> dated = abc.stamp(Instant.EPOCH).history();
        assertThat(show(abc.diff(copy(dated)))).isEqualTo("c>c");
        assertThat(show(dated.diff(copy(dated.replace(2, "x", Option.none()).history()))))
                .isEqualTo("c>x");
        assertThat(show(dated.diff(History.ofAll(List.of(Entry.of("a"), Entry.of("b"), Entry.of("x", Instant.MAX))))))
                .isEqualTo("-c +x");
    }

    @Test
    void aDiffIsAValueThatShowsNoLine() {
        Diff<Object> diff = abc.diff(abc.add("hunter2").history());
        assertThat(diff)
                .isEqualTo(copy(abc).diff(History.of("a", "b", "c", "hunter2")))
                .hasSameHashCodeAs(copy(abc).diff(History.of("a", "b", "c", "hunter2")))
                .isNotEqualTo(abc.diff(abc))
                .doesNotHaveSameHashCodeAs(abc.diff(abc))
                .hasToString("Diff[added=1, removed=0, changed=0]");
    }

    /** The sizes are those of several pages and shelves, which a diff skips. */
    @Test
    void oneChangeIsFoundAmongWhatIsShared() {
        History<Object> large = History.ofAll(List.tabulate(10_000, i -> Entry.of("" + i)));
        for (int at : List.of(0, 63, 64, 4095, 4096, 9999)) {
            assertThat(show(large.diff(large.replace(at, "x", Option.none()).history())))
                    .isEqualTo(at + ">x");
            assertThat(show(large.remove(at).history().diff(large))).isEqualTo("+" + at);
            assertThat(show(large.diff(large.removeIf(Entry.of("" + at)::equals).history())))
                    .isEqualTo("-" + at);
        }
        assertThat(large.storage().sharedFrom(5, large.remove(5000).history().storage(), 5))
                .isEqualTo(4091);
        assertThat(large.storage().sharedFrom(5, large.remove(200).history().storage(), 5))
                .isEqualTo(187);
    }

    /** A restored snapshot against the live history, where no line is unique. */
    @ParameterizedTest
    @ValueSource(ints = {2, 10, 1000})
    void fewCommandsDoNotInflateADiffByValue(int commands) {
        var random = new Random(commands);
        History<Object> start = History.ofAll(List.fill(20_000, () -> Entry.of("c" + random.nextInt(commands))));
        History<Object> later = start.removeRange(0, 2999)
                .then(h -> h.addAll(List.fill(4000, () -> Entry.of("c" + random.nextInt(commands)))))
                .history();
        for (int i = 0; i < 50; i++) {
            later = later.remove(300 * i + 100).history();
        }
        Diff<Object> diff = copy(start).diff(later);
        assertThat(diff.removed().size()).isLessThanOrEqualTo(3050);
        assertThat(diff.added().size()).isLessThanOrEqualTo(4000);
        assertThat(later.revert(diff).history().entries()).isEqualTo(start.entries());
    }

    @Test
    void oneStretchIsFoundInAHistoryThatRepeats() {
        History<Object> cycle = History.ofAll(List.tabulate(10_000, i -> Entry.of("c" + i % 10)));
        assertThat(copy(cycle).diff(cycle.removeRange(5000, 5006).history()))
                .hasToString("Diff[added=0, removed=7, changed=0]");
        assertThat(copy(cycle)
                        .diff(cycle.removeIf(entry -> entry.line().equals("c3")).history()))
                .hasToString("Diff[added=0, removed=1000, changed=0]");
    }
}
