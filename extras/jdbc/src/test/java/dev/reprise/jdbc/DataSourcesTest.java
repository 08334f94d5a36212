package dev.reprise.jdbc;

import static dev.reprise.jdbc.TestDatabase.numbered;
import static dev.reprise.testing.support.Scratch.lines;
import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.Row;
import dev.reprise.jdbc.TestDatabase.Engine;
import dev.reprise.testing.support.Postgres;
import dev.reprise.testing.support.Replica;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;

/** The data sources that applications really have, and the errors that they give. */
@Timeout(120)
class DataSourcesTest {
    private static final ThreadLocal<String> TENANT = new InheritableThreadLocal<>();

    @TempDir
    Path folder;

    private static DataSource router(Map<Object, Object> tenants, DataSource otherwise) {
        var router = new AbstractRoutingDataSource() {
            @Override
            protected Object determineCurrentLookupKey() {
                return TENANT.get();
            }
        };
        router.setTargetDataSources(tenants);
        if (otherwise != null) {
            router.setDefaultTargetDataSource(otherwise);
        }
        router.afterPropertiesSet();
        return router;
    }

    private static <R> R as(String tenant, Callable<R> work) throws Exception {
        TENANT.set(tenant);
        try {
            return work.call();
        } finally {
            TENANT.remove();
        }
    }

    private static FileError failureOfAppend(String url) {
        return JdbcStore.of(new DriverManagerDataSource(url), "test")
                .append(History.of("a"), 1)
                .getLeft();
    }

    @ParameterizedTest
    @EnumSource
    void onTheCallersThreadEachTenantReachesItsOwnDatabase(Engine engine) throws Exception {
        TestDatabase one = engine.create(folder);
        TestDatabase other = engine.create(folder);
        var lazy =
                new LazyConnectionDataSourceProxy(router(Map.of("a", one.source(), "b", other.source()), one.source()));
        JdbcStore<Object> store = JdbcStore.of(lazy, "test").withCallersThread().withTimeout(Duration.ofSeconds(30));
        for (String tenant : List.of("a", "b", "a")) {
            assertThat(as(tenant, () -> new Replica<>(store).pull().type(tenant).push().warnings))
                    .isEmpty();
        }
        assertThat(lines(one.store())).containsExactly("a", "a");
        assertThat(lines(other.store())).containsExactly("b");
    }

    @Test
    void aWorkerInheritsNoTenantAndARouterIsWarnedOfOnce() throws Exception {
        TestDatabase primary = Engine.SQLITE.create(folder);
        Map<Object, Object> tenants = Map.of("a", Engine.SQLITE.create(folder).source());
        DataSource router = router(tenants, primary.source());
        for (DataSource source : List.of(router, new LazyConnectionDataSourceProxy(new DelegatingDataSource(router)))) {
            assertThat(as(
                            "a",
                            () -> new Replica<>(JdbcStore.of(source, "test"))
                                    .pull()
                                    .type("ls")
                                    .push()
                                    .warnings))
                    .singleElement()
                    .asString()
                    .contains("withCallersThread");
        }
        assertThat(as("a", () -> JdbcStore.of(router, "test").drop()).getLeft().kind())
                .isEqualTo(FileError.Kind.AMBIGUOUS);
        assertThat(ok(as("a", () -> JdbcStore.names(router)))).isEmpty();
        assertThat(lines(primary.store())).containsExactly("ls", "ls");
        assertThat(as("a", () -> JdbcStore.of(router(tenants, null), "test").truncate(1))
                        .getLeft()
                        .cause())
                .contains("withCallersThread");
    }

