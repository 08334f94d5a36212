package dev.reprise.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The SQL for one history. Every write first updates the history's own row and so holds its lock until the commit. That
 * makes positions commit in order, which a sequence would not, so a reader that has seen one has missed none below it.
 */
record HistoryTable(Connection connection, String name) {
    /** The most rows that one call handles. */
    static final int PAGE = 5000;

    private static final String SELECT =
            "SELECT position, token, line, seconds, nanos, data FROM reprise_entry WHERE history = ? AND ";

    /** The highest position or change so far. */
    long revision() throws SQLException {
        return number("SELECT revision FROM reprise_history WHERE name = ?", 0);
    }

    /** Locks the history, and adds to its two numbers. Returns the first of the new revisions. */
    long advance(long revisions, long entries) throws SQLException {
        return 1
                - revisions
                + number(
                        "INSERT INTO reprise_history (name, revision, entries) VALUES (?, ?, ?) ON CONFLICT (name) DO UPDATE"
                                + " SET revision = reprise_history.revision + excluded.revision, entries = reprise_history.entries + excluded.entries"
                                + " RETURNING revision",
                        0,
                        revisions,
                        entries);
    }

    /** Newest first, deleted ones included, with a position above {@code after} and up to {@code last}. */
    List<StoredRow> newest(long after, long last, int count) throws SQLException {
        return rows("position > ? AND position <= ? ORDER BY position DESC LIMIT ?", after, last, count);
    }

    List<StoredRow> oldest(long after) throws SQLException {
        return rows("position > ? ORDER BY position LIMIT ?", after, PAGE);
    }

    /** Those that were changed or deleted after one revision and up to another, which are at most a page apart. */
    List<StoredRow> changed(long after, long last) throws SQLException {
        return rows("changed > ? AND changed <= ?", after, last);
    }

    /** The end of the next page of changes. */
    long endOfChanges(long after, long last) throws SQLException {
        return number(
                "SELECT changed FROM reprise_entry WHERE history = ? AND changed > ? AND changed <= ? ORDER BY changed LIMIT 1 OFFSET ?",
                last,
                after,
                last,
                PAGE);
    }

    /** The position of the entry that has so many after it; 0 if there is none. */
    long positionBefore(int count) throws SQLException {
        return number(
                "SELECT position FROM reprise_entry WHERE history = ? AND line IS NOT NULL ORDER BY position DESC LIMIT 1 OFFSET ?",
                0,
                count);
    }

    /** Gives the rows positions from one on. Returns how many were not there already. */
    int insert(List<StoredRow> rows, long position) throws SQLException {
        return batch(
                "INSERT INTO reprise_entry (history, token, position, line, seconds, nanos, data) VALUES (?, ?, ?, ?, ?, ?, ?)"
                        + " ON CONFLICT (token, history) DO NOTHING",
                rows,
                (statement, row, index) -> {
                    statement.setString(1, name);
                    statement.setString(2, row.token());
                    statement.setLong(3, position + index);
                    setContent(statement, 4, row);
                });
    }

    /** A deleted row stays deleted. A store that knows no data leaves the column alone. Returns how many. */
    int update(List<StoredRow> rows, long revision, boolean withData) throws SQLException {
        return batch(
                "UPDATE reprise_entry SET line = ?, seconds = ?, nanos = ?, data = "
                        + (withData ? "?" : "coalesce(data, ?)")
                        + ", changed = ? WHERE history = ? AND token = ? AND line IS NOT NULL",
                rows,
                (statement, row, index) -> {
                    setContent(statement, 1, row);
                    statement.setLong(5, revision + index);
                    statement.setString(6, name);
                    statement.setString(7, row.token());
                });
    }

    /** Empties the rows, which stay so that other readers learn of the deletion. Returns how many were not yet empty. */
    int delete(List<String> tokens, long revision) throws SQLException {
        return batch(
                "UPDATE reprise_entry SET line = NULL, seconds = NULL, nanos = NULL, data = NULL, changed = ?"
                        + " WHERE history = ? AND token = ? AND line IS NOT NULL",
                tokens,
                (statement, token, index) -> {
                    statement.setLong(1, revision + index);
                    statement.setString(2, name);
                    statement.setString(3, token);
                });
    }

    /** Removes a page of the entries up to a position. Returns how many. */
    int dropUpTo(long position) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(
                "DELETE FROM reprise_entry WHERE history = ? AND position IN"
                        + " (SELECT position FROM reprise_entry WHERE history = ? AND position <= ? AND line IS NOT NULL ORDER BY position LIMIT ?)")) {
            statement.setString(1, name);
            statement.setString(2, name);
            statement.setLong(3, position);
            statement.setInt(4, PAGE);
            return statement.executeUpdate();
        }
    }

    private interface Parameters<T> {
        void set(PreparedStatement statement, T row, int index) throws SQLException;
    }

    private <T> int batch(String sql, List<T> rows, Parameters<T> parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int index = 0; index < rows.size(); index++) {
                parameters.set(statement, rows.get(index), index);
                statement.addBatch();
            }
            return (int) IntStream.of(statement.executeBatch())
                    .filter(count -> count != 0)
                    .count();
        }
    }

    private static void setContent(PreparedStatement statement, int first, StoredRow row) throws SQLException {
        Instant time = row.time();
        statement.setString(first, row.line());
        statement.setObject(first + 1, time == null ? null : time.getEpochSecond(), Types.BIGINT);
        statement.setObject(first + 2, time == null ? null : time.getNano(), Types.INTEGER);
        statement.setString(first + 3, row.data());
    }

    private interface Reader<R> {
        R read(ResultSet rows) throws SQLException;
    }

    private long number(String sql, long otherwise, long... numbers) throws SQLException {
        return query(sql, numbers, row -> row.next() ? row.getLong(1) : otherwise);
    }

    private List<StoredRow> rows(String condition, long... numbers) throws SQLException {
        return query(SELECT + condition, numbers, row -> {
            var rows = new ArrayList<StoredRow>();
            while (row.next()) {
                long seconds = row.getLong(4);
                Instant time = row.wasNull() ? null : Instant.ofEpochSecond(seconds, row.getInt(5));
                rows.add(new StoredRow(row.getLong(1), row.getString(2), row.getString(3), time, row.getString(6)));
            }
            return rows;
        });
    }

    /** The name is the first parameter, and the numbers follow. */
    private <R> R query(String sql, long[] numbers, Reader<R> reader) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            statement.setString(1, name);
            for (int i = 0; i < numbers.length; i++) {
                statement.setLong(i + 2, numbers[i]);
            }
            try (ResultSet rows = statement.executeQuery()) {
                return reader.read(rows);
            }
        }
    }
}
