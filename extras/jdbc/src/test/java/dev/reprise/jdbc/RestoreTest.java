package dev.reprise.jdbc;

import static dev.reprise.jdbc.TestDatabase.numbered;
import static dev.reprise.testing.support.Scratch.lines;
import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Store;
import dev.reprise.jdbc.TestDatabase.Engine;
import dev.reprise.testing.support.Replica;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a reader makes of a database that has been put back, by pg_dump or as a copy of SQLite's file. */
@Timeout(120)
class RestoreTest {
    @TempDir
    Path folder;

    private TestDatabase database;

    private void push(List<String> lines) {
        new Replica<>(database.store()).type(lines).push();
    }

    private static void assertWarnedOnce(Replica<?> reader) {
        assertThat(reader.pull().warnings).singleElement().asString().contains("gone back");
    }

    @ParameterizedTest
    @EnumSource
    void aReaderGetsAllThatWasPushedSinceWhereverTheRevisionIsNow(Engine engine) throws Exception {
        database = engine.create(folder);
        for (int pushed : List.of(2, 3, 4)) {
            ok(database.store().drop());
            push(numbered(1, 2));
            TestDatabase.Backup backup = database.backUp();
            push(numbered(3, 5));
            var reader = new Replica<>(database.store()).pull();
            backup.restore();
            push(numbered(6, 5 + pushed));
            assertThat(reader.pull().lines()).isEqualTo(numbered(1, 5 + pushed));
            assertWarnedOnce(reader);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aReaderGetsAllThatIsInTablesWhichWereMadeAgain(Engine engine) throws Exception {
        database = engine.create(folder);
        push(numbered(1, 50));
        var reader = new Replica<>(database.store()).pull();
        var small = new Replica<>(database.store(), 6).pull();
        database.dropTables();
        push(numbered(51, 54));
        assertThat(reader.pull().lines()).isEqualTo(numbered(1, 54));
        assertThat(small.pull().lines()).isEqualTo(numbered(49, 54));
        assertWarnedOnce(small);
        database.dropTables();
        assertThat(reader.type("55").push().pull().lines()).isEqualTo(numbered(1, 55));
    }

    @ParameterizedTest
    @EnumSource
    void theNewestStayWhenARestoreLosesOneLine(Engine engine) throws Exception {
        database = engine.create(folder);
        push(numbered(1, 1999));
        TestDatabase.Backup backup = database.backUp();
        push(List.of("2000"));
        var reader = new Replica<>(database.store(), 500).pull();
        var sawItEmpty = new Replica<>(database.store(), 500).pull();
        database.dropTables();
        sawItEmpty.pull();
        backup.restore();
        for (Replica<Object> each : List.of(reader, sawItEmpty)) {
            assertThat(each.pull().lines()).isEqualTo(numbered(1501, 2000));
            assertWarnedOnce(each);
        }
    }

    @Test
    void beforeAllThatAReaderHasSeenItTakesOnlyWhatIsSurelyNew() throws Exception {
        database = Engine.SQLITE.create(folder);
        push(numbered(1, 100));
        TestDatabase.Backup backup = database.backUp();
        var writer = new Replica<>(database.store()).type(numbered(101, 200)).push();
        List<Replica<Object>> readers = Stream.generate(() -> new Replica<>(database.store(), 3).pull())
                .limit(3)
                .toList();

        backup.restore();
        push(List.of("undated, of a stranger"));
        assertThat(readers.get(0).pull().lines()).isEqualTo(numbered(198, 200));

        backup.restore();
        writer.type("201").push();
        push(List.of("202"));
        assertThat(readers.get(1).pull().lines()).isEqualTo(numbered(200, 202));

        backup.restore();
        ok(database.store()
                .append(History.ofAll(List.of(Entry.of("201", Instant.now().plusSeconds(1)))), 1));
        assertThat(readers.get(2).pull().lines()).isEqualTo(numbered(199, 201));
        assertThat(readers).allMatch(reader -> reader.warnings.size() == 1);
    }

    @Test
    void goingForwardAgainBringsNothingOld() throws Exception {
        database = Engine.SQLITE.create(folder);
        push(numbered(1, 10));
        TestDatabase.Backup early = database.backUp();
        push(numbered(11, 19));
        TestDatabase.Backup late = database.backUp();
        var reader = new Replica<>(database.store(), 5).pull().type("20").push().pull();
        early.restore();
        reader.pull();
        late.restore();
        push(List.of("21"));
        assertThat(reader.pull().lines()).isEqualTo(numbered(17, 21));
    }

    @Test
    void whatWasRedactedOrDeletedSinceTheBackupStaysOutOfMemory() throws Exception {
        database = Engine.SQLITE.create(folder);
        var writer = new Replica<>(database.typed())
                .type(List.of("login X", "token X"))
                .push();
        writer.edit("login", entry -> entry.withData(1)).push().pull();
        TestDatabase.Backup backup = database.backUp();
        writer.editLine("login", "login ***").push();
        ok(database.store().removeIf(entry -> entry.line().startsWith("token")));
        writer.pull();
        backup.restore();
        assertThat(writer.pull().lines()).containsExactly("login ***");
    }

    @Test
    void anImportThatIsMadeAgainHidesNoLineBeforeIt() throws Exception {
        database = Engine.SQLITE.create(folder);
        Store<Object> file = Store.of(HistoryFile.of(folder.resolve("history")));
        ok(file.append(History.of("2", "3"), 2));
        push(List.of("1"));
        TestDatabase.Backup backup = database.backUp();
        ok(database.store().importFrom(file));
        var reader = new Replica<>(database.store()).pull();
        var early = new Replica<>(database.store()).pull();
        backup.restore();
        early.pull();
        push(List.of("4"));
        ok(database.store().importFrom(file));
        for (Replica<Object> each : List.of(reader, early)) {
            assertThat(each.pull().lines()).isEqualTo(numbered(1, 4));
            assertWarnedOnce(each);
        }
    }

    @Test
    void aFastClockIsNoSignOfARestore() throws Exception {
        database = Engine.SQLITE.create(folder);
        ok(database.store()
                .append(History.ofAll(List.of(Entry.of("old", Instant.now().plusSeconds(30)))), 1));
        push(List.of("gone"));
        var reader = new Replica<>(database.store(), 1).pull();
        ok(database.store().removeIf(entry -> entry.line().equals("gone")));
        assertThat(reader.pull().pull().lines()).isEmpty();
        assertThat(reader.warnings).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void aChangeAtARevisionThatTheReaderHasPassedArrives(Engine engine) throws Exception {
        database = engine.create(folder);
        push(List.of("login X", "ls"));
        TestDatabase.Backup backup = database.backUp();
        var reader = new Replica<>(database.store())
                .pull()
                .editLine("login", "login X -v")
                .push()
                .pull();
        backup.restore();
        new Replica<>(database.store()).pull().editLine("login", "login ***").push();
        assertThat(reader.pull().lines()).containsExactly("login ***", "ls");
        assertWarnedOnce(reader);
    }

    @Test
    void aRestoreIsNoticedEvenIfTheLastDeletionIsMadeAgain() throws Exception {
        database = Engine.SQLITE.create(folder);
        push(List.of("secret"));
        TestDatabase.Backup backup = database.backUp();
        var reader = new Replica<>(database.store());
        for (String line : List.of("lost", "new")) {
            backup.restore();
            push(List.of(line));
            ok(database.store().removeIf(entry -> entry.line().equals("secret")));
            reader.pull();
        }
        assertThat(reader.lines()).containsExactly("lost", "new");
    }

    /** Undated lines leave doubt only where rows were cut or changed, so the scenarios with undated lines have neither. */
    @Test
    void seededRestoresLeaveNoGapAndOtherUpkeepGivesNoWarning() throws Exception {
        for (int seed = 1; seed <= Integer.getInteger("reprise.realScenarios", 20); seed++) {
            var random = new Random(seed);
            boolean isDated = seed % 2 == 0;
            database = Engine.SQLITE.create(folder);
            JdbcStore<Integer> store = database.typed();
            var writer = new Replica<>(store).type("0").push();
            var reader = new Replica<>(store).pull();
            TestDatabase.Backup backup = database.backUp();
            boolean isRestored = false;
            int lastPull = 0;
            for (int step = 1; step <= 60; step++) {
                int number = step;
                // A cut can remove all evidence of a restore that the reader has yet to notice.
                switch (random.nextInt(isDated && !isRestored ? 0 : 3, 14)) {
                    case 0 -> ok(store.truncate(random.nextInt(4)));
                    case 1 -> writer.edit("", entry -> entry.withData(number)).push();
                    case 2 -> ok(store.keepLast(Duration.ZERO));
                    case 3 -> ok(store.removeIf(entry -> random.nextInt(4) == 0));
                    case 4 -> backup = database.backUp();
                    case 5 -> {
                        backup.restore();
                        isRestored = true;
                    }
                    case 6, 7, 8, 9, 10 -> {
                        Entry<Integer> entry = isDated ? Entry.of("" + step, Instant.now()) : Entry.of("" + step);
                        Replica<Integer> anyone = random.nextBoolean() ? writer : new Replica<>(store);
                        anyone.shared.update(history -> history.add(entry));
                        anyone.push();
                    }
                    default -> {
                        int since = lastPull;
                        assertThat(numbers(reader.pull().lines()))
                                .as("seed " + seed + ", step " + step)
                                .isSorted()
                                .doesNotHaveDuplicates()
                                .containsAll(numbers(lines(store)).stream()
                                        .filter(line -> line > since)
                                        .toList());
                        assertThat(reader.warnings).as("seed " + seed).hasSizeLessThanOrEqualTo(isRestored ? 1 : 0);
                        reader.warnings.clear();
                        isRestored = false;
                        lastPull = step;
                        // A bookmark has its time in milliseconds.
                        Thread.sleep(1);
                    }
                }
            }
        }
    }

    private static List<Integer> numbers(List<String> lines) {
        return lines.stream().map(Integer::valueOf).toList();
    }
}
