package dev.reprise.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** The tables, which {@code schema.sql} defines for both databases. */
final class Schema {
    private static final int VERSION = 1;
    /** Any number that other users of PostgreSQL's advisory locks are unlikely to pick. */
    private static final long LOCK = 0x52657072697365L;

    private Schema() {}

    /** A schema that a later release has changed. */
    static final class TooNew extends SQLException {
        private static final long serialVersionUID = 1;

        TooNew(int version) {
            super("the database has version " + version + " of Reprise's schema, and this release knows only version "
                    + VERSION + "; upgrade Reprise");
        }
    }

    /** It looks before it creates, so an account that may not create tables can use existing ones. */
    static void ensure(Connection connection) throws SQLException {
        connection.setAutoCommit(true);
        int version;
        try {
            version = version(connection);
        } catch (SQLException e) {
            if (!"42P01".equals(e.getSQLState())
                    && !String.valueOf(e.getMessage()).contains("no such table")) {
                throw e;
            }
            create(connection);
            version = version(connection);
        }
        if (version > VERSION) {
            throw new TooNew(version);
        }
    }

    private static int version(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SELECT max(version) FROM reprise_schema")) {
            return row.next() ? row.getInt(1) : 0;
        }
    }

    private static void create(Connection connection) throws SQLException {
        connection.setAutoCommit(false);
        try (Statement statement = connection.createStatement()) {
            // There IF NOT EXISTS fails when two transactions create the same table.
            if (connection.getMetaData().getDatabaseProductName().equals("PostgreSQL")) {
                statement.execute("SELECT pg_advisory_xact_lock(" + LOCK + ")");
            }
            for (String sql : script().split(";\\s*", 0)) {
                statement.execute(sql);
            }
        }
        connection.commit();
    }

    private static String script() {
        try (InputStream script = requireNonNull(Schema.class.getResourceAsStream("schema.sql"))) {
            return new String(script.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
