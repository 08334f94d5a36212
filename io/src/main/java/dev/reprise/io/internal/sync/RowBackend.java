package dev.reprise.io.internal.sync;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.storage.Slot;
import dev.reprise.io.EditableStore;
import dev.reprise.io.FileError;
import dev.reprise.io.NewRows;
import dev.reprise.io.Row;
import dev.reprise.io.RowChange;
import dev.reprise.io.RowChange.Field;
import dev.reprise.io.RowStore;
import dev.reprise.io.internal.keys.RowKey;
import dev.reprise.io.internal.protocol.Batch;
import dev.reprise.io.internal.protocol.Checkpoint;
import dev.reprise.io.internal.protocol.FingerprintLog;
import dev.reprise.io.internal.protocol.Incoming;
import dev.reprise.io.internal.protocol.Ledger;
import dev.reprise.io.internal.protocol.Protocol;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A {@link RowStore} as the protocol sees it. */
public record RowBackend<D>(RowStore<D> store) implements StoreBackend<D> {
    private static final Set<Field> LINE = Set.of(Field.LINE);
    private static final Set<Field> LINE_AND_DATA = Set.of(Field.LINE, Field.DATA);

    @Override
    public String address(Ledger ledger, Set<String> knownToForks) {
        return "rows:" + store.address();
    }

    @Override
    public Path path() {
        return Path.of(store.address().replaceAll("[^\\w.@/-]", "_"));
    }

    @Override
    public boolean takesChanges() {
        return store instanceof EditableStore<D>;
    }

    @Override
    public boolean isDryRun() {
        return false;
    }

    @Override
    public Either<FileError, Pushed> push(Checkpoint checkpoint, Batch<D> batch) {
        Checkpoint moved = checkpoint.withEntryCount(checkpoint.entryCount()
                + batch.added().size()
                + batch.savedByForks().size());
        return insert(batch.added().map(RowBackend::row))
                .flatMap(inserted -> update(batch, inserted))
                .map(outcome -> new Pushed(moved, outcome));
    }

    @Override
    public Either<FileError, Pulled<D>> pull(Protocol<D> reader, Origin origin) {
        Checkpoint checkpoint = reader.checkpoint();
        int count = checkpoint.rowsFor(reader.limit());
        return select(checkpoint, count)
                .flatMap(answer -> withOwnDeletions(answer, reader))
                .map(answer -> pulled(answer, checkpoint, count, reader.emptyHistory(), reader::isOwn));
    }

    @Override
    public Either<FileError, Pulled<D>> readLast(History<D> empty, int count) {
        return select(Checkpoint.START, count)
                .map(answer -> pulled(answer, Checkpoint.START, count, empty, key -> false));
    }

    @Override
    public Either<FileError, Outcome> append(Iterable<Entry<D>> entries) {
        String stem = RowKey.stemOf(UUID.randomUUID().toString());
        return insert(Iterator.ofAll(entries)
                .zipWithIndex((entry, index) -> new Row<>(new RowKey(stem, index).text(), entry))
                .toList());
    }

    @Override
    public Either<FileError, Outcome> removeIf(Predicate<? super Entry<D>> condition) {
        return store.removeIf(condition).map(Outcome::ofRows);
    }

    @Override
    public Either<FileError, Outcome> delete(List<Slot<?>> slots, History<D> kept) {
        if (store instanceof EditableStore<D> editable) {
            List<String> keys = slots.map(slot -> RowKey.textOf(slot.firstId()));
            return ask(() -> editable.delete(keys.toJavaList())).map(Outcome::ofRows);
        }
        return Either.right(Outcome.NOTHING.withUndeleted(slots.size(), path(), "the store is no EditableStore"));
    }

    @Override
    public Either<FileError, Outcome> truncate(int count) {
        return ask(() -> store.truncate(count)).map(Outcome::ofRows);
    }

    @Override
    public Either<FileError, Outcome> clear() {
        return removeIf(entry -> true);
    }

    @Override
    public Checkpoint afterClear(Checkpoint before) {
        return before.withEntryCount(0);
    }

