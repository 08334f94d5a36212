package dev.reprise.jdbc;

import static dev.reprise.testing.support.Scratch.all;
import static dev.reprise.testing.support.Scratch.lines;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.FileError;
import dev.reprise.io.Journal;
import dev.reprise.io.Store;
import dev.reprise.io.StoreReport;
import dev.reprise.io.Warning;
import dev.reprise.jline.JLineAdapter;
import dev.reprise.testing.support.Jdbc;
import dev.reprise.testing.support.Replica;
import dev.reprise.testing.support.StoreFixture;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.InputStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.jline.reader.LineReader;
import org.junit.jupiter.api.Test;

/** What holds of a store in any database, beyond the contract of every store in {@code property-tests}. */
abstract class AnyDatabaseTests extends StoreFixture {
    private JdbcStore<Integer> typed() {
        return JdbcStore.of(Jdbc.source(address), "test").withData(n -> n.toString(), Integer::valueOf);
    }

    List<String> sql(String query) throws SQLException {
        return Jdbc.sql(address, query);
    }

    @Test
    void textTimeAndDataAreKeptExactlyUnderAnyName() throws SQLException {
        List<String> texts = List.of(
                "C:\\dir 'é' 😀", "", "a\0b", "\ud800x\udce9$1", "\uFDD00041", "'); DROP TABLE reprise_entry; --");
        List<Instant> times = List.of(Instant.EPOCH, Instant.MIN, Instant.MAX, Instant.ofEpochSecond(-1, 1));
        History<String> history = History.ofAll(IntStream.range(0, texts.size())
                .mapToObj(i -> new Entry<>(
                        texts.get(i), Option.when(i < 4, () -> times.get(i)), Option.when(i < 5, texts.get(i))))
                .toList());
        for (String name : texts) {
            JdbcStore<String> named = JdbcStore.of(Jdbc.source(address), name).withData(text -> text, text -> text);
            named.append(history, 99).get();
            assertThat(all(named).entries()).isEqualTo(history.entries());
        }
        assertThat(sql("SELECT line FROM reprise_entry WHERE history = '' ORDER BY position"))
                .startsWith(texts.get(0), "");
    }

    @Test
    void dataSetLaterIsSavedAndReachesOtherReplicas() {
        var one = new Replica<>(typed()).type("make").type("ls").push();
        var other = new Replica<>(typed()).pull();
        one.shared.update(
                history -> history.updateLast(entry -> entry.line().equals("make"), entry -> entry.withData(2)));
        one.pull().push().push();
        assertThat(other.pull().shared.snapshot().stream().map(Entry::data))
                .containsExactly(Option.some(2), Option.none());

        // A store that knows no data changes the line alone.
        var untyped = new Replica<>(store).pull();
        untyped.shared.update(history -> history.replace(0, "make all", Option.none()));
        untyped.push();
        assertThat(one.pull().shared.snapshot())
                .containsExactly(Entry.of("make all").withData(2), Entry.of("ls"));
    }

    @Test
    void aDeletionLeavesEveryMemoryAndNoText() throws SQLException {
        var writer =
                new Replica<>(typed()).type("a").type("login made-up").type("b").push();
        var reader = new Replica<>(typed()).pull().type("login made-up").push();
        store.removeIf(entry -> entry.line().startsWith("login")).get();
        writer.shared.update(
                history -> history.updateLast(entry -> entry.line().startsWith("login"), entry -> entry.withData(0)));
        assertThat(writer.push().pull().lines()).containsExactly("a", "b");
        assertThat(reader.pull().lines()).containsExactly("a", "b");
        assertThat(sql("SELECT line FROM reprise_entry WHERE line IS NOT NULL OR data IS NOT NULL ORDER BY position"))
                .containsExactly("a", "b");
        assertThat(sql("SELECT entries FROM reprise_history")).containsExactly("2");
    }

    @Test
    void aRedactionReachesEachDatabase() throws Exception {
        Store<Object> second = open(newAddress());
        var writer = new Replica<>(store).type("login made-up").push();
        writer.journal.push(second).get();
        writer.shared.update(history -> history.replace(0, "login ***", Option.none())
                .history()
                .stifle(1)
                .history()
                .add("ls"));
        writer.push();
        assertThat(writer.journal.pending(second)).isEqualTo(2);
        writer.journal.push(second).get();
        assertThat(lines(store)).containsExactly("login ***", "ls").isEqualTo(lines(second));
    }

    @Test
    void anUndoPastAPullDoesNotBringARedactedLineBack() {
        var writer = new Replica<>(store).type("login made-up").push();
        History<Object> before = writer.shared.snapshot();
        var other = new Replica<>(store).pull();
        other.shared.update(history -> history.replace(0, "login ***", Option.none()));
        other.push();
        assertThat(writer.pull().shared.compareAndSet(writer.shared.snapshot(), before))
                .isTrue();
        writer.push();
        assertThat(lines(store)).containsExactly("login ***");
    }

    @Test
    void moreChangesThanAStateRemembersAllArrive() {
        var writer = new Replica<>(typed());
        for (int status = 0; status < 300; status++) {
            int saved = status;
            writer.type("make")
                    .shared
                    .update(history -> history.updateLast(entry -> true, entry -> entry.withData(saved)));
        }
        History<Integer> before = writer.push().shared.snapshot();
        writer.shared.update(history -> history.mapData(status -> status + 1));
        assertThat(all(writer.push().store)).isEqualTo(writer.shared.snapshot()).isNotEqualTo(before);
        writer.shared.update(history -> new Step<>(before, 0));
        assertThat(all(writer.push().store)).isEqualTo(before);
    }

