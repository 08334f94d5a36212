package dev.reprise.jdbc;

import static dev.reprise.testing.support.Scratch.lines;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.io.FileError;
import dev.reprise.testing.support.Jdbc;
import dev.reprise.testing.support.Postgres;
import dev.reprise.testing.support.Replica;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.sql.SQLException;
import java.time.Duration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PostgresStoreTest extends AnyDatabaseTests {
    private static Postgres server;

    @BeforeAll
    static void startServer() throws Exception {
        server = new Postgres();
    }

    @AfterAll
    static void stopServer() throws Exception {
        if (server != null) {
            server.close();
        }
    }

    @Override
    protected String newAddress() throws SQLException {
        return server.newDatabase();
    }

    @Test
    @Tag("slow")
    void fourProcessesOutliveThreeKillsOfTheServer() throws Exception {
        race(() -> {
            for (int kill = 1; kill <= 3; kill++) {
                while (lines(store).size() < kill * EACH) {
                    Thread.sleep(5);
                }
                server.kill();
                server.start();
            }
            return null;
        });
    }

    @Test
    @Tag("slow")
    void fourProcessesOutliveLostReplies() throws Exception {
        try (var proxy = new CommitCutter(server.port(), 25)) {
            address = proxy.url(address);
            race(() -> null);
            assertThat(proxy.cuts.get()).isGreaterThan(3);
        }
    }

    @Test
    void aPushWhoseReplyWasLostIsNeitherSavedNorLoadedTwice() throws Exception {
        store.append(dated("old"), 1).get();
        try (var proxy = new CommitCutter(server.port(), 1)) {
            var replica = new Replica<>(open(proxy.url(address))).pull().type("a");
            assertThat(replica.journal.push(replica.store).getLeft().kind()).isEqualTo(FileError.Kind.UNAVAILABLE);
            assertThat(lines(store)).containsExactly("old", "a");
            proxy.every = Integer.MAX_VALUE;
            assertThat(replica.pull().type("b").push().pull().lines()).containsExactly("old", "a", "b");
            assertThat(lines(store)).containsExactly("old", "a", "b");
            assertThat(sql("SELECT entries FROM reprise_history")).containsExactly("3");
        }
    }

    @Test
    void aServerThatNeverAnswersIsGivenUpOn() throws IOException {
        try (var silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String url = address.replace(":" + server.port(), ":" + silent.getLocalPort());
            JdbcStore<Object> hung = JdbcStore.of(Jdbc.source(url), "test").withTimeout(Duration.ofMillis(100));
            assertThat(hung.truncate(1).getLeft().message())
                    .isEqualTo("database/test: the database did not answer within 100 ms");
        }
    }
}
