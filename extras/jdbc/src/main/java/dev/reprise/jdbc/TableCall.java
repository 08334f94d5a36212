package dev.reprise.jdbc;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.NewRows;
import dev.reprise.io.Row;
import dev.reprise.io.RowChange;
import dev.reprise.io.StoreReport;
import dev.reprise.io.Warning;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.function.Predicate;

/**
 * The operations of a store, each in as many transactions as it has pages. The application's functions run in the
 * caller's thread, and never while a lock is held.
 */
record TableCall<D>(Table table, RowCodec<D> codec, int entryLimit) {
    StoreReport insert(Iterable<Row<D>> rows) throws SQLException {
        Iterator<RowChange<D>> whole =
                Iterator.ofAll(rows).map(row -> new RowChange<>(row.key(), row.entry(), RowCodec.ALL));
        return written(new RowWriter(table, entryLimit, "an entry", TableWrites::insert).write(encode(whole)));
    }

    StoreReport update(Iterable<RowChange<D>> changes) throws SQLException {
        return written(
                new RowWriter(table, entryLimit, "a change to an entry", TableWrites::update).write(encode(changes)));
    }

    StoreReport delete(Iterable<String> keys) throws SQLException {
        int removed = 0;
        for (List<String> page : Pages.of(keys, Pages.MOST_ROWS, key -> 0)) {
            removed += table.write(sql -> sql.delete(page));
        }
        return removed(removed);
    }

    java.util.List<String> deletedAmong(Iterable<String> keys) throws SQLException {
        List<String> deleted = List.empty();
        for (List<String> page : Pages.of(keys, Pages.MOST_KEYS, key -> 0)) {
            deleted = deleted.prependAll(table.read(sql -> sql.deletedAmong(page)));
        }
        return deleted.toJavaList();
    }

    NewRows<D> select(String bookmark, int count) throws SQLException {
        TablePull pull = table.read(sql -> new TablePull(sql, bookmark, count));
        while (!pull.isDone()) {
            table.read(pull::step);
        }
        if (pull.isRestored) {
            table.complaints()
                    .add(
                            Warning.Kind.AMBIGUOUS,
                            "the database has gone back to an earlier state, or is another one; only the entries that"
                                    + " are known to be new were loaded");
        }
        var added = new ArrayList<Row<D>>();
        var changed = new ArrayList<RowChange<D>>();
        for (StoredRow row : table.withText(pull.added, false).filter(row -> !row.isDeleted())) {
            RowChange<D> decoded = decode(row);
            added.add(new Row<>(row.token(), decoded.entry()));
            if (row.changed() > 0) {
                changed.add(decoded);
            }
        }
        var deleted = new ArrayList<String>();
        for (StoredRow row : table.withText(pull.changedBesidesAdded(), false)) {
            if (row.isDeleted()) {
                deleted.add(row.token());
            } else {
                changed.add(decode(row));
            }
        }
        return NewRows.of(added, pull.bookmark())
                .withChanges(changed, deleted)
                .withWarnings(table.complaints().toList());
    }

    StoreReport removeIf(Predicate<? super Entry<D>> condition) throws SQLException {
        int removed = table.sumOverPages(page -> delete(
                        page.filter(row -> condition.test(decode(row).entry())).map(StoredRow::token))
                .removed());
        table.tidyAfter(removed);
        return removed(removed);
    }

    StoreReport truncate(int count) throws SQLException {
        long position = table.read(sql -> sql.positionBefore(count));
        if (position > 0) {
            freeAll(sql -> sql.cut(position));
        }
        return removed(0);
    }

    StoreReport drop() throws SQLException {
        return removed(freeAll(TableWrites::drop));
    }

    StoreReport keepLast(Duration age) throws SQLException {
        boolean isLongerThanTime = age.toSeconds() >= table.now().getEpochSecond() - Instant.MIN.getEpochSecond();
        Instant cutoff = isLongerThanTime ? Instant.MIN : table.now().minus(age);
        int removed = 0;
        for (long done = 0; done < Long.MAX_VALUE; ) {
            long after = done;
            long last = table.read(sql -> sql.endOfPage(after));
            removed += table.write(sql -> sql.expire(after, last, cutoff)).entries();
            done = last;
        }
        return removed(removed);
    }

    StoreReport importAll(History<D> entries) throws SQLException {
        var keys = new ImportKeys();
        table.sumOverPages(page -> {
            page.forEach(keys::count);
            return 0;
        });
        List<Row<D>> rows = Iterator.ofAll(entries)
                .map(entry -> new Row<>(keys.next(entry), entry))
                .toList();
        deletedAmong(rows.map(Row::key)).forEach(keys::take);
        return insert(rows.iterator().filter(row -> keys.isLacking(row.key())));
    }

    /** Returns how many entries went. */
    private int freeAll(Table.Work<TableWrites, TableWrites.Freed> page) throws SQLException {
        int entries = 0;
        TableWrites.Freed freed;
        do {
            freed = table.write(page);
            entries += freed.entries();
        } while (freed.rows() == Pages.MOST_ROWS);
        return entries;
    }

    private Iterator<Write> encode(Iterable<RowChange<D>> changes) {
        return Iterator.ofAll(changes)
                .map(change -> codec.encode(change, table.complaints()))
                .filter(Write::setsAnything);
    }

    private RowChange<D> decode(StoredRow row) {
        return codec.decode(row, table.complaints());
    }

    private StoreReport written(int count) {
        return StoreReport.ofWritten(count).withWarnings(table.complaints().toList());
    }

    private StoreReport removed(int count) {
        return StoreReport.ofRemoved(count).withWarnings(table.complaints().toList());
    }
}
