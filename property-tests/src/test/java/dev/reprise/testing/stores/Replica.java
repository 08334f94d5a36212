package dev.reprise.testing.stores;

import com.zaxxer.hikari.HikariDataSource;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.Store;
import dev.reprise.io.StoreReport;
import dev.reprise.jdbc.JdbcStore;
import dev.reprise.testing.support.Scratch;
import io.vavr.control.Either;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.sqlite.SQLiteDataSource;

/** A history with its journal and store. As a program, one of four that push while they pull. */
public final class Replica<D> {
    static final List<String> NAMES = List.of("a", "b", "c", "d");

    public final SharedHistory<D> shared;
    public final Journal<D> journal;
    public final Store<D> store;
    public final List<String> warnings = new ArrayList<>();

    public Replica(SharedHistory<D> shared, Store<D> store) {
        this.shared = shared;
        this.journal = Journal.of(shared);
        this.store = store;
    }

    public Replica(Store<D> store) {
        this(SharedHistory.of(History.empty()), store);
    }

    public Replica(Store<D> store, int limit) {
        this(SharedHistory.of(History.stifled(limit)), store);
    }

    public static DataSource source(String url) {
        if (url.startsWith("jdbc:sqlite")) {
            var source = new SQLiteDataSource();
            source.setUrl(url);
            return source;
        }
        var source = new PGSimpleDataSource();
        source.setUrl(url);
        return source;
    }

    /** Runs a statement, and gives the first column of its rows. */
    public static List<String> sql(String url, String query) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            var column = new ArrayList<String>();
            if (statement.execute(query)) {
                for (ResultSet rows = statement.getResultSet(); rows.next(); ) {
                    column.add(rows.getString(1));
                }
            }
            return column;
        }
    }

    static Store<Object> open(String address) {
        return address.startsWith("jdbc:")
                ? JdbcStore.of(source(address), "test")
                : Store.of(HistoryFile.of(Path.of(address)));
    }

    public Replica<D> type(String line) {
        shared.update(history -> history.add(line));
        return this;
    }

    public Replica<D> type(List<String> lines) {
        lines.forEach(this::type);
        return this;
    }

    /** Changes the newest entry that starts with a text. */
    public Replica<D> edit(String start, UnaryOperator<Entry<D>> change) {
        shared.update(history -> history.updateLast(entry -> entry.line().startsWith(start), change));
        return this;
    }

    public Replica<D> editLine(String start, String line) {
        return edit(start, entry -> new Entry<>(line, entry.time(), entry.data()));
    }

    public Replica<D> push() {
        note(journal.push(store));
        return this;
    }

    public Replica<D> pull() {
        note(journal.pull(store));
        return this;
    }

    public List<String> lines() {
        return Scratch.lines(shared.snapshot());
    }

    private void note(Either<FileError, StoreReport> outcome) {
        Scratch.ok(outcome).warnings().forEach(warning -> warnings.add(warning.cause()));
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
