package dev.reprise.internal.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Secrets;
import dev.reprise.testing.support.Needs;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SecretsCorpusTest {
    /** The corpus has had its real credentials taken out, so whatever is flagged is a false alarm. */
    @Test
    @Tag("large")
    void noCommandIsFlagged() throws IOException {
        assertThat(Needs.reference("corpus/nl2bash.txt")).hasSize(12_057).noneMatch(Secrets.common()::foundIn);
    }
}
