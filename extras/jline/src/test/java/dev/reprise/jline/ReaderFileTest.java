package dev.reprise.jline;

import static dev.reprise.testing.support.Scratch.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.Store;
import dev.reprise.testing.support.MemoryStore;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jline.reader.LineReader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The file of {@code history-file} under a name that other programs use too, and a load after the size is raised. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReaderFileTest {
    private static final String[] AWKWARD = {"select 1\nfrom t", "cd C:\\new\\", "#12", "é ム `", "a\tb", "1700000001000"
    };

    @TempDir
    Path folder;

    private final List<FileError> errors = new ArrayList<>();

    @AfterEach
    void nothingFailed() {
        assertThat(errors).isEmpty();
    }

    private Keyboard plain(String name, boolean hasTimes) throws IOException {
        var keys = new Keyboard();
        Files.createDirectories(folder.resolve(name).getParent());
        keys.reader
                .variable(LineReader.HISTORY_FILE, folder.resolve(name))
                .option(LineReader.Option.HISTORY_TIMESTAMPED, hasTimes);
        return keys;
    }

    private Keyboard loaded(String name, boolean hasTimes) throws IOException {
        Keyboard keys = plain(name, hasTimes);
        JLineAdapter.of(SharedHistory.of(History.empty())).onError(errors::add).installIn(keys.reader);
        keys.enter("");
        return keys;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {".history", ".bash_history", ".psql_history", "zsh/history", ".zshell", ".python_history", "h"})
    void aRecordAfterPlainLinesIsJLines(String name) throws IOException {
        plain(name, true);
        Files.writeString(folder.resolve(name), "a\nb\nc\n1700000001000:x\n");
        loaded(name, true).reader.getHistory().add("y\nz");
        assertThat(loaded(name, true).stored()).containsExactly("a", "b", "c", "x", "y\nz");
    }

    @ParameterizedTest
    @CsvSource({".history,true", ".history,false", ".bash_history,false", ".irb_history,false", ".fishy,false"})
    void plainLinesTakeAnyEntryWhole(String name, boolean hasTimes) throws IOException {
        Files.writeString(folder.resolve(name), "a\nb\nc\n");
        var expected = new ArrayList<>(List.of("a", "b", "c"));
        for (String line : AWKWARD) {
            loaded(name, hasTimes).reader.getHistory().add(line);
            expected.add(line);
        }
        assertThat(loaded(name, hasTimes).stored()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".history",
                ".bash_history",
                ".psql_history",
                ".zsh_history",
                ".irb_history",
                ".tcsh_history",
                "h"
            })
    void withoutTimesANewFileIsWhatJLineWritesAndJLinesIsReadAsItReadsIt(String name) throws IOException {
        Keyboard theirs = plain("theirs/" + name, false);
        theirs.enter("");
        Keyboard ours = loaded(name, false);
        for (String line : AWKWARD) {
            theirs.reader.getHistory().add(line);
            ours.reader.getHistory().add(line);
        }
        assertThat(folder.resolve(name)).hasSameBinaryContentAs(folder.resolve("theirs/" + name));
        assertThat(loaded("theirs/" + name, false).stored()).containsExactly(AWKWARD);
    }

    /** The contents are as release 0.3.0 wrote them. The line that tells comes to be far from both ends. */
    @ParameterizedTest
    @CsvSource({
        ".history,false,#1700000000⏎a\\n⏎b⏎#1700000001⏎c⏎,a\\n⏎b|c",
        ".history,true,a⏎#1700000000⏎b⏎,a|b",
        ".history,false,grep \\d⏎printf a\\n⏎,grep \\d|printf a\\n",
        ".history,true,a\\\\b⏎cd C:\\new\\⏎,a\\\\b|cd C:\\new\\",
        ".psql_history,false,a\001b⏎c\\n⏎,a⏎b|c\\n",
        ".zsh_history,false,a\\⏎b⏎c\\n⏎,a⏎b|c\\n",
        ".zsh_history,false,\u00C3\u0083\u00A3⏎c\\n⏎,\u00C3|c\\n",
        ".node_repl_history,false,b\\n⏎a⏎,a|b\\n"
    })
    void theLastReleasesFilesOpenWholeAndStaySo(String name, boolean hasTimes, String content, String entries)
            throws IOException {
        List<String> old = List.of(entries.replace('⏎', '\n').split("\\|", -1));
        String before = content.startsWith("#") || name.contains("node") ? "" : "plain\n".repeat(2000);
        Files.writeString(folder.resolve(name), before + content.replace('⏎', '\n'), StandardCharsets.ISO_8859_1);
        Keyboard keys = loaded(name, hasTimes);
        assertThat(keys.stored()).endsWith(old.toArray(String[]::new));
        for (int i = 0; i < 60; i++) {
            keys.reader.getHistory().add(i + " x\\n".repeat(30));
        }
        assertThat(loaded(name, hasTimes).stored()).isEqualTo(keys.stored());
    }

    @ParameterizedTest
    @CsvSource({
        "file,a b c d e f g h,100",
        "file,x x x x x x x x,100",
        "file,a b a b a b a b,7",
        "file,a b c d e f g h,5",
        "rows,a b c d e f g h,100",
        "rows,x x x x x x x x,6"
    })
    void aLoadFillsTheRoomOfARaisedSize(String kind, String content, int size) throws IOException {
        Store<Object> store = kind.equals("file") ? Store.of(HistoryFile.of(folder.resolve("h"))) : new MemoryStore<>();
        Journal.of(SharedHistory.of(History.of(content.split(" ", -1))))
                .push(store)
                .get();
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        var keys = new Keyboard();
        JLineAdapter.of(shared).withStore(store).installIn(keys.reader);
        keys.reader.setVariable(LineReader.HISTORY_SIZE, 3);
        keys.enter("saved");
        keys.reader.variable(LineReader.HISTORY_SIZE, size).unsetOpt(LineReader.Option.HISTORY_INCREMENTAL);
        keys.enter("a");

        keys.reader.getHistory().load();
        keys.reader.getHistory().load();
        keys.reader.getHistory().save();
        List<String> all = List.of((content + " saved a").split(" ", -1));
        assertThat(keys.stored()).isEqualTo(all.subList(Math.max(all.size() - size, 0), all.size()));
        assertThat(lines(store)).isEqualTo(all);
        if (kind.equals("file")) {
            assertThat(shared.snapshot().get(9).get().line()).isEqualTo("saved");
        } else {
            String oldest = keys.stored().get(0);
            shared.update(history -> history.replace(0, "edited", Option.none()));
            keys.reader.getHistory().save();
            assertThat(lines(store))
                    .as("in place of %s", oldest)
                    .endsWith(keys.stored().toArray(String[]::new));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theFileOfTheVariableIsLoadedWholeAfterARaise(boolean hasUser) throws IOException {
        Files.writeString(folder.resolve("h"), "1\n2\n3\n4\n5\n6\n7\n8\n");
        Keyboard keys = plain("h", true);
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        (hasUser ? JLineAdapter.of(shared.forUser()) : JLineAdapter.of(shared))
                .installIn(keys.reader.variable(LineReader.HISTORY_SIZE, 3));
        keys.enter("");
        keys.reader.variable(LineReader.HISTORY_SIZE, 100).getHistory().load();
        assertThat(keys.stored()).hasSize(8);
        assertThat(keys.enter("!-8")).isEqualTo("1");
        assertThat(keys.enter("!2")).isEqualTo("2");
    }

    @Test
    void anotherProcesssLineComesOnce() throws IOException {
        Keyboard keys = plain("h", true);
        JLineAdapter.of(SharedHistory.of(History.stifled(2))).installIn(keys.reader);
        keys.enter("a");
        loaded("h", true).enter("theirs");
        keys.reader.getHistory().add("b");
        keys.reader.getHistory().add("c");
        keys.reader.variable(LineReader.HISTORY_SIZE, 10).getHistory().load();
        assertThat(keys.stored()).containsExactlyInAnyOrder("a", "theirs", "b", "c");
    }

    @Test
    void aLoadBringsBackNoRemovedEntryWithoutARaiseAndNoEditedOneWithIt() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.stifled(3));
        Keyboard keys = plain("h", true);
        JLineAdapter.of(shared).installIn(keys.reader);
        keys.enterAll("a", "b", "c", "d");
        shared.update(history -> history.remove(0));
        keys.reader.getHistory().load();
        assertThat(keys.stored()).containsExactly("c", "d");

        shared.update(
                history -> history.replace(0, "edited", Option.none()).history().unstifle());
        keys.reader.getHistory().load();
        assertThat(keys.stored()).containsExactly("a", "b", "edited", "d");
    }

    @Test
    void anotherUsersLineThatComesBackIsNotOwn() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Keyboard keys = plain("h", true);
        JLineAdapter.of(shared.forUser()).installIn(keys.reader.variable(LineReader.HISTORY_SIZE, 1));
        keys.enter("");
        shared.update(history -> history.add("theirs").history().add("theirs too"));
        keys.reader.getHistory().save();
        keys.reader.variable(LineReader.HISTORY_SIZE, 9).getHistory().load();
        assertThat(keys.stored()).containsExactly("theirs", "theirs too");
        assertThat(keys.enter("!!\rnext")).isEqualTo("next");
    }
}
