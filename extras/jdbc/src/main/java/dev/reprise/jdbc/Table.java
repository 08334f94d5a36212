package dev.reprise.jdbc;

import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Option;
import java.sql.SQLException;
import java.time.Instant;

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
            fetched = fetched.prependAll(
                    mayGiveUp ? new LargeRows(this).read(page.head()) : read(sql -> sql.whole(page)));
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
}
