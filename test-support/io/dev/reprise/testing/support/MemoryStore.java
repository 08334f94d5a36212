package dev.reprise.testing.support;

import dev.reprise.Entry;
import dev.reprise.io.EditableStore;
import dev.reprise.io.FileError;
import dev.reprise.io.NewRows;
import dev.reprise.io.Row;
import dev.reprise.io.RowChange;
import dev.reprise.io.RowStore;
import dev.reprise.io.StoreReport;
import io.vavr.control.Either;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;

/** A store that needs no thread, clock or file. */
public class MemoryStore<D> implements EditableStore<D> {
    private static final AtomicLong STORES = new AtomicLong();

    /** The entry is null once it is deleted. */
    private record Cell<D>(Entry<D> entry, int added, int changed) {}

    private final String address = "memory/" + STORES.incrementAndGet();
    private final Map<String, Cell<D>> cells = new LinkedHashMap<>();
    private int revision;

    @Override
    public String address() {
        return address;
    }

    @Override
    public synchronized Either<FileError, StoreReport> insert(List<Row<D>> rows) {
        int before = cells.size();
        rows.forEach(row -> cells.computeIfAbsent(row.key(), key -> new Cell<>(row.entry(), ++revision, 0)));
        return Either.right(StoreReport.ofWritten(cells.size() - before));
    }

    @Override
    public synchronized Either<FileError, NewRows<D>> select(String bookmark, int count) {
        int since = bookmark.isEmpty() ? 0 : Integer.parseInt(bookmark);
        var added = new ArrayList<Row<D>>();
        var changed = new ArrayList<RowChange<D>>();
        var deleted = new ArrayList<String>();
        cells.forEach((key, cell) -> {
            if (cell.entry != null && cell.added > since) {
                added.add(new Row<>(key, cell.entry));
            }
            if (cell.entry != null && cell.changed > since) {
                changed.add(new RowChange<>(key, cell.entry, Set.of(RowChange.Field.values())));
            } else if (cell.changed > since && !bookmark.isEmpty()) {
                deleted.add(key);
            }
        });
        return Either.right(NewRows.of(added.subList(Math.max(added.size() - count, 0), added.size()), "" + revision)
                .withChanges(changed, deleted));
    }

    @Override
    public synchronized Either<FileError, StoreReport> update(List<RowChange<D>> changes) {
        return Either.right(StoreReport.ofWritten(changes.stream()
                .mapToInt(change -> set(change.key(), change::applyTo))
                .sum()));
    }

    @Override
    public synchronized Either<FileError, List<String>> deletedAmong(List<String> keys) {
        return Either.right(keys.stream()
                .filter(key -> cells.containsKey(key) && cells.get(key).entry == null)
                .toList());
    }

    @Override
    public synchronized Either<FileError, StoreReport> delete(List<String> keys) {
        return Either.right(StoreReport.ofRemoved(
                keys.stream().mapToInt(key -> set(key, entry -> null)).sum()));
    }

    /** The same rows, as a store that takes no changes. */
    public RowStore<D> plain() {
        return new RowStore<>() {
            @Override
            public String address() {
                return address;
            }

            @Override
            public Either<FileError, StoreReport> insert(List<Row<D>> rows) {
                return MemoryStore.this.insert(rows);
            }

            @Override
            public Either<FileError, NewRows<D>> select(String bookmark, int count) {
                return MemoryStore.this.select(bookmark, count);
            }
        };
    }

    private int set(String key, UnaryOperator<Entry<D>> change) {
        Cell<D> cell = cells.get(key);
        if (cell == null || cell.entry == null) {
            return 0;
        }
        cells.put(key, new Cell<>(change.apply(cell.entry), cell.added, ++revision));
        return 1;
    }
}
