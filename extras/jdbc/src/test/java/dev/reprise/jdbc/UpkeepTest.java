package dev.reprise.jdbc;

import static dev.reprise.jdbc.TestDatabase.numbered;
import static dev.reprise.testing.support.Scratch.lines;
import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Store;
import dev.reprise.jdbc.TestDatabase.Engine;
import dev.reprise.testing.support.Replica;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Listing, dropping, expiring and importing. */
@Timeout(120)
class UpkeepTest {
    @TempDir
    Path folder;

    private static Entry<Object> daysOld(int days) {
        return Entry.of(days + " days", Instant.now().minus(Duration.ofDays(days)));
    }

    private static void age(TestDatabase database, int days) throws SQLException {
        database.sql("UPDATE reprise_entry SET nanos = nanos - " + days * 86_400 + " WHERE seconds IS NULL");
    }

    @ParameterizedTest
    @EnumSource
    void aDroppedHistoryLeavesNeitherRowNorName(Engine engine) throws Exception {
        TestDatabase database = engine.create(folder);
        assertThat(ok(JdbcStore.names(database.source()))).isEmpty();
        ok(JdbcStore.of(database.source(), "a\0b").append(History.of("stays"), 1));
        JdbcStore<Object> store = database.store();
        var replica = new Replica<>(store).type(numbered(1, 5200)).push().pull();
        ok(store.removeIf(entry -> entry.line().endsWith("0")));
        assertThat(ok(JdbcStore.names(database.source()))).containsExactly("a\0b", "test");

        assertThat(ok(store.drop()).removed()).isEqualTo(4680);
        replica.editLine("1", "changed").push().pull();
        ok(store.keepLast(Duration.ZERO));
        ok(store.delete(List.of("unknown:1")));
        assertThat(ok(JdbcStore.names(database.source()))).containsExactly("a\0b");
        assertThat(database.sql("SELECT line FROM reprise_entry")).containsExactly("stays");
        assertThat(lines(replica.type("again").push().store)).containsExactly("again");
    }

