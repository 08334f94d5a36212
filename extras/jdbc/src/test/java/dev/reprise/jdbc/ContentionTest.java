package dev.reprise.jdbc;

import static dev.reprise.jdbc.TestDatabase.numbered;
import static dev.reprise.testing.support.Scratch.lines;
import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.testing.support.PgBouncer;
import dev.reprise.testing.support.Postgres;
import dev.reprise.testing.support.Replica;
import io.vavr.control.Either;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Locks, frozen replicas, crowds and a pooler, on PostgreSQL with HikariCP. */
@Timeout(180)
class ContentionTest {
    private static final String BACKENDS = "pg_stat_activity WHERE datname = current_database()";
    private static final String WAITING = BACKENDS + " AND wait_event_type = 'Lock'";
    private static final String LOCK = "LOCK TABLE reprise_entry";

    private final TestDatabase database = TestDatabase.at(Postgres.shared().newDatabase());

    ContentionTest() throws Exception {
        ok(database.store().append(History.of("old"), 1));
    }

    private static <R> List<R> together(int threads, IntFunction<Callable<R>> work) throws Exception {
        ExecutorService all = Executors.newFixedThreadPool(threads);
        try {
            var results = new ArrayList<R>();
            for (Future<R> result :
                    all.invokeAll(IntStream.range(0, threads).mapToObj(work).toList())) {
                results.add(result.get());
            }
            return results;
        } finally {
            all.shutdown();
        }
    }

    private static void saveAll(Replica<Object> replica) throws InterruptedException {
        while (replica.journal.push(replica.store).isLeft()) {
            Thread.sleep(10);
        }
    }

    private void awaitNone(String rows) throws Exception {
        while (database.count(rows) > 0) {
            Thread.sleep(10);
        }
    }

    /** The lock is held throughout, so a statement that the server did not end would keep the test waiting. */
    @ParameterizedTest
    @ValueSource(strings = {"", "&preferQueryMode=simple"})
    void theServerEndsAStatementThatHasTimedOut(String setting) throws Exception {
        JdbcStore<Object> store =
                TestDatabase.at(database.url() + setting).store().withTimeout(Duration.ofMillis(400));
        try (Connection migration = database.holding(LOCK)) {
            for (Either<FileError, ?> outcome : List.of(
                    store.append(History.of("a"), 1), store.withCallersThread().readLast(History.empty(), 1))) {
                assertThat(outcome.getLeft().message())
                        .isEqualTo("database/test: the database did not answer within 400 ms");
            }
            awaitNone(WAITING);
            migration.rollback();
        }
        assertThat(lines(database.store())).containsExactly("old");
    }

    @ParameterizedTest
    @Tag("slow")
    @ValueSource(booleans = {false, true})
    void aTableLockNeverHasMoreBackendsWaitingThanThePool(boolean throughPooler) throws Exception {
        try (var pooler = new PgBouncer(Postgres.shared(), 50);
                var pool = TestDatabase.at(throughPooler ? pooler.url(database.url()) : database.url())
                        .pool(10)) {
            List<Replica<Object>> replicas = IntStream.range(0, 30)
                    .mapToObj(i ->
                            new Replica<>(JdbcStore.of(pool, "user" + i % 15).withTimeout(Duration.ofSeconds(1))))
                    .toList();
            replicas.forEach(Replica::pull);
            var mostWaiting = new AtomicInteger();
            var busy = new CountDownLatch(replicas.size());
            try (Connection migration = database.holding(LOCK)) {
                together(replicas.size() + 1, i -> () -> {
                    if (i == replicas.size()) {
                        while (busy.getCount() > 0) {
                            mostWaiting.accumulateAndGet((int) database.count(WAITING), Math::max);
                        }
                        return null;
                    }
                    for (String line : numbered(1, 20)) {
                        Replica<Object> replica = replicas.get(i).type(line);
                        assertThat(replica.journal.push(replica.store).isLeft()).isTrue();
                        Thread.sleep(150);
                    }
                    busy.countDown();
                    return null;
                });
                awaitNone(WAITING);
                migration.rollback();
            }
            System.out.println("REPORT at most " + mostWaiting + " backends waited for the lock");
            assertThat(mostWaiting.get()).isBetween(1, 10);
            for (Replica<Object> replica : replicas) {
                saveAll(replica);
            }
            assertThat(database.count("reprise_entry")).isEqualTo(1 + 30 * 20);
        }
    }

