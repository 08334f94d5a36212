package dev.reprise.jline;

import static dev.reprise.jline.Keyboard.CTRL_R;
import static dev.reprise.jline.Keyboard.DOWN;
import static dev.reprise.jline.Keyboard.UP;
import static dev.reprise.testing.support.Scratch.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.Secrets;
import dev.reprise.SharedHistory;
import dev.reprise.UserHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Warning;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.support.MemoryStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.function.UnaryOperator;
import org.jline.keymap.KeyMap;
import org.jline.reader.LineReader;
import org.jline.reader.Reference;
import org.jline.reader.Widget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real readers, each with a user of its own. */
@Timeout(60)
class UsersTest {
    private static final String SECRET = "export API_TOKEN=hunter2hunter2";

    @TempDir
    Path home;

    private final SharedHistory<Object> shared = SharedHistory.of(History.of("old"));

    private static Keyboard keyboard(UserHistory<Object> user, UnaryOperator<JLineAdapter<Object>> options) {
        var keyboard = new Keyboard();
        options.apply(JLineAdapter.of(user).withSyntax(Syntax.BASH)).installIn(keyboard.reader);
        return keyboard;
    }

    private Keyboard user() {
        return keyboard(shared.forUser(), adapter -> adapter.withFuzzySearch(KeyMap.ctrl('T')));
    }

    /** As a process of its own. */
    private Keyboard terminal(UserHistory<Object> user) {
        Keyboard keyboard = keyboard(user, adapter -> adapter.withLiveSync(true));
        keyboard.reader.setVariable(LineReader.HISTORY_FILE, home.resolve("new/history"));
        return keyboard;
    }

    private static UserHistory<Object> alone() {
        return SharedHistory.of(History.empty()).forUser();
    }

    @ParameterizedTest
    @CsvSource({
        "explain !!, explain show a",
        "!5, select b",
        "U, show a",
        "UU, select a",
        "UUUUU, old",
        "UUUD, select a",
        "UUDD, ''",
        "selU, select a",
        "sUUD, show a",
        "PP, select a",
        "PPPN, select a",
        "xPN, x",
        "<N, select a",
        ">, show a",
        "Rshow, show b",
        "Rselect b;P, show a",
        "Tdrp;, drop b",
        "LU, show b",
        "LPP, select b",
        "LselU, select b",
        "LULU, show a"
    })
    void keysWalkOwnLinesAndSearchesSeeAll(String keys, String expected) {
        Keyboard ann = user();
        Keyboard bob = user();
        ann.reader.getKeyMaps().get(LineReader.MAIN).bind(new Reference(LineReader.SET_LOCAL_HISTORY), "L");
        ann.enter("select a");
        bob.enter("drop b");
        ann.enter("show a");
        bob.enterAll("select b", "show b");
        String pressed = keys.replace("P", "\020")
                .replace("N", "\016")
                .replace("R", CTRL_R)
                .replace("T", "\024")
                .replace("<", "\033<")
                .replace(">", "\033>")
                .replace("U", UP)
                .replace("D", DOWN)
                .replace(";", keys.startsWith("T") ? "\t" : "\005");
        assertThat(ann.enter(pressed)).isEqualTo(expected);
    }

