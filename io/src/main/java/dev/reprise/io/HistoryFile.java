package dev.reprise.io;

import static dev.reprise.internal.CoreInternals.core;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.internal.storage.EntryList;
import dev.reprise.io.internal.disk.Copy;
import dev.reprise.io.internal.disk.Deletion;
import dev.reprise.io.internal.disk.Diagnosis;
import dev.reprise.io.internal.disk.FileWork;
import dev.reprise.io.internal.disk.KnownLayout;
import dev.reprise.io.internal.disk.LineReplacement;
import dev.reprise.io.internal.disk.Merge;
import dev.reprise.io.internal.disk.Overwrite;
import dev.reprise.io.internal.disk.PieceReader;
import dev.reprise.io.internal.disk.Platform;
import dev.reprise.io.internal.disk.Rewrite;
import dev.reprise.io.internal.protocol.Incoming;
import dev.reprise.io.internal.records.FileName;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.sync.FileBackend;
import dev.reprise.io.internal.sync.Outcome;
import dev.reprise.io.internal.sync.PlainWrites;
import dev.reprise.io.internal.sync.StoreSync;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A history file and how to treat it. It is immutable and holds nothing open, so threads can share it.
 *
 * <pre>{@code
 * var file = HistoryFile.of(folder.resolve("history"));
 * file.write(History.of("ls", "make")).map(Report::written);  // => Right(2)
 * History<Object> loaded = file.read(History.empty())
 *         .getOrElseThrow(error -> new IOException(error.message()))
 *         .history();
 * }</pre>
 *
 * <p>A read never changes the file. A change takes a lock that other threads and processes respect, follows links, and
 * either happens whole or leaves the file as it was. Expected failures are a {@link FileError}, never an exception.
 */
public final class HistoryFile {
    /** The largest array that every JVM makes. */
    private static final int MAX_LIMIT = Integer.MAX_VALUE - 8;

    private final FileSettings settings;
    private final AtomicReference<@Nullable KnownLayout> lastLayout = new AtomicReference<>();

    private HistoryFile(FileSettings settings) {
        this.settings = settings;
    }

    /** The file at a path of any file system. Its format is told from its content, its name and its folder's. */
    public static HistoryFile of(Path path) {
        var settings = new FileSettings(path, new FileName(path), Format.definitions());
        settings.systemLineEnd = Platform.of(path).lineEnd();
        return new HistoryFile(settings);
    }

    /** GNU's default file: {@code .history} in {@code $HOME}, or else in the JVM's {@code user.home}. */
    public static HistoryFile ofDefault() {
        String home = Option.of(System.getenv("HOME"))
                .filter(path -> !path.isEmpty())
                .getOrElse(() -> System.getProperty("user.home"));
        try {
            return of(Path.of(home, ".history"));
        } catch (InvalidPathException e) {
            throw new InvalidPathException(e.getInput(), Diagnosis.of(e));
        }
    }

    /** The path, as it was given. */
    public Path path() {
        return settings.path;
    }

    /** Names the format, so that it is not detected. */
    @CheckReturnValue
    public HistoryFile withFormat(Format format) {
        return with(s -> s.format = Option.some(requireNonNull(format, "format")));
    }

    /**
     * Sets the charset, UTF-8 by default. A byte-order mark in the file overrides it.
     *
     * @throws IllegalArgumentException unless it is UTF-16, or writes ASCII as ASCII with no shift states
     */
    @CheckReturnValue
    public HistoryFile withCharset(Charset charset) {
        String ascii = "\n\r #:;\\09az";
        boolean narrow = charset.canEncode()
                && Arrays.equals(ascii.getBytes(charset), ascii.getBytes(US_ASCII))
                && !charset.name().contains("2022");
        if (!narrow && !List.of(UTF_16, UTF_16BE, UTF_16LE).contains(charset)) {
            throw new IllegalArgumentException("history files cannot use the charset " + charset);
        }
        return with(s -> s.charset = charset);
    }

    /**
     * Sets whether times are written. By default a file that has content keeps its style, and a new one has times if an
     * entry does. Where the style decides how the file reads, as in a GNU file that starts with a stamp, an append
     * keeps it regardless.
     */
    @CheckReturnValue
    public HistoryFile withTimestamps(boolean timestamps) {
        return with(s -> s.timestamps = Option.some(timestamps));
    }

    /** Sets whether the lines between two GNU stamps are one entry. By default they are if a stamp starts the file. */
    @CheckReturnValue
    public HistoryFile withMultiLine(boolean multiLine) {
        return with(s -> s.multiLine = Option.some(multiLine));
    }

    /**
     * Sets the character that starts a GNU stamp, {@code #} by default.
     *
     * @throws IllegalArgumentException unless it is ASCII punctuation
     */
    @CheckReturnValue
    public HistoryFile withCommentChar(char marker) {
        if (marker <= ' ' || marker > '~' || Character.isLetterOrDigit(marker)) {
            throw new IllegalArgumentException("a timestamp must start with ASCII punctuation, not " + marker);
        }
        return with(s -> s.marker = marker);
    }

