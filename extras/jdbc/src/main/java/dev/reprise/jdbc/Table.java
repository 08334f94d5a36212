package dev.reprise.jdbc;

import dev.reprise.io.Warning;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * One history during one operation of its store. Each {@link #read} or {@link #write} has the whole timeout.
 *
 * @param name as it is stored
 */
record Table(Database database, String name, Instant now, Complaints complaints) {
    private static final int MANY_DELETIONS = 50_000;

    interface Work<T, R> {
        R on(T sql) throws SQLException;
    }

    /** Runs the statement that carries a large row. */
    private interface Transfer<R> {
        R run(Session session, Database.Work<R> statement) throws SQLException;
    }

    <R> R read(Work<TableQueries, R> work) throws SQLException {
        return database.call(false, session -> work.on(new TableQueries(session, name)));
    }

    /** In one transaction. */
    <R> R write(Work<TableWrites, R> work) throws SQLException {
        return database.call(true, session -> {
            session.begin();
            R result = work.on(new TableWrites(session, name, now));
            session.deadline.check();
            session.commit();
            return result;
        });
    }

    /** In a transaction that is rolled back. */
    <R> R rehearse(Work<TableWrites, R> work) throws SQLException {
        return database.call(true, session -> {
            session.begin();
            session.checkConstraintsAtOnce();
            return work.on(new TableWrites(session, name, now));
        });
    }

    /** After so many deletions each load would step over their index entries, until the server's own vacuum came. */
    void tidyAfter(int deletions) {
        if (deletions < MANY_DELETIONS) {
            return;
        }
        try {
            database.call(false, session -> {
                session.vacuum();
                return true;
            });
        } catch (SQLException leftToTheServer) {
            // The deletions have been made.
        }
    }

    /** None if the row has proved too large for the link. */
    Option<Integer> writeLarge(Write row, Work<TableWrites, Integer> work) throws SQLException {
        return carry(
                row.token(),
                row.bytes(),
                transfer -> write(sql -> {
                    sql.takeLocks(row.token());
                    return transfer.run(sql.session(), session -> work.on(sql));
                }));
    }

    /**
     * Some rows with the text that their page has left out, less any that have been cut meanwhile. Unless each is needed,
     * one that has proved too large for the link is left out too, with a warning.
     */
    List<StoredRow> withText(List<StoredRow> rows, boolean needsEach) throws SQLException {
        if (rows.forAll(row -> row.bytes() == 0)) {
            return rows;
        }
        List<StoredRow> lacking = rows.filter(row -> row.bytes() > 0);
        List<StoredRow> fetched = List.empty();
        for (List<StoredRow> page : Pages.of(lacking, Pages.MOST_KEYS, StoredRow::bytes)) {
            boolean mayGiveUp = Pages.isLarge(page.head().bytes()) && !needsEach;
            fetched = fetched.prependAll(mayGiveUp ? readLarge(page.head()) : read(sql -> sql.whole(page)));
        }
        Map<String, StoredRow> byToken = fetched.toMap(StoredRow::token, row -> row);
        return rows.flatMap(row -> row.bytes() == 0 ? Option.some(row) : byToken.get(row.token()));
    }

    /** Gives each page of the entries to some work, oldest first, in the caller's thread. */
    int sumOverPages(Work<List<StoredRow>, Integer> work) throws SQLException {
        int sum = 0;
        List<StoredRow> page = read(sql -> sql.oldest(0));
        while (!page.isEmpty()) {
            for (List<StoredRow> part : Pages.of(page, TableQueries.PAGE, StoredRow::bytes)) {
                sum += work.on(withText(part, true).filter(row -> !row.isDeleted()));
            }
            long last = page.last().position();
            page = page.size() < TableQueries.PAGE ? List.empty() : read(sql -> sql.oldest(last));
        }
        return sum;
    }

    String tooSlow(long bytes) {
        return "its " + bytes + " bytes cannot be carried within " + database.timeout.toMillis()
                + " ms; see withTimeout";
    }

    private List<StoredRow> readLarge(StoredRow row) throws SQLException {
        Option<List<StoredRow>> whole = carry(
                row.token(),
                row.bytes(),
                transfer -> read(sql -> {
                    sql.first(row.position());
                    return transfer.run(sql.session(), session -> sql.whole(List.of(row)));
                }));
        if (whole.isEmpty()) {
            complaints.add(
                    Warning.Kind.NOT_CARRIED,
                    "the entry at position " + row.position() + " was not loaded: " + tooSlow(row.bytes()));
        }
        return whole.getOrElse(List.empty());
    }

    /**
     * A timeout is put down to a row's size if it falls in the row's own statement, and the server had just answered a
     * small one, early in the call. The row is then not tried again, since it would hold up all later ones for ever.
     */
    private <R> Option<R> carry(String token, long bytes, Work<Transfer<R>, R> call) throws SQLException {
        var row = new SourceState.SlowRow(token, bytes, database.timeout);
        if (database.state.isSlow(row)) {
            return Option.none();
        }
        var isOnItsWay = new AtomicBoolean();
        try {
            return Option.some(call.on((session, statement) -> {
                Duration left = Duration.ofNanos(session.deadline.remaining());
                isOnItsWay.set(session.hasLink() && left.compareTo(database.timeout.dividedBy(2)) > 0);
                R result = statement.on(session);
                isOnItsWay.set(false);
                return result;
            }));
        } catch (SQLTimeoutException e) {
            if (isOnItsWay.get()) {
                database.state.addSlow(row);
            }
            throw e;
        }
    }
}
