package dev.reprise.testing.stores;

import static dev.reprise.testing.support.Scratch.lines;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Store;
import dev.reprise.jline.JLineAdapter;
import dev.reprise.testing.StoreContract;
import dev.reprise.testing.support.Scratch;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What holds of every store. */
@Timeout(300)
abstract class AnyStoreTests {
    /** The {@code long} profile raises it. */
    static final int EACH = Integer.getInteger("reprise.each", 100);

    @TempDir
    Path folder;

    private int stores;

    String address;
    Store<Object> store;

    /** A path or a JDBC URL at which nothing is stored yet. */
    abstract String newAddress() throws Exception;

    Path newPath() {
        return folder.resolve("history" + stores++);
    }

    @BeforeEach
    void openStore() throws Exception {
        address = newAddress();
        store = Replica.open(address);
    }

    static History<Object> dated(String... lines) {
        return History.ofAll(Stream.of(lines)
                .map(line -> Entry.of(line, Instant.ofEpochSecond(1_700_000_000)))
                .toList());
    }

    @Test
    void keepsThePublishedContract() throws Exception {
        StoreContract.verify(() -> Replica.open(newAddress()));
    }

    @Test
    void appendsLoadsDeletesAndTruncates() {
        assertThat(store.append(dated("a", "b\nb", "c", "d é", "e"), 4).get().written())
                .isEqualTo(4);
        assertThat(store.readLast(History.empty(), 2).get().history()).isEqualTo(dated("d é", "e"));
        assertThat(store.removeIf(entry -> entry.line().startsWith("d")).get().removed())
                .isEqualTo(1);
        assertThat(store.readLast(History.empty(), 2).get().result().read()).isEqualTo(2);
        assertThat(lines(store)).containsExactly("b\nb", "c", "e");
        store.truncate(2).get();
        assertThat(lines(store)).containsExactly("c", "e");
        store.truncate(0).get();
        assertThat(lines(store)).isEmpty();
        assertThatThrownBy(() -> store.truncate(-1)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void importsAndExportsAFileOfSeveralPages() {
        History<Object> many =
                dated(IntStream.range(0, 11_000).mapToObj(i -> "line\n" + i).toArray(String[]::new));
        HistoryFile in = HistoryFile.of(folder.resolve("in"));
        HistoryFile out = HistoryFile.of(folder.resolve("fish_history"));
        in.write(many).get();
        assertThat(Store.of(in).copyTo(store).get())
                .hasToString("StoreReport[read=11000, written=11000, removed=0, warnings=List()]");
        store.copyTo(Store.of(out)).get();
        assertThat(out.read(History.empty()).get().history().equals(many)).isTrue();
        assertThat(store.removeIf(entry -> !entry.line().endsWith("0")).get().removed())
                .isEqualTo(9900);
        store.append(many, 6000).get();
        store.truncate(1).get();
        assertThat(lines(store)).containsExactly("line\n10999");
    }

    @Test
    void twoHistoriesSeeEachLineOnce() {
        var one = new Replica<>(store);
        var other = new Replica<>(Replica.open(address));
        one.type("a").push();
        other.type("b").pull().push().type("a").push().pull();
        one.pull().pull().push();
        assertThat(lines(store)).containsExactly("a", "b", "a");
        assertThat(one.lines()).containsExactly("a", "b", "a");
        assertThat(other.lines()).containsExactly("a", "b", "a");
    }

    @Test
    void aLimitLosesNoLineAndBringsNoneBack() {
        var small = new Replica<>(SharedHistory.of(History.empty().stifle(2).history()), store);
        small.pull();
        IntStream.range(0, 1500).forEach(i -> small.type("" + i));
        small.push();
        store.append(dated("theirs"), 1).get();
        small.type("x").push().pull();
        assertThat(lines(store)).hasSize(1502).doesNotHaveDuplicates();
        assertThat(small.lines()).containsExactly("x", "theirs");
    }

    @Test
    void aFirstLoadGoesAroundTheHistorysOwnLines() {
        store.append(dated("old", "ls", "older"), 3).get();
        var roomy = new Replica<>(store).type("ls").push();
        var small = new Replica<>(SharedHistory.of(History.empty().stifle(2).history()), store)
                .type("mine")
                .push();
        store.append(dated("1", "2", "3", "4"), 4).get();
        assertThat(roomy.pull().lines()).containsExactly("old", "ls", "older", "ls", "mine", "1", "2", "3", "4");
        assertThat(small.pull().lines()).containsExactly("3", "4");
    }

    @Test
    void aForkSavesTheCommonPastOnce() {
        var parent = new Replica<>(store).type("saved").push().type("common");
        var pushesFirst = new Replica<>(parent.shared.fork(), store);
        var pullsFirst = new Replica<>(parent.shared.fork(), store);
        parent.type("parent").push();
        pushesFirst.type("fork").push().pull();
        pullsFirst.pull().push().pull();
        assertThat(lines(store)).containsExactly("saved", "common", "parent", "fork");
        assertThat(pushesFirst.lines()).containsExactly("saved", "common", "fork", "parent");
        assertThat(pullsFirst.lines()).containsExactly("saved", "common", "parent", "fork");
    }

    @Test
    void theAdapterLoadsSavesCutsAndPurges() throws IOException {
        store.append(dated("1", "2", "3", "4"), 4).get();
        LineReader reader = reader("!2\nx\n");
        reader.setVariable(LineReader.HISTORY_FILE_SIZE, 4);
        JLineAdapter.of(SharedHistory.of(History.empty())).withStore(store).installIn(reader);
        assertThat(reader.readLine()).isEqualTo("2");
        assertThat(lines(store)).containsExactly("1", "2", "3", "4", "2");
        reader.readLine();
        assertThat(lines(store)).containsExactly("3", "4", "2", "x");
        reader.getHistory().purge();
        assertThat(lines(store)).isEmpty();
    }

    static LineReader reader(String typed) throws IOException {
        return LineReaderBuilder.builder()
                .terminal(new DumbTerminal(
                        new ByteArrayInputStream(typed.getBytes(UTF_8)), OutputStream.nullOutputStream()))
                .build();
    }

    @Test
    @Tag("processes")
    @Tag("slow")
    void fourProcessesEachEndWithEveryEntry() throws Exception {
        race(() -> null);
    }

    /** They start together on an empty store. The disturbance runs while they write. */
    void race(Callable<?> disturbance) throws Exception {
        var writers = new ArrayList<Process>();
        try {
            for (String name : Replica.NAMES) {
                writers.add(Scratch.java("-XX:TieredStopAtLevel=1", Replica.class, address, name, EACH)
                        .redirectErrorStream(false)
                        .redirectError(folder.resolve(name + ".errors").toFile())
                        .start());
            }
            disturbance.call();
            for (Process writer : writers) {
                assertEachInOrder(new String(writer.getInputStream().readAllBytes(), UTF_8)
                        .lines()
                        .toList());
            }
        } finally {
            writers.forEach(Process::destroyForcibly);
        }
        assertEachInOrder(lines(Replica.open(address)));
        long failures = 0;
        for (String name : Replica.NAMES) {
            failures += Files.readAllLines(folder.resolve(name + ".errors")).stream()
                    .filter(line -> line.startsWith("failed"))
                    .count();
        }
        System.out.println("REPORT " + getClass().getSimpleName() + ": " + 4 * EACH + " entries in each process, after "
                + failures + " failed calls");
    }

    private static void assertEachInOrder(List<String> lines) {
        assertThat(lines.size()).isEqualTo(4 * EACH);
        for (String name : Replica.NAMES) {
            assertThat(lines.stream().filter(line -> line.startsWith(name)).toList())
                    .isEqualTo(IntStream.range(0, EACH).mapToObj(i -> name + i).toList());
        }
    }
}
