package dev.reprise.jdbc;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Set;

/**
 * One reading of what is new in a table. Each step is one call to the database, and most pulls take just one. Each query
 * of a step comes before what it changes here, so a step can be repeated after a failure.
 */
final class TablePull {
    /** Oldest first. */
    List<StoredRow> added = List.empty();
    /** Whether the database is no longer the one that the bookmark was made in. */
    boolean isRestored;

    private final int limit;
    private final long revision;
    /** Whether rows that were read before can come again, as they can until the revision is back where it was. */
    private final boolean isCareful;

    /** Where the reader was; and once the pull is done, where it is now. */
    private Bookmark bookmark;

    private List<StoredRow> changed = List.empty();
    /** The last position or change that the reader and the database have in common, as far as is known. */
    private long after;

    private long unreadUpTo;
    private long changesRead;
    private boolean isDone;

    /** It takes no more than the last {@code limit} new entries. */
    TablePull(TableQueries table, String from, int limit) throws SQLException {
        Bookmark old = Bookmark.parse(from);
        this.limit = limit;
        // One more, for the row that the reader saw last.
        Option<TableQueries.Head> head = table.head(old.lastPosition(), pageSize() + 1);
        List<StoredRow> rows = head.map(TableQueries.Head::newest).getOrElse(List.empty());
        this.revision = head.isDefined() ? head.get().revision() : table.revision();
        this.isRestored = revision < old.revision() || !isSameDatabase(table, rows, old);
        this.isCareful = isRestored || old.revision() < old.highest();
        this.after = isRestored ? 0 : old.revision();
        this.bookmark = after == 0 && revision > 0 ? withFirstRow(table, old) : old;
        this.unreadUpTo = revision;
        this.changesRead = from.isEmpty() ? revision : after;
        // There are rows beyond the revision while a restore has yet to fill the other table.
        if (!isRestored && head.isDefined() && rows.head().position() <= revision) {
            take(rows.filter(row -> row.position() > after).take(pageSize()));
        }
        step(table);
    }

    boolean isDone() {
        return isDone;
    }

    /** The rows that were changed or deleted, less those that {@link #added} has as they are now. */
    List<StoredRow> changedBesidesAdded() {
        if (changed.isEmpty()) {
            return changed;
        }
        Set<Long> shown = added.map(StoredRow::changed).toJavaSet();
        return changed.filter(row -> !shown.contains(row.changed()));
    }

    String bookmark() {
        return bookmark.text();
    }

    TablePull step(TableQueries table) throws SQLException {
        if (wantsRows()) {
            take(table.newest(after, unreadUpTo, pageSize()));
        }
        if (!wantsRows()) {
            readChanges(table);
        }
        if (!wantsRows() && changesRead == revision) {
            finish(table);
        }
        return this;
    }

    /** What a database has up to a revision can go, by a cut or a later change, but nothing else can appear there. */
    private static boolean isSameDatabase(TableQueries table, List<StoredRow> rows, Bookmark old) throws SQLException {
        Option<StoredRow> known = rows.find(row -> row.position() <= old.revision());
        if (old.revision() == 0 || known.map(Mark::of).contains(old.last())) {
            return true;
        }
        // The last change alone proves little, since an operator who restores may well make it again.
        if ((known.isDefined() ? known.toList() : table.newest(0, old.revision(), 1)).exists(old::hasMissed)) {
            return false;
        }
        Mark last = table.lastUpTo(old.revision());
        return last.revision() < old.last().revision() || last.equals(old.last());
    }

    /** If the history has been started anew, none of its rows is one that was passed over. */
    private static Bookmark withFirstRow(TableQueries table, Bookmark old) throws SQLException {
        Gaps gaps = old.gaps();
        Mark now =
                gaps.ranges().isEmpty() ? old.first() : table.first(old.first().revision());
        // A first row that is merely gone may have been cut, which tells nothing unless the database was seen empty.
        if (!now.equals(old.first()) && old.revision() == 0) {
            gaps = Gaps.NONE;
        } else if (!now.equals(old.first()) && now.revision() == old.first().revision()) {
            gaps = gaps.below(now.revision());
        }
        return old.with(table.first(0), gaps);
    }

    private boolean wantsRows() {
        return unreadUpTo > after && added.size() < limit;
    }

    private int pageSize() {
        return Math.min(limit - added.size(), TableQueries.PAGE);
    }

    private void take(List<StoredRow> page) {
        unreadUpTo = page.size() < pageSize() ? 0 : page.last().position() - 1;
        for (StoredRow row : page) {
            if (isCareful && bookmark.hasRead(row)) {
                // An empty database has been warned of, and this is the same restore coming to its end.
                isRestored |= after > 0;
                after = row.position();
                unreadUpTo = after;
                changesRead = after;
                return;
            }
            added = added.prepend(row);
        }
    }

    private void readChanges(TableQueries table) throws SQLException {
        // If each revision is a row, none is a change.
        boolean mayHaveMore = changesRead < revision && (!changed.isEmpty() || added.size() < revision - changesRead);
        List<StoredRow> page = mayHaveMore ? table.changed(changesRead, revision) : List.empty();
        changed = changed.prependAll(page);
        changesRead = page.size() < TableQueries.PAGE ? revision : page.last().changed();
    }

    private void finish(TableQueries table) throws SQLException {
        Mark last = lastMark(table);
        List<StoredRow> taken = isCareful ? added.dropUntil(bookmark::isNew) : added;
        long newFrom = isRestored || after != bookmark.revision() ? firstNewRevision(table, taken) : 0;
        // An empty database may be in the middle of a restore, so what is known of the rows is kept.
        Bookmark common = isCareful && revision > 0 ? bookmark.cutBackTo(after) : bookmark;
        bookmark = common.after(added, changed, revision, last, Instant.now());
        added = taken;
        // A change from before the backup would take back a later one, such as a redaction.
        changed = changed.filter(row -> row.isDeleted() || row.changed() >= newFrom);
        isDone = true;
    }

    /** After a restore, the revision from which no change can be one that the reader has had. */
    private long firstNewRevision(TableQueries table, List<StoredRow> taken) throws SQLException {
        Mark last = table.lastUpTo(bookmark.revision());
        boolean differs = last.revision() == bookmark.last().revision() && !last.equals(bookmark.last());
        long first = Math.min(bookmark.lastChange() + 1, differs ? last.revision() : Long.MAX_VALUE);
        return taken.isEmpty() ? first : Math.min(first, taken.head().position());
    }

    private Mark lastMark(TableQueries table) throws SQLException {
        if (!added.isEmpty() && added.last().position() == revision) {
            return Mark.of(added.last());
        }
        return revision == bookmark.revision() && !isRestored ? bookmark.last() : table.lastUpTo(revision);
    }
}
