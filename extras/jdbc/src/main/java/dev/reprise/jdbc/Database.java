package dev.reprise.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Runs work on a connection, in another thread so that no driver, pool or network can hold the caller past a timeout. */
final class Database {
    private static final int SQLITE_BUSY = 5;

    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        var thread = new Thread(work, "reprise-jdbc");
        thread.setDaemon(true);
        return thread;
    });

    /** Equal data sources have one number, for as long as the first of them lives. */
    private static final Map<DataSource, Long> NUMBERS = Collections.synchronizedMap(new WeakHashMap<>());

    private static final AtomicLong NEXT_NUMBER = new AtomicLong(1);

    interface Work<R> {
        R on(Connection connection) throws SQLException;
    }

    /** Work that its caller gave up on, and when. */
    private record Abandoned(Future<?> work, long at) {}

    final DataSource source;
    /** Tells this database from the others in this JVM. */
    final long number;

    private final long timeout;
    private volatile boolean schemaChecked;
    private volatile @Nullable Abandoned abandoned;

    Database(DataSource source, Duration timeout) {
        this.source = source;
        this.number = NUMBERS.computeIfAbsent(source, unknown -> NEXT_NUMBER.getAndIncrement());
        this.timeout = TimeUnit.NANOSECONDS.convert(timeout);
    }

    /** Each statement sees all that was committed before it. */
    <R> R read(Work<R> work) throws SQLException {
        return call(work, false);
    }

    /** In one transaction. */
    <R> R write(Work<R> work) throws SQLException {
        return call(work, true);
    }

    private <R> R call(Work<R> work, boolean transaction) throws SQLException {
        // Otherwise saving a line, and then loading at the next prompt, would each wait in full.
        Abandoned last = abandoned;
        if (last != null && !last.work.isDone() && System.nanoTime() - last.at < timeout) {
            throw timedOut();
        }
        long start = System.nanoTime();
        Future<R> result = THREADS.submit(() -> withRetries(work, transaction, start));
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return result.get(timeout - (System.nanoTime() - start), TimeUnit.NANOSECONDS);
                } catch (InterruptedException e) {
                    // As with files, the wait is bounded anyway, and ending it would leave a line unsaved.
                    interrupted = true;
                }
            }
        } catch (TimeoutException e) {
            abandoned = new Abandoned(result, System.nanoTime());
            throw timedOut();
        } catch (ExecutionException e) {
            schemaChecked = false;
            throw e.getCause() instanceof SQLException failure
                    ? failure
                    : new SQLException(String.valueOf(e.getCause()), e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private <R> R withRetries(Work<R> work, boolean transaction, long start) throws SQLException {
        while (true) {
            try (Connection connection = source.getConnection()) {
                return withSettingsRestored(connection, work, transaction, start);
            } catch (SQLException e) {
                boolean lostRace = e.getSQLState() == null
                        ? (e.getErrorCode() & 0xFF) == SQLITE_BUSY
                        : e.getSQLState().startsWith("40");
                if (!lostRace) {
                    throw e;
                }
                checkTime(start);
                LockSupport.parkNanos(1_000_000);
            }
        }
    }

    private <R> R withSettingsRestored(Connection connection, Work<R> work, boolean transaction, long start)
            throws SQLException {
        boolean autoCommit = connection.getAutoCommit();
        // So that a connection which never answers is given up in the end.
        int networkTimeout = swapNetworkTimeout(connection, (int) Math.min(timeout / 500_000 + 1, Integer.MAX_VALUE));
        try {
            if (!schemaChecked) {
                Schema.ensure(connection);
                schemaChecked = true;
            }
            connection.setAutoCommit(!transaction);
            R result = work.on(connection);
            if (transaction) {
                checkTime(start);
                connection.commit();
            }
            return result;
        } finally {
            restore(connection, autoCommit, networkTimeout);
        }
    }

    private static void restore(Connection connection, boolean autoCommit, int networkTimeout) {
        try {
            if (!connection.getAutoCommit()) {
                connection.rollback();
            }
            connection.setAutoCommit(autoCommit);
            swapNetworkTimeout(connection, networkTimeout);
        } catch (SQLException broken) {
            // The work's own outcome is the one to report, and the connection is closed next.
        }
    }

    private static int swapNetworkTimeout(Connection connection, int millis) throws SQLException {
        try {
            int old = connection.getNetworkTimeout();
            connection.setNetworkTimeout(Runnable::run, millis);
            return old;
        } catch (SQLFeatureNotSupportedException e) {
            return 0;
        }
    }

    private void checkTime(long start) throws SQLException {
        if (System.nanoTime() - start >= timeout) {
            throw timedOut();
        }
    }

    private SQLException timedOut() {
        return new SQLTimeoutException("the database did not answer within " + timeout / 1_000_000 + " ms");
    }
}
