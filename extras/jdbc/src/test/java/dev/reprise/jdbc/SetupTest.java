package dev.reprise.jdbc;

import static dev.reprise.jdbc.TestDatabase.numbered;
import static dev.reprise.testing.support.Scratch.lines;
import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.jdbc.TestDatabase.Engine;
import dev.reprise.testing.support.PgBouncer;
import dev.reprise.testing.support.Postgres;
import dev.reprise.testing.support.Replica;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What an operator provides, and finds in the tables. */
@Timeout(120)
class SetupTest {
    private static final Path ROOT = Path.of(System.getProperty("reprise.root"));

    @TempDir
    Path folder;

    private static String documented(String start) throws IOException {
        return Files.readString(ROOT.resolve("docs/database.md"))
                .lines()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theModuleNeedsOnlyJavaSqlBesidesReprise() throws Exception {
        Path classes = Path.of(JdbcStore.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        ModuleDescriptor module =
                ModuleFinder.of(classes).find("dev.reprise.jdbc").orElseThrow().descriptor();
        assertThat(module.requires())
                .filteredOn(needed -> !needed.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC))
                .map(ModuleDescriptor.Requires::name)
                .containsExactlyInAnyOrder("java.base", "java.sql", "dev.reprise.io");
    }

    @ParameterizedTest
    @EnumSource
    void afterTheScriptFourGrantsAllowEveryCall(Engine engine) throws Exception {
        TestDatabase database = engine.create(folder);
        for (String statement : Files.readString(
                        ROOT.resolve("extras/jdbc/src/main/resources/dev/reprise/jdbc/schema.sql"))
                .split(";\\s*", 0)) {
            database.sql(statement);
        }
        assertThat(database.sql("SELECT version FROM reprise_schema")).containsExactly("1");
        if (engine == Engine.POSTGRES) {
            database.sql("CREATE ROLE modest LOGIN; REVOKE CREATE ON SCHEMA public FROM PUBLIC;"
                    + "GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public TO modest");
        }
        TestDatabase modest = TestDatabase.at(database.url().replace("user=test", "user=modest"));
        JdbcStore<Object> store = modest.store();
        new Replica<>(store)
                .type(List.of("a", "b", "c", "d"))
                .push()
                .editLine("d", "e")
                .push()
                .pull();
        ok(store.importFrom(store));
        ok(store.removeIf(entry -> entry.line().equals("b")));
        ok(store.truncate(2));
        ok(store.keepLast(Duration.ofDays(1)));
        assertThat(lines(store)).containsExactly("c", "e");
        assertThat(ok(JdbcStore.names(modest.source()))).containsExactly("test");
        assertThat(ok(store.drop()).removed()).isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource
    void theDocumentedStatementsRun(Engine engine) throws Exception {
        TestDatabase database = engine.create(folder);
        JdbcStore<Object> store = JdbcStore.of(database.source(), "operator");
        ok(store.append(History.of("b", "gone", "a"), 3));
        ok(store.removeIf(entry -> entry.line().equals("gone")));
        assertThat(database.sql(documented("SELECT line"))).containsExactly("b", "a");

        database.sql("DROP INDEX reprise_entry_live");
        String index = documented("CREATE INDEX");
        database.sql(engine == Engine.SQLITE ? index.replace(" CONCURRENTLY", "") : index);
        database.sql("DROP INDEX reprise_entry_live");
    }

    @ParameterizedTest
    @CsvSource({"500000,1", "500001,0"})
    void theIndexIsAddedUpTo500000Writes(int writes, int indexes) throws Exception {
        TestDatabase database = Engine.SQLITE.create(folder);
        ok(database.store().append(History.of("ls"), 1));
        database.sql("DROP INDEX reprise_entry_live");
        database.sql("UPDATE reprise_history SET revision = " + writes);
        assertThat(lines(TestDatabase.at(database.url()).store())).containsExactly("ls");
        assertThat(database.count("sqlite_master WHERE name = 'reprise_entry_live'"))
                .isEqualTo(indexes);
    }

    @ParameterizedTest
    @EnumSource
    void onlyNulLoneSurrogatesAndTheirSignAreEscaped(Engine engine) throws Exception {
        TestDatabase database = engine.create(folder);
        ok(database.store().append(History.of("é 😀 %20ac \\ \u001A\r\n", "a\0b", "\ud800x\udce9", "\uFDD0"), 4));
        assertThat(database.sql("SELECT line FROM reprise_entry ORDER BY position"))
                .containsExactly("é 😀 %20ac \\ \u001A\r\n", "a\uFDD00000b", "\uFDD0d800x\uFDD0dce9", "\uFDD0fdd0");
    }

    /** The pooler has one connection to the server, so the last query sees what the others left there. */
    @Test
    void noStatementIsPreparedBehindAPooler() throws Exception {
        String direct = Postgres.shared().newDatabase();
        try (var pooler = new PgBouncer(Postgres.shared(), 1);
                var pool = TestDatabase.at(pooler.url(direct)).pool(1)) {
            var replica = new Replica<>(JdbcStore.of(pool, "test").withTimeout(Duration.ofMinutes(1)));
            numbered(1, 8).forEach(line -> replica.type(line).push().pull());
            assertThat(TestDatabase.at(pooler.url(direct)).count("pg_prepared_statements"))
                    .isZero();
        }
    }
}
