package dev.reprise.testing.stores;

import com.zaxxer.hikari.HikariDataSource;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.Store;
import dev.reprise.jdbc.JdbcStore;
import dev.reprise.testing.support.Scratch;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteDataSource;

/** A history with its journal and store. As a program, one of four that push while they pull. */
final class Replica<D> {
    static final List<String> NAMES = List.of("a", "b", "c", "d");

    final SharedHistory<D> shared;
    final Journal<D> journal;
    final Store<D> store;

    Replica(SharedHistory<D> shared, Store<D> store) {
        this.shared = shared;
        this.journal = Journal.of(shared);
        this.store = store;
    }

    Replica(Store<D> store) {
        this(SharedHistory.of(History.empty()), store);
    }

    static DataSource source(String url) {
        if (url.startsWith("jdbc:sqlite")) {
            var source = new SQLiteDataSource();
            source.setUrl(url);
            return source;
        }
        var source = new PGSimpleDataSource();
        source.setUrl(url);
        return source;
    }

    static Store<Object> open(String address) {
        return address.startsWith("jdbc:")
                ? JdbcStore.of(source(address), "test")
                : Store.of(HistoryFile.of(Path.of(address)));
    }

    Replica<D> type(String line) {
        shared.update(history -> history.add(line));
        return this;
    }

    Replica<D> push() {
        journal.push(store).getOrElseThrow(error -> new AssertionError(error.message()));
        return this;
    }

    Replica<D> pull() {
        journal.pull(store).getOrElseThrow(error -> new AssertionError(error.message()));
        return this;
    }

    List<String> lines() {
        return Scratch.lines(shared.snapshot());
    }

    /** Takes an address, a name and a count, and prints the history that it ends with. */
    public static void main(String[] arguments) throws InterruptedException {
        int each = Integer.parseInt(arguments[2]);
        try (var pool = new HikariDataSource()) {
            pool.setJdbcUrl(arguments[0]);
            pool.setMaximumPoolSize(1);
            pool.setConnectionTimeout(250);
            var replica = new Replica<>(
                    arguments[0].startsWith("jdbc:postgres") ? JdbcStore.of(pool, "test") : open(arguments[0]));
            boolean saved = false;
            long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(4);
            for (int i = 0;
                    (!saved || replica.shared.snapshot().size() < 4 * each) && System.nanoTime() < deadline;
                    i++) {
                if (i < each) {
                    replica.type(arguments[1] + i);
                }
                saved = replica.journal
                        .push(replica.store)
                        .peekLeft(error -> System.err.println("failed: " + error.message()))
                        .isRight();
                replica.journal.pull(replica.store).peekLeft(error -> System.err.println("failed: " + error.message()));
                Thread.sleep(i < each && saved ? 0 : 50);
            }
            replica.lines().forEach(System.out::println);
        }
    }
}
