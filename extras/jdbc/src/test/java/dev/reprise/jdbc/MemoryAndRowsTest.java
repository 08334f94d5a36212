package dev.reprise.jdbc;

import static dev.reprise.jdbc.TestDatabase.numbered;
import static dev.reprise.testing.support.Scratch.lines;
import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Diff;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.Row;
import dev.reprise.io.Store;
import dev.reprise.io.Warning;
import dev.reprise.jdbc.TestDatabase.Engine;
import dev.reprise.testing.support.Postgres;
import dev.reprise.testing.support.Replica;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a replica's memory and the rows may differ, and what an import takes for the same entry. */
@Timeout(120)
class MemoryAndRowsTest {
    private static final Instant TIME = Instant.ofEpochSecond(1_700_000_000);

    @TempDir
    Path folder;

    private TestDatabase database;
    private JdbcStore<Object> store;

    @BeforeEach
    void openStore() throws Exception {
        database = Engine.SQLITE.create(folder);
        store = database.store();
    }

    private Store<Object> holding(List<Entry<Object>> entries) throws Exception {
        Store<Object> source = Engine.SQLITE.create(folder).store();
        ok(source.append(History.ofAll(entries), entries.size()));
        return source;
    }

    private static void assertOneRestore(Replica<Object> reader) {
        assertThat(ok(reader.journal.pull(reader.store))
                        .warnings()
                        .map(Warning::kind)
                        .asJava())
                .containsExactly(Warning.Kind.AMBIGUOUS);
        assertThat(reader.pull().warnings).isEmpty();
    }

    @Test
    void aStifledHistoryPullsOnlyWhatItCanHold() {
        var decoded = new AtomicInteger();
        JdbcStore<String> counted = store.withData(text -> text, text -> text + decoded.incrementAndGet());
        ok(counted.append(
                History.ofAll(numbered(1, 50).stream()
                        .map(line -> Entry.of(line).withData(""))
                        .toList()),
                50));
        assertThat(new Replica<>(counted, 3).pull().lines()).isEqualTo(numbered(48, 50));
        assertThat(decoded).hasValue(3);
    }

    @ParameterizedTest
    @CsvSource({"1000,true", "1001,false"})
    void aStifledHistoryLooksPastAThousandOfItsOwnEntries(int own, boolean finds) {
        var small = new Replica<>(store, 1).pull();
        ok(store.append(History.of("theirs"), 1));
        small.type(numbered(1, own)).push();
        assertThat(ok(small.journal.pull(store)).read()).isEqualTo(finds ? 1 : 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"truncate", "keepLast", "drop"})
    void aFreedEntryStaysInMemoryBeyondTheReachOfADeletion(String call) throws SQLException {
        var replica = new Replica<>(store).type("a").push().pull();
        ok(
                switch (call) {
                    case "truncate" -> store.truncate(0);
                    case "keepLast" -> store.keepLast(Duration.ZERO);
                    default -> store.drop();
                });
        assertThat(database.count("reprise_entry")).isZero();
        ok(store.removeIf(entry -> true));
        assertThat(replica.pull().lines()).containsExactly("a");
    }

    @Test
    void aReplicaThatGoesOnTakesADropForARestore() {
        var replica = new Replica<>(store).type(List.of("a", "b")).push().pull();
        ok(store.drop());
        ok(store.append(History.of("c"), 1));
        assertOneRestore(replica);
        assertThat(replica.lines()).containsExactly("a", "b", "c");
    }

    @Test
    void afterPgRestoreAReplicaKeepsWhatWasLostAndDoesNotSaveItAgain() throws Exception {
        TestDatabase postgres = Engine.POSTGRES.create(folder);
        var replica = new Replica<>(postgres.store()).type("a").push();
        String dump = folder.resolve("dump").toString();
        Postgres.shared().client("pg_dump", postgres.url(), "", "-Fc", "-f", dump);
        replica.type("lost").push().pull();
        // To pg_restore a bare argument is the file.
        String target = postgres.url().replace("jdbc:", "jdbc:--dbname=");
        Postgres.shared().client("pg_restore", target, "", "-1", "--clean", "--if-exists", dump);
        ok(postgres.store().append(History.of("b"), 1));
        assertOneRestore(replica);
        assertThat(replica.type("c").push().lines()).containsExactly("a", "lost", "b", "c");
        assertThat(lines(replica.store)).containsExactly("a", "b", "c");
    }

    /** The new row is where the second writer's was, so only a reader that remembers that writer knows it for new. */
    @ParameterizedTest
    @CsvSource({"257,true", "258,false"})
    void aReaderFindsItsPlaceAmongTheLast256Writers(int writers, boolean finds) throws Exception {
        List<Row<Object>> rows = numbered(1, writers).stream()
                .map(writer -> new Row<>(writer + ":0", Entry.of(writer)))
                .toList();
        ok(store.insert(rows.subList(0, 1)));
        TestDatabase.Backup backup = database.backUp();
        ok(store.insert(rows.subList(1, writers)));
        var reader = new Replica<>(store).pull();
        backup.restore();
        ok(store.append(History.of("new"), 1));
        assertThat(reader.pull().lines().contains("new")).isEqualTo(finds);
    }

