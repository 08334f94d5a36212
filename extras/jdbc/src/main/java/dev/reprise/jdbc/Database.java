package dev.reprise.jdbc;

import dev.reprise.io.FileError;
import io.vavr.Lazy;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A data source as one store uses it: how long a call may take, and on which thread it runs. */
final class Database {
    private static final String ROUTER = "org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource";
    private static final String JOINS_TRANSACTIONS =
            "org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy";

    interface Work<R> {
        R on(Session session) throws SQLException;
    }

    /**
     * A call that has timed out.
     *
     * @param attempt which may still hang
     * @param isOfWrites whether it was a write, which a lock can hold up while reads succeed
     * @param until the end of the time in which later calls expect no better
     */
    private record Outage(Attempt<?> attempt, boolean isOfWrites, Deadline until) {}

    final DataSource source;
    final Duration timeout;
    final boolean onCallersThread;
    final SourceState state;

    /** The URL whose schema was last found in order. A router has several. */
    volatile @Nullable String checkedUrl;

    private final Lazy<Boolean> isMisrouted;
    private final Lazy<Boolean> joinsTransactions;
    private final AtomicBoolean hasWarned = new AtomicBoolean();
    private volatile @Nullable Outage outage;

    Database(DataSource source, Duration timeout, boolean onCallersThread) {
        this.source = source;
        this.timeout = timeout;
        this.onCallersThread = onCallersThread;
        this.state = SourceState.of(source);
        this.isMisrouted =
                Lazy.of(() -> !onCallersThread && Wrappers.find(source, ROUTER).isDefined());
        this.joinsTransactions = Lazy.of(() ->
                onCallersThread && Wrappers.find(source, JOINS_TRANSACTIONS).isDefined());
    }

    /** Whether the data source chooses a database by the thread, and is asked by a worker. */
    boolean isMisrouted() {
        return isMisrouted.get();
    }

    boolean isFirstWarning() {
        return !hasWarned.getAndSet(true);
    }

    <R> R call(boolean isWrite, Work<R> work) throws SQLException {
        if (joinsTransactions.get()) {
            throw new Failures.Unsupported("a TransactionAwareDataSourceProxy would let Reprise commit the caller's"
                    + " transaction; give the store the data source that it wraps");
        }
        // Otherwise saving a line, and then loading at the next prompt, would each wait in full.
        Outage last = outage;
        boolean isOut = last != null && last.until.remaining() > 0;
        if (last != null && isOut && last.attempt.isRunning()) {
            throw timedOut();
        }
        Deadline deadline = Deadline.after(isOut ? timeout.dividedBy(10) : timeout);
        var attempt = new Attempt<>(this, work, deadline);
        try {
            R result = onCallersThread ? attempt.run() : Workers.run(attempt::run, state.permits, deadline);
            outage = last != null && last.isOfWrites && !isWrite ? outage : null;
            return result;
        } catch (SQLException e) {
            if (!deadline.isNearlyOver() || Failures.kind(e) != FileError.Kind.UNAVAILABLE) {
                throw e;
            }
            attempt.abort();
            outage = new Outage(attempt, isWrite, last != null && isOut ? last.until : Deadline.after(timeout));
            throw timedOut();
        }
    }

    private SQLException timedOut() {
        return new SQLTimeoutException("the database did not answer within " + timeout.toMillis() + " ms");
    }
}
