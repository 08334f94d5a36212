package dev.reprise.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;

/** SQLite runs in this process, so all that can hold it up is a wait for another's lock. */
final class SqliteSession extends Session {
    /** The connection's own, if it is longer than the call may take. */
    private long busyTimeout;

    SqliteSession(Connection connection, Deadline deadline) throws SQLException {
        super(connection, deadline);
    }

    @Override
    void start() throws SQLException {
        connection.setAutoCommit(true);
        long own = number("PRAGMA busy_timeout");
        if (own > deadline.remaining() / 1_000_000 + deadline.nanos() / 20_000_000) {
            busyTimeout = own;
            setBusyTimeout(deadline.millisForDatabase());
        }
    }

    @Override
    void begin() throws SQLException {
        connection.setAutoCommit(false);
    }

    @Override
    void commit() throws SQLException {
        connection.commit();
        connection.setAutoCommit(true);
    }

    @Override
    void rollback() throws SQLException {
        if (connection.getAutoCommit()) {
            return;
        }
        try {
            connection.rollback();
        } catch (SQLException alreadyOver) {
            // A full disk ends the transaction by itself, and the driver then needs an empty one to leave.
            run("BEGIN");
        }
        connection.setAutoCommit(true);
    }

    @Override
    boolean hasLink() {
        return false;
    }

    /** None can be added to a table that exists. */
    @Override
    void checkConstraintsAtOnce() {}

    /** They leave at once. */
    @Override
    void vacuum() {}

    @Override
    boolean hasIndex(String name) throws SQLException {
        return number("SELECT count(*) FROM sqlite_master WHERE name = ?", name) > 0;
    }

    /** There is only ever one writer. */
    @Override
    void lockSchema() {}

    @Override
    boolean isInMemory() throws SQLException {
        return number("SELECT count(*) FROM pragma_database_list WHERE name = 'main' AND file <> ''") == 0;
    }

    /** Nothing is ever on its way. */
    @Override
    void abort() {}

    @Override
    PreparedStatement prepare(String sql) throws SQLException {
        deadline.check();
        return connection.prepareStatement(sql);
    }

    @Override
    void restoreLimits() throws SQLException {
        if (busyTimeout > 0) {
            setBusyTimeout(busyTimeout);
        }
    }

    private void setBusyTimeout(long millis) throws SQLException {
        run("PRAGMA busy_timeout = " + millis);
    }

    /** Even after the deadline. */
    private void run(String sql) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            statement.execute();
        }
    }
}
