package dev.reprise.jdbc;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.Entry;
import dev.reprise.io.EditableStore;
import dev.reprise.io.FileError;
import dev.reprise.io.NewRows;
import dev.reprise.io.Row;
import dev.reprise.io.StoreReport;
import io.vavr.control.Either;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.sql.DataSource;

/**
 * One named history in a SQLite or PostgreSQL database, which any number of processes can share.
 *
 * <pre>{@code
 * JdbcStore<Integer> store = JdbcStore.of(dataSource, "operator").withData(n -> n.toString(), Integer::valueOf);
 * JLineAdapter.of(shared).withStore(store).installIn(reader);
 * }</pre>
 *
 * <p>It creates its tables on first use, and takes a connection for each operation, so give it a pool where connecting is
 * slow.
 *
 * @param <D> the application's own data on each entry
 */
public final class JdbcStore<D> implements EditableStore<D> {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(3);
    /** PostgreSQL cannot index a much longer one. */
    private static final int LONGEST_NAME = 256;

    private final Database database;
    private final String name;
    private final RowCodec<D> codec;

    private JdbcStore(Database database, String name, RowCodec<D> codec) {
        this.database = database;
        this.name = name;
        this.codec = codec;
    }

    /**
     * The history with a name, such as a user's. It keeps text and times, and no data until {@link #withData} says how.
     * Nothing is opened yet.
     *
     * @throws IllegalArgumentException if the name is longer than 256 characters
     */
    public static JdbcStore<Object> of(DataSource dataSource, String name) {
        if (name.length() > LONGEST_NAME) {
            throw new IllegalArgumentException("a name can have " + LONGEST_NAME + " characters, not " + name.length());
        }
        return new JdbcStore<>(
                new Database(requireNonNull(dataSource, "dataSource"), DEFAULT_TIMEOUT),
                name,
                new RowCodec<>(null, null));
    }

    /** Sets how each entry's data becomes text, and back. If either function throws, the entry is kept without data. */
    @CheckReturnValue
    public <E> JdbcStore<E> withData(Function<? super E, String> toText, Function<String, ? extends E> fromText) {
        return new JdbcStore<>(
                database, name, new RowCodec<>(requireNonNull(toText, "toText"), requireNonNull(fromText, "fromText")));
    }

    /**
     * Sets how long an operation waits for the database before it fails as {@link FileError.Kind#UNAVAILABLE}, three
     * seconds by default. One that handles many entries has that time for each 5,000 of them.
     *
     * @throws IllegalArgumentException unless it is positive
     */
    @CheckReturnValue
    public JdbcStore<D> withTimeout(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new IllegalArgumentException("the timeout must be positive: " + timeout);
        }
        return new JdbcStore<>(new Database(database.source, timeout), name, codec);
    }

    @Override
    public String address() {
        return "database-" + database.number + "/" + name;
    }

    @Override
    public Either<FileError, StoreReport> insert(List<Row<D>> rows) {
        return run(call -> call.insert(rows));
    }

    @Override
    public Either<FileError, NewRows<D>> select(String bookmark, int count) {
        return run(call -> call.select(bookmark, count));
    }

    @Override
    public Either<FileError, StoreReport> update(List<Row<D>> rows) {
        return run(call -> call.update(rows));
    }

    @Override
    public Either<FileError, StoreReport> delete(List<String> keys) {
        return run(call -> call.delete(keys));
    }

    /** Deletes the entries that meet a condition. */
    @Override
    public Either<FileError, StoreReport> removeIf(Predicate<? super Entry<D>> condition) {
        return run(call -> call.removeIf(condition));
    }

    /**
     * Keeps only the last so many entries. It removes the others' rows outright, so they stay in replicas' memory.
     *
     * @throws IllegalArgumentException if the count is negative
     */
    @Override
    public Either<FileError, StoreReport> truncate(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("the count cannot be negative: " + count);
        }
        return run(call -> call.truncate(count));
    }

    @Override
    public String toString() {
        return "JdbcStore[" + name + "]";
    }

    private <R> Either<FileError, R> run(TableCall.Operation<D, R> operation) {
        return new TableCall<>(database, name, codec).run(operation);
    }
}