    @Test
    void anImportKnowsAnEntryByItsTextAndSecond() throws Exception {
        ok(store.importFrom(holding(List.of(Entry.of("a", TIME), Entry.of("ls"), Entry.of("ls")))));
        assertThat(ok(store.importFrom(holding(List.of(Entry.of("a", TIME.plusMillis(999)), Entry.of("ls")))))
                        .written())
                .isZero();
        ok(store.importFrom(
                holding(List.of(Entry.of("a", TIME.plusSeconds(1)), Entry.of("b", TIME), Entry.of("ls", TIME)))));
        assertThat(lines(store)).containsExactly("a", "ls", "ls", "a", "b", "ls");
    }

    @Test
    void anImportSavesAgainWhatWasFreedAndWhatCameOtherwiseAndWasDeletedOrChanged() throws Exception {
        Store<Object> source = holding(List.of(Entry.of("freed")));
        ok(store.importFrom(source));
        ok(store.truncate(0));
        ok(source.append(History.of("pushed", "copied"), 2));
        new Replica<>(store).type("pushed").push().editLine("pushed", "changed").push();
        ok(holding(List.of(Entry.of("copied"))).copyTo(store));
        ok(store.removeIf(entry -> entry.line().equals("copied")));
        ok(store.importFrom(source));
        assertThat(lines(store)).containsExactly("changed", "freed", "pushed", "copied");
    }

    @Test
    void anUndoOfAPullChangesOnlyMemory() {
        var writer = new Replica<>(store)
                .type(List.of("login X", "token X", "ls"))
                .push()
                .pull();
        History<Object> before = writer.shared.snapshot();
        new Replica<>(store).pull().editLine("login", "login ***").push();
        ok(store.removeIf(entry -> entry.line().startsWith("token")));
        writer.pull().shared.update(history -> new Step<>(before, 0));
        assertThat(writer.lines()).containsExactly("login X", "token X", "ls");
        assertThat(lines(writer.push().store)).containsExactly("login ***", "ls");
    }

    @Test
    void anUndoOfAnOwnEditAndARevertOfAnothersOverwriteARedaction() {
        var writer = new Replica<>(store).type("login X").push().pull();
        History<Object> before = writer.shared.snapshot();
        writer.editLine("login", "login Y").push();
        new Replica<>(store).pull().editLine("login", "login ***").push();
        writer.shared.update(history -> new Step<>(before, 0));
        assertThat(lines(writer.push().store)).containsExactly("login X");

        new Replica<>(store).pull().editLine("login", "login ***").push();
        Diff<Object> redaction = before.diff(writer.pull().shared.snapshot());
        writer.shared.update(history -> history.revert(redaction));
        assertThat(lines(writer.push().store)).containsExactly("login X");
    }

    @Test
    void aRevertBringsADeletedEntryBackOnlyToMemory() {
        var writer = new Replica<>(store).type(List.of("token X", "ls")).push().pull();
        History<Object> before = writer.shared.snapshot();
        ok(store.removeIf(entry -> entry.line().startsWith("token")));
        Diff<Object> pulled = before.diff(writer.pull().shared.snapshot());
        writer.shared.update(history -> history.revert(pulled));
        assertThat(writer.lines()).containsExactly("token X", "ls");
        assertThat(lines(writer.push().store)).containsExactly("ls");
    }

    @Test
    void removingAnEntryAndPushingDeletesNothing() {
        var writer = new Replica<>(store).type(List.of("a", "b", "c")).push();
        writer.shared.update(history -> history.removeIf(entry -> entry.line().equals("a")));
        writer.push().shared.update(History::clear);
        assertThat(lines(writer.push().store)).containsExactly("a", "b", "c");
    }

    @Test
    void twoDataSourcesAreTakenForTwoDatabases() {
        ok(store.append(History.of("a"), 1));
        var reader = new Replica<>(store).pull();
        ok(reader.journal.pull(database.store()));
        assertThat(reader.lines()).containsExactly("a");
        ok(reader.journal.pull(TestDatabase.at(database.url()).store()));
        assertThat(reader.lines()).containsExactly("a", "a");
    }

    @Test
    void aChangeThatIsMadeWithSqlIsNotSeen() throws SQLException {
        ok(store.append(History.of("a"), 1));
        var reader = new Replica<>(store).pull();
        database.sql("UPDATE reprise_entry SET line = 'b'");
        assertThat(reader.pull().lines()).containsExactly("a");
    }
}
