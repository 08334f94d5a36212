package dev.reprise.internal.saving;

import static dev.reprise.internal.CoreInternals.core;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import org.junit.jupiter.api.Test;

class ForkGroupTest {
    private final SharedHistory<Object> shared = SharedHistory.of(History.of("ls"));

    private static Object commonTo(SharedHistory<?> history) {
        return core().forks(history).common(Object.class, Object::new);
    }

    @Test
    void aForkHasWhatItsParentIsGivenLaterAndAStrangerDoesNot() {
        assertThat(core().forks(shared).hasSeveral()).isFalse();
        SharedHistory<Object> fork = shared.fork();
        assertThat(core().forks(shared).hasSeveral()).isTrue();
        assertThat(commonTo(shared))
                .isSameAs(commonTo(fork))
                .isNotSameAs(commonTo(SharedHistory.of(shared.snapshot())));
    }
}
