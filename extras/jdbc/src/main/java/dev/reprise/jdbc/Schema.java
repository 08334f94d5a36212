package dev.reprise.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.vavr.collection.List;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.sql.SQLException;

/** The tables, which {@code schema.sql} defines for both databases. */
final class Schema {
    private static final int VERSION = 1;

    /** It only makes loading faster, and release 0.2.0 did not create it. */
    private static final String LIVE_INDEX = "reprise_entry_live";

    /** Writers wait while an index is built, so that of a larger table is left to the operator. */
    private static final int MOST_ROWS_TO_INDEX = 500_000;

    private Schema() {}

    /** It only looks, so an account that may not create tables can use existing ones. */
    static boolean exists(Session session) throws SQLException {
        long version;
        try {
            version = session.number("SELECT max(version) FROM reprise_schema");
        } catch (SQLException e) {
            if (!Failures.isMissingTable(e)) {
                throw e;
            }
            session.rollback();
            return false;
        }
        if (version > VERSION) {
            throw new Failures.Unsupported("the database has version " + version
                    + " of Reprise's schema, and this release knows only version " + VERSION + "; upgrade Reprise");
        }
        return true;
    }

    static void create(Session session) throws SQLException {
        session.begin();
        session.lockSchema();
        for (String sql : script()) {
            session.execute(sql);
        }
        session.commit();
    }

    static void tryToAddIndex(Session session) throws SQLException {
        try {
            if (!session.hasIndex(LIVE_INDEX)
                    && session.number("SELECT sum(revision) FROM reprise_history") <= MOST_ROWS_TO_INDEX) {
                session.begin();
                session.execute(script().find(sql -> sql.contains(LIVE_INDEX)).get());
                session.commit();
            }
        } catch (SQLException notAllowed) {
            session.rollback();
        }
    }

    private static List<String> script() {
        try (InputStream script = requireNonNull(Schema.class.getResourceAsStream("schema.sql"))) {
            return List.of(new String(script.readAllBytes(), UTF_8).split(";\\s*", 0));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