    @Test
    void theCallersOwnTransactionIsNeverCommitted() throws Exception {
        var joining =
                new TransactionAwareDataSourceProxy(Engine.SQLITE.create(folder).source());
        ok(JdbcStore.of(joining, "test").truncate(1));
        ok(JdbcStore.names(joining));
        assertThat(JdbcStore.of(joining, "test")
                        .withCallersThread()
                        .truncate(1)
                        .getLeft()
                        .cause())
                .contains("give the store the data source that it wraps");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdbc:sqlite::memory:", "jdbc:sqlite:", "jdbc:sqlite:file:x?mode=memory&cache=shared"})
    void aDatabaseThatKeepsNothingIsRefusedEachTime(String url) {
        JdbcStore<Object> store = TestDatabase.at(url).store();
        for (FileError error : List.of(
                store.append(History.of("a"), 1).getLeft(), store.truncate(1).getLeft())) {
            assertThat(error.kind()).isEqualTo(FileError.Kind.UNSUPPORTED_FORMAT);
            assertThat(error.cause()).contains("keeps nothing");
        }
    }

    @Test
    void aPoolKeepsADatabaseInMemoryOnlyInItsOneConnection() throws SQLException {
        try (var one = TestDatabase.at("jdbc:sqlite::memory:").pool(1)) {
            assertThat(lines(new Replica<>(JdbcStore.of(one, "test")).type("a").push().store))
                    .containsExactly("a");
        }
        try (var two = TestDatabase.at("jdbc:sqlite::memory:").pool(2)) {
            JdbcStore<Object> store = JdbcStore.of(two, "test").withCallersThread();
            ok(store.append(History.of("a"), 1));
            try (Connection taken = two.getConnection()) {
                assertThat(taken.getMetaData()
                                .getTables(null, null, "reprise_entry", null)
                                .next())
                        .isTrue();
                assertThat(store.append(History.of("b"), 1).getLeft().cause()).contains("keeps nothing");
            }
        }
    }

    @Test
    void anotherDatabaseIsNamedAsUnsupported() {
        FileError error = failureOfAppend("jdbc:h2:mem:;MODE=PostgreSQL");
        assertThat(error.kind()).isEqualTo(FileError.Kind.UNSUPPORTED_FORMAT);
        assertThat(error.cause()).startsWith("H2 2.").contains("is not supported");
    }

    @Test
    void postgresFailuresHaveTheirKindAndState() throws Exception {
        TestDatabase database = Engine.POSTGRES.create(folder);
        ok(database.store().append(History.of("old"), 1));
        database.sql("CREATE ROLE clerk LOGIN; DROP INDEX reprise_entry_live");
        String asClerk = database.url().replace("user=test", "user=clerk");
        assertFailure(failureOfAppend(asClerk), FileError.Kind.PERMISSION_DENIED, "SQLState 42501");
        assertFailure(failureOfAppend(database.url() + "&readOnly=true"), FileError.Kind.READ_ONLY, "SQLState 25006");
        database.sql("GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public TO clerk");
        assertThat(new Replica<>(TestDatabase.at(asClerk).store())
                        .type("new")
                        .push()
                        .pull()
                        .lines())
                .containsExactly("old", "new");

        database.sql("CREATE FUNCTION fill() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';"
                + "CREATE TRIGGER fill BEFORE INSERT ON reprise_entry EXECUTE FUNCTION fill()");
        assertFailure(failureOfAppend(database.url()), FileError.Kind.DISK_FULL, "SQLState 53100");
    }

    @Test
    void sqliteFailuresHaveTheirKindAndCode() throws Exception {
        TestDatabase database = Engine.SQLITE.create(folder);
        ok(database.store().append(History.of("old"), 1));
        assertFailure(failureOfAppend(database.url() + "&open_mode=1"), FileError.Kind.READ_ONLY, "SQLite code 8");
        try (var pool = TestDatabase.at(database.url() + "&max_page_count=12").pool(1)) {
            JdbcStore<Object> store = JdbcStore.of(pool, "test");
            assertFailure(
                    store.append(History.of("x".repeat(60_000)), 1).getLeft(),
                    FileError.Kind.DISK_FULL,
                    "SQLite code 13");
            ok(store.append(History.of("new"), 1));
        }
        assertThat(lines(database.store())).containsExactly("old", "new");
    }

    private static void assertFailure(FileError error, FileError.Kind kind, String label) {
        assertThat(error.kind()).as(error.message()).isEqualTo(kind);
        assertThat(error.cause()).endsWith("(" + label + ")");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "reWriteBatchedInserts=true",
                "preferQueryMode=simple",
                "autosave=always",
                "prepareThreshold=1",
                "prepareThreshold=-1"
            })
    void theDriversSettingsChangeNoCountAndLeaveNoTrace(String setting) throws Exception {
        var database = TestDatabase.at(Postgres.shared().newDatabase() + "&" + setting);
        try (var pool = database.pool(1)) {
            pool.setAutoCommit(false);
            JdbcStore<Object> store = JdbcStore.of(pool, "test");
            var rows = numbered(1, 5).stream()
                    .map(key -> new Row<>(key, Entry.of(key)))
                    .toList();
            assertThat(ok(store.insert(rows.subList(0, 3))).written()).isEqualTo(3);
            assertThat(ok(store.insert(rows)).written()).isEqualTo(2);
            assertThat(lines(store)).isEqualTo(numbered(1, 5));
            assertThat(database.sql("SELECT entries FROM reprise_history")).containsExactly("5");
            assertThat(database.count("pg_stat_activity WHERE datname = current_database() AND state LIKE 'idle in%'"))
                    .isZero();
            try (Connection connection = pool.getConnection();
                    ResultSet limit = connection.createStatement().executeQuery("SHOW statement_timeout")) {
                assertThat(limit.next() && limit.getString(1).equals("0")).isTrue();
            }
        }
    }
}
