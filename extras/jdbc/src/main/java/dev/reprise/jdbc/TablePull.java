package dev.reprise.jdbc;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** One reading of what is new in a table. Each step is one call to the database, and most pulls take just one. */
final class TablePull {
    /** Newest first. */
    final ArrayList<StoredRow> added = new ArrayList<>();
    /** The rows that were changed or deleted. */
    final ArrayList<StoredRow> revised = new ArrayList<>();
    /** Every position and change up to this one is known once it is done. */
    final long revision;

    private final long from;
    private final int limit;
    private long unreadUpTo;
    private long changesRead;

    /** It takes no more than the last {@code limit} new entries, and none if the table has gone back. */
    TablePull(HistoryTable table, long from, int limit) throws SQLException {
        this.revision = table.revision();
        this.from = from;
        this.limit = limit;
        this.unreadUpTo = revision;
        this.changesRead = from == 0 ? revision : Math.min(from, revision);
        step(table);
    }

    boolean isDone() {
        return !wantsRows() && changesRead == revision;
    }

    /** It reads before it changes anything, so it can be repeated after a failure. */
    TablePull step(HistoryTable table) throws SQLException {
        // A few more than are wanted, since some may be deleted.
        int count = (int) Math.min(limit - added.size() + 100L + revised.size(), HistoryTable.PAGE);
        List<StoredRow> rows = wantsRows() ? table.newest(from, unreadUpTo, count) : List.of();
        long changesEnd =
                revision - changesRead <= HistoryTable.PAGE ? revision : table.endOfChanges(changesRead, revision);
        // If each revision is a row, none is a change.
        boolean mayHaveChanges = changesEnd > changesRead && rows.size() < revision - from;
        List<StoredRow> changed = mayHaveChanges ? table.changed(changesRead, changesEnd) : List.of();

        for (StoredRow row : rows) {
            if (row.line() == null) {
                revised.add(row);
            } else if (added.size() < limit) {
                added.add(row);
            }
        }
        unreadUpTo = rows.size() < count ? 0 : rows.get(count - 1).position() - 1;
        revised.addAll(changed);
        changesRead = changesEnd;
        return this;
    }

    private boolean wantsRows() {
        return unreadUpTo > from && added.size() < limit;
    }
}
