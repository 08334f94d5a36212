package dev.reprise.testing.simulation;

import dev.reprise.io.EditableStore;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.NewRows;
import dev.reprise.io.Row;
import dev.reprise.io.RowChange;
import dev.reprise.io.RowStore;
import dev.reprise.io.Store;
import dev.reprise.io.StoreReport;
import dev.reprise.testing.simulation.Step.Fault;
import io.vavr.control.Either;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A real store beside its model.
 *
 * @param store as rivals and the checks reach it, with no faults
 * @param file null unless it is one
 */
record Place(Model.Store model, Store<Object> store, HistoryFile file) {
    static Place ofFile(Path path) {
        HistoryFile file = HistoryFile.of(Try.of(() -> Files.createFile(path)).get());
        return new Place(new Model.Store(true, false, true), Store.of(file), file);
    }

    /** Users see only the methods of a plain {@link RowStore}, unless it takes changes. */
    static Place ofRows(EditableStore<Object> store, boolean takesChanges, boolean forgetsTrimmed) {
        return new Place(new Model.Store(false, takesChanges, forgetsTrimmed), store, null);
    }

    Store<Object> asUsersSeeIt() {
        return file != null ? store : unreliable(Fault.NONE, 0, () -> {});
    }

    /**
     * Makes a push or pull under a fault, which strikes the first or the second call to a store of rows. The other work
     * runs once the store is being asked; a file lets it in only while it is read.
     */
    <R> R call(Fault fault, int strikes, Runnable meanwhile, Function<Store<Object>, R> call) {
        if (file == null) {
            return call.apply(unreliable(fault, strikes, meanwhile));
        }
        if (fault == Fault.NONE) {
            return call.apply(Store.of(strikes == 0 ? file : file.withProgress(done -> meanwhile.run())));
        }
        Path away = file.path().resolveSibling("away");
        return Try.of(() -> {
                    Files.move(file.path(), away);
                    Files.createDirectory(file.path());
                    R result = call.apply(store);
                    Files.delete(file.path());
                    Files.move(away, file.path());
                    return result;
                })
                .get();
    }

    private Store<Object> unreliable(Fault fault, int strikes, Runnable meanwhile) {
        var rows = (EditableStore<Object>) store;
        class Plain implements RowStore<Object> {
            private int calls;

            <R> Either<FileError, R> answer(Supplier<Either<FileError, R>> work) {
                boolean fails = fault != Fault.NONE && calls++ == strikes;
                Either<FileError, R> result = fails && fault == Fault.DOWN ? null : work.get();
                meanwhile.run();
                return fails
                        ? Either.left(
                                new FileError(FileError.Kind.UNAVAILABLE, Path.of("rows"), Option.none(), fault.name()))
                        : result;
            }

            @Override
            public String address() {
                return rows.address();
            }

            @Override
            public Either<FileError, StoreReport> insert(List<Row<Object>> added) {
                return answer(() -> rows.insert(added));
            }

            @Override
            public Either<FileError, NewRows<Object>> select(String bookmark, int count) {
                return answer(() -> rows.select(bookmark, count));
            }
        }
        class Editable extends Plain implements EditableStore<Object> {
            @Override
            public Either<FileError, StoreReport> update(List<RowChange<Object>> changes) {
                return answer(() -> rows.update(changes));
            }

            @Override
            public Either<FileError, List<String>> deletedAmong(List<String> keys) {
                return answer(() -> rows.deletedAmong(keys));
            }

            @Override
            public Either<FileError, StoreReport> delete(List<String> keys) {
                return answer(() -> rows.delete(keys));
            }
        }
        return model.takesChanges ? new Editable() : new Plain();
    }
}
