package dev.reprise.jdbc;

import io.vavr.collection.List;
import java.sql.SQLException;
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
    private final long after;

    /** Where the reader was; and once the pull is done, where it is now. */
    private Bookmark bookmark;
    /** Whether rows that were read before can come again, as they can until the revision is back where it was. */
    private final boolean isCareful;

    private List<StoredRow> changed = List.empty();
    private long unreadUpTo;
    private long changesRead;
    private boolean isDone;

    /** It takes no more than the last {@code limit} new entries. */
    TablePull(TableQueries table, String from, int limit) throws SQLException {
        Bookmark old = Bookmark.parse(from);
        TableQueries.Head head = table.head(old.revision());
        this.limit = limit;
        this.revision = head.revision();
        this.isRestored = !isSameDatabase(table, head, old);
        this.isCareful = isRestored || old.revision() < old.highest();
        this.after = isRestored ? 0 : old.revision();
        this.bookmark = isCareful && after == 0 && revision > 0 ? withFirstRowCompared(table, old) : old;
        this.unreadUpTo = revision;
        this.changesRead = from.isEmpty() ? revision : after;
        step(table);
    }

    boolean isDone() {
        return isDone;
    }

    /** The rows that were changed or deleted, less those that {@link #added} has as they are now. */
    List<StoredRow> changedBesidesAdded() {
        Set<Long> shown =
                added.filter(row -> row.changed() > 0).map(StoredRow::changed).toJavaSet();
        return changed.filter(row -> !shown.contains(row.changed()));
    }

    String bookmark() {
        return bookmark.text();
    }

    TablePull step(TableQueries table) throws SQLException {
        if (wantsRows()) {
            readRows(table);
        }
        if (wantsRows()) {
            return this;
        }
        // If each revision is a row, none is a change.
        if (changesRead < revision && (!changed.isEmpty() || added.size() < revision - changesRead)) {
            List<StoredRow> page = table.changed(changesRead, revision);
            changed = changed.prependAll(page);
            changesRead =
                    page.size() < TableQueries.PAGE ? revision : page.last().changed();
        } else {
            changesRead = revision;
        }
        if (changesRead == revision) {
            finish(table);
        }
        return this;
    }

    /** What a database has up to a revision can go, by a cut or a later change, but nothing else can appear there. */
    private static boolean isSameDatabase(TableQueries table, TableQueries.Head head, Bookmark old)
            throws SQLException {
        if (head.revision() < old.revision()) {
            return false;
        }
        if (old.revision() == 0
                || (old.last().revision() == old.revision() && head.asked().equals(old.last()))) {
            return true;
        }
        Mark last = table.lastUpTo(old.revision());
        return last.revision() >= old.last().revision()
                ? last.equals(old.last())
                : table.newest(old.unknownUpTo(), old.revision(), 1).forAll(old::hasRead);
    }

    /** If the history has been started anew, none of its rows is one that was passed over. */
    private static Bookmark withFirstRowCompared(TableQueries table, Bookmark old) throws SQLException {
        Mark now = table.head(old.first().revision()).asked();
        if (now.equals(Mark.NONE)) {
            return old.withUnknown(old.revision() == 0 ? 0 : old.unknownUpTo(), Mark.NONE);
        }
        return now.equals(old.first()) ? old : old.withUnknown(now.revision() - 1, Mark.NONE);
    }

    private boolean wantsRows() {
        return unreadUpTo > after && added.size() < limit;
    }

    private void readRows(TableQueries table) throws SQLException {
        int count = Math.min(limit - added.size(), TableQueries.PAGE);
        List<StoredRow> page = table.newest(after, unreadUpTo, count);
        for (StoredRow row : page) {
            if (isCareful && row.position() <= bookmark.highest() && bookmark.hasRead(row)) {
                // An empty database has been warned of, and this is the same restore coming to its end.
                isRestored |= after > 0;
                unreadUpTo = after;
                changesRead = row.position();
                return;
            }
            added = added.prepend(row);
        }
        unreadUpTo = page.size() < count ? after : page.last().position() - 1;
    }

    private void finish(TableQueries table) throws SQLException {
        List<StoredRow> taken = isCareful ? added.dropUntil(bookmark::isSurelyNew) : added;
        Bookmark next = bookmark.after(added, revision, lastMark(table));
        // An empty database may be in the middle of a restore, so what is known of the rows is kept.
        long unknown = revision == 0 ? next.unknownUpTo() : Math.min(next.unknownUpTo(), revision);
        unknown = unreadUpTo > after ? Math.max(unknown, unreadUpTo) : unknown;
        boolean needsFirst = unknown > 0 && next.first().equals(Mark.NONE);
        bookmark = next.withUnknown(unknown, needsFirst ? table.first() : next.first());
        added = taken;
        isDone = true;
    }

    private Mark lastMark(TableQueries table) throws SQLException {
        if (!added.isEmpty() && added.last().position() == revision) {
            return Mark.of(revision, added.last().token());
        }
        return revision == bookmark.revision() && !isRestored ? bookmark.last() : table.lastUpTo(revision);
    }
}
