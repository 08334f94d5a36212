package dev.reprise.io.internal.sync;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.internal.saving.Batch;
import dev.reprise.internal.saving.Exchange;
import dev.reprise.internal.saving.FingerprintLog;
import dev.reprise.internal.saving.Found;
import dev.reprise.internal.saving.Found.Revision;
import dev.reprise.internal.saving.Ledger;
import dev.reprise.internal.saving.Position;
import dev.reprise.internal.storage.Slot;
import dev.reprise.io.EditableStore;
import dev.reprise.io.FileError;
import dev.reprise.io.Format;
import dev.reprise.io.Report;
import dev.reprise.io.Row;
import dev.reprise.io.RowStore;
import dev.reprise.io.StoreReport;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A {@link RowStore} as the ledger sees it. */
public record RowBackend<D>(RowStore<D> store) implements StoreBackend<D> {
    @Override
    public String address(Ledger<?> ledger, Set<String> knownToForks) {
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
    public Either<FileError, Pushed> push(Position position, Batch<D> batch) {
        Position moved = position.withEntries(
                position.entries() + batch.added().size() + batch.savedByForks().size());
        return insert(batch.added().map(RowBackend::row))
                .flatMap(inserted -> update(batch, inserted))
                .map(report -> new Pushed(moved, report));
    }

    @Override
    public Either<FileError, Pulled<D>> pull(Exchange<D> reader) {
        Position position = reader.account().position();
        return select(position, position.rowsFor(reader.limit()), Found.emptyLike(reader.history()), reader::isOwn);
    }

    @Override
    public Either<FileError, Pulled<D>> readLast(History<D> empty, int count) {
        return select(Position.START, count, empty, key -> false);
    }

    @Override
    public Either<FileError, Report> append(Iterable<Entry<D>> entries) {
        String prefix = UUID.randomUUID() + ":";
        return insert(Iterator.ofAll(entries)
                .zipWithIndex((entry, index) -> new Row<>(prefix + index, entry))
                .toList());
    }

    @Override
    public Either<FileError, Report> removeIf(Predicate<? super Entry<D>> condition) {
        return store.removeIf(condition).map(RowBackend::report);
    }

    @Override
    public Either<FileError, Report> truncate(int count) {
        return ask(() -> store.truncate(count)).map(RowBackend::report);
    }

    private Either<FileError, Report> insert(List<Row<D>> rows) {
        return rows.isEmpty()
                ? Either.right(report(StoreReport.ofWritten(0)))
                : ask(() -> store.insert(rows.toJavaList())).map(RowBackend::report);
    }

    /** If the store had some of the new rows, an earlier try may have saved them as they were before an edit. */
    private Either<FileError, Report> update(Batch<D> batch, Report inserted) {
        List<Row<D>> rows = batch.added()
                .filter(slot -> inserted.written() < batch.added().size()
                        && slot.origin().edit().isDefined())
                .map(RowBackend::row)
                .appendAll(batch.edits()
                        .changed()
                        .map(change -> new Row<>(change.key(), change.slot().entry())))
                .distinctBy(Row::key);
        return store instanceof EditableStore<D> editable && !rows.isEmpty()
                ? ask(() -> editable.update(rows.toJavaList()))
                        .map(updated -> StoreSync.sum(
                                inserted, report(StoreReport.ofWritten(0).withWarnings(updated.warnings()))))
                : Either.right(inserted);
    }

    private Either<FileError, Pulled<D>> select(
            Position position, int count, History<D> empty, Predicate<String> isOwn) {
        return ask(() -> store.select(position.bookmark(), Math.max(count, 1))).map(answer -> {
            List<Row<D>> rows = List.ofAll(answer.added()).takeRight(count);
            var ownOrNot = rows.partition(row -> isOwn.test(row.key()));
            List<Row<D>> own = ownOrNot._1;
            List<Row<D>> theirs = ownOrNot._2.takeRight(empty.limit().getOrElse(Integer.MAX_VALUE));
            boolean isFull = rows.size() == count;
            // Before a first load only the reader's own rows are counted. If a full answer has none, they are further
            // back.
            boolean ownAreOlder = isFull
                    && position.entries() > 0
                    && answer.deleted().stream().noneMatch(isOwn);
            int afterOwn =
                    own.isEmpty() ? (ownAreOlder ? count : 0) : rows.size() - rows.indexOf(own.head()) - own.size();
            List<Revision<D>> revised = own.appendAll(answer.changed())
                    .map(row -> new Revision<>(row.key(), Option.some(row.entry())))
                    .appendAll(List.ofAll(answer.deleted()).map(key -> new Revision<>(key, Option.none())));
            long size = isFull ? Position.MANY : position.entries() + ownOrNot._2.size();
            Position moved = Position.at(answer.bookmark(), FingerprintLog.EMPTY, size, System.nanoTime());
            History<D> entries = empty.addAll(theirs.map(Row::entry)).history();
            return new Pulled<>(
                    new Found<>(entries, afterOwn, theirs.map(Row::key), revised, moved),
                    new Report(Format.GNU, theirs.size(), 0, 0, answer.warnings()));
        });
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
        return new Row<>(slot.firstId().key(), slot.entry());
    }

    /** The format means nothing here, and is not shown. */
    private static Report report(StoreReport report) {
        return new Report(Format.GNU, report.read(), report.written(), report.removed(), report.warnings());
    }
}
