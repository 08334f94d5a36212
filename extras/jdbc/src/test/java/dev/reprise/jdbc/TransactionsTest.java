package dev.reprise.jdbc;

import static dev.reprise.testing.support.Scratch.lines;
import static dev.reprise.testing.support.Scratch.ok;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.Journal;
import dev.reprise.io.Store;
import dev.reprise.io.StoreReport;
import dev.reprise.jdbc.TestDatabase.Engine;
import dev.reprise.jline.JLineAdapter;
import dev.reprise.testing.support.Replica;
import io.vavr.control.Either;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a store sends, in how many transactions, and what is left when one of them fails. */
@Timeout(120)
class TransactionsTest {
    @TempDir
    Path folder;

    private TestDatabase database;
    private WatchedSource source;
    private JdbcStore<Object> store;

    @BeforeEach
    void makeTables() throws Exception {
        database = Engine.SQLITE.create(folder);
        source = new WatchedSource(database);
        store = source.store().withTimeout(Duration.ofMinutes(1));
        ok(store.truncate(0));
    }

    private static History<Object> ofSizes(IntStream sizes) {
        return History.of(sizes.mapToObj("x"::repeat).toArray(String[]::new));
    }

    /** How many rows there are after each commit. */
    private List<Long> commitsOf(IntStream sizes) {
        ok(database.store().drop());
        var rows = new CopyOnWriteArrayList<Long>();
        source.afterCommit = () -> rows.add(database.count("reprise_entry"));
        ok(store.append(ofSizes(sizes), Integer.MAX_VALUE));
        return rows;
    }

    @Test
    void namesAndTextAreInNoStatement() {
        JdbcStore<String> named = JdbcStore.of(source, "m4de name").withData(text -> text, text -> text);
        new Replica<>(named)
                .type(List.of("m4de a", "m4de b", "m4de c"))
                .push()
                .edit("m4de a", entry -> Entry.of("m4de d").withData("m4de data"))
                .push()
                .pull();
        ok(named.importFrom(named));
        ok(named.removeIf(entry -> entry.line().equals("m4de b")));
        ok(named.truncate(1));
        ok(named.keepLast(Duration.ofDays(1)));
        ok(named.drop());
        assertThat(source.statements).isNotEmpty().noneMatch(sql -> sql.contains("m4de"));
    }

    @Test
    void eachCallTakesAConnectionAndGivesItBack() {
        for (int calls = 2; calls <= 4; calls++) {
            ok(store.append(History.of("ls"), 1));
            assertThat(source.opened).hasValue(calls);
            assertThat(source.closed).hasValue(calls);
        }
    }

    @Test
    void aTransactionHasUpTo5000EntriesAnd512KiB() {
        assertThat(commitsOf(IntStream.generate(() -> 1).limit(5001))).containsExactly(5000L, 5001L);
        assertThat(commitsOf(IntStream.concat(IntStream.generate(() -> 32 << 10).limit(16), IntStream.of(1))))
                .containsExactly(16L, 17L);
    }

    @Test
    void anEntryOfMoreThan64KiBTravelsAlone() {
        assertThat(commitsOf(IntStream.of(1, 64 << 10, 1))).containsExactly(3L);
        assertThat(commitsOf(IntStream.of(1, (64 << 10) + 1, 1))).containsExactly(1L, 2L, 3L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void earlierTransactionsStayAndARepeatAddsTheirEntriesAgain(boolean copies) throws Exception {
        History<Object> three = ofSizes(IntStream.of(1, 70_000, 2));
        Store<Object> other = Engine.SQLITE.create(folder).store();
        ok(other.append(three, 3));
        Supplier<Either<FileError, StoreReport>> call = () -> copies ? other.copyTo(store) : store.append(three, 3);

        source.afterCommit = () -> source.beforeConnecting = WatchedSource::fail;
        assertThat(call.get().isLeft()).isTrue();
        assertThat(lines(database.store())).containsExactly("x");

        source.afterCommit = () -> {};
        source.beforeConnecting = () -> {};
        ok(call.get());
        assertThat(lines(store)).map(String::length).containsExactly(1, 1, 70_000, 2);
    }

    @Test
    void aPushThatIsRepeatedAfterALostReplySendsItsChangesAndFreedEntriesAgain() {
        var writer = new Replica<>(store).type("a").push().editLine("a", "mine");
        source.afterCommit = WatchedSource::fail;
        assertThat(writer.journal.push(store).isLeft()).isTrue();
        new Replica<>(database.store()).pull().editLine("mine", "theirs").push();
        assertThat(lines(store)).containsExactly("theirs");
        source.afterCommit = () -> {};
        assertThat(lines(writer.push().store)).containsExactly("mine");

        source.afterCommit = WatchedSource::fail;
        assertThat(writer.type("b").journal.push(store).isLeft()).isTrue();
        assertThat(lines(store)).containsExactly("mine", "b");
        ok(database.store().truncate(0));
        source.afterCommit = () -> {};
        assertThat(lines(writer.push().store)).containsExactly("b");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theAdapterSavesWhatWaitedWithTheNextLineOrSave(boolean saves) throws IOException {
        var errors = new ArrayList<FileError>();
        LineReader reader = LineReaderBuilder.builder()
                .terminal(new DumbTerminal(
                        new ByteArrayInputStream("a\nb\nc\n".getBytes(UTF_8)), OutputStream.nullOutputStream()))
                .build();
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        JLineAdapter.of(shared).withStore(store).onError(errors::add).installIn(reader);
        reader.readLine();
        source.beforeConnecting = WatchedSource::fail;
        reader.readLine();
        reader.getHistory().add("b2");
        assertThat(Journal.of(shared).pending(store)).isEqualTo(2);

        source.beforeConnecting = () -> {};
        if (saves) {
            reader.getHistory().save();
        } else {
            reader.readLine();
        }
        assertThat(String.join(" ", lines(store))).isEqualTo(saves ? "a b b2" : "a b b2 c");
        assertThat(errors).extracting(FileError::kind).containsExactly(FileError.Kind.UNAVAILABLE);
    }

    @Test
    void linesAndChangesArePendingUntilTheyAreSaved() {
        var writer = new Replica<>(store).type("a").push().editLine("a", "b").type("c");
        source.beforeConnecting = WatchedSource::fail;
        assertThat(writer.journal.push(store).isLeft()).isTrue();
        assertThat(writer.journal.pending(store)).isEqualTo(2);
        source.beforeConnecting = () -> {};
        assertThat(writer.push().journal.pending(store)).isZero();
        assertThat(lines(store)).containsExactly("b", "c");
    }
}
