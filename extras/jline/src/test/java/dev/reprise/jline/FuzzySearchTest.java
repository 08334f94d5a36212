package dev.reprise.jline;

import static dev.reprise.jline.Keyboard.DOWN;
import static dev.reprise.jline.Keyboard.UP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Hit;
import dev.reprise.Query;
import dev.reprise.SharedHistory;
import dev.reprise.io.HistoryFile;
import io.vavr.collection.List;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzySearchTest {
    private static final String SEARCH = "\024";
    private static final String DELETE = "\030";
    private static final String HOME = "\033OH";
    private static final String LEFT = "\033OD";

    private final Keyboard keys = new Keyboard();
    private final SharedHistory<Object> shared =
            SharedHistory.of(History.of("git commit \033[2J\n-m", "magic mode", "git push", "git checkout main"));
    private final JLineAdapter<Object> adapter = JLineAdapter.of(shared).withFuzzySearch(SEARCH);

    @BeforeEach
    void install() {
        adapter.installIn(keys.reader);
    }

    @Test
    void aMatchIsPickedForEditing() {
        assertThat(keys.enter("g" + SEARCH + "cm" + DOWN + DOWN + "\r!")).isEqualTo("magic mode!");
        assertThat(keys.enter(SEARCH + "gchmx\177" + UP + DOWN + "\r")).isEqualTo("git checkout main");
        assertThat(keys.enter(SEARCH + "push git\t")).isEqualTo("git push");
        assertThat(keys.enter("kept" + SEARCH + "zz\r")).isEqualTo("kept");
        assertThat(keys.enter("g" + SEARCH + "c\007o")).isEqualTo("go");
    }

    @Test
    void aPasteIsTextInTheQuery() {
        assertThat(keys.enter(SEARCH + "\033[200~git push\rsecond\r\033[201~\007next"))
                .isEqualTo("next");
        assertThat(keys.enter(SEARCH + "\033[200~push\rgit\r\033[201~\r")).isEqualTo("git push");
        assertThat(keys.stored()).doesNotContain("second");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "zzpush" + HOME + "\033[3~\004",
                "push zz zz\027\027",
                "zz push\033[1;5D\027",
                "pzzh" + LEFT + "\177\177us",
                "push zz\033b\013",
                "zz push\001\033d\005",
                "push\025\031",
                "pu\033[5~\033[15~\033OP\033[[A\033[1;2Q\033z\022\017sh"
            })
    void aKeyEditsAsAtThePromptOrDoesNothing(String typed) {
        assertThat(keys.enter(SEARCH + typed + "\r")).isEqualTo("git push");
    }

    @Test
    void itOpensInViCommandModeAndNotAtAMaskedPrompt() {
        assertThat(keys.enter(SEARCH + "pu" + SEARCH + "sh", '*')).isEqualTo("push");
        assertThat(keys.enter(SEARCH + "push", '\0')).isEqualTo("push");
        keys.reader.getKeyMaps().put(LineReader.MAIN, keys.reader.getKeyMaps().get(LineReader.VIINS));
        assertThat(keys.enter("\033" + SEARCH + "pushz\177\r")).isEqualTo("git push");
    }

    @Test
    void keysThatArriveTogetherAreRankedOnceAndNoEntryDrivesTheTerminal() throws Exception {
        var line = CompletableFuture.supplyAsync(() -> keys.reader.readLine("> "));
        assertThat(keys.drawnAfter(SEARCH + "git commit", "?[2J⏎-m")).doesNotContain("push", "main");
        assertThat(keys.screen()).doesNotContain("\033[2J");
        keys.press("\007done\r");
        assertThat(line.get()).isEqualTo("done");
    }

    @Test
    void aLineIsDeletedFromTheStoreOnlyIfThatIsTurnedOnAndConfirmed(@TempDir Path home) throws IOException {
        Path file = Files.writeString(home.resolve("h"), "login m4de\nls\nlogin m4de\n");
        SharedHistory<Object> state = SharedHistory.of(History.empty());
        var own = JLineAdapter.of(state).withFile(HistoryFile.of(file)).withFuzzySearch(SEARCH);
        own.installIn(keys.reader);
        keys.enter(SEARCH + "m4" + DELETE + "y\007");
        own.withFuzzyDelete(DELETE).installIn(keys.reader);
        keys.enter(SEARCH + "m4" + DELETE + "n" + DELETE + "\r" + DELETE + "\033[200~y\r\033[201~\007");
        assertThat(file).hasContent("login m4de\nls\nlogin m4de\n");

        keys.enter("!?m4?:s/m4de/x/");
        assertThat(keys.enter(SEARCH + "m4" + DELETE + "y\025ls\r")).isEqualTo("ls");
        assertThat(keys.stored()).containsExactly("ls", "login x", "ls");
        assertThat(file).hasContent("ls\nlogin x\nls\n");
        assertThat(state.snapshot().forget().result()).isFalse();
    }

    @Test
    void aLineStaysIfItsStoreFails(@TempDir Path home) {
        var errors = new ArrayList<Object>();
        adapter.withFile(HistoryFile.of(home))
                .withFuzzyDelete(DELETE)
                .onError(errors::add)
                .installIn(keys.reader);
        keys.enter(SEARCH + "push" + DELETE + "y\007");
        assertThat(keys.stored()).contains("git push");
        assertThat(errors).isNotEmpty();
        adapter.withFuzzyDelete(DELETE).installIn(keys.reader);
        keys.enter(SEARCH + "push" + DELETE + "y\007");
        assertThat(keys.stored()).doesNotContain("git push");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "語", "😀"})
    void aRowFitsAndShowsItsMatch(String filler) {
        for (int before : List.of(0, 10, 17, 18, 30, 36, 500)) {
            for (int after : List.of(0, 3, 500)) {
                Hit<Object> hit = History.of(filler.repeat(before) + "match" + filler.repeat(after))
                        .find(Query.fuzzyWords("match"))
                        .next();
                AttributedString row = HitRow.of(hit, true, 39);
                assertThat(row.toString()).startsWith("> ").contains("match");
                assertThat(row.columnLength()).isLessThanOrEqualTo(39);
            }
        }
    }

    @Test
    void theChoiceAndTheQuestionStayOnALowScreen() {
        Choices last = Choices.of(
                        Ranking.of(History.of("e", "d", "c", "b", "a")).hits())
                .moved(-1);
        assertThat(last.rows(20, 3).mkString("|")).isEqualTo("  c|  d|> e");
        assertThat(last.withNotice("sure?").rows(20, 3).mkString("|")).isEqualTo("  d|> e|  sure?");
    }

    /** The history is large enough to be ranked in parts. */
    @Test
    void aRankingOfSurvivorsEqualsAFreshOne() {
        var random = new Random(1);
        History<Object> history = History.ofAll(Stream.generate(() -> Entry.<Object>of(random.ints(7, 0, 9)
                        .mapToObj(at -> "abcdeAé -".substring(at, at + 1))
                        .collect(Collectors.joining())))
                .limit(210_000)
                .toList());
        Ranking ranking = Ranking.of(history);
        String text = "";
        for (int key = 0; key < 60; key++) {
            int cut = text.length() > 8 || random.nextInt(4) == 0 ? random.nextInt(text.length() + 1) : text.length();
            text = text.substring(0, cut) + "abcdeAé  ".charAt(random.nextInt(9));
            ranking = ranking.forText(text);
            assertThat(ranking.hits().map(hit -> hit.entry().line()))
                    .as(text)
                    .isEqualTo(history.find(Query.fuzzyWords(text)
                                    .withCase(Query.Case.SMART)
                                    .distinct())
                            .take(Ranking.ROWS)
                            .map(hit -> hit.entry().line())
                            .toList());
        }
    }
}
