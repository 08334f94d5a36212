package dev.reprise.jdbc;

import io.vavr.control.Option;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;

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

    /** With {@code prepareThreshold=-1} it names every statement, and cannot run two as one. */
    boolean forcesBinary() throws SQLException {
        return (Integer) get("getPrepareThreshold") < 0;
    }

    /** A statement of this connection's wrapper that the driver does not prepare on the server under a name. */
    PreparedStatement prepareUnnamed(Connection wrapper, String sql) throws SQLException {
        try {
            boolean isForced = forcesBinary();
            PreparedStatement statement;
            try {
                force(isForced, 0);
                statement = wrapper.prepareStatement(sql);
            } finally {
                force(isForced, -1);
            }
            Class<?> own = Class.forName("org.postgresql.PGStatement", false, type.getClassLoader());
            own.getMethod("setPrepareThreshold", int.class).invoke(statement.unwrap(own), 0);
            return statement;
        } catch (ReflectiveOperationException e) {
            throw new SQLException("the PostgreSQL driver cannot be kept from naming statements: " + e, e);
        }
    }

    /** A statement takes both settings from its connection when it is made. */
    private void force(boolean isForced, int threshold) throws ReflectiveOperationException {
        if (isForced) {
            type.getMethod("setPrepareThreshold", int.class).invoke(connection, threshold);
            connection.getClass().getMethod("setForceBinary", boolean.class).invoke(connection, threshold < 0);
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
