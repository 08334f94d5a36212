package dev.reprise.jline;

import static dev.reprise.jline.Keyboard.UP;
import static dev.reprise.testing.support.Scratch.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.NewRows;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.support.MemoryStore;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.UserInterruptException;
import org.jline.reader.Widget;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.utils.AttributedString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The prompt is drawn before the history is loaded, and nobody can tell but by the screen. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FirstPromptTest {
    private final SharedHistory<Object> shared = SharedHistory.of(History.empty());
    private final List<Object> seen = new ArrayList<>();
    private Runnable duringLoad = () -> {};

    private final MemoryStore<Object> store = new MemoryStore<>() {
        @Override
        public synchronized Either<FileError, NewRows<Object>> select(String bookmark, int count) {
            duringLoad.run();
            return super.select(bookmark, count);
        }
    };

    private Keyboard on(Keyboard keys) {
        SharedHistory<Object> earlier = SharedHistory.of(History.of("one", "two"));
        Journal.of(earlier).push(store).get();
        JLineAdapter.of(shared).withStore(store).installIn(keys.reader);
        return keys;
    }

    @Test
    void thePromptIsDrawnFirstAndOnceAndKeysTypedMeanwhileCount() {
        Keyboard keys = on(new Keyboard());
        duringLoad = () -> {
            seen.add(AttributedString.stripAnsi(keys.screen()));
            keys.press(UP + UP + "\r");
        };
        assertThat(keys.reader.readLine("sql> ")).isEqualTo("one");
        assertThat(seen).singleElement().asString().endsWith("sql> ");
        assertThat(keys.screen()).containsOnlyOnce("sql> ");
    }

    @Test
    void anUndoIsSavedBeforeThePromptOfAnyReader(@TempDir Path folder) {
        HistoryFile file = HistoryFile.of(folder.resolve("h"));
        var user = shared.forUser();
        for (String typed : List.of("kept", "mistake", "")) {
            var keys = new Keyboard();
            JLineAdapter.of(user).installIn(keys.reader.variable(LineReader.HISTORY_FILE, file.path()));
            if (typed.isEmpty()) {
                user.undo();
                keys.impl().setHighlighter(new DefaultHighlighter() {
                    @Override
                    public AttributedString highlight(LineReader reader, String line) {
                        seen.add(lines(file));
                        return super.highlight(reader, line);
                    }
                });
            }
            keys.enter(typed);
        }
        assertThat(seen).containsOnly(List.of("kept"));
    }

    @Test
    void aDumbTerminalLoadsFirst() {
        Keyboard keys = on(new Keyboard("dumb"));
        duringLoad = () -> seen.add(keys.screen());
        assertThat(keys.enter("!!")).isEqualTo("two");
        assertThat(seen).containsExactly("");
    }

    @Test
    void aWidgetFindsItLoaded() {
        Keyboard keys = on(new Keyboard());
        keys.bind("x", (Widget) () -> seen.add(shared.snapshot().size()));
        keys.enter("x");
        assertThat(seen).containsExactly(2);
    }

    @Test
    void theCallbackBeforeTheFirstDrawingFindsItLoaded() {
        Keyboard keys = on(new Keyboard());
        keys.reader
                .getWidgets()
                .put(LineReader.CALLBACK_INIT, () -> seen.add(shared.snapshot().size()));
        keys.enter("");
        assertThat(seen).containsExactly(2);
    }

    @Test
    void aCompleterOfTheFirstDrawingFindsItLoaded() {
        Keyboard keys = on(new Keyboard());
        keys.reader.setAutosuggestion(LineReader.SuggestionType.COMPLETER);
        keys.impl()
                .setCompleter(
                        (reader, line, candidates) -> seen.add(shared.snapshot().size()));
        keys.type("x").readLine("> ", null, "given");
        assertThat(seen).containsOnly(2);
    }

    @Test
    void aHighlighterThatAsksTheReadersHistoryFindsItLoaded() {
        Keyboard keys = on(new Keyboard());
        keys.impl().setHighlighter(new DefaultHighlighter() {
            @Override
            public AttributedString highlight(LineReader reader, String line) {
                seen.add(reader.getHistory().size());
                return super.highlight(reader, line);
            }
        });
        keys.enter("");
        assertThat(seen).containsOnly(2);
    }

    @Test
    void anotherThreadThatAsksTheReadersHistoryWaits() {
        Keyboard keys = on(new Keyboard());
        var size = new CompletableFuture<Integer>();
        duringLoad = () -> {
            duringLoad = () -> {};
            var other = new Thread(() -> {
                size.complete(keys.reader.getHistory().size());
                keys.press("\r");
            });
            other.start();
            while (other.getState() == Thread.State.RUNNABLE) {
                Thread.onSpinWait();
            }
        };
        keys.reader.readLine();
        assertThat(size).isCompletedWithValue(2);
        assertThat(keys.stored()).containsExactly("one", "two");
    }

    @Test
    void anotherThreadThatAsksWhileTheFileIsOpenedWaits(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("h"), "a\nb\n");
        var keys = new Keyboard();
        var size = new CompletableFuture<Integer>();
        var other = new Thread(() -> size.complete(keys.reader.getHistory().size()));
        keys.reader.setVariable(LineReader.HISTORY_FILE, new Object() {
            @Override
            public String toString() {
                other.start();
                while (other.getState() == Thread.State.RUNNABLE) {
                    Thread.onSpinWait();
                }
                return file.toString();
            }
        });
        JLineAdapter.install(keys.reader);
        assertThat(keys.enter(UP)).isEqualTo("b");
        assertThat(size.join()).isEqualTo(2);
    }

    @Test
    void aProgramFindsItLoadedAfterItsOwnAttach() {
        Keyboard keys = on(new Keyboard());
        keys.reader.getHistory().attach(keys.reader);
        assertThat(shared.snapshot().size()).isEqualTo(2);
    }

    @Test
    void aProgramFindsItLoadedAfterAnEndOfInput() {
        Keyboard keys = on(new Keyboard());
        keys.press("\004");
        assertThatThrownBy(keys.reader::readLine).isInstanceOf(EndOfFileException.class);
        assertThat(shared.snapshot().size()).isEqualTo(2);
    }

    @Test
    void anInterruptDuringTheLoadEndsOnlyTheLine() {
        Keyboard keys = on(new Keyboard());
        duringLoad = () -> Thread.currentThread().interrupt();
        assertThatThrownBy(keys.reader::readLine).isInstanceOf(UserInterruptException.class);
        Thread.interrupted();
        assertThat(shared.snapshot().size()).isEqualTo(2);
        assertThat(keys.reader.getKeyMap()).isEqualTo(LineReader.MAIN);
    }

    @Test
    void aListenerPrintsWithThePromptOffTheScreenAndMayAskTheHistory(@TempDir Path folder) {
        var keys = new Keyboard();
        keys.reader.setVariable(LineReader.HISTORY_FILE, folder);
        JLineAdapter.of(shared)
                .onError(error -> keys.reader
                        .getTerminal()
                        .writer()
                        .println("failed " + keys.reader.getHistory().size()))
                .installIn(keys.reader);
        keys.enter("");
        assertThat(keys.screen()).contains("> \033[Kfailed 0\n> ");
    }

    @Test
    void pausesChangeNothingAndRunNothingOfTheProgramsButIndexTheHistory(@TempDir Path folder)
            throws IOException, InterruptedException {
        String content = IntStream.range(0, 20_000)
                .mapToObj(i -> "a rather long line " + i + "\n")
                .collect(Collectors.joining());
        Path file = Files.writeString(folder.resolve("h"), content);
        var keys = new Keyboard();
        keys.reader.setVariable(LineReader.HISTORY_FILE, file);
        JLineAdapter.of(shared)
                .withSyntax(Syntax.BASH.withInhibitor((line, index) -> seen.add(line)))
                .withData(() -> seen.add("data"))
                .onAdd(seen::add)
                .installIn(keys.reader);
        var line = CompletableFuture.supplyAsync(keys.reader::readLine);
        while (shared.snapshot().isEmpty()
                || Internals.nextToIndex(shared.snapshot()).isDefined()) {
            Thread.sleep(5);
        }
        keys.press("\r");
        assertThat(line.join()).isEmpty();
        assertThat(seen).isEmpty();
        assertThat(shared.snapshot().size()).isEqualTo(20_000);
        assertThat(file).hasContent(content);
        assertThat(folder.toFile().list()).containsExactly("h");
    }
}
