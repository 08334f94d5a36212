package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.control.Option;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Changing entries that are already there, from one thread or several. */
class ChangingDataTest {
    private final History<Integer> history =
            History.ofAll(List.of(Entry.of("make").withData(1), Entry.of("make"), Entry.of("ls")));

    @Test
    void updateLastChangesTheNewestThatFits() {
        Step<Integer, Option<Entry<Integer>>> step = history.moveTo(1)
                .history()
                .updateLast(entry -> entry.line().equals("make"), entry -> entry.withData(2));
        assertThat(step.result()).containsExactly(Entry.of("make"));
        assertThat(step.history().stream().map(entry -> entry.data().getOrElse(-1)))
                .containsExactly(1, 2, -1);
        assertThat(step.history().position()).isEqualTo(1);
        assertThat(Seen.nothing().with(history).unseenIn(step.history()).asJava())
                .isEmpty();
        assertThat(history.updateLast(entry -> entry.data().isDefined(), entry -> entry)
                        .history())
                .isSameAs(history);
        assertThat(history.updateLast(entry -> entry.data().isDefined(), entry -> entry)
                        .result())
                .isNotEmpty();
        assertThat(history.updateLast(entry -> false, entry -> entry)).isEqualTo(new Step<>(history, Option.none()));
    }

    @Test
    void mapDataKeepsAllElse() {
        History<Integer> before = history.stifle(5)
                .history()
                .rebase(7)
                .history()
                .expand("^ls^cd")
                .history()
                .moveTo(1)
                .history();
        Step<String, Integer> step = before.mapData(status -> "exit " + status);
        assertThat(step.result()).isEqualTo(1);
        assertThat(step.history().get(7).get().data()).containsExactly("exit 1");
        assertThat(step.history().mapData(text -> 1).history()).isEqualTo(before);
        assertThat(Seen.nothing().with(before).unseenIn(step.history()).asJava())
                .isEmpty();
    }

    @Test
    void compareAndSetFailsOnceAnotherLineIsThere() {
        SharedHistory<Integer> shared = SharedHistory.of(history);
        History<Integer> mine = shared.update(now -> now.add("mine")).history();
        assertThat(shared.compareAndSet(mine, history)).isTrue();
        mine = shared.update(now -> now.add("mine")).history();
        shared.update(now -> now.add("theirs"));
        assertThat(shared.compareAndSet(mine, history)).isFalse();
        assertThat(shared.snapshot().size()).isEqualTo(5);
    }
}
