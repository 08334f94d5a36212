package dev.reprise.jline;

import static dev.reprise.jline.Keyboard.UP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.Policy;
import dev.reprise.Secrets;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.testing.support.MemoryStore;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.jline.builtins.Commands;
import org.jline.reader.LineReader;
import org.jline.reader.MaskingCallback;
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
    void aNewFileThatIsGivenAsSuchIsInGnusFormat() throws IOException {
        var keys = new Keyboard();
        fresh().withFile(HistoryFile.of(path())).installIn(keys.reader);
        keys.enter("ls");
        assertThat(Files.readString(path())).matches("#\\d{10}\nls\n");
    }

    @Test
    void undatedLinesInADatedFileLoad() throws IOException {
        Files.writeString(path(), "1700000000000:a\nb\n1700000001000:c\n");
        Keyboard keys = on(path(), fresh());
        keys.enter("d");
        assertThat(keys.stored()).containsExactly("a", "b", "c", "d");
    }

    @Test
    void aReaderWithoutTimesSavesToLinesThatLookLikeRecords() throws IOException {
        String old = "@ 08:00:01\na\n@ 08:00:02\nb\n@ 08:00:03\n";
        Keyboard keys = on(Files.writeString(path(), old), fresh());
        keys.reader.option(LineReader.Option.HISTORY_TIMESTAMPED, false);
        keys.enter("c");
        assertThat(path()).hasContent(old + "c\n");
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
    void aFileIsTrimmedWithNoComplaint() throws IOException {
        var errors = new ArrayList<FileError>();
        Keyboard keys = on(path(), fresh().onError(errors::add));
        keys.reader.setVariable(LineReader.HISTORY_FILE_SIZE, 10);
        IntStream.range(0, 30).forEach(line -> keys.enter("line " + line));
        assertThat(errors).isEmpty();
        assertThat(Files.readAllLines(path()))
                .hasSizeBetween(10, 12)
                .last()
                .asString()
                .endsWith(":line 29");
        assertThat(folder.toFile().list()).containsExactly("h");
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

    @Test
    void aFileIsCutOnlyWhenAQuarterOver() throws IOException {
        Files.writeString(path(), "old\n".repeat(8));
        Keyboard keys = on(path(), fresh());
        keys.reader.setVariable(LineReader.HISTORY_FILE_SIZE, 8);
        keys.enterAll("a", "b");
        assertThat(Files.readAllLines(path())).hasSize(10);
        keys.enterAll("c", "d");
        assertThat(Files.readAllLines(path())).hasSize(9).endsWith("c", "d");
        keys.reader.setVariable(LineReader.HISTORY_FILE_SIZE, 1);
        keys.reader.getHistory().save();
        assertThat(path()).hasContent("d\n");
    }

    @Test
    void readersThatShareALimitAndSaveLateLoseNothing() throws IOException {
        JLineAdapter<Object> adapter =
                JLineAdapter.of(SharedHistory.of(History.empty().stifle(5).history()));
        List<Keyboard> both = List.of(on(path(), adapter), on(path(), adapter));
        both.forEach(keys -> keys.reader.unsetOpt(LineReader.Option.HISTORY_INCREMENTAL));
        IntStream.range(0, 8).forEach(i -> both.get(i % 2).enter("" + i));
        for (Keyboard keys : both) {
            keys.reader.getHistory().save();
        }
        assertThat(saved(path())).containsExactly("0", "1", "2", "3", "4", "5", "6", "7");
    }

    @Test
    void aLineWhoseSavingIsPutOffDoesNotLookForTheStore() throws IOException {
        var lookups = new AtomicInteger();
        var store = new MemoryStore<Object>() {
            @Override
            public String address() {
                lookups.incrementAndGet();
                return super.address();
            }
        };
        Keyboard keys = on(path(), fresh().withStore(store));
        keys.reader.unsetOpt(LineReader.Option.HISTORY_INCREMENTAL);
        keys.enter("a");
        lookups.set(0);
        keys.enterAll("b", "c");
        assertThat(lookups).hasValue(0);
        keys.reader.getHistory().save();
        assertThat(lookups).hasPositiveValue();
    }

    @Test
    void othersLinesCannotPushOutAnUnsavedOne() throws IOException {
        Keyboard keys = on(path(), fresh().withLiveSync(true));
        keys.reader.variable(LineReader.HISTORY_SIZE, 5).unsetOpt(LineReader.Option.HISTORY_INCREMENTAL);
        keys.enter("mine");
        HistoryFile.of(path()).append(History.of("1", "2", "3", "4", "5"), 5).get();
        keys.enter("next");
        assertThat(saved(path())).containsExactly("1", "2", "3", "4", "5", "mine", "next");
    }

    @Test
    void aSecondFileGetsOnlyTheLinesTypedForIt() throws IOException {
        Path second = folder.resolve("second");
        Keyboard keys = on(path(), fresh());
        keys.enter("a");
        keys.reader.unsetOpt(LineReader.Option.HISTORY_INCREMENTAL);
        keys.enter("b");
        keys.reader.variable(LineReader.HISTORY_FILE, second).setOpt(LineReader.Option.HISTORY_INCREMENTAL);
        keys.enter("c");
        keys.reader.setVariable(LineReader.HISTORY_FILE, path());
        keys.enter("d");
        assertThat(saved(path())).containsExactly("a", "b", "d");
        assertThat(saved(second)).containsExactly("c");
        assertThat(keys.stored()).containsExactly("a", "b", "c", "d");
    }

    @Test
    void aLoadThatFoundTheFileBusyIsTriedAtTheNextPrompt() throws IOException {
        var errors = new ArrayList<FileError.Kind>();
        HistoryFile file = HistoryFile.of(Files.writeString(path(), "old\n")).withLockTimeout(Duration.ofMillis(10));
        Keyboard keys = on(path(), fresh().withFile(file).onError(error -> errors.add(error.kind())));
        file.removeIf(entry -> CompletableFuture.supplyAsync(() -> keys.enter(""))
                        .join()
                        .equals("never"))
                .get();
        assertThat(errors).containsExactly(FileError.Kind.BUSY);
        assertThat(keys.enter(UP)).isEqualTo("old");
    }

    @Test
    void theSizeIsReadBeforeALoad() throws IOException {
        Files.write(path(), IntStream.range(0, 800).mapToObj(i -> "" + i).toList());
        var keys = new Keyboard();
        JLineAdapter.install(keys.reader);
        keys.reader
                .variable(LineReader.HISTORY_FILE, path())
                .variable(LineReader.HISTORY_SIZE, 1000)
                .getHistory()
                .load();
        assertThat(keys.stored()).hasSize(800);
    }

    @ParameterizedTest
    @CsvSource({"h,true", "h,false", ".jline-app.history,true", ".jline-app.history,false"})
    void aBareFileKeepsAStatementOfTwoLinesWhole(String name, boolean timestamped) throws IOException {
        Path file = Files.writeString(folder.resolve(name), "select 1;\n");
        Keyboard keys = on(file, fresh());
        keys.reader.option(LineReader.Option.HISTORY_TIMESTAMPED, timestamped);
        keys.enterAll("delete from t\026\nwhere id = 1;", "cd C:\\new");
        Keyboard restarted = on(file, fresh());
        restarted.reader.option(LineReader.Option.HISTORY_TIMESTAMPED, timestamped);
        restarted.enter("");
        assertThat(restarted.stored()).containsExactly("select 1;", "delete from t\nwhere id = 1;", "cd C:\\new");
    }

    @Test
    void aLineRemovedBeforeItIsSavedNeverIs() throws IOException {
        Keyboard keys = on(path(), fresh());
        keys.enter("saved");
        keys.reader.unsetOpt(LineReader.Option.HISTORY_INCREMENTAL);
        keys.enterAll("login made-up", "ls");
        for (var entries = keys.reader.getHistory().iterator(); entries.hasNext(); ) {
            if (!entries.next().line().equals("ls")) {
                entries.remove();
            }
        }
        keys.reader.getHistory().save();
        assertThat(keys.stored()).containsExactly("ls");
        assertThat(saved(path())).containsExactly("saved", "ls");
    }

    @Test
    void jlinesCommandRerunsLinesAndMakesFolders() throws Exception {
        Keyboard keys = on(path(), fresh());
        keys.enterAll("echo one", "history -s one=two echo");
        history(keys, "-s", "one=two", "echo");
        assertThat(keys.reader.readLine()).isEqualTo("echo two");
        assertThat(keys.stored()).doesNotContain("history -s one=two echo");
        history(keys, "-W", "a/b/copy");
        history(keys, "-A", "c/d/copy");
        history(keys, "-R", "missing");
        assertThat(saved(folder.resolve("a/b/copy")))
                .isEqualTo(keys.stored())
                .isEqualTo(saved(folder.resolve("c/d/copy")));
    }

    @Test
    void aPrintedLineIsMaskedAsAReturnedOneIs() {
        Keyboard keys = on(path(), fresh());
        keys.enter("login");
        keys.type("!!:p --password made-up\rnext")
                .readLine(
                        "> ",
                        null,
                        new MaskingCallback() {
                            @Override
                            public String display(String line) {
                                return line;
                            }

                            @Override
                            public String history(String line) {
                                return line.replace("made-up", "***");
                            }
                        },
                        null);
        assertThat(saved(path())).containsExactly("login", "login --password ***", "next");
    }

    @ParameterizedTest
    @CsvSource({
        "DROP,ls,ls",
        "MASK,ls|login --password ***,ls|login --password ***",
        "KEEP_IN_MEMORY,ls|login --password made-up,ls"
    })
    void secretsAreHandledAsChosen(SecretHandling handling, String inMemory, String onDisk) throws IOException {
        var heard = new ArrayList<String>();
        Keyboard keys = on(
                path(),
                fresh().withSecrets(Secrets.common(), handling)
                        .withPolicy(Policy.keepAll().ignoringPatterns("exit"))
                        .onAdd(entry -> heard.add(entry.line())));
        keys.enterAll("ls", "exit");
        assertThat(keys.enter("login --password made-up")).isEqualTo("login --password made-up");
        assertThat(keys.stored()).containsExactly(inMemory.split("\\|", -1)).isEqualTo(heard);
        assertThat(saved(path())).containsExactly(onDisk.split("\\|", -1));
        keys.reader.getHistory().write(null, false);
        assertThat(saved(path())).containsExactly(onDisk.split("\\|", -1));
    }

    @Test
    void aHistoryThatWasReadFromTheFileIsNotLoadedOrSavedAgain() throws IOException {
        HistoryFile file = HistoryFile.of(Files.writeString(path(), "a\nb\n"));
        for (int run = 1; run <= 3; run++) {
            Keyboard keys = on(
                    path(),
                    JLineAdapter.of(SharedHistory.of(
                                    file.read(History.empty()).get().history()))
                            .withFile(file));
            keys.enter("line " + run);
            assertThat(saved(path())).hasSize(2 + run).isEqualTo(keys.stored());
        }
    }

    @Test
    void aFileThatIsDownAtTheStartIsLoadedBeforeTheLinesTypedMeanwhile() throws IOException {
        Files.createDirectory(path());
        Keyboard keys = on(path(), fresh().onError(error -> {}));
        keys.enterAll("one", "two");
        Files.delete(path());
        Files.writeString(path(), "old\n");
        assertThat(keys.enter("!! again")).isEqualTo("two again");
        assertThat(saved(path()))
                .containsExactly("old", "one", "two", "two again")
                .isEqualTo(keys.stored());
    }

    @Test
    void aFileThatWasReadIsThenGivenOnlyTheLaterLines() throws IOException {
        Path other = Files.writeString(folder.resolve("other"), "theirs\n");
        Keyboard keys = on(path(), fresh());
        keys.reader.unsetOpt(LineReader.Option.HISTORY_INCREMENTAL);
        keys.enterAll("a", "b", "c");
        keys.reader.getHistory().read(other, false);
        keys.reader.getHistory().read(path().resolveSibling("missing"), false);
        keys.enterAll("d", "e", "f");
        keys.reader.getHistory().append(other, true);
        keys.reader.getHistory().save();
        assertThat(saved(other)).containsExactly("theirs", "d", "e", "f");
        assertThat(saved(path())).containsExactly("a", "b", "c", "d", "e", "f");
    }

    @Test
    void nothingWaitsForAFileThatWasAppendedToOnce() throws IOException {
        Keyboard keys = on(
                path(),
                JLineAdapter.of(SharedHistory.of(History.empty().stifle(2).history())));
        keys.enter("a");
        keys.reader.getHistory().append(folder.resolve("side"), true);
        keys.enterAll("b", "c", "d", "e");
        keys.reader.getHistory().write(folder.resolve("full"), false);
        assertThat(saved(folder.resolve("full"))).containsExactly("d", "e");
    }

    @Test
    void theEntriesOfASecondFileComeAfterThoseSoFarAndNothingWaitsForTheFirst() throws IOException {
        SharedHistory<Object> shared =
                SharedHistory.of(History.empty().stifle(2).history());
        Keyboard keys = on(path(), JLineAdapter.of(shared));
        keys.enterAll("a", "b");
        keys.reader.setVariable(LineReader.HISTORY_FILE, Files.writeString(folder.resolve("second"), "theirs\n"));
        keys.enter("c");
        assertThat(keys.stored()).containsExactly("theirs", "c");
        assertThat(Journal.of(shared).pending(HistoryFile.of(path()))).isZero();
    }

    @Test
    void aForkLoadsWhatIsNewAndAStoreOfItsOwnGetsOnlyWhatNoOtherHas() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        on(path(), JLineAdapter.of(shared)).enter("saved");
        shared.update(history -> history.add("unsaved"));
        Journal.of(shared).write(HistoryFile.of(folder.resolve("export"))).get();
        on(folder.resolve("own"), JLineAdapter.of(shared.fork())).enter("mine");
        assertThat(saved(folder.resolve("own"))).containsExactly("unsaved", "mine");
        HistoryFile.of(path()).append(History.of("theirs"), 1).get();
        assertThat(on(path(), JLineAdapter.of(shared.fork())).enter(UP)).isEqualTo("theirs");
    }

    @Test
    void aFileIsCutByWhatAPullHasCountedToo() throws IOException {
        Files.writeString(path(), "x\n".repeat(7));
        Keyboard keys = on(path(), fresh().withLiveSync(true));
        keys.reader.setVariable(LineReader.HISTORY_FILE_SIZE, 8);
        keys.enter("");
        HistoryFile.of(path()).append(History.of("theirs"), 1).get();
        assertThat(IntStream.range(0, 6).map(i -> {
                    keys.enter("line " + i);
                    return saved(path()).size();
                }))
                .containsExactly(9, 10, 8, 9, 10, 8);
    }

    @Test
    void aPurgeForgetsWhatWasWaitingAndWhatWasRead() throws IOException {
        SharedHistory<Object> shared =
                SharedHistory.of(History.empty().stifle(1).history());
        Keyboard keys = on(path(), JLineAdapter.of(shared).withLiveSync(true));
        keys.reader.getHistory().purge();
        assertThat(path()).doesNotExist();
        Files.writeString(path(), "a\n");
        keys.enter("");
        shared.update(history -> history.add("dropped").history().add("kept"));
        keys.reader.getHistory().purge();
        keys.reader.getHistory().save();
        HistoryFile.of(path()).append(History.of("a"), 1).get();
        keys.enter("");
        assertThat(keys.stored()).isEqualTo(saved(path())).containsExactly("a");
    }

    @Test
    void aLineRemovedThroughAnIteratorIsNotSavedEvenIfTheLimitDroppedItMeanwhile() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Keyboard keys = on(path(), JLineAdapter.of(shared));
        keys.reader.unsetOpt(LineReader.Option.HISTORY_INCREMENTAL);
        keys.enterAll("first", "dropped", "kept");
        var entries = keys.reader.getHistory().iterator(1);
        shared.update(history -> history.stifle(1));
        while (entries.hasNext()) {
            entries.next();
            entries.remove();
        }
        keys.reader.getHistory().save();
        assertThat(saved(path())).containsExactly("first");
    }

    private static List<String> saved(Path file) {
        return HistoryFile.of(file).read(History.empty()).get().history().stream()
                .map(entry -> entry.line())
                .toList();
    }

    private String history(Keyboard keys, String... arguments) throws Exception {
        var out = new ByteArrayOutputStream();
        var printer = new PrintStream(out, true, UTF_8);
        Commands.history(keys.reader, printer, printer, folder, arguments);
        return out.toString(UTF_8).replaceAll("\033\\[[0-9;]*m", "");
    }
}
