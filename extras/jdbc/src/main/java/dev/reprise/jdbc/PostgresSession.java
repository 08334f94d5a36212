package dev.reprise.jdbc;

import io.vavr.control.Option;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Leaves nothing on the server beyond a transaction, since a pooler may give the next one to another process. There a
 * statement that was prepared under a name can be another client's, so that a commit runs as a rollback. So statements
 * get names only on a direct connection, and a transaction is never ended by the driver, which names its commit.
 */
final class PostgresSession extends Session {
    /** Any number that other users of advisory locks are unlikely to pick. */
    private static final long SCHEMA_LOCK = 0x52657072697365L;

    private static final String LIMITS =
            "SELECT set_config('statement_timeout', ?, true), set_config('idle_in_transaction_session_timeout', ?, true)";

    /** Otherwise the server plans a query with a limit anew each time, which takes longer than running it. */
    private static final String ONE_PLAN =
            ", set_config('plan_cache_mode', 'force_generic_plan', true), set_config('enable_sort', 'off', true)";

    private static final int FIRST_RELEASE_WITH_PLAN_MODE = 12;

    /**
     * What a connection allows.
     *
     * @param mayName whether statements can be prepared on the server
     * @param joinsStatements whether the settings and a query can go in one round trip, and one transaction
     */
    private record Traits(boolean mayName, boolean joinsStatements) {}

    private static final Map<Object, Traits> TRAITS = Collections.synchronizedMap(new WeakHashMap<>());

    private final Option<Pgjdbc> driver;
    private final int networkTimeout;
    private Traits traits = new Traits(false, false);
    private boolean isBegun;
    private boolean isOpenOnServer;
    private long limitedAt;

    PostgresSession(Connection connection, Deadline deadline) throws SQLException {
        super(connection, deadline);
        driver = Pgjdbc.of(connection);
        // For a server that does not answer at all.
        long millis = Math.max(deadline.remaining() / 1_000_000, 0) + 1;
        networkTimeout = swapNetworkTimeout((int) Math.min(millis, Integer.MAX_VALUE));
    }

    @Override
    void start() throws SQLException {
        if (driver.isEmpty()) {
            return;
        }
        Traits known = TRAITS.get(driver.get().connection());
        if (known == null) {
            known = traitsOf(driver.get());
            TRAITS.put(driver.get().connection(), known);
        }
        traits = known;
    }

    @Override
    <R> R query(String sql, Reader<R> reader, @Nullable Object... parameters) throws SQLException {
        if (traits.joinsStatements && needsLimits()) {
            return joined(LIMITS, sql, reader, parameters);
        }
        R result = super.query(sql, reader, parameters);
        if (!isBegun) {
            end("END");
        }
        return result;
    }

    @Override
    <R> R queryByIndex(String sql, Reader<R> reader, @Nullable Object... parameters) throws SQLException {
        return traits.joinsStatements
                ? joined(LIMITS + ONE_PLAN, sql, reader, parameters)
                : query(sql, reader, parameters);
    }

    @Override
    void begin() {
        isBegun = true;
    }

    @Override
    void commit() throws SQLException {
        end("COMMIT");
    }

    @Override
    void rollback() throws SQLException {
        end("ROLLBACK");
    }

    @Override
    boolean hasLink() {
        return true;
    }

    @Override
    void checkConstraintsAtOnce() throws SQLException {
        execute("SET CONSTRAINTS ALL IMMEDIATE");
    }

    /** It holds up no reader or writer. It cannot run in a transaction, so the driver has to cancel it. */
    @Override
    void vacuum() throws SQLException {
        int seconds = deadline.millisForDatabase() / 1000;
        if (seconds > 0) {
            connection.setAutoCommit(true);
            try (PreparedStatement statement = statement("VACUUM (SKIP_LOCKED, TRUNCATE false) reprise_entry")) {
                statement.setQueryTimeout(seconds);
                statement.execute();
            }
        }
    }

    @Override
    boolean hasIndex(String name) throws SQLException {
        return number("SELECT count(to_regclass(?))", name) > 0;
    }

    /** Here IF NOT EXISTS fails when two transactions create the same table. */
    @Override
    void lockSchema() throws SQLException {
        execute("SELECT pg_advisory_xact_lock(" + SCHEMA_LOCK + ")");
    }

    @Override
    boolean isInMemory() {
        return false;
    }

    /** The server cannot cancel a statement that it is still receiving. */
    @Override
    void abort() throws SQLException {
        connection.abort(Runnable::run);
    }

    @Override
    PreparedStatement prepare(String sql) throws SQLException {
        deadline.check();
        if (needsLimits()) {
            connection.setAutoCommit(false);
            try (PreparedStatement statement = statement(LIMITS)) {
                bind(statement, 1, limits());
                statement.execute();
            }
        }
        return statement(sql);
    }

    @Override
    void restoreLimits() throws SQLException {
        swapNetworkTimeout(networkTimeout);
    }

    private Traits traitsOf(Pgjdbc pgjdbc) throws SQLException {
        boolean isDirect = pgjdbc.announcedProcess() == number("SELECT pg_backend_pid()");
        boolean hasPlanMode = connection.getMetaData().getDatabaseMajorVersion() >= FIRST_RELEASE_WITH_PLAN_MODE;
        return new Traits(isDirect && !pgjdbc.forcesBinary(), pgjdbc.joinsStatements() && hasPlanMode);
    }

    private <R> R joined(String settings, String sql, Reader<R> reader, @Nullable Object... parameters)
            throws SQLException {
        connection.setAutoCommit(!isBegun);
        try (PreparedStatement statement = statement(settings + ";" + sql)) {
            bind(statement, 1, limits());
            bind(statement, 3, Arrays.asList(parameters));
            statement.execute();
            statement.getMoreResults();
            return read(statement.getResultSet(), reader);
        }
    }

    /** The limit is for each statement, so it is lowered again once some of the time has gone. */
    private boolean needsLimits() {
        return !isOpenOnServer || deadline.elapsed() - limitedAt > deadline.nanos() / 40;
    }

    private List<@Nullable Object> limits() throws SQLException {
        String millis = Integer.toString(deadline.millisForDatabase());
        limitedAt = deadline.elapsed();
        isOpenOnServer = !connection.getAutoCommit();
        return Arrays.asList(millis, millis);
    }

    private PreparedStatement statement(String sql) throws SQLException {
        return traits.mayName || driver.isEmpty()
                ? connection.prepareStatement(sql)
                : driver.get().prepareUnnamed(connection, sql);
    }

    private void end(String sql) throws SQLException {
        isBegun = false;
        if (isOpenOnServer) {
            isOpenOnServer = false;
            try (PreparedStatement statement = statement(sql)) {
                statement.execute();
            }
        }
    }

    private int swapNetworkTimeout(int millis) throws SQLException {
        try {
            int old = connection.getNetworkTimeout();
            connection.setNetworkTimeout(Runnable::run, millis);
            return old;
        } catch (SQLFeatureNotSupportedException e) {
            return 0;
        }
    }
}
