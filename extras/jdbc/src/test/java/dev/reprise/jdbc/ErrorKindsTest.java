package dev.reprise.jdbc;

import static dev.reprise.testing.support.Scratch.lines;
import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.StoreReport;
import dev.reprise.io.Warning;
import dev.reprise.jdbc.TestDatabase.Engine;
import dev.reprise.testing.support.Postgres;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

/** The kind that each refusal, failure and warning has. */
@Timeout(120)
class ErrorKindsTest {
    @TempDir
    Path folder;

    private static Either<FileError, StoreReport> append(JdbcStore<Object> store) {
        return store.append(History.of("a"), 1);
    }

    private static FileError.Kind kindAt(String url) {
        return append(TestDatabase.at(url).store()).getLeft().kind();
    }

    @Test
    void sqliteMustBeOfRelease335() throws Exception {
        var source = new WatchedSource(Engine.SQLITE.create(folder));
        source.minorVersion = 34;
        assertThat(append(source.store()).getLeft().kind()).isEqualTo(FileError.Kind.UNSUPPORTED_FORMAT);
        source.minorVersion = 35;
        ok(append(source.store()));
    }

    @Test
    void aConnectionThatIsCutIsUnavailable() throws Exception {
        try (var link = new Relay(Postgres.shared().port(), () -> (toServer, data) -> false)) {
            assertThat(kindAt(link.url(Postgres.shared().newDatabase()))).isEqualTo(FileError.Kind.UNAVAILABLE);
        }
    }

    @Test
    void aWrongLoginIsDeniedAndAMissingDatabaseIsNotFound() throws Exception {
        String url = Postgres.shared().newDatabase();
        assertThat(kindAt(url.replace("user=test", "user=nobody"))).isEqualTo(FileError.Kind.PERMISSION_DENIED);
        assertThat(kindAt(url.replace("?", "_missing?"))).isEqualTo(FileError.Kind.NOT_FOUND);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "missing/history.db", "file/history.db"})
    void aSqliteFileThatCannotBeOpenedIsDenied(String name) throws IOException {
        Files.createFile(folder.resolve("file"));
        FileError error = append(
                        TestDatabase.at("jdbc:sqlite:" + folder.resolve(name)).store())
                .getLeft();
        assertThat(error.kind()).as(error.message()).isEqualTo(FileError.Kind.PERMISSION_DENIED);
    }

    @Test
    @Tag("slow")
    void aStandbyIsReadOnly() throws Exception {
        try (var server = new Postgres()) {
            var database = TestDatabase.at(server.newDatabase());
            ok(append(database.store()));
            Files.createFile(Path.of(database.sql("SHOW data_directory").get(0), "standby.signal"));
            server.kill();
            server.start();
            assertThat(kindAt(database.url())).isEqualTo(FileError.Kind.READ_ONLY);
            assertThat(lines(database.store())).containsExactly("a");
        }
    }

    @Test
    void aProxyThatJoinsTransactionsIsUnsupported() throws Exception {
        var joining =
                new TransactionAwareDataSourceProxy(Engine.SQLITE.create(folder).source());
        assertThat(append(JdbcStore.of(joining, "test").withCallersThread())
                        .getLeft()
                        .kind())
                .isEqualTo(FileError.Kind.UNSUPPORTED_FORMAT);
    }

    @Test
    void aRouterFreesRowsOnlyOnTheCallersThread() throws Exception {
        TestDatabase database = Engine.SQLITE.create(folder);
        var router = new AbstractRoutingDataSource() {
            @Override
            protected Object determineCurrentLookupKey() {
                return "a";
            }
        };
        router.setTargetDataSources(Map.of("a", database.source()));
        router.afterPropertiesSet();
        JdbcStore<Object> store = JdbcStore.of(router, "test");
        ok(append(store));
        assertThat(List.of(store.keepLast(Duration.ZERO), store.drop()))
                .map(outcome -> outcome.getLeft().kind())
                .containsOnly(FileError.Kind.AMBIGUOUS);
        assertThat(ok(store.withCallersThread().keepLast(Duration.ZERO)).removed())
                .isEqualTo(1);
        ok(store.withCallersThread().drop());
    }

    @Test
    void aClosedPoolIsAnotherErrorAndThePathHasTheName() throws Exception {
        HikariDataSource pool = Engine.SQLITE.create(folder).pool(1);
        pool.close();
        FileError error = append(JdbcStore.of(pool, "operator")).getLeft();
        assertThat(error.kind()).isEqualTo(FileError.Kind.OTHER);
        assertThat(error.path()).isEqualTo(Path.of("database", "operator"));
    }

    @Test
    void anEntryThatIsLeftOutOrLosesItsDataIsNotCarried() throws Exception {
        JdbcStore<Integer> store = Engine.SQLITE.create(folder).typed().withEntryLimit(4);
        StoreReport report = ok(store.append(
                History.ofAll(List.of(Entry.of("12345"), Entry.of("ls").withData(123))), 2));
        assertThat(report.warnings().map(Warning::kind).asJava())
                .containsExactly(Warning.Kind.NOT_CARRIED, Warning.Kind.NOT_CARRIED);
    }

    @Test
    @Tag("slow")
    void theEntryLimitIs16MiB() throws Exception {
        TestDatabase database = Engine.SQLITE.create(folder);
        String most = "x".repeat(16 << 20);
        ok(database.store().withTimeout(Duration.ofMinutes(1)).append(History.of(most + "x", most), 2));
        assertThat(database.sql("SELECT length(line) FROM reprise_entry")).containsExactly("" + most.length());
    }

    /** NUL takes the most room of any character. */
    @ParameterizedTest
    @EnumSource
    void aNameHasAtMost256Characters(Engine engine) throws Exception {
        DataSource source = engine.create(folder).source();
        ok(append(JdbcStore.of(source, "\0".repeat(256))));
        assertThatThrownBy(() -> JdbcStore.of(source, "a".repeat(257))).isInstanceOf(IllegalArgumentException.class);
    }
}