    private Either<FileError, Outcome> insert(List<Row<D>> rows) {
        return rows.isEmpty()
                ? Either.right(Outcome.NOTHING)
                : ask(() -> store.insert(rows.toJavaList())).map(Outcome::ofRows);
    }

    private Either<FileError, Outcome> update(Batch<D> batch, Outcome inserted) {
        boolean hadSome = inserted.written() < batch.added().size();
        List<RowChange<D>> changes = batch.edits()
                .changed()
                .appendAll(hadSome ? batch.editsOfAdded() : List.empty())
                .distinctBy(Batch.Change::key)
                .map(change -> new RowChange<>(
                        change.key(), change.slot().entry(), change.fields().toJavaSet()));
        return store instanceof EditableStore<D> editable && !changes.isEmpty()
                ? ask(() -> editable.update(changes.toJavaList()))
                        .map(updated -> inserted.plus(Outcome.NOTHING.withWarnings(updated.warnings())))
                : Either.right(inserted);
    }

    private Either<FileError, NewRows<D>> select(Checkpoint checkpoint, int count) {
        return ask(() -> store.select(checkpoint.bookmark(), Math.max(count, 1)));
    }

    /** A first load reports no deletions, and the only rows that its reader can have are those that it has sent. */
    private Either<FileError, NewRows<D>> withOwnDeletions(NewRows<D> answer, Protocol<D> reader) {
        if (!(store instanceof EditableStore<D> editable) || reader.checkpoint().isLoaded()) {
            return Either.right(answer);
        }
        List<String> keys = reader.sentKeys();
        return keys.isEmpty()
                ? Either.right(answer)
                : ask(() -> editable.deletedAmong(keys.toJavaList()))
                        .map(deleted -> answer.withChanges(answer.changed(), deleted));
    }

    private static <D> Pulled<D> pulled(
            NewRows<D> answer, Checkpoint checkpoint, int count, History<D> empty, Predicate<String> isOwn) {
        List<Row<D>> rows = List.ofAll(answer.added()).takeRight(count);
        var ownOrNot = rows.partition(row -> isOwn.test(row.key()));
        List<Row<D>> own = ownOrNot._1;
        List<Row<D>> theirs = ownOrNot._2.takeRight(empty.limit().getOrElse(Integer.MAX_VALUE));
        boolean isFull = rows.size() == count;
        // Before a first load only the reader's own rows are counted. If a full answer has none, they are further back.
        boolean ownAreOlder =
                isFull && checkpoint.entryCount() > answer.deleted().size();
        int afterOwn = own.isEmpty() ? (ownAreOlder ? count : 0) : rows.size() - rows.indexOf(own.head()) - own.size();
        long size = isFull ? Checkpoint.MANY : checkpoint.entryCount() + ownOrNot._2.size();
        Checkpoint moved = Checkpoint.at(answer.bookmark(), FingerprintLog.EMPTY, size, System.nanoTime());
        History<D> entries = empty.addAll(theirs.map(Row::entry)).history();
        return new Pulled<>(
                new Incoming<>(
                        entries,
                        afterOwn,
                        theirs.map(Row::key),
                        own.map(RowBackend::asChange).appendAll(answer.changed()),
                        List.ofAll(answer.deleted()),
                        moved),
                Outcome.of(theirs.size(), 0, 0).withWarnings(answer.warnings()));
    }

    /** A fork may have saved an entry with its own edits. Such a row does not show whether the store keeps data. */
    private static <D> RowChange<D> asChange(Row<D> own) {
        return new RowChange<>(own.key(), own.entry(), own.entry().data().isEmpty() ? LINE : LINE_AND_DATA);
    }

    /** Many clients report an outage by throwing, which must not stop a prompt. */
    private <R> Either<FileError, R> ask(Supplier<Either<FileError, R>> call) {
        try {
            return call.get();
        } catch (RuntimeException e) {
            return Either.left(new FileError(FileError.Kind.OTHER, path(), Option.none(), "the store threw " + e));
        }
    }

    private static <D> Row<D> row(Slot<D> slot) {
        return new Row<>(RowKey.textOf(slot.firstId()), slot.entry());
    }
}
