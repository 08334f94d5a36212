package dev.reprise.examples;

import dev.reprise.Entry;
import dev.reprise.io.FileError;
import dev.reprise.io.NewRows;
import dev.reprise.io.Row;
import dev.reprise.io.RowStore;
import dev.reprise.io.StoreReport;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** A store of an application's own: one table in a SQLite file. */
public record TableStore(Path file) implements RowStore<Object> {
    @Override
    public String address() {
        return "table/" + file.toAbsolutePath();
    }

    @Override
    public Either<FileError, StoreReport> insert(List<Row<Object>> rows) {
        try (Connection connection = connect();
                var insert =
                        connection.prepareStatement("INSERT OR IGNORE INTO lines (key, line, time) VALUES (?, ?, ?)")) {
            connection.setAutoCommit(false);
            int written = 0;
            for (Row<Object> row : rows) {
                insert.setString(1, row.key());
                insert.setString(2, row.entry().line());
                insert.setString(3, row.entry().time().map(Instant::toString).getOrNull());
                written += insert.executeUpdate();
            }
            connection.commit();
            return Either.right(StoreReport.ofWritten(written));
        } catch (SQLException e) {
            return Either.left(new FileError(FileError.Kind.UNAVAILABLE, file, Option.none(), e.toString()));
        }
    }

    @Override
    public Either<FileError, NewRows<Object>> select(String bookmark, int count) {
        try (Connection connection = connect();
                var select = connection.prepareStatement(
                        "SELECT * FROM (SELECT * FROM lines WHERE id > ? ORDER BY id DESC LIMIT ?) ORDER BY id")) {
            long last = bookmark.isEmpty() ? 0 : Long.parseLong(bookmark);
            select.setLong(1, last);
            select.setInt(2, count);
            var rows = new ArrayList<Row<Object>>();
            for (var found = select.executeQuery(); found.next(); ) {
                last = found.getLong("id");
                Option<Instant> time = Option.of(found.getString("time")).map(Instant::parse);
                rows.add(new Row<>(found.getString("key"), new Entry<>(found.getString("line"), time, Option.none())));
            }
            return Either.right(NewRows.of(rows, Long.toString(last)));
        } catch (SQLException e) {
            return Either.left(new FileError(FileError.Kind.UNAVAILABLE, file, Option.none(), e.toString()));
        }
    }

    private Connection connect() throws SQLException {
        Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
        try (var create = connection.createStatement()) {
            create.execute(
                    "CREATE TABLE IF NOT EXISTS lines (id INTEGER PRIMARY KEY AUTOINCREMENT, key UNIQUE, line, time)");
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }
}