    @Test
    void aDatabaseThatHasGoneBackGivesNothingOld() throws SQLException {
        store.append(dated("a", "b", "c"), 3).get();
        var reader = new Replica<>(store).pull();
        sql("DELETE FROM reprise_entry WHERE line = 'c'");
        sql("UPDATE reprise_history SET revision = 2, entries = 2");
        assertThat(reader.journal.pull(store).get().warnings().single().cause()).contains("gone back");
        store.append(dated("d"), 1).get();
        assertThat(reader.pull().lines()).containsExactly("a", "b", "c", "d");
    }

    @Test
    void moreDeletionsThanAPageAllArrive() {
        store.append(dated(IntStream.range(0, 5200).mapToObj(i -> "" + i).toArray(String[]::new)), 5200)
                .get();
        var reader = new Replica<>(store).pull();
        store.removeIf(entry -> !entry.line().equals("77")).get();
        assertThat(reader.pull().lines()).containsExactly("77");
    }

    @Test
    void dataThatCannotBeConvertedCostsOnlyItself() {
        JdbcStore<String> words = typed().withData(text -> text.substring(1), text -> text);
        StoreReport written = words.append(
                        History.ofAll(List.of(
                                Entry.of("a").withData(" secret"), Entry.of("b").withData(""))),
                        2)
                .get();
        assertThat(written.warnings().map(Warning::kind).asJava()).containsExactly(Warning.Kind.NOT_CARRIED);
        Step<Integer, StoreReport> read = typed().readLast(History.empty(), 9).get();
        assertThat(read.history()).containsExactly(Entry.of("a"), Entry.of("b"));
        assertThat(read.result().warnings().single().message())
                .contains("NumberFormatException")
                .doesNotContain("secret");
    }

    @Test
    void aNewerSchemaIsRefused() throws SQLException {
        store.append(dated("a"), 1).get();
        sql("UPDATE reprise_schema SET version = 2");
        FileError error = open(address).append(dated("b"), 1).getLeft();
        assertThat(error.kind()).isEqualTo(FileError.Kind.UNSUPPORTED_FORMAT);
        assertThat(error.message()).contains("version 2", "upgrade");
        assertThat(sql("SELECT line FROM reprise_entry")).containsExactly("a");
    }

    /** The script is as the first release had it, and must never change. */
    @Test
    void aDatabaseOfSchemaVersion1Opens() throws Exception {
        try (InputStream script = getClass().getResourceAsStream("/schema-1.sql")) {
            for (String statement : new String(script.readAllBytes(), UTF_8).split(";\\s*", 0)) {
                sql(statement);
            }
        }
        assertThat(new Replica<>(typed()).type("new").push().pull().shared.snapshot())
                .containsExactly(
                        Entry.of("a\0b", Instant.ofEpochSecond(1_700_000_000, 5))
                                .withData(7),
                        Entry.of("c"),
                        Entry.of("new"));
    }

    @Test
    void replicasThatStartTogetherAllGetTheSchema() throws Exception {
        var start = new CyclicBarrier(6);
        ExecutorService threads = Executors.newFixedThreadPool(6);
        Callable<Either<FileError, StoreReport>> first = () -> {
            start.await();
            return JdbcStore.of(Jdbc.source(address), "test")
                    .withTimeout(Duration.ofSeconds(60))
                    .append(dated("a"), 1);
        };
        for (Future<Either<FileError, StoreReport>> outcome : threads.invokeAll(Collections.nCopies(6, first))) {
            assertThat(outcome.get().swap().toJavaOptional()).isEmpty();
        }
        threads.shutdown();
        assertThat(lines(store)).hasSize(6);
    }

    @Test
    void aDatabaseThatHangsIsReportedOnceAndCatchesUp() throws Exception {
        store.append(dated("old"), 1).get();
        var errors = new ArrayList<FileError>();
        LineReader reader = reader("a\nb\nc\n");
        JdbcStore<Object> impatient = JdbcStore.of(Jdbc.source(address), "test").withTimeout(Duration.ofMillis(500));
        var shared = SharedHistory.of(History.empty().stifle(1).history());
        JLineAdapter.of(shared)
                .withStore(impatient)
                .withLiveSync(true)
                .onError(errors::add)
                .installIn(reader);
        try (Connection rival = DriverManager.getConnection(address);
                Statement lock = rival.createStatement()) {
            rival.setAutoCommit(false);
            lock.execute("UPDATE reprise_history SET entries = entries");
            // The lock is held until all three lines have come back, so a prompt that waited for it would never end.
            assertThat(List.of(reader.readLine(), reader.readLine(), reader.readLine()))
                    .containsExactly("a", "b", "c");
            assertThat(errors).extracting(FileError::kind).containsExactly(FileError.Kind.UNAVAILABLE);
            rival.rollback();
        }
        while (Journal.of(shared).push(impatient).isLeft()) {
            Thread.sleep(20);
        }
        assertThat(lines(store)).containsExactly("old", "a", "b", "c");
    }
}