    /**
     * Sets the size of the largest entry that is read or written, 16 MiB by default.
     *
     * @throws IllegalArgumentException unless it is positive and below 2 GiB
     */
    @CheckReturnValue
    public HistoryFile withEntryLimit(long bytes) {
        return with(s -> s.entryLimit = limit(bytes));
    }

    /**
     * Sets the most bytes of the file that one operation holds in memory, 1 GiB by default.
     *
     * @throws IllegalArgumentException unless it is positive and below 2 GiB
     */
    @CheckReturnValue
    public HistoryFile withFileLimit(long bytes) {
        return with(s -> s.fileLimit = limit(bytes));
    }

    /**
     * Sets how long a change waits for other writers, ten seconds by default. On Windows any operation also waits that long
     * for a program that holds the file open in a way that keeps it out.
     */
    @CheckReturnValue
    public HistoryFile withLockTimeout(Duration timeout) {
        return with(s -> s.lockTimeout = timeout.isNegative() ? Duration.ZERO : timeout);
    }

    /** Sets whether changes are only worked out and reported, with nothing written and no position moved. */
    @CheckReturnValue
    public HistoryFile withDryRun(boolean dryRun) {
        return with(s -> s.dryRun = dryRun);
    }

    /**
     * Sets whether a deletion that could remove more than was meant fails as {@link FileError.Kind#AMBIGUOUS}. By default
     * it is made, with a warning of that kind.
     *
     * @since 0.2.0
     */
    @CheckReturnValue
    public HistoryFile withAmbiguityRefused(boolean refused) {
        return with(s -> s.refusesAmbiguity = refused);
    }

    /**
     * Sets who is told how far each pass over the file has come, from 0 to 1. It is called often, so keep it quick.
     *
     * @since 0.2.0
     */
    @CheckReturnValue
    public HistoryFile withProgress(DoubleConsumer listener) {
        return with(s -> s.progress = requireNonNull(listener, "listener"));
    }

    /**
     * Adds every entry of the file to a history. A stifled one needs memory only for the entries that it keeps. After any
     * read, a push does not save the entries to this file again, and a pull goes on after them.
     */
    @CheckReturnValue
    public <D> Either<FileError, Step<D, Report>> read(History<D> history) {
        return readRange(history, 0, -1);
    }

    /**
     * Adds the entries from offset {@code from} up to {@code to}, which is left out. As GNU's manual has it, a {@code to}
     * below {@code from} means the end of the file, and one equal to it means that one entry.
     */
    @CheckReturnValue
    public <D> Either<FileError, Step<D, Report>> readRange(History<D> history, int from, int to) {
        long end = to < from ? Long.MAX_VALUE : Math.max(to, from + 1L);
        FileBackend<D> backend = backend();
        return backend.readRange(history, from, end)
                .map(read -> backend.add(history, read).map(Outcome::toReport));
    }

    /**
     * Adds the last so many entries, at a cost that depends on them and not on the size of the file.
     *
     * @throws IllegalArgumentException if the count is negative
     */
    @CheckReturnValue
    public <D> Either<FileError, Step<D, Report>> readLast(History<D> history, int count) {
        checkCount(count);
        FileBackend<D> backend = backend();
        return backend.readLast(Incoming.emptyLike(history), count)
                .map(read -> backend.add(history, read).map(Outcome::toReport));
    }

    /**
     * Reads a file of any size as a series of histories of about a megabyte each, whose entries are numbered as in the
     * file. The direction is the order of the pieces, and the consumer says whether it wants another. The file stays open
     * meanwhile, so on Windows nobody can rewrite it, not even the consumer.
     *
     * @since 0.2.0
     */
    public Either<FileError, Report> readInPieces(Direction direction, Predicate<History<Object>> consumer) {
        return FileWork.reading(settings, file -> PieceReader.read(file, direction, consumer));
    }

    /**
     * Replaces the content with a history, less the entries that are in memory only, in the format that the file has. To
     * keep others' lines, {@link #sync}.
     */
    public Either<FileError, Report> write(History<?> history) {
        return rewrite(Overwrite.with(newest(history, history.size())))
                .peek(done -> PlainWrites.written(backend(), history));
    }

    /**
     * Replaces the content with the entries of another file, in this one's format, without holding them in memory.
     *
     * @since 0.2.0
     */
    public Either<FileError, Report> copyFrom(HistoryFile source) {
        // A source that cannot be opened is reported before this file's lock is waited for.
        return FileWork.reading(source.settings, open -> new Copy(source.settings))
                .flatMap(this::rewrite);
    }

