package dev.reprise.jdbc;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;

/** The SQL that reads one history. */
record TableQueries(Session session, String name) {
    /** The most rows that one query gives. */
    static final int PAGE = 2000;

    /** The text of a larger row is fetched apart, so that a page is bounded in bytes too. Its size comes instead. */
    private static final String SMALL_TEXT = "CASE WHEN octet_length(line) <= 256 THEN line END,"
            + " CASE WHEN octet_length(data) <= 256 THEN data END,"
            + " CASE WHEN greatest(octet_length(line), octet_length(data)) > 256"
            + " THEN octet_length(line) + coalesce(octet_length(data), 0) END";

    private static final String WHOLE_TEXT = "line, data, 0";
    private static final String FROM = " FROM reprise_entry WHERE history = ? AND ";
    private static final String REVISION = "SELECT revision FROM reprise_history WHERE name = ?";

    /** Without the plus sign SQLite would plan the query a second time once it has the limit. */
    private static final String NEWEST_FIRST = " AND line IS NOT NULL ORDER BY position DESC LIMIT +?";

    /**
     * The end of the history at one moment.
     *
     * @param revision the highest position or change so far
     * @param newest entries, newest first
     */
    record Head(long revision, List<StoredRow> newest) {}

    static List<String> names(Session session) throws SQLException {
        return session.query("SELECT name FROM reprise_history", rows -> all(rows, row -> row.getString(1)));
    }

    /** The newest so many entries from a position on; none if there are none. Most pulls need no other statement. */
    Option<Head> head(long from, int count) throws SQLException {
        return session.queryByIndex(
                select(smallText() + ", (" + REVISION + ")") + "position >= ?" + NEWEST_FIRST,
                rows -> {
                    if (!rows.next()) {
                        return Option.none();
                    }
                    long revision = rows.getLong(9);
                    StoredRow newest = row(rows);
                    return Option.some(
                            new Head(revision, all(rows, TableQueries::row).prepend(newest)));
                },
                name,
                name,
                from,
                count);
    }

    long revision() throws SQLException {
        return session.number(REVISION, name);
    }

    /** The first row from a position on, deleted or not. */
    Mark first(long from) throws SQLException {
        return session.queryByIndex(
                "SELECT position, token" + FROM + "position >= ? ORDER BY position LIMIT 1",
                TableQueries::mark,
                name,
                from);
    }

    /** The last row or change up to a revision that can still be seen. */
    Mark lastUpTo(long revision) throws SQLException {
        return session.query(
                "SELECT * FROM (SELECT position, token" + FROM
                        + "position <= ? ORDER BY position DESC LIMIT 1) AS added"
                        + " UNION ALL SELECT * FROM (SELECT changed,"
                        + " token || coalesce(substr(line, 1, 200), '') || coalesce(substr(data, 1, 200), '')" + FROM
                        + "changed <= ? ORDER BY changed DESC LIMIT 1) AS edited ORDER BY 1 DESC LIMIT 1",
                TableQueries::mark,
                name,
                revision,
                name,
                revision);
    }

    /** The entries with a position above {@code after} and up to {@code last}, newest first. */
    List<StoredRow> newest(long after, long last, int count) throws SQLException {
        return rows(select(smallText()) + "position > ? AND position <= ?" + NEWEST_FIRST, List.of(after, last, count));
    }

    List<StoredRow> oldest(long after) throws SQLException {
        return rows(
                select(smallText()) + "position > ? AND line IS NOT NULL ORDER BY position LIMIT ?",
                List.of(after, PAGE));
    }

    /** A page of the rows that were changed or deleted after one revision and up to another, in that order. */
    List<StoredRow> changed(long after, long last) throws SQLException {
        return rows(
                select(smallText()) + "changed > ? AND changed <= ? ORDER BY changed LIMIT ?",
                List.of(after, last, PAGE));
    }

    /** With their text, whatever its size. */
    List<StoredRow> whole(List<StoredRow> rows) throws SQLException {
        return rows(select(WHOLE_TEXT) + "token IN " + marks(rows.size()), rows.map(StoredRow::token));
    }

    List<String> deletedAmong(List<String> tokens) throws SQLException {
        return session.query(
                "SELECT token" + FROM + "line IS NULL AND token IN " + marks(tokens.size()),
                rows -> all(rows, row -> row.getString(1)),
                tokens.prepend(name).toJavaArray());
    }

    /** The position of the entry that has so many after it; 0 if there is none. */
    long positionBefore(int count) throws SQLException {
        return session.number(
                "SELECT position" + FROM + "line IS NOT NULL ORDER BY position DESC LIMIT 1 OFFSET ?", name, count);
    }

    /** The last position of the transaction that follows a position, or the highest number if the rest fits one. */
    long endOfPage(long after) throws SQLException {
        long end = session.number(
                "SELECT position" + FROM + "position > ? ORDER BY position LIMIT 1 OFFSET ?",
                name,
                after,
                Pages.MOST_ROWS - 1);
        return end == 0 ? Long.MAX_VALUE : end;
    }

    /** Only a link makes the size of a page matter, and SQLite is slow to prepare a longer query. */
    private String smallText() {
        return session.hasLink() ? SMALL_TEXT : WHOLE_TEXT;
    }

    private static String select(String text) {
        return "SELECT position, token, changed, seconds, nanos, " + text + FROM;
    }

    private List<StoredRow> rows(String sql, List<Object> parameters) throws SQLException {
        return session.query(
                sql,
                rows -> all(rows, TableQueries::row),
                parameters.prepend(name).toJavaArray());
    }

    private static StoredRow row(ResultSet row) throws SQLException {
        long seconds = row.getLong(4);
        Instant time = row.wasNull() ? null : Instant.ofEpochSecond(seconds, row.getInt(5));
        return new StoredRow(
                row.getLong(1),
                row.getString(2),
                row.getLong(3),
                row.getString(6),
                time,
                row.getString(7),
                row.getLong(8));
    }

    private static Mark mark(ResultSet row) throws SQLException {
        return row.next() ? Mark.of(row.getLong(1), row.getString(2)) : Mark.NONE;
    }

    private static <T> List<T> all(ResultSet rows, Session.Reader<T> reader) throws SQLException {
        List<T> all = List.empty();
        while (rows.next()) {
            all = all.prepend(reader.read(rows));
        }
        return all.reverse();
    }

    private static String marks(int count) {
        return "(?" + ", ?".repeat(count - 1) + ")";
    }
}
