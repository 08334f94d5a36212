package dev.reprise.jdbc;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.EditableStore;
import dev.reprise.io.FileError;
import dev.reprise.io.NewRows;
import dev.reprise.io.Row;
import dev.reprise.io.RowChange;
import dev.reprise.io.Store;
import dev.reprise.io.StoreReport;
import dev.reprise.io.Warning;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.sql.DataSource;

/**
 * One named history in a SQLite or PostgreSQL database, which any number of processes can share.
 *
 * <pre>{@code
 * JdbcStore<Integer> store = JdbcStore.of(dataSource, "operator").withData(n -> n.toString(), Integer::valueOf);
 * var shared = SharedHistory.of(History.<Integer>stifled(500));
 * JLineAdapter.of(shared).withStore(store).installIn(reader);
 * }</pre>
 *
 * <p>It creates its tables on first use, and takes a connection for each operation, so give it a pool where connecting is
 * slow.
 *
 * @param <D> the application's own data on each entry
 * @since 0.2.0
 */
public final class JdbcStore<D> implements EditableStore<D> {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(3);
    /** PostgreSQL cannot index a much longer one. */
    private static final int LONGEST_NAME = 256;

    private static final int DEFAULT_ENTRY_LIMIT = 16 << 20;

    private static final String MISROUTED = "the data source is a router, which gives a worker thread its"
            + " default database; use withCallersThread to reach the caller's";

    private interface Operation<D, R> {
        R on(TableCall<D> call) throws SQLException;
    }

    private final Database database;
    private final String name;
    private final RowCodec<D> codec;
    private final int entryLimit;

