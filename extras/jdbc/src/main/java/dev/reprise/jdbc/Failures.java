package dev.reprise.jdbc;

import dev.reprise.io.FileError.Kind;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientConnectionException;

/** What an {@link SQLException} means. PostgreSQL tells that by a state, and SQLite by a code. */
final class Failures {
    private static final int SQLITE_PERM = 3;
    private static final int SQLITE_BUSY = 5;
    private static final int SQLITE_READONLY = 8;
    private static final int SQLITE_FULL = 13;
    private static final int SQLITE_CANTOPEN = 14;
    private static final int SQLITE_TOOBIG = 18;
    private static final int SQLITE_CONSTRAINT = 19;
    private static final int SQLITE_AUTH = 23;
    private static final int SQLITE_NOTADB = 26;

    /** A database that Reprise cannot work with. */
    static final class Unsupported extends SQLException {
        private static final long serialVersionUID = 1;

        Unsupported(String reason) {
            super(reason);
        }
    }

    private Failures() {}

    static Kind kind(SQLException failure) {
        if (failure instanceof Unsupported) {
            return Kind.UNSUPPORTED_FORMAT;
        }
        return switch (state(failure)) {
            case "42501", "28000", "28P01" -> Kind.PERMISSION_DENIED;
            case "25006" -> Kind.READ_ONLY;
            case "53100" -> Kind.DISK_FULL;
            case "3D000" -> Kind.NOT_FOUND;
            default ->
                switch (code(failure)) {
                    case SQLITE_PERM, SQLITE_AUTH, SQLITE_CANTOPEN -> Kind.PERMISSION_DENIED;
                    case SQLITE_READONLY -> Kind.READ_ONLY;
                    case SQLITE_FULL -> Kind.DISK_FULL;
                    case SQLITE_NOTADB -> Kind.UNSUPPORTED_FORMAT;
                    default -> isOutage(failure) ? Kind.UNAVAILABLE : Kind.OTHER;
                };
        };
    }

    /** The message of a batch, and the later lines of any other, can quote an entry. */
    static String words(SQLException failure) {
        SQLException own = failure instanceof BatchUpdateException && failure.getNextException() != null
                ? failure.getNextException()
                : failure;
        String words = String.valueOf(own.getMessage()).lines().findFirst().orElse("");
        return label(failure).isEmpty() ? words : words + " (" + label(failure) + ")";
    }

    /** Empty if the database has given neither a state nor a code. */
    static String label(SQLException failure) {
        if (!state(failure).isEmpty()) {
            return "SQLState " + state(failure);
        }
        return code(failure) == 0 ? "" : "SQLite code " + code(failure);
    }

    static boolean isLostRace(SQLException failure) {
        return state(failure).startsWith("40") || code(failure) == SQLITE_BUSY;
    }

    static boolean isMissingTable(SQLException failure) {
        return state(failure).equals("42P01")
                || String.valueOf(failure.getMessage()).contains("no such table");
    }

    /** Whether a row's content can be the cause: bad data, a constraint, a limit, or a trigger that objects. */
    static boolean isRefusal(SQLException failure) {
        return state(failure).matches("(22|23|44|54|P0)...")
                || code(failure) == SQLITE_TOOBIG
                || code(failure) == SQLITE_CONSTRAINT;
    }

    static boolean isUntranslatable(SQLException failure) {
        return state(failure).equals("22P05");
    }

    private static boolean isOutage(SQLException failure) {
        return failure instanceof SQLTimeoutException
                || failure instanceof SQLTransientConnectionException
                || state(failure).matches("08...|57P0.|57014|25P03|55P03|53300");
    }

    private static String state(SQLException failure) {
        String state = ofDatabase(failure).getSQLState();
        return state == null ? "" : state;
    }

    private static int code(SQLException failure) {
        return state(failure).isEmpty() ? ofDatabase(failure).getErrorCode() & 0xFF : 0;
    }

    /** A pool wraps the driver's exception in its own. */
    private static SQLException ofDatabase(SQLException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql && (sql.getSQLState() != null || sql.getErrorCode() != 0)) {
                return sql;
            }
        }
        return failure;
    }
}
