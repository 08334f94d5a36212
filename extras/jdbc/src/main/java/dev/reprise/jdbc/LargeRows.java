package dev.reprise.jdbc;

import dev.reprise.io.Warning;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;

/** Carries a large row in a call of its own, and gives up on one that the link is too slow for. */
record LargeRows(Table table) {
    /** Runs the statement that carries a large row. */
    private interface Transfer<R> {
        R run(Session session, Database.Work<R> statement) throws SQLException;
    }

    /** None if the row has proved too large for the link. */
    Option<Integer> write(Write row, Table.Work<TableWrites, Integer> work) throws SQLException {
        return carry(
                row.token(),
                row.bytes(),
                transfer -> table.write(sql -> {
                    sql.takeLocks(row.token());
                    return transfer.run(sql.session(), session -> work.on(sql));
                }));
    }

    String tooSlow(long bytes) {
        return "its " + bytes + " bytes cannot be carried within "
                + table.database().timeout.toMillis() + " ms; see withTimeout";
    }

    /** Empty if the row has been cut, or has proved too large for the link. */
    List<StoredRow> read(StoredRow row) throws SQLException {
        Option<List<StoredRow>> whole = carry(
                row.token(),
                row.bytes(),
                transfer -> table.read(sql -> {
                    sql.first(row.position());
                    return transfer.run(sql.session(), session -> sql.whole(List.of(row)));
                }));
        if (whole.isEmpty()) {
            table.complaints()
                    .add(
                            Warning.Kind.NOT_CARRIED,
                            "the entry at position " + row.position() + " was not loaded: " + tooSlow(row.bytes()));
        }
        return whole.getOrElse(List.empty());
    }

    /**
     * A timeout is put down to a row's size if it falls in the row's own statement, and the server had just answered a
     * small one, early in the call. The row is then not tried again, since it would hold up all later ones for ever.
     */
    private <R> Option<R> carry(String token, long bytes, Table.Work<Transfer<R>, R> call) throws SQLException {
        var row = new SourceState.SlowRow(token, bytes, table.database().timeout);
        if (table.database().state.isSlow(row)) {
            return Option.none();
        }
        var isOnItsWay = new AtomicBoolean();
        try {
            return Option.some(call.on((session, statement) -> {
                Duration left = Duration.ofNanos(session.deadline.remaining());
                isOnItsWay.set(session.hasLink()
                        && left.compareTo(table.database().timeout.dividedBy(2)) > 0);
                R result = statement.on(session);
                isOnItsWay.set(false);
                return result;
            }));
        } catch (SQLTimeoutException e) {
            if (isOnItsWay.get()) {
                table.database().state.addSlow(row);
            }
            throw e;
        }
    }
}