    private JdbcStore(Database database, String name, RowCodec<D> codec, int entryLimit) {
        this.database = database;
        this.name = name;
        this.codec = codec;
        this.entryLimit = entryLimit;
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
                new Database(requireNonNull(dataSource, "dataSource"), DEFAULT_TIMEOUT, false),
                name,
                new RowCodec<>(null, null),
                DEFAULT_ENTRY_LIMIT);
    }

    /**
     * The names of the histories in a database, sorted. A history is there from its first entry until it is
     * {@linkplain #drop dropped}. A router is asked on the caller's thread.
     *
     * @since 0.3.0
     */
    public static Either<FileError, List<String>> names(DataSource dataSource) {
        JdbcStore<Object> any = of(dataSource, "");
        return (any.database.isMisrouted() ? any.withCallersThread() : any)
                .run(call -> call.table()
                        .read(sql -> TableQueries.names(sql.session()))
                        .map(StoredText::toName)
                        .sorted()
                        .asJava());
    }

    /** Sets how each entry's data becomes text, and back. If either function throws, the entry is kept without data. */
    @CheckReturnValue
    public <E> JdbcStore<E> withData(Function<? super E, String> toText, Function<String, ? extends E> fromText) {
        var both = new RowCodec<E>(requireNonNull(toText, "toText"), requireNonNull(fromText, "fromText"));
        return new JdbcStore<>(database, name, both, entryLimit);
    }

    /**
     * Sets how long an operation waits for the database before it fails as {@link FileError.Kind#UNAVAILABLE}, three
     * seconds by default. One that handles many entries has that time for each page of them.
     *
     * @throws IllegalArgumentException unless it is positive
     */
    @CheckReturnValue
    public JdbcStore<D> withTimeout(Duration timeout) {
        if (timeout.isNegative() || timeout.isZero()) {
            throw new IllegalArgumentException("the timeout must be positive: " + timeout);
        }
        return new JdbcStore<>(
                new Database(database.source, timeout, database.onCallersThread), name, codec, entryLimit);
    }

    /**
     * Connects and works on the thread that calls the store, and not on a worker. A data source that chooses a tenant's
     * database by a {@link ThreadLocal} needs this. The timeout then cannot end a wait for a connection, so set one in the
     * pool.
     *
     * @since 0.3.0
     */
    @CheckReturnValue
    public JdbcStore<D> withCallersThread() {
        return new JdbcStore<>(new Database(database.source, database.timeout, true), name, codec, entryLimit);
    }

    /**
     * Sets the size of the largest entry that is saved, its data included, 16 MiB by default. A larger one loses its
     * data if that is enough, and is otherwise left out, with a warning.
     *
     * @throws IllegalArgumentException unless it is positive and below 2 GiB
     * @since 0.3.0
     */
    @CheckReturnValue
    public JdbcStore<D> withEntryLimit(long bytes) {
        if (bytes <= 0 || bytes > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("a limit must be from 1 to " + Integer.MAX_VALUE + " bytes: " + bytes);
        }
        return new JdbcStore<>(database, name, codec, (int) bytes);
    }

    @Override
    public String address() {
        return "database-" + database.state.number + "/" + name;
    }

    @Override
    public Either<FileError, StoreReport> insert(List<Row<D>> rows) {
        return report(call -> call.insert(rows));
    }

    @Override
    public Either<FileError, NewRows<D>> select(String bookmark, int count) {
        return run(call -> call.select(bookmark, count))
                .map(rows -> rows.withWarnings(rows.warnings().prependAll(routingWarning())));
    }

    @Override
    public Either<FileError, StoreReport> update(List<RowChange<D>> changes) {
        return report(call -> call.update(changes));
    }

    @Override
    public Either<FileError, StoreReport> delete(List<String> keys) {
        return report(call -> call.delete(keys));
    }

    @Override
    public Either<FileError, List<String>> deletedAmong(List<String> keys) {
        return run(call -> call.deletedAmong(keys));
    }

    /** Deletes the entries that meet a condition. They leave each replica's memory at its next pull. */
    @Override
    public Either<FileError, StoreReport> removeIf(Predicate<? super Entry<D>> condition) {
        return report(call -> call.removeIf(condition));
    }

    /**
     * Keeps only the last so many entries. It removes the others' rows outright, so they stay in replicas' memory. The
     * empty rows of deleted entries stay for replicas to learn from; {@link #keepLast} frees those.
     *
     * @throws IllegalArgumentException if the count is negative
     */
    @Override
    public Either<FileError, StoreReport> truncate(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("the count cannot be negative: " + count);
        }
        return report(call -> call.truncate(count));
    }

    /**
     * Frees the rows of the entries that are older than an age, and of those that were deleted longer ago. An entry with
     * no time is as old as its row. Replicas keep what they have in memory, and one that has not pulled for longer than
     * the age does not learn of those deletions. The report counts the entries as removed.
     *
     * @throws IllegalArgumentException if the age is negative
     * @since 0.3.0
     */
    public Either<FileError, StoreReport> keepLast(Duration age) {
        if (age.isNegative()) {
            throw new IllegalArgumentException("the age cannot be negative: " + age);
        }
        return unlessMisrouted(call -> call.keepLast(age));
    }

    /**
     * Removes every row of this history, and its name. Replicas keep what they have in memory, and the next entry that is
     * saved starts the history anew. The report counts the entries as removed.
     *
     * @since 0.3.0
     */
    public Either<FileError, StoreReport> drop() {
        return unlessMisrouted(TableCall::drop);
    }

    /**
     * Appends the entries of another store, such as a file, that this one lacks. So it can be repeated, whether the file
     * has grown or the first try has failed. Entries are equal if they have the same text and second, and one that the
     * source has three times is there three times afterwards. An entry that an earlier import saved does not come back
     * after a change or a deletion, until its row is freed.
     *
     * @since 0.3.0
     */
    public Either<FileError, StoreReport> importFrom(Store<D> source) {
        return source.readLast(History.empty(), Integer.MAX_VALUE)
                .flatMap(read -> report(call -> call.importAll(read.history()))
                        .map(written ->
                                written.withWarnings(read.result().warnings().appendAll(written.warnings()))));
    }

    @Override
    public String toString() {
        return "JdbcStore[" + name + "]";
    }

    /** It could erase another tenant's rows. */
    private Either<FileError, StoreReport> unlessMisrouted(Operation<D, StoreReport> operation) {
        return database.isMisrouted()
                ? Either.left(new FileError(FileError.Kind.AMBIGUOUS, path(), Option.none(), MISROUTED))
                : report(operation);
    }

    private Either<FileError, StoreReport> report(Operation<D, StoreReport> operation) {
        return run(operation).map(done -> done.withWarnings(done.warnings().prependAll(routingWarning())));
    }

    private <R> Either<FileError, R> run(Operation<D, R> operation) {
        var table = new Table(database, StoredText.ofName(name), Instant.now(), new Complaints(this::path));
        try {
            return Either.right(operation.on(new TableCall<>(table, codec, entryLimit)));
        } catch (SQLException e) {
            FileError.Kind kind = Failures.kind(e);
            String hint = kind == FileError.Kind.OTHER && database.isMisrouted() ? "; " + MISROUTED : "";
            return Either.left(new FileError(kind, path(), Option.none(), Failures.words(e) + hint));
        }
    }

    /** Once for a store, since a router whose default is the only database works as it is. */
    private Option<Warning> routingWarning() {
        return Option.when(
                database.isMisrouted() && database.isFirstWarning(),
                () -> new Warning(Warning.Kind.AMBIGUOUS, path(), Option.none(), MISROUTED));
    }

    private Path path() {
        return Path.of("database", StoredText.ofName(name).replaceAll("[^\\w.@-]", "_"));
    }
}