    /**
     * Appends the newest so many entries of a history in one write, creating the file if need be. It leaves out
     * those that are in memory only.
     *
     * @throws IllegalArgumentException if the count is negative
     */
    public <D> Either<FileError, Report> append(History<D> history, int count) {
        return this.<D>backend()
                .append(newest(history, count))
                .map(outcome ->
                        PlainWrites.appended(backend(), history, count, outcome).toReport());
    }

    /**
     * Keeps only the last so many entries. It reads only those, so the report does not count what went.
     *
     * @throws IllegalArgumentException if the count is negative
     */
    public Either<FileError, Report> truncate(int count) {
        checkCount(count);
        return backend().truncate(count).map(Outcome::toReport);
    }

    /**
     * Deletes the entries that meet a condition, and leaves no copy of them behind. The condition sees the entries in
     * order, and may see them all again if a program that Reprise cannot lock out changes the file meanwhile, or on Windows
     * holds it open.
     */
    public Either<FileError, Report> removeIf(Predicate<? super Entry<?>> condition) {
        return rewrite(Deletion.of(condition));
    }

    /** Deletes whichever entries the file has from offset {@code first} to {@code last}, both included, however large. */
    public Either<FileError, Report> removeRange(int first, int last) {
        return rewrite(Deletion.ofRange(first, last));
    }

    /**
     * Gives each entry the line that a function makes of its own, as {@code Secrets.common()::mask} does. Entries keep
     * their places, their times and what else their records hold, and the report counts as written those that changed. The
     * function is called as the condition of {@link #removeIf} is.
     *
     * @since 0.3.0
     */
    public Either<FileError, Report> replaceLines(UnaryOperator<String> change) {
        return rewrite(new LineReplacement(requireNonNull(change, "change")));
    }

    /**
     * Deletes every entry whose line comes again later in the file. It holds each distinct line in memory.
     *
     * @since 0.2.0
     */
    public Either<FileError, Report> removeDuplicates() {
        return rewrite(Deletion.ofDuplicates());
    }

    /**
     * Adds the entries of other files to this one, each where its time puts it, creating this file if need be. An entry
     * that it already has, with the same text in the same second, is not added again.
     */
    public Either<FileError, Report> merge(HistoryFile... others) {
        List<Step<Object, Report>> reads = List.empty();
        for (HistoryFile other : others) {
            Either<FileError, Step<Object, Report>> read = other.read(History.empty());
            if (read.isLeft()) {
                return Either.left(read.getLeft());
            }
            reads = reads.append(read.get());
        }
        return rewrite(new Merge(reads));
    }

    /**
     * Does {@link #pull} and {@link #push} under one lock. A missing file counts as empty. After a failure nothing has
     * happened, so the old position still holds.
     */
    @CheckReturnValue
    public <D> Either<FileError, Step<D, Synced>> sync(History<D> history, SyncPosition position) {
        return exchange(history, position, true, true);
    }

    /** Appends the entries that are not yet saved, and takes nothing in: bash's {@code history -a}. */
    @CheckReturnValue
    public <D> Either<FileError, Step<D, Synced>> push(History<D> history, SyncPosition position) {
        return exchange(history, position, false, true);
    }

    /**
     * Adds the entries that others have saved since the position: bash's {@code history -n}. It reads only the new
     * bytes, unless the file was rewritten.
     */
    @CheckReturnValue
    public <D> Either<FileError, Step<D, Synced>> pull(History<D> history, SyncPosition position) {
        return exchange(history, position, true, false);
    }

    @Override
    public String toString() {
        return "HistoryFile[" + settings.path + "]";
    }

    private <D> Either<FileError, Step<D, Synced>> exchange(
            History<D> history, SyncPosition position, boolean pull, boolean push) {
        return StoreSync.ofPlain(this.<D>backend(), history, position.account, pull, push)
                .map(step -> step.map(result -> new Synced(new SyncPosition(result._1), result._2.toReport())));
    }

    <D> FileBackend<D> backend() {
        return new FileBackend<>(settings, lastLayout, Option.none());
    }

    private Either<FileError, Report> rewrite(Rewrite rewrite) {
        return FileWork.rewriting(settings, rewrite);
    }

    private HistoryFile with(Consumer<FileSettings> change) {
        FileSettings copy = settings.copy();
        change.accept(copy);
        return new HistoryFile(copy);
    }

    private static int limit(long bytes) {
        if (bytes <= 0 || bytes > MAX_LIMIT) {
            throw new IllegalArgumentException("a limit must be from 1 to " + MAX_LIMIT + " bytes: " + bytes);
        }
        return (int) bytes;
    }

    static <D> Iterable<Entry<D>> newest(History<D> history, int count) {
        checkCount(count);
        return new EntryList<>(core().storage(history).writable(Math.max(history.size() - count, 0)));
    }

    static void checkCount(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("the count cannot be negative: " + count);
        }
    }
}
