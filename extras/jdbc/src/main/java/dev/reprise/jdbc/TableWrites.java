package dev.reprise.jdbc;

import io.vavr.collection.List;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The SQL that changes one history, within a transaction. Every write first updates the history's own row and so holds
 * its lock until the commit. That makes positions commit in order, which a sequence would not, so a reader that has seen
 * one has missed none below it.
 *
 * @param now is kept in a row that has no time of its own, so that it can be freed when it is old
 */
record TableWrites(Session session, String name, Instant now) {
    /** The start of 2020. The column has 32 bits, which from there last until 2088. */
    private static final long STAMP_ZERO = 1_577_836_800;

    /** How many rows went, and how many of those were entries. */
    record Freed(int rows, int entries) {}

    /** Takes the locks, so that the next statement waits for nothing but its own bytes. */
    void takeLocks(String token) throws SQLException {
        lock(0);
        session.execute("UPDATE reprise_entry SET nanos = nanos WHERE history = ? AND token = ?", name, token);
    }

    /** Returns how many were not there already. */
    int insert(List<Write> rows) throws SQLException {
        long first = extend(rows.size()) - rows.size() + 1;
        int[] counts = session.batch(
                "INSERT INTO reprise_entry (history, token, position, line, seconds, nanos, data) VALUES (?, ?, ?, ?, ?, ?, ?)"
                        + " ON CONFLICT (token, history) DO NOTHING",
                rows.zipWithIndex((row, index) -> Arrays.<@Nullable Object>asList(
                                name, row.token(), first + index, row.line(), seconds(row), nanos(row), row.data()))
                        .toJavaList());
        // A driver that joins the statements of a batch has no count for each.
        int inserted = IntStream.of(counts).anyMatch(count -> count == Statement.SUCCESS_NO_INFO)
                ? (int) session.number(
                        "SELECT count(*) FROM reprise_entry WHERE history = ? AND position >= ?", name, first)
                : IntStream.of(counts).sum();
        addEntries(inserted - rows.size());
        return inserted;
    }

    /** A deleted row stays deleted. Returns how many. */
    int update(List<Write> rows) throws SQLException {
        long first = lock(rows.size()) - rows.size() + 1;
        return changeEach(
                "line = coalesce(?, line), seconds = CASE WHEN ? THEN ? ELSE seconds END,"
                        + " nanos = CASE WHEN ? THEN ? ELSE nanos END, data = CASE WHEN ? THEN ? ELSE data END",
                first,
                rows.zipWithIndex((row, index) -> Arrays.<@Nullable Object>asList(
                        row.line(),
                        row.setsTime(),
                        seconds(row),
                        row.setsTime(),
                        nanos(row),
                        row.setsData(),
                        row.data(),
                        first + index,
                        name,
                        row.token())));
    }

    /** Empties the rows, which stay so that other readers learn of the deletion. Returns how many were not yet empty. */
    int delete(List<String> tokens) throws SQLException {
        long first = lock(tokens.size()) - tokens.size() + 1;
        int deleted = changeEach(
                "line = NULL, seconds = NULL, nanos = ?, data = NULL",
                first,
                tokens.zipWithIndex(
                        (token, index) -> Arrays.<@Nullable Object>asList(stamp(now), first + index, name, token)));
        addEntries(-deleted);
        return deleted;
    }

    /** Frees a page of the entries up to a position. */
    Freed cut(long position) throws SQLException {
        return freePage("position <= ? AND line IS NOT NULL", position);
    }

    /** Frees a page of any rows, and with the last of them the name. */
    Freed drop() throws SQLException {
        // With no row to lock, a first push could commit between the two deletions.
        extend(0);
        Freed freed = freePage("position <= ?", Long.MAX_VALUE);
        if (freed.rows < Pages.MOST_ROWS) {
            session.execute("DELETE FROM reprise_history WHERE name = ?", name);
        }
        return freed;
    }

    /** Frees the rows between two positions that are older than a time. One of unknown age is as old as this call. */
    Freed expire(long after, long last, Instant cutoff) throws SQLException {
        String between = "position > ? AND position <= ? AND ";
        Freed freed = free(
                between + "CASE WHEN seconds IS NULL THEN coalesce(nanos, ?) <= ? WHEN seconds = ? THEN nanos < ?"
                        + " ELSE seconds < ? END",
                after,
                last,
                stamp(now),
                cutoff.getEpochSecond() - STAMP_ZERO,
                cutoff.getEpochSecond(),
                cutoff.getNano(),
                cutoff.getEpochSecond());
        session.execute(
                "UPDATE reprise_entry SET nanos = ? WHERE history = ? AND " + between
                        + "nanos IS NULL AND seconds IS NULL",
                stamp(now),
                name,
                after,
                last);
        return freed;
    }

    /** Locks the history, making it if need be, and counts some new entries. Returns the new revision. */
    private long extend(long entries) throws SQLException {
        return session.number(
                "INSERT INTO reprise_history (name, revision, entries) VALUES (?, ?, ?) ON CONFLICT (name) DO UPDATE"
                        + " SET revision = reprise_history.revision + excluded.revision, entries = reprise_history.entries + excluded.entries"
                        + " RETURNING revision",
                name,
                entries,
                entries);
    }

    /** Locks the history and takes some revisions. Returns the last, or 0 if there is no such history. */
    private long lock(long revisions) throws SQLException {
        return session.number(
                "UPDATE reprise_history SET revision = revision + ? WHERE name = ? RETURNING revision",
                revisions,
                name);
    }

    private void addEntries(long count) throws SQLException {
        if (count != 0) {
            session.execute("UPDATE reprise_history SET entries = entries + ? WHERE name = ?", count, name);
        }
    }

    private int changeEach(String assignments, long firstRevision, List<java.util.List<@Nullable Object>> rows)
            throws SQLException {
        String sql = "UPDATE reprise_entry SET " + assignments
                + ", changed = ? WHERE history = ? AND token = ? AND line IS NOT NULL";
        return firstRevision <= 0
                ? 0
                : IntStream.of(session.batch(sql, rows.toJavaList())).sum();
    }

    private Freed freePage(String condition, long last) throws SQLException {
        return free(
                "position IN (SELECT position FROM reprise_entry WHERE history = ? AND " + condition
                        + " ORDER BY position LIMIT ?)",
                name,
                last,
                Pages.MOST_ROWS);
    }

    private Freed free(String condition, Object... parameters) throws SQLException {
        lock(0);
        Freed freed = session.query(
                "DELETE FROM reprise_entry WHERE history = ? AND " + condition + " RETURNING line IS NOT NULL",
                gone -> {
                    int rows = 0;
                    int entries = 0;
                    for (; gone.next(); rows++) {
                        entries += gone.getBoolean(1) ? 1 : 0;
                    }
                    return new Freed(rows, entries);
                },
                List.of(parameters).prepend(name).toJavaArray());
        addEntries(-freed.entries);
        return freed;
    }

    private static @Nullable Long seconds(Write row) {
        return row.time() == null ? null : row.time().getEpochSecond();
    }

    @SuppressWarnings("JavaInstantGetSecondsGetNano") // The seconds have a column of their own.
    private int nanos(Write row) {
        return row.time() == null ? stamp(now) : row.time().getNano();
    }

    private static int stamp(Instant time) {
        return (int) Math.min(time.getEpochSecond() - STAMP_ZERO, Integer.MAX_VALUE);
    }
}
