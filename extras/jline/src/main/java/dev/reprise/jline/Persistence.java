package dev.reprise.jline;

import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Store;
import dev.reprise.io.internal.sync.FileBackend;
import dev.reprise.io.internal.sync.Ledger;
import dev.reprise.io.internal.sync.StoreBackend;
import dev.reprise.io.internal.sync.StoreOutcome;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.Objects;
import org.jline.reader.LineReader;
import org.jline.reader.impl.ReaderUtils;
import org.jspecify.annotations.Nullable;

/** One reader's dealings with its store. What the prompt causes is reported; what the application calls throws. */
final class Persistence<D> {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final AdapterOptions<D> options;
    private final Ledger<D> ledger;
    private final ProblemReporter problems;
    private @Nullable LineReader reader;
    private @Nullable StoreBackend<D> store;
    /** What the store was made from, if it is the reader's file. */
    private @Nullable Object variable;

    private boolean timestamped;
    private boolean loaded;

    Persistence(AdapterOptions<D> options, Ledger<D> ledger) {
        this.options = options;
        this.ledger = ledger;
        this.problems = new ProblemReporter(options);
        if (options.store != null) {
            store = options.store.backend();
            ledger.passOverSaved(store, false);
        }
    }

    void bind(LineReader bound) {
        reader = bound;
        problems.reader = bound;
    }

    /** Before each prompt. A load that failed is tried again, unless trying is costly and cannot help. */
    void attach() {
        StoreBackend<D> current = store();
        if (current != null && (options.liveSync || (!loaded && !ledger.hasPulled(current)))) {
            Either<FileError, StoreOutcome<D>> pulled = ledger.pull(current);
            loaded = pulled.isRight() || pulled.getLeft().kind() == FileError.Kind.TOO_LARGE;
            if (!isMissing(pulled)) {
                problems.ofLoading(pulled);
            }
        } else {
            loaded = current != null;
        }
    }

    /** After a line is added. Even when saving is put off, it does not wait once the limit has dropped a line. */
    void saveIfDue() {
        StoreBackend<D> current = store();
        boolean incremental = reader == null || reader.isSet(LineReader.Option.HISTORY_INCREMENTAL);
        if (current != null && (incremental || ledger.hasDropped())) {
            problems.ofSaving(push(current));
        }
    }

    void load() throws IOException {
        StoreBackend<D> current = store();
        if (current != null) {
            requireUnlessMissing(ledger.pull(current));
        }
    }

    /** Without {@code incremental}, a file gets every entry; a database has them all once the new ones are saved. */
    void write(@Nullable Path path, boolean incremental, boolean replace) throws IOException {
        StoreBackend<D> target = path == null ? store() : file(path);
        if (!incremental && target instanceof FileBackend<D> file) {
            makeFolder(file);
            require(cut(file, replace ? ledger.write(file) : ledger.appendAll(file)));
        } else if (target != null) {
            require(push(target));
        }
    }

    void read(@Nullable Path path, boolean checkDuplicates) throws IOException {
        StoreBackend<D> source = path == null ? store() : file(path);
        if (!(source instanceof FileBackend<D> file)) {
            load();
        } else if (checkDuplicates) {
            var known = new HashSet<String>();
            options.shared.snapshot().forEach(entry -> known.add(entry.line().trim()));
            requireUnlessMissing(
                    ledger.read(file, entry -> known.add(entry.line().trim())));
        } else {
            requireUnlessMissing(ledger.read(file, null));
        }
    }

    void purge() throws IOException {
        StoreBackend<D> current = store();
        if (current == null) {
            options.shared.update(History::clear);
        } else {
            require(ledger.purge(current));
        }
    }

    /** Follows the reader's {@code history-file}. The lines typed so far belong to the old file, and not to the new. */
    @Nullable
    StoreBackend<D> store() {
        if (options.store != null || reader == null) {
            return store;
        }
        Object named = reader.getVariable(LineReader.HISTORY_FILE);
        boolean moves = !Objects.equals(named, variable);
        if (moves || timestamped != reader.isSet(LineReader.Option.HISTORY_TIMESTAMPED)) {
            StoreBackend<D> old = store;
            if (moves && old != null) {
                problems.ofSaving(push(old));
            }
            variable = named;
            timestamped = reader.isSet(LineReader.Option.HISTORY_TIMESTAMPED);
            store = named == null ? null : file(named);
            loaded &= !moves;
            if (moves && store != null) {
                ledger.passOverSaved(store, old != null);
            }
        }
        return store;
    }

    private @Nullable FileBackend<D> file(Object named) {
        try {
            Path path = named instanceof Path given ? given : Path.of(named.toString());
            var file = (FileBackend<D>) Store.<D>of(HistoryFile.of(path)).backend();
            return file.ofJLineReader(reader == null || reader.isSet(LineReader.Option.HISTORY_TIMESTAMPED), PATIENCE);
        } catch (InvalidPathException e) {
            problems.ofLoading(Either.left(new FileError(
                    FileError.Kind.OTHER, Path.of(LineReader.HISTORY_FILE), Option.none(), e.getReason())));
            return null;
        }
    }

    private Either<FileError, StoreOutcome<D>> push(StoreBackend<D> target) {
        Either<FileError, StoreOutcome<D>> pushed = ledger.push(target);
        if (isMissing(pushed) && target instanceof FileBackend<D> file) {
            makeFolder(file);
            pushed = ledger.push(file);
        }
        return cut(target, pushed);
    }

    /** JLine cuts the file to 10,000 entries by default. Here only the application's own word does that. */
    private Either<FileError, StoreOutcome<D>> cut(StoreBackend<D> target, Either<FileError, StoreOutcome<D>> saved) {
        int limit = ReaderUtils.getInt(reader, LineReader.HISTORY_FILE_SIZE, -1);
        Option<FileError> failure =
                limit < 0 || saved.isLeft() ? Option.none() : ledger.cut(target, saved.get(), limit);
        if (failure.isDefined()) {
            problems.ofLoading(Either.left(failure.get()));
        }
        return saved;
    }

    private static void makeFolder(FileBackend<?> file) {
        try {
            Files.createDirectories(file.path().toAbsolutePath().resolveSibling(""));
        } catch (IOException e) {
            // The write that follows reports it.
        }
    }

    private static boolean isMissing(Either<FileError, ?> outcome) {
        return outcome.isLeft() && outcome.getLeft().kind() == FileError.Kind.NOT_FOUND;
    }

    private void requireUnlessMissing(Either<FileError, StoreOutcome<D>> outcome) throws IOException {
        if (!isMissing(outcome)) {
            require(outcome);
        }
    }

    private void require(Either<FileError, StoreOutcome<D>> outcome) throws IOException {
        if (outcome.isLeft()) {
            throw new IOException(outcome.getLeft().message());
        }
        problems.ofSaving(outcome);
    }
}
