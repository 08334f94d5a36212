package dev.reprise.jline;

import static dev.reprise.jline.Keyboard.CTRL_R;
import static dev.reprise.jline.Keyboard.DOWN;
import static dev.reprise.jline.Keyboard.RIGHT;
import static dev.reprise.jline.Keyboard.UP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.SharedHistory;
import dev.reprise.parser.Syntax;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jline.reader.History;
import org.jline.reader.LineReader;
import org.jline.reader.Reference;
import org.jline.reader.Widget;
import org.jline.reader.impl.DefaultExpander;
import org.jline.reader.impl.DefaultParser;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.widget.TailTipWidgets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @ParameterizedTest
    @CsvSource({"sudo !!,sudo ls /tmp", "cd !$,cd /tmp", "!ls,ls /tmp"})
    void aShellsReferencesExpandOnlyInAShellsSyntax(String typed, String expanded) {
        keys.enter("ls /tmp");
        assertThat(keys.enter(typed)).isEqualTo(typed);

        var shell = new Keyboard();
        SharedHistory<Object> own = JLineAdapter.install(shell.reader, Syntax.BASH);
        shell.enter("ls /tmp");
        assertThat(shell.enter(typed)).isEqualTo(expanded);
        assertThat(own.snapshot().limit()).containsExactly(500);
        assertThat(own.snapshot().suggest("ls")).containsExactly("ls /tmp");
    }

    @Test
    void aSyntaxWithNoExpansionCharacterTurnsExpansionOff() {
        JLineAdapter.install(keys.reader, Syntax.REPL.withoutExpansionChar());
        keys.enterAll("ls", "!!", "^!^x^");
        assertThat(keys.stored()).containsExactly("ls", "!!", "^!^x^");
    }

    @Test
    void theReadersOwnSwitchAndExpanderAreIgnored() {
        var own = new Keyboard();
        own.reader.setOpt(LineReader.Option.DISABLE_EVENT_EXPANSION);
        ((LineReaderImpl) own.reader).setExpander(new DefaultExpander() {
            @Override
            public String expandHistory(History history, String line) {
                return "theirs";
            }
        });
        JLineAdapter.install(own.reader);
        assertThat(own.enter("ls")).isEqualTo("ls");
        assertThat(own.enter("!!")).isEqualTo("ls");
    }

    @Test
    void aBackslashBeforeANewlineStays() {
        ((LineReaderImpl) keys.reader).setParser(new DefaultParser().eofOnEscapedNewLine(true));
        assertThat(keys.enter("a \\\rb")).isEqualTo("a \\\nb");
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

    @Test
    void expansionOutlivesTailTipsBeingToggled() {
        var tips = new TailTipWidgets(keys.reader, Map.of(), 0, TailTipWidgets.TipType.TAIL_TIP);
        tips.enable();
        keys.reader.getKeyMaps().get(LineReader.MAIN).bind(new Reference("tailtip-toggle"), "\024");
        keys.enter("a");
        assertThat(keys.enter("!! b")).isEqualTo("a b");
        assertThat(keys.enter("!! \024c")).isEqualTo("a b c");
        assertThat(tips.isEnabled()).isFalse();
        assertThat(keys.enter("!! \024d")).isEqualTo("a b c d");
    }

    @Test
    void enterStillPicksFromAMenuAndWorksInViMode() {
        ((LineReaderImpl) keys.reader)
                .setCompleter(new org.jline.reader.impl.completer.StringsCompleter("one", "other"));
        assertThat(keys.enter("o\t\t\rx")).isEqualTo("one x");
        keys.reader.getKeyMaps().put(LineReader.MAIN, keys.reader.getKeyMaps().get(LineReader.VIINS));
        assertThat(keys.enter("!! y\033h")).isEqualTo("one x y");
    }

    /** JLine's own history is the oracle, on more entries than a few pages hold. */
    @Test
    void searchesEndWhereJLinesOwnDo() {
        var random = new Random(1);
        var theirs = new Keyboard();
        theirs.reader.setOpt(LineReader.Option.DISABLE_EVENT_EXPANSION);
        Supplier<String> word = () -> random.ints(1 + random.nextInt(4), 0, 7)
                .mapToObj(i -> "abcAéÉ ".substring(i, i + 1))
                .collect(Collectors.joining());
        for (int i = 0; i < 400; i++) {
            String line = word.get() + word.get();
            theirs.reader.getHistory().add("x".repeat(i % 2) + line.strip() + ".");
            keys.reader.getHistory().add("x".repeat(i % 2) + line.strip() + ".");
        }
        List<String> moves = List.of(CTRL_R, CTRL_R, "\023", "\177", UP, UP, DOWN);
        for (int round = 0; round < 300; round++) {
            var typed = new StringBuilder(round % 2 == 0 ? CTRL_R : "").append(word.get());
            random.ints(random.nextInt(6), 0, 9)
                    .forEach(i -> typed.append(i < moves.size() ? moves.get(i) : word.get()));
            assertThat(keys.enter(typed.toString())).as("%s", typed).isEqualTo(theirs.enter(typed.toString()));
        }
    }
}
