package dev.reprise.jdbc;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.sync.Row;
import dev.reprise.io.internal.sync.StoreBackend;
import dev.reprise.io.internal.sync.StoreOutcome;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientConnectionException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** A table as a store. The application's functions run in the caller's thread, and never while a lock is held. */
final class JdbcBackend<D> implements StoreBackend<D> {
    private static final int MOST_WARNINGS = 100;

    private record Identity(DataSource source, String name) {}

    private interface Operation<D> {
        void fillIn(StoreOutcome<D> exchange) throws SQLException;
    }

    private interface TableWork<R> {
        R on(HistoryTable table) throws SQLException;
    }

    private final Database database;
    private final String name;
    private final RowCodec<D> codec;

    JdbcBackend(Database database, String name, RowCodec<D> codec) {
        this.database = database;
        this.name = RowCodec.escape(name);
        this.codec = codec;
    }

    @Override
    public Object identity() {
        return new Identity(database.source, name);
    }

    @Override
    public Path path() {
        return Path.of("database", name.replaceAll("[^\\w.@-]", "_"));
    }

    @Override
    public boolean keepsTokens() {
        return true;
    }

    @Override
    public Either<FileError, StoreOutcome<D>> pull(@Nullable Object cursor, History<D> empty, Predicate<String> own) {
        return run(cursor, exchange -> load(exchange, empty, empty.limit().getOrElse(Integer.MAX_VALUE), own));
    }

    @Override
    public Either<FileError, StoreOutcome<D>> readLast(History<D> history, int count) {
        return run(null, exchange -> load(exchange, history, count, token -> false));
    }

    @Override
    public Either<FileError, StoreOutcome<D>> push(@Nullable Object cursor, List<Row<D>> added, List<Row<D>> changed) {
        return run(cursor, exchange -> save(exchange, added, changed));
    }

    @Override
    public Either<FileError, StoreOutcome<D>> append(Iterable<Entry<D>> entries) {
        String prefix = UUID.randomUUID() + ":";
        return run(null, exchange -> {
            var page = new ArrayList<Row<D>>();
            for (Entry<D> entry : entries) {
                page.add(new Row<>(prefix + (exchange.written + page.size()), Option.some(entry)));
                if (page.size() == HistoryTable.PAGE) {
                    save(exchange, page, List.of());
                    page.clear();
                }
            }
            save(exchange, page, List.of());
        });
    }

    @Override
    public Either<FileError, StoreOutcome<D>> clear(@Nullable Object cursor) {
        return removeIf(entry -> true).peek(exchange -> exchange.cursor = cursor);
    }

    @Override
    public Either<FileError, StoreOutcome<D>> removeIf(Predicate<? super Entry<D>> condition) {
        return run(null, exchange -> {
            List<StoredRow> page = read(table -> table.oldest(0));
            while (!page.isEmpty()) {
                List<StoredRow> doomed = page.stream()
                        .filter(row -> codec.decode(row, complaints(exchange)).exists(condition))
                        .toList();
                if (!doomed.isEmpty()) {
                    exchange.removed += write(table -> {
                        int deleted = table.delete(
                                doomed, table.advance(doomed.size(), 0).revision() - doomed.size() + 1);
                        table.advance(0, -deleted);
                        return deleted;
                    });
                }
                long last = page.get(page.size() - 1).position();
                page = page.size() < HistoryTable.PAGE ? List.of() : read(table -> table.oldest(last));
            }
        });
    }

    @Override
    public Either<FileError, StoreOutcome<D>> truncate(int count) {
        return run(null, exchange -> {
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
            exchange.size = count;
        });
    }

    private void load(StoreOutcome<D> exchange, History<D> history, int limit, Predicate<String> own)
            throws SQLException {
        TableCursor from = TableCursor.of(exchange.cursor);
        TablePull pull = read(table -> new TablePull(table, from, limit, own));
        while (!pull.isDone()) {
            read(pull::step);
        }
        History.Builder<D> builder = history.toBuilder();
        for (int i = pull.added.size() - 1; i >= 0; i--) {
            builder.add(codec.decode(pull.added.get(i), complaints(exchange)).get());
            exchange.tokens.add(pull.added.get(i).token());
        }
        pull.revised.forEach(
                row -> exchange.revised.add(new Row<>(row.token(), codec.decode(row, complaints(exchange)))));
        exchange.history = builder.build();
        exchange.read = pull.added.size();
        exchange.size = pull.head.entries();
        exchange.cursor = TableCursor.at(pull.head.revision());
    }

    /** What one transaction did: the history's row after it, and how many entries were new. */
    private record Saved(HistoryTable.Head head, int inserted) {}

    private void save(StoreOutcome<D> exchange, List<Row<D>> added, List<Row<D>> changed) throws SQLException {
        for (int from = 0; from < added.size() + changed.size(); from += HistoryTable.PAGE) {
            List<StoredRow> inserts = encode(added, from, exchange);
            List<StoredRow> updates = encode(changed, from - added.size(), exchange);
            int revisions = inserts.size() + updates.size();
            Saved saved = write(table -> {
                HistoryTable.Head head = table.advance(revisions, inserts.size());
                long first = head.revision() - revisions + 1;
                int inserted = table.insert(inserts, first);
                table.update(updates, first + inserts.size(), codec.keepsData());
                return new Saved(
                        inserted == inserts.size() ? head : table.advance(0, (long) inserted - inserts.size()),
                        inserted);
            });
            exchange.written += saved.inserted;
            exchange.size = saved.head.entries();
            exchange.cursor = TableCursor.of(exchange.cursor)
                    .withOwn(saved.head.revision() - revisions + 1, saved.head.revision());
        }
    }

    /** Those of the rows that fall in the page from an index on, which can be negative. */
    private List<StoredRow> encode(List<Row<D>> rows, int from, StoreOutcome<D> exchange) {
        return IntStream.range(Math.max(from, 0), Math.min(from + HistoryTable.PAGE, rows.size()))
                .mapToObj(i ->
                        codec.encode(rows.get(i).token(), rows.get(i).entry().get(), complaints(exchange)))
                .toList();
    }

    private RowCodec.Complaints complaints(StoreOutcome<D> exchange) {
        return (kind, cause) -> {
            if (exchange.warnings.size() <= MOST_WARNINGS) {
                boolean last = exchange.warnings.size() == MOST_WARNINGS;
                exchange.warnings = exchange.warnings.append(new Warning(
                        last ? Warning.Kind.MORE : kind,
                        path(),
                        Option.none(),
                        last ? "more warnings were left out" : cause));
            }
        };
    }

    private <R> R read(TableWork<R> work) throws SQLException {
        return database.read(connection -> work.on(new HistoryTable(connection, name)));
    }

    private <R> R write(TableWork<R> work) throws SQLException {
        return database.write(connection -> work.on(new HistoryTable(connection, name)));
    }

    private Either<FileError, StoreOutcome<D>> run(@Nullable Object cursor, Operation<D> operation) {
        var exchange = new StoreOutcome<D>(cursor);
        try {
            operation.fillIn(exchange);
            return Either.right(exchange);
        } catch (SQLException e) {
            // The message of a batch, and the later lines of any other, can quote an entry.
            SQLException cause =
                    e instanceof BatchUpdateException && e.getNextException() != null ? e.getNextException() : e;
            String words =
                    String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
            return Either.left(new FileError(kind(cause), path(), Option.none(), words));
        }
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
