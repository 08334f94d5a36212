package dev.reprise.testing.stores;

import static dev.reprise.testing.support.Scratch.all;
import static dev.reprise.testing.support.Scratch.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.io.Store;
import dev.reprise.jdbc.JdbcStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class SqliteStoreTest extends AnyDatabaseTests {
    @Override
    String newAddress() {
        return "jdbc:sqlite:" + newPath();
    }

    /** Release 0.2.0 wrote it, and then changed, deleted and cut an entry. Never write it again. */
    @Test
    void aDatabaseOfRelease020OpensWholeAndTakesMore() throws IOException {
        Files.copy(
                Path.of(System.getProperty("reprise.root"), "io/src/test/resources/released/0.2.0/sqlite/history.db"),
                Path.of(address.substring("jdbc:sqlite:".length())));
        Store<Integer> operator =
                JdbcStore.of(Replica.source(address), "operator").withData(n -> n.toString(), Integer::valueOf);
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
        assertThat(lines(JdbcStore.of(Replica.source(address), "auditor"))).containsExactly("select 1");
    }
}
