package dev.reprise.jline;

import static dev.reprise.jline.Keyboard.CTRL_R;
import static dev.reprise.jline.Keyboard.DOWN;
import static dev.reprise.jline.Keyboard.RIGHT;
import static dev.reprise.jline.Keyboard.UP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.SharedHistory;
import dev.reprise.parser.Syntax;
import java.util.concurrent.atomic.AtomicReference;
import org.jline.reader.LineReader;
import org.jline.reader.Reference;
import org.jline.reader.Widget;
import org.jline.reader.impl.DefaultParser;
import org.jline.reader.impl.LineReaderImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class KeystrokesTest {
    private final Keyboard keys = new Keyboard();
    private final SharedHistory<String> shared = JLineAdapter.install(keys.reader);

    @Test
    void arrowsAndSearchesWorkAfterTheLimitHasDroppedEntries() {
        keys.reader.variable(LineReader.HISTORY_SIZE, 3).option(LineReader.Option.HISTORY_IGNORE_DUPS, false);
        keys.enterAll("gone", "gone too", "select 1", "insert 2", "update 3");
        assertThat(keys.enter(UP + UP + UP + UP + DOWN)).isEqualTo("insert 2");
        assertThat(keys.enter(CTRL_R + "date")).isEqualTo("update 3");
        assertThat(keys.enter("ins" + UP)).isEqualTo("insert 2");
        assertThat(keys.enter(UP + DOWN + "new")).isEqualTo("new");
        assertThat(keys.reader.getHistory().first()).isEqualTo(6);
        assertThat(keys.reader.getHistory().get(8)).isEqualTo("new");
    }

    @Test
    void autosuggestionShowsTheRest() {
        keys.reader.setAutosuggestion(LineReader.SuggestionType.HISTORY);
        var tip = new AtomicReference<String>();
        keys.reader
                .getKeyMaps()
                .get(LineReader.MAIN)
                .bind(
                        (Widget) () -> {
                            keys.reader.callWidget(LineReader.REDISPLAY);
                            tip.set(keys.reader.getTailTip());
                            return true;
                        },
                        RIGHT);
        keys.enterAll("select name", "sel" + RIGHT);
        assertThat(tip.get()).isEqualTo("ect name");
    }

    @Test
    void referencesExpandAndCodeIsLeftAlone() {
        assertThat(keys.enter("print(\"Hi!\") if a != b else 'C:\\dir\\\\'"))
                .isEqualTo("print(\"Hi!\") if a != b else 'C:\\dir\\\\'");
        keys.enter("select 1");
        assertThat(keys.enter("^1^2^")).isEqualTo("select 2");
        assertThat(keys.enter("!?1?:& ;")).isEqualTo("select 2 ;");
        assertThat(keys.enter(UP + UP + UP + "\025!?2?")).isEqualTo("select 2 ;");
    }

    @Test
    void aFailureIsShownAndNeitherReturnedNorStored() {
        assertThat(keys.enter("!99\rnext")).isEqualTo("next");
        assertThat(keys.screen()).contains("!99\n^^^\n!99: event not found");
        assertThat(keys.stored()).containsExactly("next");
    }

    @Test
    void printOnlyIsShownAndStoredButNotReturned() {
        keys.enter("one");
        assertThat(keys.enter("!!:s/o/zz/:p\rnext")).isEqualTo("next");
        assertThat(keys.screen()).contains("zzne\n");
        assertThat(keys.stored()).containsExactly("one", "zzne", "next");
    }

    @Test
    void verifyLetsTheExpansionBeEditedAndDoesNotExpandItAgain() {
        shared.update(history -> history.add("echo !x"));
        JLineAdapter.of(shared).withSyntax(Syntax.GNU).installIn(keys.reader);
        keys.reader.setOpt(LineReader.Option.HISTORY_VERIFY);
        assertThat(keys.enter("!!\r y")).isEqualTo("echo !x y");
    }

    @Test
    void aLineWithContinuationsIsExpandedOnce() {
        shared.update(history -> history.add("a!b"));
        JLineAdapter.of(shared).withSyntax(Syntax.GNU).installIn(keys.reader);
        ((LineReaderImpl) keys.reader).setParser(new DefaultParser().eofOnUnclosedQuote(true));
        assertThat(keys.enter("x \"!!\r!!\"")).isEqualTo("x \"a!b\na!b\"");
    }

    @Test
    void aPreviewRemembersNothing() {
        keys.reader.getKeyMaps().get(LineReader.MAIN).bind(new Reference(LineReader.EXPAND_HISTORY), RIGHT);
        keys.enter("aa");
        assertThat(keys.enter("!!:s/a/b/" + RIGHT)).isEqualTo("ba");
        keys.enter("!!:&\rx");
        assertThat(keys.screen()).contains("no previous substitution");
    }

    @Test
    void maskedInputIsNeitherExpandedNorStored() {
        keys.enter("one");
        assertThat(keys.enter("!!", '*')).isEqualTo("!!");
        assertThat(keys.enter("!99 \\x", '\0')).isEqualTo("!99 \\x");
        assertThat(keys.stored()).containsExactly("one");
        assertThat(keys.screen()).doesNotContain("!");
    }

    @Test
    void optionsAndVariablesFilter() {
        keys.reader.setVariable(LineReader.HISTORY_IGNORE, "pass*:why?(");
        keys.enterAll("a  ", "a", " secret", "password", "why?(", "whyy(");
        keys.reader.setVariable(LineReader.DISABLE_HISTORY, true);
        keys.enter("off");
        assertThat(keys.stored()).containsExactly("a", "whyy(");
    }

    @Test
    void readersShareEntriesButNotTheCursor() {
        var other = new Keyboard();
        JLineAdapter.of(shared).withData(() -> "other").installIn(other.reader);
        keys.enterAll("one", "two");
        keys.reader.getHistory().moveToFirst();
        assertThat(other.enter(UP + "!")).isEqualTo("two!");
        assertThat(keys.reader.getHistory().current()).isEqualTo("one");
        assertThat(keys.enter("!!")).isEqualTo("two!");
        assertThat(shared.snapshot().get(3).get().data()).containsExactly("other");
    }
}
