package dev.reprise.jline;

import static dev.reprise.jline.Keyboard.UP;
import static dev.reprise.jline.SecretHandling.KEEP_IN_MEMORY;
import static dev.reprise.jline.SecretHandling.MASK;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Secrets;
import dev.reprise.Seen;
import dev.reprise.SharedHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.parser.Syntax;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Which lines the adapter's guard covers, and which it leaves alone. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SecretReachTest {
    private static final String SECRET = "mysql -pm4deUp";

    @TempDir
    Path home;

    private final SharedHistory<Object> shared = SharedHistory.of(History.empty());

    private Keyboard keyboard(JLineAdapter<Object> adapter) {
        var keys = new Keyboard();
        adapter.withSyntax(Syntax.BASH)
                .withFile(HistoryFile.of(home.resolve("h")))
                .installIn(keys.reader);
        return keys;
    }

    private Keyboard keyboard(SharedHistory<Object> history, SecretHandling handling) {
        return keyboard(JLineAdapter.of(history).withSecrets(Secrets.common(), handling));
    }

    private List<String> saved() {
        return HistoryFile.of(home.resolve("h")).read(History.empty()).get().history().stream()
                .map(Entry::line)
                .toList();
    }

    private static void setLast(Keyboard keys, String line) {
        var plain = new Keyboard();
        plain.enter(line);
        var iterator =
                keys.reader.getHistory().iterator(keys.reader.getHistory().last());
        iterator.next();
        iterator.set(plain.reader.getHistory().iterator().next());
    }

    @Test
    void nothingLooksForSecretsUnasked() {
        keyboard(JLineAdapter.of(shared)).enter(SECRET);
        assertThat(saved()).containsExactly(SECRET);
    }

    @ParameterizedTest
    @EnumSource
    void eachEntryIsJudgedAlone(SecretHandling handling) {
        keyboard(shared, handling).enterAll("ALTER USER app PASSWORD", "'m4deUp';");
        assertThat(saved()).endsWith("'m4deUp';");
    }

    @Test
    void anEntryInMemoryOnlyIsThereForUpAndForASeen() {
        Keyboard keys = keyboard(shared, KEEP_IN_MEMORY);
        keys.enter(SECRET);
        assertThat(Seen.nothing().unseenIn(shared.snapshot()).map(Entry::line).asJava())
                .containsExactly(SECRET);
        assertThat(keys.enter(UP)).isEqualTo(SECRET);
    }

    @Test
    void aMaskedLineThatIsRecalledIsSubmittedAsItIs() {
        Keyboard keys = keyboard(shared, MASK);
        keys.enter(SECRET);
        assertThat(keys.enter(UP)).isEqualTo("mysql -p***");
    }

    @Test
    void aReferenceThatOnlyPrintsShowsAMask() {
        Keyboard keys = keyboard(shared, MASK);
        keys.enter(SECRET);
        assertThat(keys.enter("echo !$:p\rnext")).isEqualTo("next");
        assertThat(keys.screen()).contains("echo -p***").doesNotContain("in place of a secret");
    }

    @Test
    void starsAreAMaskInTheWordOfAMaskedEntryAndAtAnotherReader() {
        Keyboard keys = keyboard(shared, MASK);
        keys.enterAll(SECRET, "echo -p***");
        assertThat(keys.enter("!!\rls a/***")).isEqualTo("ls a/***");
        assertThat(keys.enter("!!\r")).isEqualTo("ls a/***");
        assertThat(keyboard(shared, MASK).enter("!!\rnext")).isEqualTo("next");
    }

    @ParameterizedTest
    @EnumSource
    void aForkKnowsASecretThatWasWithheldAfterItWasMade(SecretHandling handling) {
        SharedHistory<Object> fork = shared.fork();
        keyboard(shared, KEEP_IN_MEMORY).enter(SECRET);
        shared.update(History::clear);
        keyboard(fork, handling).enterAll("echo m4deUp", "ls");
        assertThat(saved()).containsExactly("ls");
    }

    @Test
    void aSecretOfSixCharactersCountsInsideAWordAndAPartOfOneDoesNot() {
        keyboard(shared, KEEP_IN_MEMORY)
                .enterAll(SECRET, "mysql -pf1veS", "echo am4deUpa", "echo af1veSa", "echo f1veS", "echo m4deU");
        assertThat(saved()).containsExactly("echo af1veSa", "echo m4deU");
    }

    @Test
    void aLineThatIsSetStaysWholeOnlyInAnEntryThatIsInMemoryOnly() throws IOException {
        Keyboard keys = keyboard(shared, KEEP_IN_MEMORY);
        keys.enter(SECRET);
        setLast(keys, "mysql -p0therOne");
        keys.enter("ls");
        setLast(keys, "echo m4deUp");
        setLast(keys, "echo 0therOne");
        assertThat(keys.stored()).containsExactly("mysql -p0therOne", "ls");
        keys.reader.getHistory().write(null, false);
        assertThat(saved()).containsExactly("ls");
    }
}
