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
import dev.reprise.jdbc.JdbcStore;
import dev.reprise.testing.simulation.Step.Fault;
import io.vavr.control.Either;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;

/**
 * A real store beside its model.
 *
 * @param store as rivals and the checks reach it, with no faults
 * @param file null unless it is one
 * @param backups null unless it is a database
 */
record Place(Model.Store model, Store<Object> store, HistoryFile file, Backups backups) {
    /** Copies the rows of one history aside, and back. */
    record Backups(DataSource source, String name) {
        void backUp() {
            copy(name, name + " backup");
        }

        void restore() {
            copy(name + " backup", name);
        }

        private void copy(String from, String to) {
            try (Connection connection = source.getConnection();
                    Statement statement = connection.createStatement()) {
                statement.executeUpdate("""
                        DELETE FROM reprise_history WHERE name = '%2$s';
                        DELETE FROM reprise_entry WHERE history = '%2$s';
                        INSERT INTO reprise_history SELECT '%2$s', revision, entries FROM reprise_history WHERE name = '%1$s';
                        INSERT INTO reprise_entry SELECT '%2$s', position, token, line, seconds, nanos, data, changed
                          FROM reprise_entry WHERE history = '%1$s'""".formatted(from, to));
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    static Place ofDatabase(DataSource source, String name) {
        JdbcStore<Object> store = JdbcStore.of(source, name);
        store.drop().get();
        return new Place(new Model.Store(false, true, true), store, null, new Backups(source, name));
    }

    static Place ofFile(Path path) {
        HistoryFile file = HistoryFile.of(Try.of(() -> Files.createFile(path)).get());
        return new Place(new Model.Store(true, false, true), Store.of(file), file, null);
    }

    /** Users see only the methods of a plain {@link RowStore}, unless it takes changes. */
    static Place ofRows(EditableStore<Object> store, boolean takesChanges) {
        return new Place(new Model.Store(false, takesChanges, false), store, null, null);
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
