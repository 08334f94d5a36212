package dev.reprise.io.internal.sync;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.FileError;
import dev.reprise.io.Report;
import dev.reprise.io.internal.disk.Deletion;
import dev.reprise.io.internal.disk.Disk;
import dev.reprise.io.internal.disk.FileWork;
import dev.reprise.io.internal.disk.HistoryLoader;
import dev.reprise.io.internal.disk.KnownLayout;
import dev.reprise.io.internal.disk.LockedFile;
import dev.reprise.io.internal.disk.OpenFile;
import dev.reprise.io.internal.disk.Truncation;
import dev.reprise.io.internal.format.FileException;
import dev.reprise.io.internal.format.FileSettings;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A history file as a store. It keeps no data and no tokens. */
public final class FileBackend<D> implements StoreBackend<D> {
    private final FileSettings settings;

    public FileBackend(FileSettings settings) {
        this.settings = settings;
    }

    /** As a JLine reader's own file: in JLine's format unless evidence says otherwise, and with times as it is set. */
    public FileBackend<D> ofJLineReader(boolean timestamped, Duration patience) {
        FileSettings copy = settings.copy();
        copy.jlineTimes = Option.some(timestamped);
        copy.lockTimeout = patience;
        return new FileBackend<>(copy);
    }

    @Override
    public Object identity() {
        return Disk.identity(settings.path);
    }

    /** Hard links have no path in common. */
    @Override
    public boolean isAlias(Object identity) {
        try {
            return identity instanceof Path other && Files.isSameFile(settings.path, other);
        } catch (IOException missing) {
            return false;
        }
    }

    @Override
    public Path path() {
        return settings.path;
    }

    @Override
    public boolean keepsTokens() {
        return false;
    }

    @Override
    public Either<FileError, StoreOutcome<D>> pull(@Nullable Object cursor, History<D> empty, Predicate<String> own) {
        try (var file = new LockedFile(settings, layoutOf(cursor));
                OpenFile open = file.open()) {
            return Either.right(withLayout(pulled(sync(cursor), open, empty), file));
        } catch (IOException | OutOfMemoryError e) {
            return FileException.left(e, settings.path);
        }
    }

    /** As a first pull, except that it takes no lock and needs the file. */
    Either<FileError, StoreOutcome<D>> readAll(History<D> empty) {
        return FileWork.reading(settings, open -> pulled(sync(null), open, empty));
    }

    @Override
    public Either<FileError, StoreOutcome<D>> push(
            @Nullable Object cursor, java.util.List<Row<D>> added, java.util.List<Row<D>> changed) {
        var entries = new ArrayList<Entry<D>>(added.size());
        for (Row<D> row : added) {
            entries.add(row.entry().get());
        }
        // This and the pull do without FileWork, whose lambdas a new JVM would have to link at its first line.
        try (var file = new LockedFile(settings, layoutOf(cursor))) {
            FileSync sync = sync(cursor);
            sync.push(file, entries);
            return Either.right(withLayout(written(sync), file));
        } catch (IOException | OutOfMemoryError e) {
            return FileException.left(e, settings.path);
        }
    }

    @Override
    public Either<FileError, StoreOutcome<D>> adopt(@Nullable Object cursor, java.util.List<Entry<D>> saved) {
        FileSettings dry = settings.copy();
        dry.dryRun = true;
        return FileWork.changing(dry, file -> {
            FileSync sync = sync(cursor);
            sync.push(file, saved);
            return new StoreOutcome<>(sync.cursor());
        });
    }

    @Override
    public Either<FileError, StoreOutcome<D>> clear(@Nullable Object cursor) {
        return Files.exists(settings.path) ? truncate(0) : Either.right(new StoreOutcome<>(null));
    }

    Either<FileError, StoreOutcome<D>> write(@Nullable Object cursor, Iterable<Entry<D>> entries) {
        return FileWork.changing(settings, file -> {
            FileSync sync = sync(cursor);
            sync.write(file, entries);
            StoreOutcome<D> exchange = written(sync);
            exchange.size = sync.cursor().entries;
            return exchange;
        });
    }

    @Override
    public Either<FileError, StoreOutcome<D>> append(Iterable<Entry<D>> entries) {
        return FileWork.changing(settings, file -> StoreOutcome.of(null, file.append(entries)));
    }

    @Override
    public Either<FileError, StoreOutcome<D>> readLast(History<D> history, int count) {
        return FileWork.reading(settings, open -> {
            Step<D, Report> step = HistoryLoader.load(history, open, open.startOfLast(count), 0, Long.MAX_VALUE);
            StoreOutcome<D> exchange = StoreOutcome.of(null, step.result());
            exchange.history = step.history();
            return exchange;
        });
    }

    @Override
    public Either<FileError, StoreOutcome<D>> removeIf(Predicate<? super Entry<D>> condition) {
        Deletion deletion =
                Deletion.of(entry -> condition.test(new Entry<>(entry.line(), entry.time(), Option.none())));
        return FileWork.changing(settings, file -> StoreOutcome.of(null, file.rewrite(deletion)));
    }

    @Override
    public Either<FileError, StoreOutcome<D>> truncate(int count) {
        return FileWork.changing(settings, file -> {
            var truncation = new Truncation(count);
            StoreOutcome<D> exchange = StoreOutcome.of(null, file.rewrite(truncation));
            exchange.size = truncation.kept();
            exchange.dryRun = settings.dryRun;
            return exchange;
        });
    }

    /** A cursor, and what was last known of the layout. */
    private record Detected(FileCursor cursor, KnownLayout layout) {}

    private static @Nullable KnownLayout layoutOf(@Nullable Object cursor) {
        return cursor instanceof Detected detected ? detected.layout : null;
    }

    private StoreOutcome<D> withLayout(StoreOutcome<D> exchange, LockedFile file) {
        KnownLayout layout = file.knownLayout();
        if (layout != null && exchange.cursor instanceof FileCursor moved) {
            exchange.cursor = new Detected(moved, layout);
        }
        return exchange;
    }

    private FileSync sync(@Nullable Object cursor) {
        Object plain = cursor instanceof Detected detected ? detected.cursor : cursor;
        return new FileSync(settings, plain == null ? FileCursor.START : (FileCursor) plain);
    }

    private StoreOutcome<D> pulled(FileSync sync, OpenFile open, History<D> empty) throws IOException {
        History<D> found = sync.pull(open, empty);
        StoreOutcome<D> exchange = StoreOutcome.of(sync.cursor(), sync.report());
        exchange.history = found;
        exchange.size = open.size == 0 ? 0 : sync.cursor().entries;
        return exchange;
    }

    private StoreOutcome<D> written(FileSync sync) {
        StoreOutcome<D> exchange = StoreOutcome.of(sync.cursor(), sync.report());
        exchange.dryRun = settings.dryRun;
        return exchange;
    }
}
