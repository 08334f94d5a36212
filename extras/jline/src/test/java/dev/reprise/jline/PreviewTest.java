package dev.reprise.jline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.Secrets;
import dev.reprise.SharedHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.parser.Syntax;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jline.console.ArgDesc;
import org.jline.console.CmdDesc;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.reader.MaskingCallback;
import org.jline.reader.Widget;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.reader.impl.DefaultParser;
import org.jline.reader.impl.completer.StringsCompleter;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.terminal.Size;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;
import org.jline.widget.AutosuggestionWidgets;
import org.jline.widget.TailTipWidgets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the reader draws. The command's tests show it on a real terminal. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PreviewTest {
    private static final String LOOK = "\035";

    private final List<AttributedString> drawings = new ArrayList<>();
    private SharedHistory<Object> shared = SharedHistory.of(History.empty());

    private Keyboard on(Keyboard keys, UnaryOperator<JLineAdapter<Object>> options, String... lines) {
        shared = SharedHistory.of(History.of(lines));
        options.apply(JLineAdapter.of(shared).withSyntax(Syntax.BASH).withPreview(true))
                .installIn(keys.reader);
        keys.bind(LOOK, (Widget) () -> drawings.add(keys.impl().getDisplayedBufferWithPrompts(new ArrayList<>())));
        return keys;
    }

    private Keyboard on(String... lines) {
        return on(new Keyboard(), adapter -> adapter, lines);
    }

    private String drawn(Keyboard keys, String typed) {
        keys.bind("\025", (Widget) keys.reader.getBuffer()::clear);
        keys.enter(typed + LOOK + "\025");
        return drawings.get(drawings.size() - 1).toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ls -l         | > ls -l
            a != '!!'     | > a != '!!'
            sudo !!       | > sudo !!⏎  sudo cp a b
            ^a^z          | > ^a^z⏎  cp z b
            !!:p          | > !!:p⏎  prints: cp a b
            ls !nope x    | > ls !nope x⏎     ^^^^^ !nope: event not found
            日本 !!:7     | > 日本 !!:7⏎         ^^ :7: bad word specifier
            """)
    void aReferenceShowsItsOutcomeFaintly(String typed, String screen) {
        assertThat(drawn(on("cp a b"), typed)).isEqualTo(screen.replace('⏎', '\n'));
        AttributedString drawing = drawings.get(0);
        assertThat(drawing.styleAt(drawing.length() - 1))
                .isEqualTo(screen.contains("⏎") ? AttributedStyle.DEFAULT.faint() : AttributedStyle.DEFAULT);
    }

    @Test
    void itIsWhatEnterReturns() {
        var random = new Random(1);
        List<String> parts =
                List.of("!!", "!$", "!-2:0", "!?b?", "!%", "!!:s/a/b/", "!!:&", "!c", "^b^a^", " ", " ", "a", "'");
        Keyboard keys = on("cp a b", "mv b a");
        int expanded = 0;
        for (int i = 0; i < 300; i++) {
            String typed = random.ints(3, 0, parts.size()).mapToObj(parts::get).collect(Collectors.joining());
            shared.update(history -> history.add("cp a b"));
            String returned = keys.enter(typed + LOOK + "\r\025again");
            List<String> rows = drawings.get(i).toString().lines().toList();
            if (returned.equals("again")) {
                assertThat(rows.get(1)).as(typed).matches(" *\\^+ .*");
            } else {
                keys.reader.readLine();
                assertThat(rows.get(rows.size() - 1).substring(2)).as(typed).isEqualTo(returned);
                expanded += rows.size() - 1;
            }
        }
        assertThat(expanded).isGreaterThan(100);
    }

    @Test
    void itRemembersNothingAndIsOffByDefault() {
        Keyboard keys = on("a");
        History<Object> before = shared.snapshot();
        assertThat(drawn(keys, "!?a?:s/a/b/")).endsWith("\n  b");
        assertThat(shared.snapshot()).isEqualTo(before);
        assertThat(drawn(on(new Keyboard(), adapter -> adapter.withPreview(false), "a"), "!!"))
                .isEqualTo("> !!");
    }

    @Test
    void aMaskedPromptAndADumbTerminalShowNothing() {
        Keyboard masked = on("recalled");
        masked.enter("!! !9", '*');
        Keyboard dumb = on(new Keyboard("dumb"), adapter -> adapter, "recalled");
        dumb.enter("!!" + LOOK);
        assertThat(masked.screen()).doesNotContain("recalled", "!");
        assertThat(drawings).singleElement().hasToString("> !!");
    }

    @Test
    void theProgramsMaskHidesItsPartOfTheResult() {
        Keyboard keys = on("login made-up");
        var mask = new MaskingCallback() {
            @Override
            public String display(String line) {
                return line.replace("made-up", "*******");
            }

            @Override
            public String history(String line) {
                return line;
            }
        };
        keys.type("!!" + LOOK).readLine("> ", null, mask, null);
        assertThat(drawings).singleElement().hasToString("> !!\n  login *******");
        assertThat(keys.screen()).doesNotContain("made-up");
    }

    @Test
    void itFollowsASwapOfHistoriesInTheMiddleOfALine(@TempDir Path folder) {
        Keyboard keys = on("first");
        Highlighter own = keys.reader.getHighlighter();
        HistoryFile file = HistoryFile.of(folder.resolve("h"));
        file.write(History.of("second")).get();
        var histories = List.of(
                        JLineAdapter.of(SharedHistory.of(History.empty()))
                                .withFile(file)
                                .withPreview(true)
                                .newHistory(),
                        new DefaultHistory())
                .iterator();
        keys.bind("\024", (Widget) () -> {
            keys.impl().setHistory(histories.next());
            return true;
        });
        assertThat(keys.enter("!!" + LOOK + "\024" + LOOK + "\024" + LOOK)).isEqualTo("!!");
        assertThat(drawings).map(Object::toString).containsExactly("> !!\n  first", "> !!\n  second", "> !!");
        assertThat(keys.reader.getHighlighter()).isSameAs(own);
    }

    @Test
    void aWidgetCanTurnHighlightingOnAndOff() {
        Keyboard keys = on("one", "two");
        var option = LineReader.Option.DISABLE_HIGHLIGHTER;
        keys.bind("\024", (Widget) () -> keys.reader.option(option, !keys.reader.isSet(option)) != null);
        for (boolean isOff : new boolean[] {true, false}) {
            keys.enter("\024!" + (isOff ? 1 : 2) + "\025");
            assertThat(keys.screen()).contains(isOff ? "one" : "two");
            assertThat(keys.reader.isSet(option)).isEqualTo(isOff);
        }
    }

    @Test
    void theGuardsRefusalIsShown() {
        Keyboard dropping =
                on(new Keyboard(), adapter -> adapter.withSecrets(Secrets.common(), SecretHandling.DROP), "ls");
        dropping.enter("login --password made-up");
        assertThat(drawn(dropping, "!!")).endsWith("^^ !!: the last line was not kept, because it had a secret");
        Keyboard masking = on(new Keyboard(), adapter -> adapter.withSecrets(Secrets.common(), SecretHandling.MASK));
        masking.enter("login --password made-up");
        assertThat(drawn(masking, "!!")).endsWith("in place of a secret, so it was not run");
    }

    @Test
    void noTextCanDriveTheTerminal() {
        assertThat(drawn(on("a\033[2J\tb\nc\u202E\u009B"), "!!")).isEqualTo("> !!\n  a?[2J?b⏎c??");
        assertThat(drawn(on("a"), "!\026\033c")).doesNotContain("\033");
    }

    @Test
    void aLongResultIsCutAndScrolledToTheReference() {
        Keyboard keys = on("日".repeat(100_000));
        keys.reader.getTerminal().setSize(new Size(20, 10));
        assertThat(drawn(keys, "!!")).isEqualTo("> !!\n " + "日".repeat(8) + "..");
        assertThat(drawn(keys, "x".repeat(30) + " !!")).endsWith("!!\n..xxx 日日日日日..");
        assertThat(drawn(keys, "!a " + "x".repeat(30))).endsWith("x\ncolumn 1: !a: eve..");
        assertThat(drawn(keys, "x !ab")).endsWith("\n    ^^^\n!ab: event not fo..");
    }

    @Test
    void everyRowFitsEveryWidth() {
        Keyboard keys = on("a 日本語 " + "b".repeat(40));
        for (int width = 2; width < 30; width++) {
            keys.reader.getTerminal().setSize(new Size(width, 40));
            for (String typed : List.of("!!", "!!:p", "日本語 x !!", "!nope", "!nope and more")) {
                int columns = width;
                assertThat(drawn(keys, typed).lines().skip(1))
                        .isNotEmpty()
                        .allMatch(row -> new AttributedString(row).columnLength() < columns);
            }
        }
    }

    @Test
    void secondaryPromptsStayOnTheLinesAlone() {
        Keyboard keys = on("a");
        keys.impl().setParser(new DefaultParser().eofOnUnclosedQuote(true));
        assertThat(drawn(keys, "x \"\r!!\"")).isEqualTo("> x \"\ndquote> !!\"\nx \"⏎a\"");
        assertThat(drawn(keys, "x \"\r!b")).endsWith("dquote> !b\n        ^^ !b: event not found");
        assertThat(drawn(keys, "x \"!b\026\ny")).endsWith("dquote> y\nline 1, column 4: !b: event not found");
    }

    @Test
    void aSuggestionStaysOnTheLineAndCanBeAccepted() {
        Keyboard keys = on("echo !$ rest", "ls x", "cd y");
        new AutosuggestionWidgets(keys.reader).enable();
        assertThat(drawn(keys, "echo !$")).isEqualTo("> echo !$ rest\n  echo y");
        assertThat(keys.enter("echo !$" + Keyboard.RIGHT)).isEqualTo("echo y rest");
        assertThat(keys.reader.getAutosuggestion()).isEqualTo(LineReader.SuggestionType.HISTORY);
    }

    @Test
    void aTailTipStaysOnTheLine() {
        Keyboard keys = on("ls x");
        var copy = new CmdDesc(ArgDesc.doArgNames(List.of("from", "to")));
        new TailTipWidgets(keys.reader, Map.of("cp", copy), 0, TailTipWidgets.TipType.TAIL_TIP).enable();
        assertThat(drawn(keys, "cp !$ ").stripTrailing()).isEqualTo("> cp !$ to \n  cp x");
    }

    @Test
    void aMenuComesAfterItAndStillWorks() {
        Keyboard keys = on("ls x");
        keys.impl().setCompleter(new StringsCompleter("one", "other"));
        keys.reader.setAutosuggestion(LineReader.SuggestionType.COMPLETER);
        assertThat(drawn(keys, "!! o")).matches("> !! o\n  ls x o\none +other *");
        assertThat(keys.enter("!! o\t\t\t\r")).isEqualTo("ls x other ");
    }

    @Test
    void aListOfCompletionsThatOverflowsTheScreenLeavesNoTrace() {
        Keyboard keys = on("1\n2\n3\n4\n5\n6");
        keys.reader.getTerminal().setSize(new Size(30, 6));
        keys.impl()
                .setCompleter(new StringsCompleter(
                        IntStream.range(10, 60).mapToObj(i -> "x" + i).toList()));
        keys.enter("!! x\ty\005" + LOOK + "\025");
        assertThat(drawings).singleElement().hasToString("> !! x\n  1⏎2⏎3⏎4⏎5⏎6 x");
        assertThat(AttributedString.stripAnsi(keys.screen()))
                .containsOnlyOnce("x10")
                .doesNotContain("xa", "xb");

        keys.impl().setCompleter(new StringsCompleter("x1", "x2"));
        keys.reader.setAutosuggestion(LineReader.SuggestionType.COMPLETER);
        assertThat(drawn(keys, "!! x")).matches("> !! x\n  1⏎2⏎3⏎4⏎5⏎6 x\nx1 +x2 *");
    }

    @ParameterizedTest
    @CsvSource({"false,> ??", "true,> !!"})
    void theProgramsHighlighterIsUsedUnlessDisabledAndIsGivenBack(boolean isDisabled, String line) {
        Keyboard keys = on("recalled");
        Highlighter own = new DefaultHighlighter() {
            @Override
            public AttributedString highlight(LineReader reader, String shown) {
                return new AttributedString(shown.replace('!', '?'));
            }
        };
        keys.impl().setHighlighter(own);
        keys.reader.option(LineReader.Option.DISABLE_HIGHLIGHTER, isDisabled);
        keys.enter("!!\025");
        assertThat(AttributedString.stripAnsi(keys.screen())).contains(line, "recalled");
        assertThat(keys.reader.getHighlighter()).isSameAs(own);
        assertThat(keys.reader.isSet(LineReader.Option.DISABLE_HIGHLIGHTER)).isEqualTo(isDisabled);
    }
}
