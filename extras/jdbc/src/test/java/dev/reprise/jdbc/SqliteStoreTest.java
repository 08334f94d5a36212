package dev.reprise.jdbc;

import static dev.reprise.testing.support.Scratch.all;
import static dev.reprise.testing.support.Scratch.lines;
import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.io.Store;
import dev.reprise.testing.support.Jdbc;
import dev.reprise.testing.support.Replica;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class SqliteStoreTest extends AnyDatabaseTests {
    @Override
    protected String newAddress() {
        return "jdbc:sqlite:" + newPath();
    }

    /** Release 0.2.0 wrote it, and then changed, deleted and cut an entry. Never write it again. */
    @Test
    void aDatabaseOfRelease020OpensWholeAndTakesMore() throws IOException {
        copyDatabaseOf("0.2.0");
        Store<Integer> operator =
                JdbcStore.of(Jdbc.source(address), "operator").withData(n -> n.toString(), Integer::valueOf);
        assertThat(new Replica<>(operator)
                        .pull()
                        .type("new")
                        .push()
                        .pull()
                        .shared
                        .snapshot())
                .isEqualTo(all(operator))
                .containsExactly(
                        Entry.of("ls -l", Instant.ofEpochSecond(1_700_000_001, 1))
                                .withData(2),
                        Entry.of("echo 'é ă → 😀'", Instant.ofEpochSecond(1_700_000_002, 2)),
                        Entry.of("for x in a b\ndo echo $x\ndone", Instant.ofEpochSecond(1_700_000_004, 4)),
                        Entry.of("a\0b", Instant.ofEpochSecond(1_700_000_005, 5)),
                        Entry.of("undated"),
                        Entry.of("new"));
        assertThat(lines(JdbcStore.of(Jdbc.source(address), "auditor"))).containsExactly("select 1");
    }

    /**
     * Release 0.3.0 wrote it. Then it changed one field of each of the first four entries, deleted an entry and cut one. Never
     * write it again.
     */
    @Test
    void aDatabaseOfRelease030OpensWholeAndTakesMore() throws IOException, SQLException {
        copyDatabaseOf("0.3.0");
        assertThat(Jdbc.sql(address, "SELECT name FROM sqlite_master")).contains("reprise_entry_live");
        assertThat(ok(JdbcStore.names(Jdbc.source(address)))).containsExactly("auditor", "operator");
        Store<String> operator = JdbcStore.of(Jdbc.source(address), "operator").withData(text -> text, text -> text);
        var replica = new Replica<>(operator).pull().type("new").push().pull();
        assertThat(replica.shared.snapshot())
                .isEqualTo(all(operator))
                .containsExactly(
                        Entry.of("ls -l", Instant.ofEpochSecond(1_700_000_001, 1)),
                        Entry.of("login ***", Instant.ofEpochSecond(1_700_000_002, 2))
                                .withData("kept"),
                        Entry.of("for x in a b\ndo echo 'é 😀'\ndone", Instant.ofEpochSecond(1_700_000_004, 4)),
                        Entry.of("time cleared"),
                        Entry.of("a\0b\uD800\uFDD0").withData("\0"),
                        Entry.of("\u001Areprise:50% €").withData("\u001Areprise:%0041"),
                        Entry.of("undated"),
                        Entry.of("new"));
        assertThat(replica.warnings).isEmpty();
        assertThat(lines(JdbcStore.of(Jdbc.source(address), "auditor"))).containsExactly("select 1");
    }

    @Test
    void undatedAndDeletedRowsOfRelease030AreAsOldAsItRecorded() throws IOException, SQLException {
        copyDatabaseOf("0.3.0");
        JdbcStore<Object> operator = JdbcStore.of(Jdbc.source(address), "operator");
        // The stamps are moved to an hour ago, so that the test does not depend on today's date.
        Duration age = Duration.ofHours(1);
        long shift = Duration.between(
                        Instant.parse("2026-12-21T05:48:25Z"), Instant.now().minus(age))
                .toSeconds();
        Jdbc.sql(address, "UPDATE reprise_entry SET nanos = nanos + " + shift + " WHERE seconds IS NULL");
        String rows = "SELECT position FROM reprise_entry WHERE history = 'operator' ORDER BY position";

        assertThat(ok(operator.keepLast(age.plusMinutes(2))).removed())
                .as("the dated entries")
                .isEqualTo(3);
        assertThat(Jdbc.sql(address, rows)).isEqualTo(List.of("4", "6", "7", "8", "9"));
        assertThat(ok(operator.keepLast(age.minusMinutes(2))).removed()).isEqualTo(4);
        assertThat(Jdbc.sql(address, rows)).isEmpty();
    }

    private void copyDatabaseOf(String release) throws IOException {
        Files.copy(
                Path.of(
                        System.getProperty("reprise.root"),
                        "io/src/test/resources/released",
                        release,
                        "sqlite/history.db"),
                Path.of(address.substring("jdbc:sqlite:".length())));
    }
}
