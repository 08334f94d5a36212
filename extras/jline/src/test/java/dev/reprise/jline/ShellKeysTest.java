package dev.reprise.jline;

import static dev.reprise.jline.Keyboard.CTRL_R;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.Secrets;
import dev.reprise.SharedHistory;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.support.Needs;
import dev.reprise.testing.support.Programs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jline.reader.LineReader;
import org.jline.reader.Reference;
import org.jline.reader.Widget;
import org.jline.reader.impl.completer.StringsCompleter;
import org.jline.widget.TailTipWidgets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code insert-last-word}, {@code magic-space}, and Tab. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShellKeysTest {
    private static final String LAST = "\033.";
    private static final String LEFT = "\002";
    private static final String REPORT = "\035";
    private static final List<String> LINES =
            List.of("one a b c", "solo", "#c d", "cat <in 'x y' \"z w\"|wc>out", "two x\\ y $(a b);", "cp /a/b.c /d");

    private static Keyboard on(SharedHistory<Object> shared, UnaryOperator<JLineAdapter<Object>> options) {
        var keys = new Keyboard();
        options.apply(JLineAdapter.of(shared).withSyntax(Syntax.BASH)).installIn(keys.reader);
        keys.bind(" ", new Reference(LineReader.MAGIC_SPACE));
        return keys;
    }

    private static Keyboard on(UnaryOperator<JLineAdapter<Object>> options, String... lines) {
        return on(SharedHistory.of(History.of(lines)), options);
    }

    @Test
    void theLastWordIsBashs(@TempDir Path home) throws Exception {
        List<String> moves = List.of(
                LAST,
                LAST,
                LAST,
                LAST,
                "\033_",
                "\0330" + LAST,
                "\0331" + LAST,
                "\0332" + LAST,
                "\0339" + LAST,
                "\033-" + LAST,
                "é",
                LEFT,
                "\001",
                "\0331x");
        var random = new Random(1);
        var cases = new ArrayList<String>();
        for (int i = 0; i < 400; i++) {
            cases.add(random.ints(1 + random.nextInt(9), 0, moves.size())
                    .mapToObj(moves::get)
                    .collect(Collectors.joining()));
        }
        assertAsInBash(home, cases);
    }

    @Test
    void theMagicSpaceIsBashs(@TempDir Path home) throws Exception {
        assertAsInBash(
                home,
                List.of(
                        "!! ",
                        "sudo !! x",
                        "ls !$ !^ ",
                        "!one:2 ",
                        "!?solo? !% ",
                        "^/a^/q^ ",
                        "!!:s/b/z/ !one:& ",
                        "!nope x",
                        "!!:p x",
                        "!!:9 ",
                        "a ! b != c ",
                        "'!! ' ",
                        "\\!! ",
                        "\"!! ",
                        "!!x" + LEFT + " ",
                        "!!\001 ",
                        "!$" + LEFT + LEFT + "a ",
                        "x!$\026 y" + LEFT + LEFT + " ",
                        "!# ",
                        "a !#:0 ",
                        "é!$ é ",
                        "!-2:$ !2 "));
    }

    /** One key reports the line and the cursor, and clears it. */
    private static void assertAsInBash(Path home, List<String> cases) throws Exception {
        Needs.program("bash");
        String keys = cases.stream().map(typed -> typed + REPORT).collect(Collectors.joining());
        Files.write(home.resolve("h"), LINES);
        Files.writeString(home.resolve("rc"), """
                history -r h
                bind Space:magic-space
                bind -x '"\\C-]":echo "<<$READLINE_LINE|$READLINE_POINT>>"; READLINE_LINE='
                """);
        var bash = new ProcessBuilder("bash", "--rcfile", "rc", "-i")
                .directory(home.toFile())
                .redirectErrorStream(true);
        bash.environment().keySet().retainAll(Set.of("PATH"));
        bash.environment()
                .putAll(Map.of("HOME", home.toString(), "INPUTRC", "/dev/null", "TERM", "xterm", "LC_ALL", "C.UTF-8"));
        List<String> theirs = Pattern.compile("<<(.*)>>")
                .matcher(Programs.output(bash, keys + "exit\r"))
                .results()
                .map(found -> found.group(1))
                .toList();

        Keyboard keyboard = on(adapter -> adapter, LINES.toArray(String[]::new));
        var ours = new ArrayList<String>();
        keyboard.bind(REPORT, (Widget) () -> {
            ours.add(keyboard.reader.getBuffer() + "|"
                    + keyboard.reader.getBuffer().cursor());
            keyboard.reader.getBuffer().clear();
            return true;
        });
        cases.forEach(typed -> keyboard.enter(typed + REPORT));
        assertThat(theirs).hasSameSizeAs(cases);
        for (int i = 0; i < cases.size(); i++) {
            assertThat(ours.get(i)).as(cases.get(i).replace("\033", "M-")).isEqualTo(theirs.get(i));
        }
    }

    @Test
    void theLastWordIsOfTheEntryBeforeTheOneShownAndTakesLongerArguments() {
        Keyboard keys = on(adapter -> adapter, "0 1 2 3 4 5 6 7 8 9 10 11 12", "b");
        keys.reader.setVariable(LineReader.DISABLE_HISTORY, true);
        assertThat(keys.enter("\020" + LAST)).isEqualTo("b12");
        assertThat(keys.enter("\0331\0331" + LAST + LAST)).isEqualTo("11");
        assertThat(keys.enter("\033-\0333" + LAST + LAST)).isEqualTo("9");
    }

    @Test
    void aUsersLastWordIsFromTheirOwnLines() {
        SharedHistory<Object> shared = SharedHistory.of(History.of("old past"));
        var keys = new Keyboard();
        JLineAdapter.of(shared.forUser()).installIn(keys.reader);
        keys.enter("my own");
        shared.update(history -> history.add("their line"));
        assertThat(keys.enter(LAST + " " + LAST + LAST)).isEqualTo("own past");
    }

    @Test
    void aMaskedPromptGetsNothingFromTheHistory() {
        Keyboard keys = on(adapter -> adapter.withTabExpansion(true), "a b");
        assertThat(keys.enter(LAST + "!! !$\t", '*')).isEqualTo("!! !$");
        assertThat(keys.enter("!99 " + LAST, '\0')).isEqualTo("!99 ");
    }

    @ParameterizedTest
    @ValueSource(strings = {LAST, "!$ ", "!$\t"})
    void noKeyBringsBackAMaskOrPassesADroppedLine(String typed) {
        for (SecretHandling handling : List.of(SecretHandling.MASK, SecretHandling.DROP)) {
            Keyboard keys = on(
                    adapter -> adapter.withSecrets(Secrets.common(), handling).withTabExpansion(true), "rm old");
            var lines = new ArrayList<String>();
            keys.bind(REPORT, (Widget)
                    () -> lines.add(keys.reader.getBuffer().toString().strip()));
            keys.enter(typed + REPORT + "\025login --password made-up");
            keys.enter(typed + REPORT + "\025");
            assertThat(lines).containsExactly("old", typed.equals(LAST) ? "" : "!$");
        }
    }

    @Test
    void theLastWordGoesOnPastAMaskAndTakesTheUsersOwnStars() {
        Keyboard keys = on(adapter -> adapter.withSecrets(Secrets.common(), SecretHandling.MASK));
        keys.enterAll("ls a***", "login --password made-up");
        assertThat(keys.enter("\0331" + LAST + " " + LAST + LAST)).isEqualTo("--password a***");
    }

    @Test
    void aSecretThatIsKeptInMemoryStaysThereWhenItsWordIsInserted() {
        var withheld = new ArrayList<String>();
        Keyboard keys = on(adapter -> adapter.withSecrets(Secrets.common(), SecretHandling.KEEP_IN_MEMORY)
                .onAddInMemoryOnly(entry -> withheld.add(entry.line())));
        keys.enterAll("login --password made-up", "echo " + LAST, "cat !$ ");
        assertThat(withheld).containsExactly("login --password made-up", "echo made-up", "cat made-up");
    }

    @Test
    void theMagicSpaceDoesNotRememberASecret() {
        Keyboard keys = on(
                adapter -> adapter.withSecrets(Secrets.common(), SecretHandling.MASK),
                "login --password $P",
                "echo $P");
        keys.enter("!1:s/$P/made-up/ ");
        keys.enter("!2:&\rnext");
        assertThat(keys.screen()).contains("no previous substitution");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theMagicSpacePrintsAnErrorUnlessThePreviewShowsIt(boolean preview) {
        Keyboard keys = on(adapter -> adapter.withPreview(preview), "a");
        keys.enter("!x \025");
        assertThat(keys.screen()).contains("!x: event not found");
        assertThat(keys.screen().contains("!x\n^^\n")).isEqualTo(!preview);
    }

    @Test
    void theMagicSpaceIsTextInASearchAndIsNotBoundByDefault() {
        Keyboard keys = on(adapter -> adapter, "a b", "a c");
        assertThat(keys.enter(CTRL_R + "a b")).isEqualTo("a b");

        var plain = new Keyboard();
        JLineAdapter.install(plain.reader);
        plain.enter("one");
        assertThat(plain.enter("!! \001x")).isEqualTo("x!! ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "menu", "tips", "own"})
    void tabExpandsOrElseCompletes(String how) {
        Keyboard keys = on(adapter -> adapter.withTabExpansion(true), "one");
        keys.impl().setCompleter(new StringsCompleter("other", "!none"));
        keys.reader.setVariable(LineReader.DISABLE_HISTORY, true);
        switch (how) {
            case "menu" -> keys.bind("\t", new Reference(LineReader.MENU_COMPLETE));
            case "tips" -> new TailTipWidgets(keys.reader, Map.of(), 0, TailTipWidgets.TipType.TAIL_TIP).enable();
            case "own" ->
                keys.bind("\t", (Widget) () -> keys.reader
                        .getBuiltinWidgets()
                        .get(LineReader.COMPLETE_WORD)
                        .apply());
            default -> {}
        }
        assertThat(keys.enter("!!\t\177")).isEqualTo("on");
        assertThat(keys.enter("ot\t").strip()).isEqualTo("other");
        assertThat(keys.enter("!no\t\001\004").strip()).isEqualTo("none");
    }

    @Test
    void tabOnlyCompletesByDefault() {
        assertThat(on(adapter -> adapter, "one").enter("!!\t\177")).isEqualTo("!");
    }
}
