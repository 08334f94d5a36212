package dev.reprise.jdbc;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** A SQLite data source that records what it is asked, and fails when it is told to. */
final class WatchedSource extends DelegatingDataSource {
    final List<String> statements = new CopyOnWriteArrayList<>();
    final AtomicInteger opened = new AtomicInteger();
    final AtomicInteger closed = new AtomicInteger();

    volatile Action beforeConnecting = () -> {};
    /** Throwing here loses the reply. */
    volatile Action afterCommit = () -> {};

    /** As SQLite's is reported; 0 for the true one. */
    volatile int minorVersion;

    interface Action {
        void run() throws SQLException, InterruptedException;
    }

    private interface Answer {
        Object to(String method, Object[] arguments, Object real) throws Exception;
    }

    WatchedSource(TestDatabase database) {
        super(database.source());
    }

    static void fail() throws SQLException {
        throw new SQLException("the link is down", "08006");
    }

    JdbcStore<Object> store() {
        return JdbcStore.of(this, "test");
    }

    @Override
    public Connection getConnection() throws SQLException {
        opened.incrementAndGet();
        try {
            beforeConnecting.run();
        } catch (InterruptedException e) {
            throw new SQLException(e);
        }
        return watched(Connection.class, super.getConnection(), (method, arguments, real) -> {
            switch (method) {
                case "prepareStatement" -> statements.add((String) arguments[0]);
                case "createStatement" -> throw new AssertionError("its SQL would not be recorded");
                case "commit" -> afterCommit.run();
                case "close" -> closed.incrementAndGet();
                default -> {}
            }
            return real instanceof DatabaseMetaData about && minorVersion > 0 ? ofAnotherVersion(about) : real;
        });
    }

    private DatabaseMetaData ofAnotherVersion(DatabaseMetaData about) {
        return watched(
                DatabaseMetaData.class,
                about,
                (method, arguments, real) -> method.equals("getDatabaseMinorVersion") ? (Object) minorVersion : real);
    }

    private static <T> T watched(Class<T> type, T target, Answer answer) {
        return type.cast(Proxy.newProxyInstance(
                WatchedSource.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    try {
                        return answer.to(method.getName(), arguments, method.invoke(target, arguments));
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }
}
