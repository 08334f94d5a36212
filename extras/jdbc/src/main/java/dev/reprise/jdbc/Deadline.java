package dev.reprise.jdbc;

import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * When one call to the database must be over.
 *
 * @param start by {@link System#nanoTime}
 * @param nanos how long it may take
 */
record Deadline(long start, long nanos) {
    static Deadline after(Duration time) {
        return new Deadline(System.nanoTime(), TimeUnit.NANOSECONDS.convert(time));
    }

    long elapsed() {
        return System.nanoTime() - start;
    }

    long remaining() {
        return nanos - elapsed();
    }

    /** The database gives up a little earlier, so that its answer arrives in time and the connection stays usable. */
    int millisForDatabase() throws SQLException {
        check();
        return (int) Math.max(1, Math.min((remaining() - nanos / 20) / 1_000_000, Integer.MAX_VALUE));
    }

    boolean isNearlyOver() {
        return remaining() < nanos / 10 + 1_000_000;
    }

    void check() throws SQLException {
        if (remaining() <= 0) {
            throw new SQLTimeoutException();
        }
    }
}
