package dev.reprise.jline;

import static dev.reprise.jline.Keyboard.UP;
import static dev.reprise.testing.support.Scratch.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.Secrets;
import dev.reprise.SharedHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.parser.Syntax;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Map;
import java.util.function.Supplier;
import org.jline.keymap.KeyMap;
import org.jline.reader.LineReader;
import org.jline.reader.Reference;
import org.jline.reader.Widget;
import org.jline.reader.impl.DefaultExpander;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.reader.impl.completer.StringsCompleter;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.widget.AutopairWidgets;
import org.jline.widget.TailTipWidgets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What programs do to their readers after the install. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HostsTest {
    private static final String CTRL_T = "\024";

    private final Keyboard keys = new Keyboard();
    private final LineReaderImpl reader = keys.impl();

    private static JLineAdapter<Object> fresh() {
        return JLineAdapter.of(SharedHistory.of(History.empty()))
                .withSyntax(Syntax.BASH)
                .withFuzzySearch(CTRL_T);
    }

    private boolean acceptAsJLineDoes() {
        reader.callWidget(".accept-line");
        return true;
    }

    @Test
    void everyKeyFollowsTheReadersHistory() {
        var outer = fresh().newHistory();
        var inner = fresh().newHistory();
        reader.setHistory(outer);
        keys.enter("outer one");
        reader.setHistory(inner);
        keys.enter("inner two");
        assertThat(keys.enter("!!")).isEqualTo("inner two");

        reader.setHistory(outer);
        for (String typed : new String[] {"!!", CTRL_T + "o\r", "out" + UP, "outer \033.", "\022r "}) {
            assertThat(keys.enter(typed)).as(typed).isEqualTo("outer one");
        }
        reader.setHistory(inner);
        assertThat(keys.enter(CTRL_T + "o\r")).isEqualTo("inner two");
    }

    @Test
    void anotherKindOfHistoryIsLeftAlone() {
        fresh().withPreview(true).installIn(reader);
        var ours = reader.getHistory();
        keys.bind(" ", new Reference(LineReader.MAGIC_SPACE));
        keys.enter("ours");
        reader.setHistory(new DefaultHistory());
        assertThat(keys.enter("!! " + CTRL_T + "\033.x")).isEqualTo("!! x");
        reader.setHistory(ours);
        assertThat(keys.enter("!!")).isEqualTo("ours");
    }

    @ParameterizedTest
    @CsvSource({"13,true", "13,false", "29,true", "29,false"})
    void aWidgetThatCallsJLinesOwnAcceptLineExpands(int key, boolean isNamed) {
        fresh().installIn(reader);
        keys.enter("a\\b");
        String accept = Character.toString(key);
        Widget own = this::acceptAsJLineDoes;
        reader.getWidgets().put("own", own);
        keys.bind(accept, isNamed ? new Reference("own") : own);

        keys.press("!! c" + accept);
        assertThat(reader.readLine()).isEqualTo("a\\b c");
        assertThat(reader.getParsedLine().words()).endsWith("c").hasSize(2).doesNotContain("!!");
        keys.press("!99" + accept + "!!:p d" + accept + "next" + accept);
        assertThat(reader.readLine()).isEqualTo("next");
        assertThat(keys.screen()).contains("!99: event not found");
        assertThat(keys.stored()).containsExactly("a\\b", "a\\b c", "a\\b c d", "next");
        assertThat(reader.isSet(LineReader.Option.HISTORY_VERIFY)).isFalse();

        keys.press("!!" + accept);
        assertThat(reader.readLine('*')).isEqualTo("!!");
        reader.setOpt(LineReader.Option.HISTORY_VERIFY);
        keys.press("!!" + accept + " edited" + accept);
        assertThat(reader.readLine()).isEqualTo("next edited");
    }

    @Test
    void aWidgetThatDoesNotAcceptLeavesTheLineAsTyped() {
        fresh().installIn(reader);
        var seen = new ArrayList<String>();
        keys.bind("\r", (Widget) () -> {
            seen.add(reader.getBuffer().toString());
            reader.callWidget(reader.getBuffer().prevChar() == ';' ? ".accept-line" : ".expand-or-complete");
            return true;
        });
        keys.enter("a;");
        assertThat(keys.enter("!!\r b;")).isEqualTo("a; b;");
        assertThat(seen).containsExactly("a;", "!!", "!! b;");
    }

    @Test
    void aLineIsExpandedOnceThroughSeveralWidgets() {
        SharedHistory<Object> shared = SharedHistory.of(History.of("x!y"));
        JLineAdapter.of(shared).withSyntax(Syntax.GNU).installIn(reader);
        Widget hooked = reader.getWidgets().get(LineReader.ACCEPT_LINE);
        reader.getWidgets().put(LineReader.ACCEPT_LINE, () -> hooked.apply() && reader.isReading());
        keys.bind("\r", (Widget)
                () -> reader.getWidgets().get(LineReader.ACCEPT_LINE).apply());
        assertThat(keys.enter("!!")).isEqualTo("x!y");
    }

    @Test
    void widgetsKeyMapsAndOptionsCanBeReplacedLate() {
        fresh().installIn(reader);
        keys.enter("one\\ two");
        reader.getKeyMaps().putAll(reader.defaultKeyMaps());
        reader.getWidgets().clear();
        reader.getWidgets().putAll(reader.getBuiltinWidgets());
        reader.unsetOpt(LineReader.Option.DISABLE_EVENT_EXPANSION);
        for (String typed : new String[] {"!!", CTRL_T + "two\r", "\033."}) {
            assertThat(keys.enter(typed)).as(typed).isEqualTo("one\\ two");
        }
    }

    @Test
    void theProgramsOwnKeysAndWidgetsStay() {
        keys.bind("\033_", new Reference(LineReader.BACKWARD_DELETE_CHAR));
        fresh().installIn(reader);
        keys.bind(CTRL_T, new Reference(LineReader.BACKWARD_DELETE_CHAR));
        reader.getWidgets().put(LineReader.INSERT_LAST_WORD, () -> {
            reader.getBuffer().write("own");
            return true;
        });
        keys.enter("x");
        assertThat(keys.enter("abc" + CTRL_T + "\033_\033.")).isEqualTo("aown");
    }

    @Test
    void theProgramFindsItsWidgetsAndItsExpanderAsItPutThem() {
        var seen = new ArrayList<Object>();
        reader.setExpander(new DefaultExpander() {
            @Override
            public String expandHistory(org.jline.reader.History history, String line) {
                return "own " + line;
            }
        });
        Widget own = () -> seen.add(reader.getWidgets().get("own"))
                && seen.add(reader.getExpander().expandHistory(reader.getHistory(), "x"));
        reader.getWidgets().put("own", own);
        keys.bind("\033x", new Reference("own"));
        fresh().installIn(reader);
        keys.enter("\033x");
        assertThat(seen).containsExactly(own, "own x");
        assertThat(reader.getWidgets().get("own")).isSameAs(own);
    }

    @Test
    void aCallbackCanRebindEnterAndSeesNoChangeOfKeyMap() {
        fresh().installIn(reader);
        var maps = new ArrayList<String>();
        reader.getWidgets().put(LineReader.CALLBACK_KEYMAP, () -> maps.add(reader.getKeyMap()));
        reader.getWidgets().put(LineReader.CALLBACK_INIT, () -> {
            keys.bind("\r", (Widget) () -> maps.add(reader.getKeyMap()) && acceptAsJLineDoes());
            return true;
        });
        var names = new ArrayList<>(reader.getKeyMaps().keySet());
        keys.enter("a");
        assertThat(keys.enter("!! \033.")).isEqualTo("a a");
        assertThat(maps).containsExactly(LineReader.MAIN, LineReader.MAIN);
        assertThat(reader.getKeyMaps()).containsOnlyKeys(names);
    }

    @Test
    void jlinesAddOnsStillKnowEachOther() {
        fresh().installIn(reader);
        reader.setCompleter(new StringsCompleter("one"));
        var tips = new TailTipWidgets(reader, Map.of(), 0, TailTipWidgets.TipType.COMPLETER);
        tips.enable();
        new AutopairWidgets(reader);
        keys.bind("\035", new Reference("autopair-toggle"));
        keys.enter("\035f(x");
        assertThat(tips.getWidget(LineReader.ACCEPT_LINE)).isEqualTo("_tailtip-accept-line");
        assertThat(keys.enter("!! !!")).isEqualTo("f(x) f(x)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"installIn", "newHistory", "user"})
    void aNewReaderForEachLineLosesNothing(String how, @TempDir Path folder) {
        HistoryFile file = HistoryFile.of(folder.resolve("h"));
        file.write(History.of("old")).get();
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        var user = shared.forUser();
        Supplier<JLineAdapter<Object>> adapter =
                () -> (how.equals("user") ? JLineAdapter.of(user) : JLineAdapter.of(shared))
                        .withFile(file)
                        .withSecrets(Secrets.common(), SecretHandling.DROP);
        var history = adapter.get().newHistory();
        var returned = new ArrayList<String>();
        for (String typed : new String[] {"!! a", "^a^b^", "login --password made-up", "!!\rnext", "!2:&"}) {
            Keyboard next = how.equals("user") ? new Keyboard() : keys.withNewReader();
            next.impl()
                    .setHistory(
                            how.equals("newHistory") ? history : adapter.get().newHistory());
            returned.add(next.enter(typed));
        }
        assertThat(returned).containsExactly("old a", "old b", "login --password made-up", "next", "old b");
        assertThat(lines(file)).containsExactly("old", "old a", "old b", "next", "old b");
    }

    @Test
    void twoReadersOnOneTerminalKeepTheirOwnHistoriesAndShareTheKeysTypedAhead() {
        Keyboard second = keys.withNewReader();
        fresh().withPreview(true).installIn(reader);
        fresh().withPreview(true).installIn(second.reader);
        keys.press("a 1\rb 2\r!! \033.\r!! \033.\r");
        assertThat(reader.readLine()).isEqualTo("a 1");
        assertThat(second.reader.readLine()).isEqualTo("b 2");
        assertThat(reader.readLine()).isEqualTo("a 1 1");
        assertThat(second.reader.readLine()).isEqualTo("b 2 2");
    }

    @Test
    void viKeepsItsDotAndItsCounts() {
        reader.getKeyMaps().put(LineReader.MAIN, reader.getKeyMaps().get(LineReader.VIINS));
        fresh().installIn(reader);
        assertThat(reader.getKeyMaps().get(LineReader.VIINS).getBound(KeyMap.alt('.')))
                .isNull();
        keys.enter("x");
        assertThat(keys.enter("a b c !!\03302dw")).isEqualTo("c x");
    }

    @Test
    void aStatementsSemicolonEndsAReference() {
        JLineAdapter.install(reader);
        keys.enter("select 1");
        assertThat(keys.enter("!!;")).isEqualTo("select 1;");
        assertThat(keys.enter("!1;")).isEqualTo("select 1;");
    }
}
