package dev.reprise.io;

import static java.util.Objects.requireNonNull;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Seen;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.internal.sync.FileCursor;
import dev.reprise.io.internal.sync.FileSync;
import io.vavr.control.Either;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Keeps a {@link SharedHistory} in step with files, from any number of threads. It holds the {@link SyncPosition} of
 * each path, and does its I/O outside the history's updates. File operations of one history take turns; no update or
 * snapshot waits for them.
 *
 * <p>As in bash, an entry that came from a file counts as saved: {@link #push} appends it to no file.
 *
 * @param <D> the application's own data on each entry
 */
public final class Journal<D> {
    /** The values must not refer to their keys, or no history would ever be collected. */
    private static final Map<SharedHistory<?>, Positions> ALL = Collections.synchronizedMap(new WeakHashMap<>());

    private static final class Positions {
        final Map<Path, SyncPosition> byPath = new HashMap<>();

        /** Where a file that has not been used yet starts. */
        SyncPosition unused = SyncPosition.start();
    }

    private final SharedHistory<D> shared;
    private final Positions positions;

    private Journal(SharedHistory<D> shared) {
        this.shared = requireNonNull(shared, "shared");
        this.positions = ALL.computeIfAbsent(shared, key -> new Positions());
    }

    /** The journal of a history. All that are made for one history share their positions, so none saves twice. */
    public static <D> Journal<D> of(SharedHistory<D> shared) {
        return new Journal<>(shared);
    }

    /** Appends the entries that are not yet saved: bash's {@code history -a}. */
    public Either<FileError, Report> push(HistoryFile file) {
        return save(file, (history, position) -> file.push(history, position).map(Step::result));
    }

    /** Appends every entry, saved or not. */
    public Either<FileError, Report> appendAll(HistoryFile file) {
        return save(
                file,
                (history, position) -> file.push(history, new SyncPosition(Seen.nothing(), position.cursor))
                        .map(Step::result));
    }

    /** Replaces the content with every entry: bash's {@code history -w}. */
    public Either<FileError, Report> write(HistoryFile file) {
        return save(
                file,
                (history, position) -> file.changing(target -> {
                    var sync = new FileSync(target.settings, position.cursor);
                    sync.write(target, history);
                    return new Synced(new SyncPosition(position.saved.with(history), sync.cursor()), sync.report());
                }));
    }

    /**
     * Adds the entries that others have saved since the file was last read or written here: bash's {@code history -n}.
     * The first pull loads the file. A missing file counts as empty.
     */
    public Either<FileError, Report> pull(HistoryFile file) {
        return take(file, position -> file.pull(History.empty(), position), found -> found);
    }

    /**
     * Adds the file's entries that meet a condition, even those that were read before: bash's {@code history -r}. The
     * condition sees each entry once, in order; the report counts them all.
     */
    public Either<FileError, Report> read(HistoryFile file, Predicate<? super Entry<D>> wanted) {
        return take(
                file,
                position -> file.reading(source -> {
                    var sync = new FileSync(source.settings, FileCursor.START);
                    History<D> all = sync.pull(source, History.<D>empty());
                    return new Step<>(all, new Synced(new SyncPosition(position.saved, sync.cursor()), sync.report()));
                }),
                found -> found.removeIf(entry -> !wanted.test(entry)).history());
    }

    private Either<FileError, Report> save(
            HistoryFile file, BiFunction<History<D>, SyncPosition, Either<FileError, Synced>> how) {
        synchronized (positions) {
            return how.apply(shared.snapshot(), position(file)).map(synced -> note(file, synced));
        }
    }

    private Either<FileError, Report> take(
            HistoryFile file,
            Function<SyncPosition, Either<FileError, Step<D, Synced>>> how,
            UnaryOperator<History<D>> select) {
        synchronized (positions) {
            return how.apply(position(file)).map(step -> {
                History<D> found = select.apply(step.history());
                Report report = note(file, step.result());
                if (!found.isEmpty()) {
                    Step<D, Integer> added = shared.update(history -> history.addAll(found));
                    History<D> taken = added.history().stifle(added.result()).history();
                    positions.unused = positions.unused.withSaved(taken);
                    positions.byPath.replaceAll((path, position) -> position.withSaved(taken));
                }
                return report;
            });
        }
    }

    private Report note(HistoryFile file, Synced synced) {
        positions.byPath.put(key(file), synced.position());
        return synced.report();
    }

    private SyncPosition position(HistoryFile file) {
        return positions.byPath.getOrDefault(key(file), positions.unused);
    }

    private static Path key(HistoryFile file) {
        return file.path().toAbsolutePath().normalize();
    }
}
