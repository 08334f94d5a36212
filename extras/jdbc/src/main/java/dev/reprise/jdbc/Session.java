package dev.reprise.jdbc;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A connection for the length of one call. The database itself ends each statement by the deadline. Closing the session
 * rolls back what is open, and leaves the connection as it was.
 */
abstract sealed class Session implements AutoCloseable permits PostgresSession, SqliteSession {
    private static final int BATCH_GROWTH = 16;

    interface Reader<R> {
        R read(ResultSet rows) throws SQLException;
    }

    final Connection connection;
    final Deadline deadline;

    private final boolean autoCommit;

    Session(Connection connection, Deadline deadline) throws SQLException {
        this.connection = connection;
        this.deadline = deadline;
        this.autoCommit = connection.getAutoCommit();
    }

    static Session of(Connection connection, Deadline deadline) throws SQLException {
        return switch (connection.getMetaData().getDatabaseProductName()) {
            case "PostgreSQL" -> new PostgresSession(connection, deadline);
            case "SQLite" -> new SqliteSession(connection, deadline);
            default -> throw unsupported(connection.getMetaData());
        };
    }

    /** Refuses a SQLite that lacks {@code RETURNING}. */
    final void checkRelease() throws SQLException {
        DatabaseMetaData database = connection.getMetaData();
        if (database.getDatabaseMajorVersion() == 3 && database.getDatabaseMinorVersion() < 35) {
            throw unsupported(database);
        }
    }

    private static SQLException unsupported(DatabaseMetaData database) throws SQLException {
        return new Failures.Unsupported(database.getDatabaseProductName() + " " + database.getDatabaseProductVersion()
                + " is not supported; Reprise needs PostgreSQL, or SQLite 3.35 or later");
    }

    /** Comes first. It is apart from the constructor so that a failure in it closes the session. */
    abstract void start() throws SQLException;

    /** Outside a transaction, it sees all that was committed before it. */
    <R> R query(String sql, Reader<R> reader, @Nullable Object... parameters) throws SQLException {
        try (PreparedStatement statement = prepare(sql)) {
            bind(statement, 1, Arrays.asList(parameters));
            return read(statement.executeQuery(), reader);
        }
    }

    /** For a frequent query that an index answers in order, whatever its parameters. */
    <R> R queryByIndex(String sql, Reader<R> reader, @Nullable Object... parameters) throws SQLException {
        return query(sql, reader, parameters);
    }

    abstract void begin() throws SQLException;

    abstract void commit() throws SQLException;

    /** It does nothing outside a transaction. */
    abstract void rollback() throws SQLException;

    /** Whether rows travel to another process, so that their size can cause a timeout. */
    abstract boolean hasLink();

    /** For the rest of the transaction, none is put off until the commit. */
    abstract void checkConstraintsAtOnce() throws SQLException;

    /** Outside a transaction, takes deleted rows out of the indexes, as far as the account and the time allow. */
    abstract void vacuum() throws SQLException;

    abstract boolean hasIndex(String name) throws SQLException;

    /** For the rest of the transaction, no other makes the tables. */
    abstract void lockSchema() throws SQLException;

    /** Whether the database ends with the connection, or with the last of several. */
    abstract boolean isInMemory() throws SQLException;

    /** From another thread, ends a statement that is still on its way at the deadline. */
    abstract void abort() throws SQLException;

    /** For a statement of a transaction. */
    abstract PreparedStatement prepare(String sql) throws SQLException;

    /** Undoes the settings that limit a statement's time. */
    abstract void restoreLimits() throws SQLException;

    final String url() throws SQLException {
        return String.valueOf(connection.getMetaData().getURL());
    }

    /** The first column of the first row; 0 if there is none. */
    final long number(String sql, @Nullable Object... parameters) throws SQLException {
        return query(sql, rows -> rows.next() ? rows.getLong(1) : 0, parameters);
    }

    final void execute(String sql, @Nullable Object... parameters) throws SQLException {
        try (PreparedStatement statement = prepare(sql)) {
            bind(statement, 1, Arrays.asList(parameters));
            statement.execute();
        }
    }

    /**
     * Returns each statement's count. A server works through all that it has been sent, with the whole time for each
     * statement, so a batch grows only as far as the time that is left allows.
     */
    final int[] batch(String sql, List<List<@Nullable Object>> rows) throws SQLException {
        int[] counts = new int[rows.size()];
        double size = 1;
        for (int done = 0; done < rows.size(); ) {
            long start = deadline.elapsed();
            int count = (int) Math.max(1, Math.min(size, rows.size() - done));
            try (PreparedStatement statement = prepare(sql)) {
                for (List<@Nullable Object> row : rows.subList(done, done + count)) {
                    bind(statement, 1, row);
                    statement.addBatch();
                }
                System.arraycopy(statement.executeBatch(), 0, counts, done, count);
            }
            done += count;
            size = count * Math.min(BATCH_GROWTH, (double) deadline.remaining() / (deadline.elapsed() - start));
        }
        return counts;
    }

    @Override
    public final void close() {
        try {
            rollback();
            connection.setAutoCommit(autoCommit);
            restoreLimits();
        } catch (SQLException broken) {
            // The work's own outcome is the one to report, and the connection is closed next.
        }
    }

    static void bind(PreparedStatement statement, int first, List<@Nullable Object> parameters) throws SQLException {
        for (int i = 0; i < parameters.size(); i++) {
            statement.setObject(first + i, parameters.get(i));
        }
    }

    static <R> R read(ResultSet result, Reader<R> reader) throws SQLException {
        try (result) {
            return reader.read(result);
        }
    }
}
