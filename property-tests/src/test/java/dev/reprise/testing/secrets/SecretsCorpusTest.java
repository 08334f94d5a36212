package dev.reprise.testing.secrets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Secrets;
import dev.reprise.testing.support.Needs;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class SecretsCorpusTest {
    /** The corpus has had its real credentials taken out, so whatever is flagged counts against the bound. */
    @Test
    void atMostOneLineIn500IsFlagged() throws IOException {
        List<String> corpus = Needs.reference("corpus/nl2bash.txt");
        List<String> flagged = corpus.stream().filter(Secrets.common()::foundIn).toList();
        System.out.println("REPORT " + flagged.size() + " of " + corpus.size() + " lines flagged");
        assertThat(flagged).hasSizeLessThanOrEqualTo(corpus.size() / 500);
    }
}
