package dev.reprise.jdbc;

import static dev.reprise.testing.support.Scratch.lines;
import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.StoreReport;
import dev.reprise.jdbc.TestDatabase.Engine;
import dev.reprise.testing.support.Postgres;
import dev.reprise.testing.support.Replica;
import io.vavr.control.Either;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One entry that the database will not take never holds up those after it. */
@Timeout(120)
class BadEntriesTest {
    @TempDir
    Path folder;

    private static void refuse(TestDatabase database, Engine engine, String condition) throws SQLException {
        ok(database.store().truncate(0));
        if (engine == Engine.POSTGRES) {
            database.sql("ALTER TABLE reprise_entry ADD CHECK (NOT (" + condition.replace("NEW.", "") + "))");
            return;
        }
        for (String event : List.of("INSERT", "UPDATE")) {
            database.sql("CREATE TRIGGER before_" + event + " BEFORE " + event + " ON reprise_entry WHEN " + condition
                    + " BEGIN SELECT RAISE(ABORT, 'refused'); END");
        }
    }

    @Test
    void aLatin1DatabaseKeepsEveryTextExactly() throws Exception {
        var database = TestDatabase.at(Postgres.shared().newDatabase("ENCODING 'LATIN1' TEMPLATE template0"));
        JdbcStore<String> store = database.store().withData(text -> text, text -> text);
        List<String> texts =
                List.of("é", "echo € 100%20ac", "ls", "a\0\ud800😀", "\u001Areprise:%0041", "\u001Areprise:€");
        var writer = new Replica<>(store).type(texts).push();
        var reader = new Replica<>(store).pull();
        assertThat(reader.lines()).isEqualTo(texts);
        writer.edit("ls", entry -> Entry.of("ls •••").withData("→")).push();
        assertThat(reader.pull().shared.snapshot()).isEqualTo(writer.shared.snapshot());
        assertThat(writer.warnings).isEmpty();
        assertThat(database.sql("SELECT line FROM reprise_entry ORDER BY position"))
                .startsWith("é", "\u001Areprise:echo %20ac 100%002520ac");
    }

    @ParameterizedTest
    @EnumSource
    void aRefusedLineOrDatumCostsOnlyItself(Engine engine) throws Exception {
        TestDatabase database = engine.create(folder);
        refuse(database, engine, "NEW.line LIKE 'bad%' OR NEW.data = '13'");
        var writer = new Replica<>(database.typed()).type(List.of("a", "bad secret", "b", "c"));
        writer.push().type("e").edit("e", entry -> entry.withData(13)).push();
        writer.editLine("a", "bad too").editLine("c", "d").push();
        assertThat(lines(database.store())).containsExactly("a", "b", "d", "e");
        assertThat(writer.warnings)
                .map(cause -> cause.substring(0, cause.indexOf(": the database refuses it (")))
                .containsExactly(
                        "an entry was not saved",
                        "an entry was saved without its data",
                        "a change to an entry was not saved");
        assertThat(writer.journal.pending(writer.store)).isZero();
        assertThat(database.sql("SELECT entries FROM reprise_history")).containsExactly("4");
    }

    @ParameterizedTest
    @EnumSource
    void ifEveryLineIsRefusedTheyAllWait(Engine engine) throws Exception {
        TestDatabase database = engine.create(folder);
        refuse(database, engine, "NEW.history = 'test'");
        var writer = new Replica<>(database.store()).type(List.of("a", "b"));
        assertThat(writer.journal.push(writer.store).getLeft().kind()).isEqualTo(FileError.Kind.OTHER);
        database.dropTables();
        assertThat(lines(writer.push().store)).containsExactly("a", "b");
    }

    @Test
    void onlyALastingRefusalOfTheRowItselfLeavesItOut() throws Exception {
        TestDatabase database = Engine.POSTGRES.create(folder);
        refuse(database, Engine.POSTGRES, "NEW.seconds = 0");
        database.sql(
                "CREATE SEQUENCE tries; ALTER TABLE reprise_entry ADD CHECK (line <> 'once' OR nextval('tries') > 1)");
        var writer = new Replica<>(database.store()).type("once").push();
        writer.type("undatable")
                .edit("", entry -> entry.withTime(Instant.EPOCH))
                .type("ls")
                .push();
        assertThat(lines(writer.store)).containsExactly("once", "ls");

        database.sql("CREATE TABLE known (name TEXT PRIMARY KEY); ALTER TABLE reprise_entry ADD FOREIGN KEY (history)"
                + " REFERENCES known DEFERRABLE INITIALLY DEFERRED NOT VALID");
        assertThat(writer.type("waits").journal.push(writer.store).isLeft()).isTrue();
        database.sql("INSERT INTO known VALUES ('test')");
        assertThat(lines(writer.push().store)).containsExactly("once", "ls", "waits");
    }

