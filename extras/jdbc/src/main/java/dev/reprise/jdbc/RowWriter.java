package dev.reprise.jdbc;

import dev.reprise.io.Warning;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.sql.SQLException;

/**
 * Sends rows page by page, so that one which the database will not take never holds up the others. Such a row is saved
 * with as little loss as will do: in ASCII, or without its data, or in the end not at all.
 *
 * @param what the words for one row in a warning
 */
record RowWriter(Table table, int entryLimit, String what, Statement statement) {
    interface Statement {
        int run(TableWrites sql, List<Write> page) throws SQLException;
    }

    /** Returns the sum of the statement's counts. */
    int write(Iterator<Write> rows) throws SQLException {
        int written = 0;
        for (List<Write> page : Pages.of(rows.flatMap(this::withinLimit), Pages.MOST_ROWS, Write::bytes)) {
            written += write(page);
        }
        return written;
    }

    private Option<Write> withinLimit(Write row) {
        if (row.bytes() <= entryLimit) {
            return Option.some(row);
        }
        String cause = "is over the entry limit of " + entryLimit + " bytes";
        if (row.withoutData().bytes() > entryLimit) {
            leftOut("it " + cause);
            return Option.none();
        }
        savedWithoutData("it " + cause);
        return Option.some(row.withoutData());
    }

    private int write(List<Write> page) throws SQLException {
        try {
            return send(page);
        } catch (SQLException e) {
            if (!Failures.isRefusal(e)) {
                throw e;
            }
            int half = page.size() / 2;
            return half > 0 ? write(page.take(half)) + write(page.drop(half)) : writeRefused(page.head(), e);
        }
    }

    private int send(List<Write> page) throws SQLException {
        Write first = page.head();
        if (!Pages.isLarge(first.bytes())) {
            return table.write(sql -> statement.run(sql, page));
        }
        var large = new LargeRows(table);
        Option<Integer> count = large.write(first, sql -> statement.run(sql, page));
        return count.isDefined() ? count.get() : withLess(first, large.tooSlow(first.bytes()));
    }

    private int writeRefused(Write row, SQLException refusal) throws SQLException {
        if (Failures.isUntranslatable(refusal) && !row.inAscii().equals(row)) {
            return write(List.of(row.inAscii()));
        }
        // If this fails too the row is not at fault, and it must wait with the others rather than be lost.
        table.rehearse(sql -> statement.run(sql, List.of(row.harmless(table.now()))));
        try {
            // The refusal may have been of every row, and have just ended.
            return send(List.of(row));
        } catch (SQLException again) {
            if (!Failures.isRefusal(again)) {
                throw again;
            }
            return withLess(row, "the database refuses it (" + Failures.label(again) + ")");
        }
    }

    private int withLess(Write row, String cause) throws SQLException {
        if (row.data() == null) {
            leftOut(cause);
            return 0;
        }
        int written = write(List.of(row.withoutData()));
        if (written > 0) {
            savedWithoutData(cause);
        }
        return written;
    }

    private void leftOut(String cause) {
        table.complaints().add(Warning.Kind.NOT_CARRIED, what + " was not saved: " + cause);
    }

    private void savedWithoutData(String cause) {
        table.complaints().add(Warning.Kind.NOT_CARRIED, what + " was saved without its data: " + cause);
    }
}
