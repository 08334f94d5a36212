package dev.reprise.jdbc;

import dev.reprise.Entry;
import dev.reprise.io.FileError;
import dev.reprise.io.NewRows;
import dev.reprise.io.Row;
import dev.reprise.io.StoreReport;
import dev.reprise.io.Warning;
import io.vavr.collection.Iterator;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientConnectionException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * One call of a store, in as many transactions as it has pages, and its warnings. The application's functions run in the
 * caller's thread, and never while a lock is held.
 */
final class TableCall<D> {
    private static final int MOST_WARNINGS = 100;

    interface Operation<D, R> {
        R on(TableCall<D> call) throws SQLException;
    }

    private interface TableWork<R> {
        R on(HistoryTable table) throws SQLException;
    }

    private final Database database;
    private final String name;
    private final RowCodec<D> codec;
    private final ArrayList<Warning> warnings = new ArrayList<>();

    TableCall(Database database, String name, RowCodec<D> codec) {
        this.database = database;
        this.name = RowCodec.escape(name);
        this.codec = codec;
    }

    <R> Either<FileError, R> run(Operation<D, R> operation) {
        try {
            return Either.right(operation.on(this));
        } catch (SQLException e) {
            // The message of a batch, and the later lines of any other, can quote an entry.
            SQLException cause =
                    e instanceof BatchUpdateException && e.getNextException() != null ? e.getNextException() : e;
            String words =
                    String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
            return Either.left(new FileError(kind(cause), path(), Option.none(), words));
        }
    }

    StoreReport insert(List<Row<D>> rows) throws SQLException {
        int written = 0;
        for (List<Row<D>> page : pages(rows)) {
            List<StoredRow> encoded = encode(page);
            written += write(table -> {
                int inserted = table.insert(encoded, table.advance(page.size(), page.size()));
                if (inserted < page.size()) {
                    table.advance(0, (long) inserted - page.size());
                }
                return inserted;
            });
        }
        return StoreReport.ofWritten(written).withWarnings(warnings);
    }

    StoreReport update(List<Row<D>> rows) throws SQLException {
        int written = 0;
        for (List<Row<D>> page : pages(rows)) {
            List<StoredRow> encoded = encode(page);
            written += write(table -> table.update(encoded, table.advance(page.size(), 0), codec.keepsData()));
        }
        return StoreReport.ofWritten(written).withWarnings(warnings);
    }

    StoreReport delete(List<String> keys) throws SQLException {
        int removed = 0;
        for (List<String> page : pages(keys)) {
            removed += write(table -> {
                int deleted = table.delete(page, table.advance(page.size(), 0));
                table.advance(0, -deleted);
                return deleted;
            });
        }
        return StoreReport.ofRemoved(removed);
    }

    NewRows<D> select(String bookmark, int count) throws SQLException {
        long from = bookmark.isEmpty() ? 0 : Long.parseLong(bookmark);
        TablePull pull = read(table -> new TablePull(table, from, count));
        while (!pull.isDone()) {
            read(pull::step);
        }
        if (pull.revision < from) {
            complain(
                    Warning.Kind.AMBIGUOUS,
                    "the database has gone back to an earlier state, so the entries that it has now were not loaded");
        }
        List<Row<D>> added =
                decode(Iterator.rangeClosedBy(pull.added.size() - 1, 0, -1).map(pull.added::get));
        List<Row<D>> changed = decode(Iterator.ofAll(pull.revised));
        List<String> deleted = pull.revised.stream()
                .filter(row -> row.line() == null)
                .map(StoredRow::token)
                .toList();
        return NewRows.of(added, Long.toString(pull.revision))
                .withChanges(changed, deleted)
                .withWarnings(warnings);
    }

    StoreReport removeIf(Predicate<? super Entry<D>> condition) throws SQLException {
        int removed = 0;
        List<StoredRow> page = read(table -> table.oldest(0));
        while (!page.isEmpty()) {
            removed += delete(decode(Iterator.ofAll(page)).stream()
                            .filter(row -> condition.test(row.entry()))
                            .map(Row::key)
                            .toList())
                    .removed();
            long last = page.get(page.size() - 1).position();
            page = page.size() < HistoryTable.PAGE ? List.of() : read(table -> table.oldest(last));
        }
        return StoreReport.ofRemoved(removed).withWarnings(warnings);
    }

    StoreReport truncate(int count) throws SQLException {
        long position = read(table -> table.positionBefore(count));
        int dropped = position > 0 ? HistoryTable.PAGE : 0;
        while (dropped == HistoryTable.PAGE) {
            dropped = write(table -> {
                table.advance(0, 0);
                int page = table.dropUpTo(position);
                table.advance(0, -page);
                return page;
            });
        }
        return StoreReport.ofRemoved(0);
    }

    private static <T> Iterable<List<T>> pages(List<T> all) {
        return Iterator.rangeBy(0, all.size(), HistoryTable.PAGE)
                .map(from -> all.subList(from, Math.min(from + HistoryTable.PAGE, all.size())));
    }

    private List<StoredRow> encode(List<Row<D>> rows) {
        return rows.stream()
                .map(row -> codec.encode(row.key(), row.entry(), this::complain))
                .toList();
    }

    /** Those that are not deleted. */
    private List<Row<D>> decode(Iterator<StoredRow> rows) {
        var decoded = new ArrayList<Row<D>>();
        rows.forEach(row ->
                codec.decode(row, this::complain).forEach(entry -> decoded.add(new Row<>(row.token(), entry))));
        return decoded;
    }

    private void complain(Warning.Kind kind, String cause) {
        if (warnings.size() <= MOST_WARNINGS) {
            boolean last = warnings.size() == MOST_WARNINGS;
            warnings.add(new Warning(
                    last ? Warning.Kind.MORE : kind,
                    path(),
                    Option.none(),
                    last ? "more warnings were left out" : cause));
        }
    }

    private Path path() {
        return Path.of("database", name.replaceAll("[^\\w.@-]", "_"));
    }

    private <R> R read(TableWork<R> work) throws SQLException {
        return database.read(connection -> work.on(new HistoryTable(connection, name)));
    }

    private <R> R write(TableWork<R> work) throws SQLException {
        return database.write(connection -> work.on(new HistoryTable(connection, name)));
    }

    private static FileError.Kind kind(SQLException failure) {
        String state = String.valueOf(failure.getSQLState());
        if (failure instanceof Schema.TooNew) {
            return FileError.Kind.UNSUPPORTED_FORMAT;
        }
        boolean unavailable = failure instanceof SQLTimeoutException
                || failure instanceof SQLTransientConnectionException
                || state.matches("08...|57P0.|53300");
        return unavailable ? FileError.Kind.UNAVAILABLE : FileError.Kind.OTHER;
    }
}
