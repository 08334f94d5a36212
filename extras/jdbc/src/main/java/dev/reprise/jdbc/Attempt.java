package dev.reprise.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One call to a database: it connects, sees to the tables, and tries again after a lost race until its deadline. */
final class Attempt<R> {
    private final Database database;
    private final Database.Work<R> work;
    private final Deadline deadline;

    private volatile boolean isRunning;
    private @Nullable Session current;
    private boolean hasMadeTablesInMemory;

    Attempt(Database database, Database.Work<R> work, Deadline deadline) {
        this.database = database;
        this.work = work;
        this.deadline = deadline;
    }

    boolean isRunning() {
        return isRunning;
    }

    R run() throws SQLException {
        isRunning = true;
        try {
            return withRetries();
        } catch (RuntimeException e) {
            // Routers and pools throw these where they have no database to give.
            throw new SQLException(e.toString(), e);
        } finally {
            isRunning = false;
        }
    }

    /** From the thread that has given up waiting. The lock keeps it from a connection that is back in its pool. */
    synchronized void abort() {
        try {
            if (current != null) {
                current.abort();
            }
        } catch (SQLException | RuntimeException cannot) {
            // The network timeout ends it then.
        }
    }

    private R withRetries() throws SQLException {
        boolean hasRechecked = false;
        while (true) {
            deadline.check();
            try (Connection connection = database.source.getConnection();
                    Session session = Session.of(connection, deadline)) {
                setCurrent(session);
                try {
                    session.start();
                    if (session.url().equals(database.checkedUrl) || checkTables(session)) {
                        return work.on(session);
                    }
                } finally {
                    setCurrent(null);
                }
            } catch (SQLException e) {
                database.checkedUrl = null;
                if (Failures.isMissingTable(e) && !hasRechecked) {
                    hasRechecked = true;
                } else if (Failures.isLostRace(e)) {
                    LockSupport.parkNanos(1_000_000);
                } else {
                    throw e;
                }
            }
        }
    }

    /** False if it has made them in memory, where only the next connection shows whether they last. */
    private boolean checkTables(Session session) throws SQLException {
        session.checkRelease();
        if (!Schema.exists(session)) {
            boolean isInMemory = session.isInMemory();
            if (isInMemory
                    && (hasMadeTablesInMemory
                            || !database.state.claimMemory(
                                    session.url(), session.connection.unwrap(Connection.class)))) {
                throw new Failures.Unsupported("this SQLite database keeps nothing, since each connection gets a new"
                        + " one in memory; name a file in its URL, or use a pool of one connection");
            }
            Schema.create(session);
            if (isInMemory) {
                hasMadeTablesInMemory = true;
                return false;
            }
        } else if (database.state.isFirstTryOfIndex(session.url())) {
            Schema.tryToAddIndex(session);
        }
        database.checkedUrl = session.url();
        return true;
    }

    private synchronized void setCurrent(@Nullable Session session) {
        current = session;
    }
}