    @ParameterizedTest
    @EnumSource
    void oldEntriesAndOldDeletionsAreFreed(Engine engine) throws Exception {
        TestDatabase database = engine.create(folder);
        JdbcStore<Object> store = database.store();
        var away =
                new Replica<>(store).type(List.of("undated", "secret")).push().pull();
        ok(store.removeIf(entry -> entry.line().equals("secret")));
        age(database, 40);
        ok(store.append(History.ofAll(List.of(daysOld(1), daysOld(31), daysOld(2), Entry.of("new"), daysOld(99))), 5));
        var present = new Replica<>(store).pull();
        ok(store.removeIf(entry -> entry.line().equals("2 days")));

        assertThat(ok(store.keepLast(Duration.ofSeconds(Long.MAX_VALUE))).removed())
                .isZero();
        assertThat(ok(store.keepLast(Duration.ofDays(30))).removed()).isEqualTo(3);
        assertThat(database.sql("SELECT line FROM reprise_entry ORDER BY position"))
                .containsExactly("1 days", null, "new");
        assertThat(database.sql("SELECT entries FROM reprise_history")).containsExactly("2");
        assertThat(present.pull().lines()).containsExactly("undated", "1 days", "31 days", "new", "99 days");
        assertThat(away.pull().lines()).containsExactly("undated", "secret", "1 days", "new");
        assertThat(present.warnings).isEmpty();
        assertThat(away.warnings).isEmpty();
        assertThatThrownBy(() -> store.keepLast(Duration.ofDays(-1))).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @EnumSource
    void rowsOfUnknownAgeCountFromTheFirstCall(Engine engine) throws Exception {
        TestDatabase database = engine.create(folder);
        JdbcStore<Object> store = database.store();
        new Replica<>(store).type(numbered(1, 10_001)).push();
        ok(store.removeIf(entry -> entry.line().endsWith("0")));
        database.sql("UPDATE reprise_entry SET nanos = NULL");
        assertThat(ok(store.keepLast(Duration.ofDays(30))).removed()).isZero();
        age(database, 31);
        assertThat(ok(store.keepLast(Duration.ofDays(30))).removed()).isEqualTo(9001);
        assertThat(database.count("reprise_entry")).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void anImportCanBeRepeated(Engine engine) throws Exception {
        JdbcStore<Object> store = engine.create(folder).store();
        HistoryFile file = HistoryFile.of(folder.resolve("history"));
        Store<Object> source = Store.of(file);
        ok(file.write(History.of("ls", "ls")));
        ok(source.copyTo(store));
        ok(file.append(History.of("login X", "token X", "ls"), 3));
        assertThat(ok(store.importFrom(source)).written()).isEqualTo(3);
        assertThat(ok(store.importFrom(source)).written()).isZero();

        ok(store.removeIf(entry -> entry.line().startsWith("token")));
        new Replica<>(store).pull().editLine("login", "login ***").push();
        ok(file.append(History.of("ls"), 1));
        ok(store.importFrom(source));
        assertThat(lines(store)).containsExactly("ls", "ls", "login ***", "ls", "ls");

        ok(new Replica<>(store).type(List.of("ls", "token X")).push().journal.push(file));
        assertThat(ok(store.importFrom(source)).written()).isZero();
        assertThat(store.importFrom(Store.of(HistoryFile.of(folder.resolve("none"))))
                        .getLeft()
                        .kind())
                .isEqualTo(FileError.Kind.NOT_FOUND);
    }

    @Test
    void anImportKnowsWhatWasPushedToBothEvenAfterTheFileIsCut() throws Exception {
        JdbcStore<Object> store = Engine.SQLITE.create(folder).store();
        Store<Object> file = Store.of(HistoryFile.of(folder.resolve("fish_history")));
        var both = new Replica<>(store);
        both.shared.update(history -> history.addAll(List.of(daysOld(3), daysOld(2))));
        ok(both.push().journal.push(file));
        ok(file.append(History.ofAll(List.of(Entry.of("2 days", Instant.now()))), 1));
        ok(file.truncate(2));
        ok(store.importFrom(file));
        assertThat(lines(store)).containsExactly("3 days", "2 days", "2 days");
    }

    @ParameterizedTest
    @EnumSource
    void aDatabaseWithoutTheIndexOfLiveRowsGetsIt(Engine engine) throws Exception {
        TestDatabase database = engine.create(folder);
        ok(database.store().append(History.of("ls"), 1));
        database.sql("DROP INDEX reprise_entry_live");
        assertThat(lines(TestDatabase.at(database.url()).store())).containsExactly("ls");
        database.sql("DROP INDEX reprise_entry_live");

        database.sql("UPDATE reprise_history SET revision = 600000");
        assertThat(lines(TestDatabase.at(database.url()).store())).containsExactly("ls");
        assertThatThrownBy(() -> database.sql("DROP INDEX reprise_entry_live")).isInstanceOf(SQLException.class);
    }

    @Test
    @Tag("slow")
    void postgresIsVacuumedAfterALargeDeletion() throws Exception {
        TestDatabase database = Engine.POSTGRES.create(folder);
        JdbcStore<Object> store = database.store().withTimeout(Duration.ofMinutes(1));
        new Replica<>(store).type(numbered(0, 50_001)).push();
        String vacuumed = "pg_stat_user_tables WHERE vacuum_count > 0";
        ok(store.removeIf(entry -> entry.line().equals("0")));
        assertThat(database.count(vacuumed)).isZero();
        assertThat(ok(store.removeIf(entry -> !entry.line().equals("1"))).removed())
                .isEqualTo(50_000);
        while (database.count(vacuumed) == 0) {
            Thread.sleep(20);
        }
    }

    @Test
    void aFirstLoadIsGivenNoDeletedRows() throws Exception {
        JdbcStore<Object> store = Engine.SQLITE.create(folder).store();
        new Replica<>(store).type(numbered(1, 3000)).push();
        ok(store.removeIf(entry -> entry.line().length() > 1));
        assertThat(ok(store.select("", 500)).deleted()).isEmpty();
        assertThat(lines(store)).isEqualTo(numbered(1, 9));
    }
}
