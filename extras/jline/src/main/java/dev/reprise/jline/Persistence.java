package dev.reprise.jline;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.internal.adapter.AdapterStore;
import dev.reprise.io.internal.sync.Outcome;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jline.reader.LineReader;
import org.jline.reader.impl.ReaderUtils;
import org.jspecify.annotations.Nullable;

/** One reader's dealings with its store. What the prompt causes is reported; what the application calls throws. */
final class Persistence<D> {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final AdapterOptions<D> options;
    private final ProblemReporter problems;
    private @Nullable LineReader reader;
    private @Nullable AdapterStore<D> store;
    /** What the store was made from, if it is the reader's file. */
    private @Nullable Object variable;

    private boolean timestamped;
    private volatile boolean loaded;

    Persistence(AdapterOptions<D> options) {
        this.options = options;
        this.problems = new ProblemReporter(options);
        if (options.store != null) {
            store = AdapterStore.of(options.shared, options.store);
            store.open();
        }
    }

    void bind(LineReader bound) {
        reader = bound;
        problems.reader = bound;
    }

    /** A prompt tells the user that all before it is saved, an undo too. A new history has nothing, and need not make a store yet. */
    void beforePrompt() {
        problems.readingThread = Thread.currentThread();
        AdapterStore<D> current = Internals.isNew(options.shared.snapshot()) ? null : store();
        if (current != null && savesEachLine() && current.hasRetracted()) {
            problems.ofSaving(push(current));
        }
    }

    /** Before each line's first key. A load that failed is tried again, unless trying is costly and cannot help. */
    void loadIfDue() {
        AdapterStore<D> current = store();
        if (current != null && (options.liveSync || (!loaded && !current.hasPulled()))) {
            Either<FileError, Outcome> pulled = current.pull();
            loaded = pulled.isRight() || pulled.getLeft().kind() == FileError.Kind.TOO_LARGE;
            if (!isMissing(pulled)) {
                problems.ofLoading(pulled);
            } else if (options.user != null) {
                // Otherwise the lines of whichever terminal makes the folder would be a first load, and so this user's.
                current.startEmpty();
            }
        } else {
            loaded = current != null;
        }
    }

    /** After a line is added. Even when saving is put off, it does not wait once the limit has evicted a line. */
    void saveIfDue() {
        AdapterStore<D> current = store();
        if (current != null && options.data != null) {
            current.file().forEach(problems::ofDataIn);
        }
        if (current != null && (savesEachLine() || current.lacksEvicted())) {
            problems.ofSaving(push(current));
        }
    }

    void rehearse() {
        AdapterStore<D> current = store();
        if (current != null) {
            current.rehearse();
        }
    }

    /** The limit is the lowest that the history has had since the last load, which may have left entries out. */
    void load(int lowestLimit) throws IOException {
        AdapterStore<D> current = store();
        if (current == null) {
            return;
        }
        boolean wasLoaded = current.hasPulled();
        requireUnlessMissing(current.pull());
        History<D> history = options.shared.snapshot();
        if (wasLoaded && history.limit().getOrElse(Integer.MAX_VALUE) > Math.max(lowestLimit, history.size())) {
            requireUnlessMissing(current.backfill());
        }
    }

    void write(@Nullable Path path, boolean incremental, boolean replace) throws IOException {
        AdapterStore<D> target = path == null ? store() : file(path);
        if (target != null && incremental) {
            // The reader's own store gets what the limit evicts, so nothing need be queued for a file that is named
            // once.
            boolean isOnce = path != null && store() != null && !target.isAttached();
            Either<FileError, Outcome> pushed = push(target);
            if (isOnce) {
                target.detach();
            }
            require(pushed);
        } else if (target != null) {
            target.file().forEach(Persistence::makeFolder);
            require(cut(target, target.writeAll(replace)));
        }
    }

    /** As in JLine, another file is then not given the lines so far. The reader's own must not lose them. */
    void read(@Nullable Path path, boolean checkDuplicates) throws IOException {
        AdapterStore<D> own = store();
        AdapterStore<D> source = path == null ? own : file(path);
        if (source == null) {
            return;
        }
        var known = new HashSet<String>();
        if (checkDuplicates) {
            options.shared.snapshot().forEach(entry -> known.add(entry.line().trim()));
        }
        Either<FileError, Outcome> read = source.read(
                checkDuplicates ? Option.some(entry -> known.add(entry.line().trim())) : Option.none());
        if (read.isRight() && (own == null || !source.isSameAs(own))) {
            source.skipAll();
        }
        requireUnlessMissing(read);
    }

    void purge() throws IOException {
        if (options.user != null) {
            options.user.clear();
            write(null, true, false);
            return;
        }
        AdapterStore<D> current = store();
        options.shared.update(History::clear);
        Option<FileError> failure = current == null ? Option.none() : current.clear();
        if (failure.isDefined()) {
            throw new IOException(failure.get().message());
        }
    }

