package dev.reprise.jline;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.Report;
import dev.reprise.io.Warning;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jline.reader.LineReader;
import org.jline.reader.impl.ReaderUtils;
import org.jspecify.annotations.Nullable;

/** One reader's dealings with its history file. What the prompt causes is reported; what the application calls throws. */
final class Persistence<D> {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    /** The files that each history was loaded from. A later reader, or a later prompt, does not load them again. */
    private static final Map<SharedHistory<?>, Set<Path>> LOADED = Collections.synchronizedMap(new WeakHashMap<>());

    private final LineReader reader;
    private final Options<D> options;
    private final SharedHistory<D> shared;
    private final Journal<D> journal;
    private final Set<Path> loaded;
    private Option<FileError> lastError = Option.none();
    private boolean toldOfTimes;

    Persistence(LineReader reader, Options<D> options) {
        this.reader = reader;
        this.options = options;
        this.shared = options.shared;
        this.journal = Journal.of(shared);
        this.loaded = LOADED.computeIfAbsent(shared, key -> ConcurrentHashMap.newKeySet());
    }

    void attach() {
        for (HistoryFile file : file(null)) {
            if (loaded.add(file.path().toAbsolutePath().normalize()) || options.liveSync) {
                Either<FileError, Report> pulled = journal.pull(file);
                if (!isMissing(pulled)) {
                    report(pulled);
                }
            }
        }
    }

    void saveQuietly() {
        file(null).forEach(file -> report(push(file)));
    }

    void load() throws IOException {
        for (HistoryFile file : file(null)) {
            Either<FileError, Report> pulled = journal.pull(file);
            if (!isMissing(pulled)) {
                require(pulled);
            }
        }
    }

    void save() throws IOException {
        for (HistoryFile file : file(null)) {
            require(push(file));
        }
    }

    void write(@Nullable Path path, boolean incremental, boolean replace) throws IOException {
        for (HistoryFile file : file(path)) {
            require(incremental ? push(file) : replace ? journal.write(file) : journal.appendAll(file));
        }
    }

    void read(@Nullable Path path, boolean checkDuplicates) throws IOException {
        for (HistoryFile file : file(path)) {
            var known = new HashSet<String>();
            if (checkDuplicates) {
                shared.snapshot().forEach(entry -> known.add(entry.line()));
            }
            require(journal.read(file, entry -> !checkDuplicates || known.add(entry.line())));
        }
    }

    void purge() throws IOException {
        shared.update(History::clear);
        for (HistoryFile file : file(null)) {
            Either<FileError, Report> emptied = file.truncate(0);
            if (!isMissing(emptied)) {
                require(emptied);
            }
        }
    }

    private Either<FileError, Report> push(HistoryFile file) {
        Either<FileError, Report> pushed = journal.push(file);
        if (isMissing(pushed)
                && file.path().toAbsolutePath().resolveSibling("").toFile().mkdirs()) {
            pushed = journal.push(file);
        }
        // JLine cuts the file to 10,000 entries by default. Here only the application's own word does that.
        int fileSize = ReaderUtils.getInt(reader, LineReader.HISTORY_FILE_SIZE, -1);
        return fileSize < 0
                ? pushed
                : pushed.flatMap(report -> report.written() == 0
                        ? Either.right(report)
                        : file.truncate(fileSize).map(cut -> report));
    }

    private Option<HistoryFile> file(@Nullable Path named) {
        if (named == null && options.file.isDefined()) {
            return options.file;
        }
        Object path = named != null ? named : reader.getVariable(LineReader.HISTORY_FILE);
        try {
            return Option.of(path).map(given -> asJLineWould(Path.of(given.toString())));
        } catch (InvalidPathException e) {
            report(Either.left(new FileError(
                    FileError.Kind.OTHER, Path.of(LineReader.HISTORY_FILE), Option.none(), e.getReason())));
            return Option.none();
        }
    }

    /** A new file is in JLine's format, which carries everything. Only the reader's option tells a bare one from bash's. */
    private HistoryFile asJLineWould(Path path) {
        HistoryFile file = HistoryFile.of(path).withLockTimeout(PATIENCE);
        boolean timestamped = reader.isSet(LineReader.Option.HISTORY_TIMESTAMPED);
        boolean own = path.toFile().length() == 0
                || (!timestamped
                        && file.readLast(History.empty(), 1)
                                .exists(last -> last.result().format() == Format.GNU
                                        && last.history().entries().stream()
                                                .allMatch(entry -> entry.time().isEmpty())));
        return own ? file.withFormat(Format.JLINE).withTimestamps(timestamped) : file;
    }

    private static boolean isMissing(Either<FileError, Report> outcome) {
        return outcome.isLeft() && outcome.getLeft().kind() == FileError.Kind.NOT_FOUND;
    }

    private void require(Either<FileError, Report> outcome) throws IOException {
        if (outcome.isLeft()) {
            throw new IOException(outcome.getLeft().message());
        }
        report(outcome);
    }

    /** A lasting condition is told once, and not at every prompt. */
    private void report(Either<FileError, Report> outcome) {
        Option<FileError> error = outcome.swap().toOption();
        if (error.isDefined() && !error.equals(lastError)) {
            options.onError
                    .getOrElse(() -> problem -> reader.printAbove(problem.message()))
                    .accept(error.get());
        }
        lastError = error;
        for (Warning warning : outcome.map(Report::warnings).getOrElse(List.empty())) {
            boolean aboutTimes = warning.kind() == Warning.Kind.TIMES_DROPPED;
            if (!aboutTimes || (!toldOfTimes && options.onWarning.isDefined())) {
                options.onWarning
                        .getOrElse(() -> problem -> reader.printAbove(problem.message()))
                        .accept(warning);
            }
            toldOfTimes |= aboutTimes;
        }
    }
}
