package dev.reprise.jline.internal;

import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.Secrets;
import dev.reprise.SharedHistory;
import dev.reprise.internal.guard.SecretGuard;
import dev.reprise.io.HistoryFile;
import dev.reprise.testing.support.ObjectGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is left of a secret once it has been dropped or masked. */
class LeftoversTest {
    @Test
    void aGuardKeepsOnlyTheMaskedTextOfALineThatItDropped() {
        var guard = new SecretGuard(SharedHistory.of(History.empty()), Secrets.common(), SecretGuard.Handling.DROP);
        assertThat(guard.admit("mysql -pm4deUp").isEmpty()).isTrue();
        var kept = new ObjectGraph(guard);
        assertThat(kept.holdsText("mysql -p***")).isTrue();
        assertThat(kept.holdsText("m4de")).isFalse();
    }

    @Test
    void fishsListOfPathsIsNotMasked(@TempDir Path home) throws IOException {
        String rest = "\n  when: 1700000000\n  paths:\n    - m4deUp\n";
        Path path = Files.writeString(home.resolve("fish_history"), "- cmd: login --password m4deUp" + rest);
        ok(HistoryFile.of(path).replaceLines(Secrets.common()::mask));
        assertThat(path).hasContent("- cmd: login --password ***" + rest);
    }
}