    @Test
    void aReplicaThatFreezesBeforeItsCommitHoldsUpTheOthersOnlyForItsTimeout() throws Exception {
        Relay.Gate freezes = (toServer, data) -> {
            if (toServer && data.contains("COMMIT")) {
                new CountDownLatch(1).await();
            }
            return true;
        };
        try (var link = new Relay(Postgres.shared().port(), () -> freezes)) {
            JdbcStore<Object> frozen =
                    TestDatabase.at(link.url(database.url())).store().withTimeout(Duration.ofSeconds(1));
            assertThat(frozen.append(History.of("never"), 1).getLeft().kind()).isEqualTo(FileError.Kind.UNAVAILABLE);
            ok(database.store().withTimeout(Duration.ofSeconds(60)).append(History.of("new"), 1));
            assertThat(lines(database.store())).containsExactly("old", "new");
        }
    }

    /** A sequence is not rolled back, so it counts the rows that the server has worked on. */
    @Test
    void aBatchThatHasTimedOutIsNotWorkedToItsEnd() throws Exception {
        database.sql("CREATE SEQUENCE rows; ALTER TABLE reprise_entry"
                + " ADD CHECK (nextval('rows') > 0 AND pg_sleep(0.1) IS NOT NULL) NOT VALID");
        var writer = new Replica<>(database.store().withTimeout(Duration.ofSeconds(1))).type(numbered(1, 100));
        assertThat(writer.journal.push(writer.store).getLeft().kind()).isEqualTo(FileError.Kind.UNAVAILABLE);
        awaitNone(
                "pg_locks WHERE relation = 'reprise_history'::regclass AND database = (SELECT oid FROM pg_database WHERE datname = current_database())");
        assertThat(Integer.parseInt(database.sql("SELECT last_value FROM rows").get(0)))
                .isLessThanOrEqualTo(11);
    }

    @Test
    void aDropThatMeetsAFirstPushLeavesNoRowWithoutItsName() throws Exception {
        try (var pool = database.pool(2)) {
            JdbcStore<Object> store = JdbcStore.of(pool, "test").withTimeout(Duration.ofMinutes(1));
            together(
                    2,
                    i -> () -> IntStream.range(0, 300)
                            .map(round -> ok(i == 0 ? store.drop() : store.append(History.of("ls"), 1))
                                    .written())
                            .sum());
        }
        assertThat(database.count("reprise_entry WHERE history NOT IN (SELECT name FROM reprise_history)"))
                .isZero();
    }

    @Test
    void aCrowdOfPushesGetsTenConnectionsAndBoundedThreads() throws Exception {
        var most = new AtomicInteger();
        Set<Thread> workers = ConcurrentHashMap.newKeySet();
        try (var pool = database.pool(20)) {
            DataSource counted = new DelegatingDataSource(pool) {
                @Override
                public Connection getConnection() throws SQLException {
                    workers.add(Thread.currentThread());
                    Connection connection = super.getConnection();
                    most.accumulateAndGet(pool.getHikariPoolMXBean().getActiveConnections(), Math::max);
                    return connection;
                }
            };
            together(
                    1000,
                    i -> () -> new Replica<>(JdbcStore.of(counted, "user" + i).withTimeout(Duration.ofMinutes(1)))
                            .type("ls")
                            .push());
        }
        assertThat(database.count("reprise_entry")).isEqualTo(1001);
        assertThat(most.get()).isBetween(2, 10);
        assertThat(workers).hasSizeLessThanOrEqualTo(64);
    }

    /** The setting asks for named statements. HikariCP's own would then fail, so that case has no pool. */
    @ParameterizedTest
    @ValueSource(strings = {"", "&prepareThreshold=-1"})
    @Tag("slow")
    void behindAPoolerEveryPushSucceedsAndHasCommitted(String setting) throws Exception {
        int each = Math.min(Integer.getInteger("reprise.each", 100), 400);
        try (var pooler = new PgBouncer(Postgres.shared(), 3)) {
            together(5, i -> () -> {
                var pooled = TestDatabase.at(pooler.url(database.url()) + setting);
                try (var pool = pooled.pool(2)) {
                    var replica = new Replica<>(JdbcStore.of(setting.isEmpty() ? pool : pooled.source(), "test")
                            .withTimeout(Duration.ofMinutes(1))
                            .withData(n -> n.toString(), Integer::valueOf));
                    for (String line : numbered(1, each)) {
                        replica.type(i + " " + line).push();
                        replica.edit(i + " " + line, entry -> entry.withData(i))
                                .push()
                                .pull();
                    }
                    return replica;
                }
            });
        }
        assertThat(database.count("reprise_entry WHERE data IS NOT NULL")).isEqualTo(5L * each);
        assertThat(database.sql("SELECT entries FROM reprise_history")).containsExactly("" + (5 * each + 1));
    }
}
