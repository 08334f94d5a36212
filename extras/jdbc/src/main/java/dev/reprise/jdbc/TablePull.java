package dev.reprise.jdbc;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** One reading of what is new in a table. Each step is one call to the database, and most pulls take just one. */
final class TablePull {
    /** Newest first. */
    final ArrayList<StoredRow> added = new ArrayList<>();
    /** The rows that the reader may have already. */
    final ArrayList<StoredRow> revised = new ArrayList<>();

    final HistoryTable.Head head;

    private final int limit;
    private final Predicate<String> own;
    private TableCursor cursor;
    private long unreadUpTo;
    private long changesRead;

    /** It takes no more than the last {@code limit} new entries. */
    TablePull(HistoryTable table, TableCursor from, int limit, Predicate<String> own) throws SQLException {
        this.head = table.head();
        // A revision below the cursor's means that the database was emptied or restored.
        this.cursor = head.revision() < from.revision() ? TableCursor.at(0) : from;
        this.limit = limit;
        this.own = own;
        this.unreadUpTo = head.revision();
        this.changesRead = cursor.revision() == 0 ? head.revision() : cursor.revision();
        step(table);
    }

    boolean isDone() {
        return !wantsRows() && changesRead == head.revision();
    }

    /** It reads before it changes anything, so it can be repeated after a failure. */
    TablePull step(HistoryTable table) throws SQLException {
        // A few more than are wanted, since some may be deleted or the reader's own.
        int count = (int) Math.min(limit - added.size() + 100L + revised.size(), HistoryTable.PAGE);
        List<StoredRow> rows = wantsRows() ? table.newest(cursor.revision(), unreadUpTo, count) : List.of();
        long changesEnd = head.revision() - changesRead <= HistoryTable.PAGE
                ? head.revision()
                : table.endOfChanges(changesRead, head.revision());
        List<StoredRow> changed = changesEnd > changesRead ? table.changed(changesRead, changesEnd) : List.of();

        for (StoredRow row : rows) {
            cursor = cursor.downTo(row.position());
            if (row.line() == null || cursor.startsWithOwn(row.position()) || own.test(row.token())) {
                revised.add(row);
            } else if (added.size() < limit) {
                added.add(row);
            }
        }
        unreadUpTo = rows.size() < count ? 0 : rows.get(count - 1).position() - 1;
        changed.stream().filter(row -> row.position() <= cursor.revision()).forEach(revised::add);
        changesRead = changesEnd;
        return this;
    }

    private boolean wantsRows() {
        return unreadUpTo > cursor.revision() && added.size() < limit;
    }
}
