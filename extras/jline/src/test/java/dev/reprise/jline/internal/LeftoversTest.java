package dev.reprise.jline.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.Secrets;
import dev.reprise.SharedHistory;
import dev.reprise.jline.SecretHandling;
import dev.reprise.testing.support.ObjectGraph;
import org.junit.jupiter.api.Test;

/** What is left of a secret once it has been dropped. */
class LeftoversTest {
    @Test
    void aGuardKeepsOnlyTheMaskedTextOfALineThatItDropped() {
        var guard = new SecretGuard(SharedHistory.of(History.empty()), Secrets.common(), SecretHandling.DROP);
        assertThat(guard.admit("mysql -pm4deUp").isEmpty()).isTrue();
        var kept = new ObjectGraph(guard);
        assertThat(kept.holdsText("mysql -p***")).isTrue();
        assertThat(kept.holdsText("m4de")).isFalse();
    }
}
