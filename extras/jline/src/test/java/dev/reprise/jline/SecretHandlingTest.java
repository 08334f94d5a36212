package dev.reprise.jline;

import static dev.reprise.jline.Keyboard.UP;
import static dev.reprise.jline.SecretHandling.DROP;
import static dev.reprise.jline.SecretHandling.KEEP_IN_MEMORY;
import static dev.reprise.jline.SecretHandling.MASK;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Secrets;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.parser.Syntax;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jline.reader.LineReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What references, edits and listeners make of a line that had a secret. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SecretHandlingTest {
    private static final String SECRET = "mysql -pm4deUp";

    @TempDir
    Path home;

    private final SharedHistory<Object> shared = SharedHistory.of(History.empty());

    private JLineAdapter<Object> adapter(SecretHandling handling) {
        return JLineAdapter.of(shared)
                .withSyntax(Syntax.BASH)
                .withFile(HistoryFile.of(home.resolve("h")))
                .withSecrets(Secrets.common(), handling);
    }

    private Keyboard keyboard(SecretHandling handling) {
        var keys = new Keyboard();
        adapter(handling).installIn(keys.reader);
        return keys;
    }

    private List<String> saved() {
        return HistoryFile.of(home.resolve("h")).read(History.empty()).get().history().stream()
                .map(Entry::line)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"!!", "echo !$", "^t^u^", "^mysql^mycli^", "!-2", "!!:p"})
    void aReferenceToADroppedLineIsAnError(String reference) {
        Keyboard keys = keyboard(DROP);
        keys.enterAll("ls", "DELETE FROM t", SECRET);
        assertThat(keys.enter(reference + "\rnext")).isEqualTo("next");
        assertThat(keys.screen()).contains("the last line was not kept");
    }

    @ParameterizedTest
    @CsvSource({
        "!!,pwd",
        "!-2,",
        "!-3,",
        "!1,mysql old",
        "!my,",
        "!?sql?,",
        "!?eU?,",
        "!?-pm4?,",
        "!ls,ls",
        "!?old?,mysql old"
    })
    void aLaterReferenceFailsOnlyIfTheDroppedLineConcernsIt(String reference, String expanded) {
        Keyboard keys = keyboard(DROP);
        keys.enterAll("mysql old", "ls", SECRET, "pwd");
        assertThat(keys.enter(expanded == null ? reference + "\rnext" : reference))
                .isEqualTo(expanded == null ? "next" : expanded);
        assertThat(keys.screen().contains("was not kept")).isEqualTo(expanded == null);
    }

    @Test
    void aRepeatThatIsKeptDoesNotHideADroppedLine() {
        Keyboard keys = keyboard(DROP);
        keys.reader.unsetOpt(LineReader.Option.HISTORY_IGNORE_DUPS);
        keys.enterAll("rm a", SECRET, "rm a");
        assertThat(keys.enter("!-2\rnext")).isEqualTo("next");
    }

    @Test
    void aMaskThatIsCopiedToAnotherLineIsStillOne() {
        Keyboard keys = keyboard(MASK);
        keys.enter(SECRET);
        assertThat(keys.enter("echo !$:p\r!!\recho ***")).isEqualTo("echo ***");
        assertThat(keys.enter("!!")).isEqualTo("echo ***");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '§', textBlock = """
            mysql -pm4deUp;ls                 ¦ echo m4deUp
            mount -o password=m4deUp,uid=1    ¦ echo m4deUp
            alter user a password 'm4''deUp'  ¦ echo "m4'deUp"
            mysql -p"m4'deUp"                 ¦ echo !$:q
            """)
    void aSecretIsKnownWithoutItsQuotingOrWhatItsMaskTakesBesides(String first, String second) {
        keyboard(KEEP_IN_MEMORY).enterAll("ls", first, second);
        assertThat(saved()).containsExactly("ls");
    }

    @Test
    void anotherReaderKnowsASecretThatTheLimitHasDropped() {
        shared.update(history -> history.stifle(1));
        keyboard(KEEP_IN_MEMORY).enterAll(SECRET, "ls");
        keyboard(KEEP_IN_MEMORY).enter("echo m4deUp");
        assertThat(saved()).containsExactly("ls");
    }

    @Test
    void aDroppedLineKeepsItsPlaceThroughRepeatsOthersLinesAndAnUndo() {
        Keyboard keys = keyboard(DROP);
        keys.enterAll(SECRET, "!!\rls", SECRET, "ls");
        assertThat(keys.screen()).contains("the last line was not kept");
        assertThat(keys.enter("!! -l")).isEqualTo("ls -l");

        keys.enter(SECRET);
        shared.update(history -> history.add("theirs"));
        assertThat(keys.enter("!!\rnext")).isEqualTo("next");

        shared.update(history -> new Step<>(History.empty(), true));
        keys.enter("anew");
        assertThat(keys.enter("!!")).isEqualTo("anew");
    }

    @ParameterizedTest
    @CsvSource({"!!,", "mycli !$,", "!my,", "^mysql^mycli^,", "!!:0,mysql", "^***^$P^,mysql -p$P"})
    void aMaskIsNotRun(String reference, String expanded) {
        Keyboard keys = keyboard(MASK);
        keys.enter(SECRET);
        assertThat(keys.enter(expanded == null ? reference + "\rnext" : reference))
                .isEqualTo(expanded == null ? "next" : expanded);
    }

    @Test
    void norIsAMaskFromAFileThoughTheUsersOwnStarsAre() throws IOException {
        Files.writeString(home.resolve("h"), "echo ***\n");
        Keyboard keys = keyboard(KEEP_IN_MEMORY);
        assertThat(keys.enter("!!\rls a/***")).isEqualTo("ls a/***");
        assertThat(keys.screen()).contains("in place of a secret");
        assertThat(keys.enter("!! a")).isEqualTo("ls a/*** a");
        keys.reader.setOpt(LineReader.Option.HISTORY_VERIFY);
        assertThat(keys.enter("!1\r seen")).isEqualTo("echo *** seen");
    }

    @ParameterizedTest
    @ValueSource(strings = {"^mysql^other^", "echo !!:$", UP + "\001x", "echo m4deUp"})
    void aLineThatHoldsAWithheldSecretIsWithheld(String typed) {
        Keyboard keys = keyboard(KEEP_IN_MEMORY);
        keys.enterAll("ls", SECRET);
        assertThat(keyboard(MASK).enter(typed)).contains("m4deUp");
        keys.reader.setVariable(LineReader.HISTORY_SIZE, 1);
        keys.enterAll("pwd", "again m4deUp");
        assertThat(keys.stored()).containsExactly("again m4deUp");
        assertThat(saved()).containsExactly("ls", "pwd");
    }

    @Test
    void aShortSecretCountsOnlyAsAWordAndAnUnknownOneAsItsWholeLine() {
        Keyboard keys = keyboard(KEEP_IN_MEMORY);
        keys.enterAll("mysql -pat", "^mysql^other^", "echo at", "cat path");
        Journal.of(shared).addInMemoryOnly(Entry.of("open sesame"));
        keys.enterAll("sudo !!", "open door");
        assertThat(saved()).containsExactly("cat path", "open door");
    }

    @Test
    void aListenerCanTellWhatIsInMemoryOnly() {
        var ordinary = new ArrayList<String>();
        var inMemory = new ArrayList<String>();
        var keys = new Keyboard();
        adapter(KEEP_IN_MEMORY)
                .onAdd(entry -> ordinary.add(entry.line()))
                .onAddInMemoryOnly(entry -> inMemory.add(entry.line()))
                .installIn(keys.reader);
        keys.enterAll("ls", SECRET);
        assertThat(ordinary).containsExactly("ls");
        assertThat(inMemory).containsExactly(SECRET);
    }

    @ParameterizedTest
    @CsvSource({"DROP,ls", "MASK,mysql -p***", "KEEP_IN_MEMORY,mysql -p***"})
    void anIteratorsSetIsFiltered(SecretHandling handling, String expected) throws IOException {
        Keyboard keys = keyboard(handling);
        keys.enter("ls");
        var iterator = keys.reader.getHistory().iterator();
        iterator.next();
        var plain = new Keyboard();
        plain.enter(SECRET);
        iterator.set(plain.reader.getHistory().iterator().next());
        keys.reader.getHistory().write(null, false);
        assertThat(keys.stored()).containsExactly(expected).isEqualTo(saved());
    }
}
