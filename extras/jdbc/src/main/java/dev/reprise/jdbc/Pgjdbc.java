package dev.reprise.jdbc;

import io.vavr.control.Option;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * A connection of PostgreSQL's usual driver, reached by reflection.
 *
 * @param type its interface {@code PGConnection}
 * @param connection the driver's own, without a pool's wrapper
 */
record Pgjdbc(Class<?> type, Object connection) {
    /** None for another driver. */
    static Option<Pgjdbc> of(Connection connection) throws SQLException {
        Option<Class<?>> type = Wrappers.find(connection, "org.postgresql.PGConnection");
        return type.isEmpty() ? Option.none() : Option.some(new Pgjdbc(type.get(), connection.unwrap(type.get())));
    }

    /** The server's process, as it was given at the start. A pooler makes one up, since it has no one process to give. */
    int announcedProcess() throws SQLException {
        return (Integer) get("getBackendPID");
    }

    /** In its simple mode it sends each statement of a text by itself. */
    boolean joinsStatements() throws SQLException {
        return !get("getPreferQueryMode").toString().equals("SIMPLE");
    }

    /** Keeps the driver from preparing a statement on the server under a name. */
    void keepUnnamed(Statement statement) throws SQLException {
        try {
            Class<?> own = Class.forName("org.postgresql.PGStatement", false, type.getClassLoader());
            own.getMethod("setPrepareThreshold", int.class).invoke(statement.unwrap(own), 0);
        } catch (ReflectiveOperationException e) {
            throw new SQLException("the PostgreSQL driver lacks setPrepareThreshold", e);
        }
    }

    private Object get(String getter) throws SQLException {
        try {
            return type.getMethod(getter).invoke(connection);
        } catch (ReflectiveOperationException e) {
            throw new SQLException("the PostgreSQL driver lacks " + getter, e);
        }
    }
}
