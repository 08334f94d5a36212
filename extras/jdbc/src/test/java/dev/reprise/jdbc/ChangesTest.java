package dev.reprise.jdbc;

import static dev.reprise.jdbc.TestDatabase.numbered;
import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.Store;
import dev.reprise.jdbc.TestDatabase.Engine;
import dev.reprise.testing.support.Replica;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A change writes only what changed, and each part of it reaches the other replicas. */
class ChangesTest {
    private static final Instant TIME = Instant.ofEpochSecond(1_700_000_000, 7);

    @TempDir
    Path folder;

    private static Entry<Integer> only(Store<Integer> store) {
        return ok(store.readLast(History.empty(), 9)).history().entries().get(0);
    }

    @ParameterizedTest
    @EnumSource
    void settingDataDoesNotBringBackALineThatAnotherHasRedacted(Engine engine) throws Exception {
        JdbcStore<Integer> store = engine.create(folder).typed();
        var one =
                new Replica<>(store).type("login").editLine("login", "login X").push();
        History<Integer> before = one.shared.snapshot();
        new Replica<>(store).pull().editLine("login", "login ***").push();

        one.edit("login", entry -> entry.withData(1)).push();
        assertThat(only(store)).isEqualTo(Entry.of("login ***").withData(1));
        one.shared.update(history -> new Step<>(before, 0));
        assertThat(only(one.push().store)).isEqualTo(Entry.of("login ***"));

        one.edit("login", entry -> entry.withTime(TIME)).pull();
        assertThat(one.shared.snapshot()).containsExactly(Entry.of("login ***", TIME));
        assertThat(only(one.push().store)).isEqualTo(Entry.of("login ***", TIME));
    }

    @Test
    void norDoesAForkOrARetry() throws Exception {
        TestDatabase database = Engine.SQLITE.create(folder);
        JdbcStore<Integer> store = database.typed();
        var one = new Replica<>(store).type("login").push().editLine("login", "login X");
        var fork = new Replica<>(one.shared.fork(), store);
        one.push();
        new Replica<>(store).pull().editLine("login", "login ***").push();

        fork.edit("login", entry -> entry.withData(1));
        database.sql("ALTER TABLE reprise_entry RENAME TO away");
        assertThat(fork.journal.push(store).isLeft()).isTrue();
        database.sql("ALTER TABLE away RENAME TO reprise_entry");
        assertThat(only(fork.push().store)).isEqualTo(Entry.of("login ***").withData(1));
    }

    @ParameterizedTest
    @EnumSource
    void dataThatAReplicaCannotDecodeOutlivesItsChange(Engine engine) throws Exception {
        TestDatabase database = engine.create(folder);
        JdbcStore<String> words = database.store().withData(text -> text, text -> text);
        ok(words.append(History.ofAll(List.of(Entry.of("ls").withData("no number"))), 1));
        var numbers = new Replica<>(database.typed()).pull();
        numbers.shared.update(history -> history.replace(0, "ls -l", Option.none()));
        numbers.push();
        assertThat(ok(words.readLast(History.empty(), 1)).history())
                .containsExactly(Entry.of("ls -l").withData("no number"));
    }

    @ParameterizedTest
    @EnumSource
    void clearedDataAndAnotherTimeReachEveryReplica(Engine engine) throws Exception {
        TestDatabase database = engine.create(folder);
        var one = new Replica<>(database.typed())
                .type("ls")
                .edit("ls", entry -> entry.withData(1))
                .push();
        var other = new Replica<>(database.typed()).pull();
        var untyped = new Replica<>(database.store())
                .pull()
                .edit("ls", entry -> entry.withData("its own"))
                .push();

        other.edit("ls", entry -> Entry.of("ls", TIME)).push();
        assertThat(one.pull().shared.snapshot()).containsExactly(Entry.of("ls", TIME));
        assertThat(untyped.pull().shared.snapshot())
                .containsExactly(Entry.of("ls", TIME).withData("its own"));
        one.edit("ls", entry -> Entry.of("ls")).push();
        assertThat(other.pull().shared.snapshot()).containsExactly(Entry.of("ls"));
    }

    @Test
    void aFirstPullLearnsThatItsOwnLineWasDeleted() throws Exception {
        JdbcStore<Object> store = Engine.SQLITE.create(folder).store();
        var one = new Replica<>(store).type(numbered(1, 1200)).push();
        ok(store.removeIf(entry -> !entry.line().equals("7")));
        assertThat(one.pull().lines()).containsExactly("7");
    }
}
