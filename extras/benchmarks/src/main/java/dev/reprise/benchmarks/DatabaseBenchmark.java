package dev.reprise.benchmarks;

import com.zaxxer.hikari.HikariDataSource;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.Journal;
import dev.reprise.io.Store;
import dev.reprise.jdbc.JdbcStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** The cost of a store's calls in a small table and in a large one, beside a bare insert and commit on the same pool. */
public final class DatabaseBenchmark {
    private static final int ROUNDS = 400;
    private static final int DELETIONS = 300_000;
    private static final List<String> ROWS =
            List.of("bare insert and commit", "push", "pull after that push", "load the last 500");

    private DatabaseBenchmark() {}

    /** Takes the URL of an empty database, which it fills; by default a new SQLite file. */
    public static void main(String[] arguments) throws Exception {
        Path sqlite = Data.FOLDER.resolve("benchmark.db");
        Files.deleteIfExists(sqlite);
        try (var pool = new HikariDataSource()) {
            pool.setJdbcUrl(arguments.length > 0 ? arguments[0] : "jdbc:sqlite:" + sqlite);
            pool.setMaximumPoolSize(1);
            try (Connection connection = pool.getConnection();
                    Statement statement = connection.createStatement()) {
                statement.execute("CREATE TABLE bare (id BIGINT PRIMARY KEY, line TEXT)");
            }
            JdbcStore<Object> store = JdbcStore.of(pool, "benchmark");
            fill(store, 1000);
            // These only warm the JVM.
            for (int i = 0; i < 5; i++) {
                measure(pool, store);
                store.truncate(1000).get();
            }
            double[] small = measure(pool, store);
            fill(store, 1_000_000 - 1000 - ROUNDS);
            double[] large = measure(pool, store);
            System.out.println("| Work | 1,000 rows | 1,000,000 rows |\n|---|--:|--:|");
            for (int row = 0; row < ROWS.size(); row++) {
                System.out.println(
                        "| " + ROWS.get(row) + " | " + Table.time(small[row]) + " | " + Table.time(large[row]) + " |");
            }
            measureDeletions(pool);
        }
    }

    /** The deleted entries are the newest, so they lie between a reader and what it wants. */
    private static void measureDeletions(DataSource pool) {
        JdbcStore<Object> store = JdbcStore.of(pool, "deletions");
        fill(store, 1000);
        System.out.println("\n| Loading the last 500 | Time |\n|---|--:|\n| before | " + timeOfLoad(store) + " |");
        store.append(History.ofAll(Collections.nCopies(DELETIONS, Entry.of("gone"))), DELETIONS)
                .get();
        store.removeIf(entry -> entry.line().equals("gone")).get();
        System.out.println("| after 300,000 deletions | " + timeOfLoad(store) + " |");
    }

    private static String timeOfLoad(Store<Object> store) {
        double[] times = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            store.readLast(History.empty(), 500).get();
            times[round] = (double) (System.nanoTime() - start);
        }
        return Table.time(Table.median(times));
    }

    private static void fill(Store<Object> store, int count) {
        store.append(History.ofAll(Collections.nCopies(count, Entry.of(Data.PLAIN, Instant.now()))), count)
                .get();
    }

    /** The four take turns, and each gives its median. */
    private static double[] measure(DataSource pool, Store<Object> store) throws Exception {
        SharedHistory<Object> shared = SharedHistory.of(History.stifled(500));
        Journal<Object> journal = Journal.of(shared);
        journal.pull(store).get();
        List<Callable<?>> work = List.of(
                () -> insert(pool),
                () -> {
                    shared.update(history -> history.add(Entry.of(Data.PLAIN, Instant.now())));
                    return journal.push(store).get();
                },
                () -> journal.pull(store).get(),
                () -> store.readLast(History.empty(), 500).get());
        double[][] times = new double[work.size()][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            for (int row = 0; row < work.size(); row++) {
                long start = System.nanoTime();
                work.get(row).call();
                times[row][round] = (double) (System.nanoTime() - start);
            }
        }
        return Stream.of(times).mapToDouble(Table::median).toArray();
    }

    private static int insert(DataSource pool) throws SQLException {
        try (Connection connection = pool.getConnection();
                PreparedStatement statement = connection.prepareStatement("INSERT INTO bare VALUES (?, ?)")) {
            connection.setAutoCommit(false);
            statement.setLong(1, System.nanoTime());
            statement.setString(2, Data.PLAIN);
            int inserted = statement.executeUpdate();
            connection.commit();
            return inserted;
        }
    }
}
