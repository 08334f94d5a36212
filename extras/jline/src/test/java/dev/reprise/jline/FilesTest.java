package dev.reprise.jline;

import static dev.reprise.jline.Keyboard.UP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import org.jline.builtins.Commands;
import org.jline.reader.LineReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FilesTest {
    @TempDir
    Path folder;

    private Path path() {
        return folder.resolve("h");
    }

    private Keyboard on(Path file, JLineAdapter<Object> adapter) {
        var keys = new Keyboard();
        keys.reader.setVariable(LineReader.HISTORY_FILE, file);
        adapter.installIn(keys.reader);
        return keys;
    }

    private static JLineAdapter<Object> fresh() {
        return JLineAdapter.of(SharedHistory.of(History.empty()));
    }

    @Test
    void aNewFileKeepsTimesAndNewlines() throws IOException {
        Path nested = folder.resolve("new/folder/h");
        Keyboard keys = on(nested, fresh());
        keys.enter("a\026\nb");
        assertThat(Files.readString(nested)).matches("\\d{13}:a\\\\nb\n");
        assertThat(on(nested, fresh()).enter(UP)).isEqualTo("a\nb");
    }

    @ParameterizedTest
    @CsvSource({
        "1700000000000:old,true,\\d{13}:x\\\\\\\\y",
        "old,false,x\\\\\\\\y",
        "old,true,x\\\\y",
        ": 5:0;old,true,: \\d+:0;x\\\\y"
    })
    void anExistingFileCarriesOnInItsFormat(String old, boolean timestamped, String added) throws IOException {
        Files.writeString(path(), old + "\n");
        Keyboard keys = on(path(), fresh());
        keys.reader.option(LineReader.Option.HISTORY_TIMESTAMPED, timestamped);
        keys.enter("x\\y");
        assertThat(keys.stored()).containsExactly("old", "x\\y");
        assertThat(Files.readString(path())).matches(old + "\n" + added + "\n");
    }

    @Test
    void onlyAnExplicitFileSizeShortensTheFile() throws IOException {
        Files.writeString(path(), "old\n".repeat(20_000));
        Keyboard keys = on(path(), fresh());
        keys.reader.setVariable(LineReader.HISTORY_SIZE, 500);
        keys.enter("a");
        assertThat(Files.readAllLines(path())).hasSize(20_001);
        keys.reader.setVariable(LineReader.HISTORY_FILE_SIZE, 2);
        keys.enter("b");
        assertThat(path()).hasContent("a\nb\n");
    }

    @Test
    void savingCanBePutOffWithoutLoss() throws IOException {
        Files.writeString(path(), "old\n");
        Keyboard keys = on(path(), fresh());
        keys.reader.variable(LineReader.HISTORY_SIZE, 2).option(LineReader.Option.HISTORY_INCREMENTAL, false);
        keys.enter("a");
        assertThat(path()).hasContent("old\n");
        keys.enterAll("b", "c");
        keys.reader.getHistory().save();
        assertThat(path()).hasContent("old\na\nb\nc\n");
    }

    @Test
    void readersOfOneHistorySaveEachLineOnceAndOthersCanFollow() throws IOException {
        Files.writeString(path(), "old\n");
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Keyboard first = on(path(), JLineAdapter.of(shared));
        Keyboard follower = on(path(), fresh().withLiveSync(true));
        follower.enter("f");
        first.enter("a");
        on(path(), JLineAdapter.of(shared)).enter("b");
        assertThat(follower.enter(UP + "!")).isEqualTo("b!");
        assertThat(first.stored()).containsExactly("old", "f", "a", "b");
        assertThat(path()).hasContent("old\nf\na\nb\nb!\n");
    }

    @Test
    void problemsAreToldOnceAndDoNotStopThePrompt() throws IOException {
        var errors = new ArrayList<FileError>();
        Files.createDirectory(path());
        Keyboard keys = on(path(), fresh().onError(errors::add));
        keys.enterAll("a", "b");
        assertThat(errors).extracting(FileError::kind).containsExactly(FileError.Kind.NOT_A_FILE);
        Files.delete(path());
        keys.enter("c");
        assertThat(Files.readAllLines(path())).hasSize(3);

        Files.write(path(), new byte[] {(byte) 0xE9, '\n'});
        Keyboard damaged = on(path(), fresh());
        damaged.enter("d");
        assertThat(damaged.screen()).contains(":1: not valid UTF-8");
    }

    @Test
    void jlinesOwnHistoryCommandWorks() throws Exception {
        Keyboard keys = on(path(), fresh());
        keys.enterAll("one", "two", "three");
        assertThat(history(keys, "0").lines().map(String::strip)).containsExactly("0  one", "1  two", "2  three");
        history(keys, "-W", folder.resolve("copy").toString());
        history(keys, "--clear");
        assertThat(path()).isEmptyFile();
        history(keys, "-R", folder.resolve("copy").toString());
        assertThat(keys.stored()).containsExactly("one", "two", "three");
    }

    private String history(Keyboard keys, String... arguments) throws Exception {
        var out = new ByteArrayOutputStream();
        var printer = new PrintStream(out, true, UTF_8);
        Commands.history(keys.reader, printer, printer, folder, arguments);
        return out.toString(UTF_8).replaceAll("\033\\[[0-9;]*m", "");
    }
}