    @Test
    void anApplicationsOwnWidgetForUpKeepsToOwnLines() {
        var ann = new Keyboard();
        Widget original = ann.reader.getWidgets().get(LineReader.UP_LINE_OR_SEARCH);
        ann.reader
                .getWidgets()
                .put(
                        LineReader.UP_LINE_OR_SEARCH,
                        () -> !ann.reader.getBuffer().toString().isBlank() && original.apply());
        JLineAdapter.of(shared.forUser()).installIn(ann.reader);
        ann.enter("delete 1");
        user().enter("drop table orders");
        assertThat(ann.enter("d" + UP)).isEqualTo("delete 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {LineReader.ACCEPT_LINE_AND_DOWN_HISTORY, LineReader.ACCEPT_AND_INFER_NEXT_HISTORY})
    void acceptingALineAndGoingDownSkipsAnothers(String widget) {
        Keyboard ann = user();
        ann.reader.getKeyMaps().get(LineReader.MAIN).bind(new Reference(widget), "\017");
        Keyboard bob = user();
        ann.enter("make");
        bob.enter("reboot");
        ann.enter("make test");
        assertThat(ann.enter(UP + UP + "\017")).isEqualTo("make");
        assertThat(ann.reader.readLine()).isEqualTo("make test");
    }

    @Test
    void thePrefixSearchKeepsToOwnLinesWhenItIgnoresCase() {
        Keyboard ann = user();
        Keyboard bob = user();
        ann.reader.setOpt(LineReader.Option.CASE_INSENSITIVE_SEARCH);
        ann.enter("SELECT a");
        bob.enter("select b");
        assertThat(ann.enter("sel" + UP)).isEqualTo("SELECT a");
    }

    @Test
    void theSubstitutionAndTheLineBeforeAreTheUsersOwn() {
        Keyboard ann = user();
        Keyboard bob = user();
        ann.enterAll("a a x", "^a^b^");
        bob.enterAll("x", "^x^y^");
        assertThat(ann.enter("!!:&")).isEqualTo("b b x");
        ann.enter("uptime");
        bob.enter("uptime");
        ann.enter("uptime");
        assertThat(ann.stored()).containsExactly("old", "a a x", "b a x", "x", "y", "b b x", "uptime", "uptime");
    }

    @Test
    void twoTerminalsShareAFileAndNotTheirLastLine() throws IOException {
        Keyboard first = terminal(alone());
        Keyboard second = terminal(alone());
        first.enter("");
        second.enter("drop table orders");
        assertThat(first.enter(UP)).isEmpty();
        first.enter("select 1");
        second.enter("drop table users");
        assertThat(first.enter("explain !!")).isEqualTo("explain select 1");
        second.reader.getHistory().purge();
        assertThat(lines(HistoryFile.of(home.resolve("new/history")))).containsExactly("select 1", "explain select 1");
        assertThat(terminal(alone()).enter("!! again")).isEqualTo("explain select 1 again");
    }

    @Test
    void theNextPromptSavesAnUndo() throws IOException {
        UserHistory<Object> user = alone();
        Keyboard keyboard = terminal(user);
        keyboard.enterAll("make", "mistake");
        user.undo();
        keyboard.reader.getHistory().attach(keyboard.reader);
        assertThat(Files.readString(home.resolve("new/history")))
                .contains("make")
                .doesNotContain("mistake");
        assertThat(keyboard.enter(UP)).isEqualTo("make");
    }

    @Test
    void clearingLeavesTheOthersAndThePast() throws IOException {
        Keyboard ann = user();
        Keyboard bob = user();
        ann.enter("a");
        bob.enter("b");
        bob.reader.getHistory().purge();
        assertThat(bob.stored()).containsExactly("old", "a");
    }

    @ParameterizedTest
    @EnumSource(SecretHandling.class)
    void aSecretConcernsOnlyItsUsersReferences(SecretHandling handling) {
        var store = new MemoryStore<Object>();
        UnaryOperator<JLineAdapter<Object>> options =
                adapter -> adapter.withSecrets(Secrets.common(), handling).withStore(store);
        Keyboard ann = keyboard(shared.forUser(), options);
        Keyboard bob = keyboard(shared.forUser(), options);
        bob.enter("make");
        ann.enterAll("ls", SECRET);
        assertThat(bob.enter("!! test")).isEqualTo("make test");
        assertThat(ann.enter("!!\rls")).isEqualTo(handling == SecretHandling.KEEP_IN_MEMORY ? SECRET : "ls");
        bob.enter("make clean");
        assertThat(ann.enter(handling == SecretHandling.KEEP_IN_MEMORY ? "" : "!!"))
                .isEqualTo("ls");
        assertThat(lines(store)).noneMatch(line -> line.contains("hunter2"));
    }

    @Test
    void dataThatAFileCannotKeepIsWarnedOfOnce() {
        var warnings = new ArrayList<Warning>();
        UnaryOperator<JLineAdapter<Object>> options =
                adapter -> adapter.withData(() -> "ann").onWarning(warnings::add);
        keyboard(alone(), adapter -> options.apply(adapter).withStore(new MemoryStore<>()))
                .enter("a");
        assertThat(warnings).isEmpty();
        var keyboard = new Keyboard();
        options.apply(JLineAdapter.of(shared)).installIn(keyboard.reader);
        keyboard.reader.setVariable(LineReader.HISTORY_FILE, home.resolve("history"));
        keyboard.enterAll("a", "b");
        assertThat(warnings)
                .singleElement()
                .extracting(Warning::cause)
                .asString()
                .contains("withData");
    }
}