    /** If the store fails the history keeps the entries, so that the user can try again. The result is what to tell them. */
    String delete(Predicate<? super Entry<D>> condition) {
        AdapterStore<D> current = store();
        Either<FileError, Outcome> outcome = current == null ? null : current.removeIf(condition);
        if (outcome == null || isMissing(outcome)) {
            options.shared.update(history -> history.removeIf(condition));
            forget();
            return "deleted from memory";
        }
        problems.ofSaving(outcome);
        return outcome.peek(done -> forget())
                .fold(
                        error -> "not deleted: " + error.message(),
                        done -> "deleted here, and " + done.removed() + " in the store");
    }

    /** Follows the reader's {@code history-file}. The lines typed so far belong to the old file, and not to the new. */
    @Nullable
    AdapterStore<D> store() {
        if (options.store != null || reader == null) {
            return store;
        }
        // Telling takes the reader's lock, whose holder may be waiting here.
        var toTell = new ArrayList<Runnable>();
        AdapterStore<D> current = follow(reader, toTell);
        toTell.forEach(Runnable::run);
        return current;
    }

    /** Another thread may ask for the history while the first prompt is drawn. */
    private synchronized @Nullable AdapterStore<D> follow(LineReader reader, List<Runnable> toTell) {
        Object named = reader.getVariable(LineReader.HISTORY_FILE);
        boolean moves = !Objects.equals(named, variable);
        if (moves || timestamped != reader.isSet(LineReader.Option.HISTORY_TIMESTAMPED)) {
            AdapterStore<D> old = store;
            if (moves && old != null) {
                Either<FileError, Outcome> pushed = push(old);
                toTell.add(() -> problems.ofSaving(pushed));
            }
            variable = named;
            timestamped = reader.isSet(LineReader.Option.HISTORY_TIMESTAMPED);
            store = named == null
                    ? null
                    : open(named)
                            .peekLeft(error -> toTell.add(() -> problems.ofLoading(Either.left(error))))
                            .getOrNull();
            loaded &= !moves;
            if (moves && store != null && old != null) {
                store.takeOverFrom(old);
            } else if (moves && store != null) {
                store.open();
            } else if (moves && old != null) {
                old.detach();
            }
        }
        return store;
    }

    private void forget() {
        options.shared.update(History::forget);
        if (options.user != null) {
            options.user.forget();
        }
    }

    private boolean savesEachLine() {
        return reader == null || reader.isSet(LineReader.Option.HISTORY_INCREMENTAL);
    }

    private @Nullable AdapterStore<D> file(Path path) {
        return open(path)
                .peekLeft(error -> problems.ofLoading(Either.left(error)))
                .getOrNull();
    }

    private Either<FileError, AdapterStore<D>> open(Object named) {
        boolean hasTimes = reader == null || reader.isSet(LineReader.Option.HISTORY_TIMESTAMPED);
        return AdapterStore.ofFile(options.shared, named, hasTimes, PATIENCE)
                .mapLeft(why ->
                        new FileError(FileError.Kind.OTHER, Path.of(LineReader.HISTORY_FILE), Option.none(), why));
    }

    private Either<FileError, Outcome> push(AdapterStore<D> target) {
        Either<FileError, Outcome> pushed = target.push();
        if (isMissing(pushed) && target.file().isDefined()) {
            makeFolder(target.file().get());
            pushed = target.push();
        }
        return cut(target, pushed);
    }

    /** JLine cuts the file to 10,000 entries by default. Here only the application's own word does that. */
    private Either<FileError, Outcome> cut(AdapterStore<D> target, Either<FileError, Outcome> saved) {
        int limit = ReaderUtils.getInt(reader, LineReader.HISTORY_FILE_SIZE, -1);
        Option<FileError> failure = limit < 0 || saved.isLeft() ? Option.none() : target.cut(limit);
        if (failure.isDefined()) {
            FileError error = failure.get();
            problems.ofLoading(Either.left(new FileError(
                    error.kind(), error.path(), error.line(), "saved, but not shortened: " + error.cause())));
        }
        return saved;
    }

    private static void makeFolder(Path file) {
        try {
            Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
        } catch (IOException e) {
            // The write that follows reports it.
        }
    }

    private static boolean isMissing(Either<FileError, ?> outcome) {
        return outcome.isLeft() && outcome.getLeft().kind() == FileError.Kind.NOT_FOUND;
    }

    private void requireUnlessMissing(Either<FileError, Outcome> outcome) throws IOException {
        if (!isMissing(outcome)) {
            require(outcome);
        }
    }

    private void require(Either<FileError, Outcome> outcome) throws IOException {
        if (outcome.isLeft()) {
            throw new IOException(outcome.getLeft().message());
        }
        problems.ofSaving(outcome);
    }
}