    @ParameterizedTest
    @EnumSource
    void aLargeEntryThatWaitedForALockIsNotTakenForTooLarge(Engine engine) throws Exception {
        TestDatabase database = engine.create(folder);
        String large = "x".repeat(70_000);
        var writer = new Replica<>(database.store()).type("login X").push().editLine("login", large);
        JdbcStore<Object> impatient = database.store().withTimeout(Duration.ofMillis(500));
        try (Connection rival =
                database.holding("SELECT * FROM reprise_entry" + (engine == Engine.POSTGRES ? " FOR SHARE" : ""))) {
            assertThat(writer.journal.push(impatient).getLeft().kind()).isEqualTo(FileError.Kind.UNAVAILABLE);
            rival.rollback();
        }
        assertThat(untilItWorks(() -> writer.journal.push(impatient)).warnings().asJava())
                .isEmpty();
        assertThat(lines(writer.store).equals(List.of(large))).isTrue();
    }

    @Test
    void anEntryOverTheLimitIsLeftOutAndItsWarningOutlivesAnOutage() throws Exception {
        TestDatabase database = Engine.SQLITE.create(folder);
        JdbcStore<Integer> store = database.typed().withEntryLimit(4);
        var writer =
                new Replica<>(store).pull().type(List.of("éé.", "1234", "ls")).edit("ls", entry -> entry.withData(123));
        database.sql("ALTER TABLE reprise_entry RENAME TO away");
        assertThat(List.of(writer.journal.push(store), writer.journal.push(store)))
                .allMatch(Either::isLeft);
        database.sql("ALTER TABLE away RENAME TO reprise_entry");
        assertThat(writer.push().warnings)
                .containsExactly(
                        "an entry was not saved: it is over the entry limit of 4 bytes",
                        "an entry was saved without its data: it is over the entry limit of 4 bytes");
        assertThat(lines(store)).containsExactly("1234", "ls");
        assertThatThrownBy(() -> database.store().withEntryLimit(0)).isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @EnumSource
    void entriesOfEverySizeArrive(Engine engine) throws Exception {
        JdbcStore<String> store = engine.create(folder).store().withData(text -> text, text -> text);
        List<String> texts = IntStream.of(1, 300, 70_000, 2, 60_000, 2_000_000, 256, 257)
                .mapToObj("x"::repeat)
                .toList();
        var writer = new Replica<>(store).type(texts).push();
        var reader = new Replica<>(store).pull();
        writer.edit("", entry -> entry.withData("y".repeat(100_000))).push();
        assertThat(reader.pull().shared.snapshot().equals(writer.shared.snapshot()))
                .isTrue();
        assertThat(ok(store.removeIf(entry -> entry.line().length() > 299)).removed())
                .isEqualTo(4);
    }

    @Test
    @Tag("slow")
    void anEntryThatIsTooLargeForTheLinkHoldsUpNeitherWritersNorReaders() throws Exception {
        TestDatabase direct = Engine.POSTGRES.create(folder);
        Relay.Gate twoMegabytesASecond = (toServer, data) -> {
            Thread.sleep(data.length() / 2000);
            return true;
        };
        try (var link = new Relay(Postgres.shared().port(), () -> twoMegabytesASecond)) {
            JdbcStore<Object> far =
                    TestDatabase.at(link.url(direct.url())).store().withTimeout(Duration.ofMillis(1500));
            String huge = "x".repeat(10_000_000);
            List<String> many = Collections.nCopies(100, "y".repeat(50_000));
            var writer = new Replica<>(far).pull().type(huge).type("ls").type(many);
            assertThat(untilItWorks(() -> writer.journal.push(far))
                            .warnings()
                            .single()
                            .cause())
                    .startsWith("an entry was not saved: its 10000000 bytes");
            assertThat(direct.count("reprise_entry")).isEqualTo(101);

            ok(direct.store().append(History.of(huge, "pwd"), 2));
            var reader = new Replica<>(far);
            assertThat(untilItWorks(() -> reader.journal.pull(far))
                            .warnings()
                            .single()
                            .cause())
                    .contains("was not loaded: its 10000000 bytes");
            assertThat(reader.lines()).hasSize(102).startsWith("ls").endsWith("pwd");
        }
    }

    private static StoreReport untilItWorks(Callable<Either<FileError, StoreReport>> call) throws Exception {
        Either<FileError, StoreReport> outcome = call.call();
        while (outcome.isLeft()) {
            Thread.sleep(100);
            outcome = call.call();
        }
        return outcome.get();
    }
}
