package dev.reprise.jline;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import dev.reprise.io.SyncPosition;
import io.vavr.control.Either;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;

/** How far one shared history is synced with each file. All its readers use this one, so that none saves twice. */
final class Journal {
    private static final Map<SharedHistory<?>, Journal> ALL = Collections.synchronizedMap(new WeakHashMap<>());

    private final Map<Path, SyncPosition> positions = new HashMap<>();
    private final Set<Path> loaded = new HashSet<>();

    static Journal of(SharedHistory<?> shared) {
        return ALL.computeIfAbsent(shared, key -> new Journal());
    }

    /** True the first time for each file. */
    synchronized boolean isNew(HistoryFile file) {
        return loaded.add(key(file));
    }

    synchronized <D> Either<FileError, Report> pull(SharedHistory<D> shared, HistoryFile file) {
        // The file is read apart from the update, which may run twice and must not do I/O.
        return file.pull(History.<D>empty(), position(file)).map(step -> {
            positions.put(key(file), step.result().position());
            addAsSaved(shared, step.history(), file);
            return step.result().report();
        });
    }

    synchronized <D> Either<FileError, Report> push(SharedHistory<D> shared, HistoryFile file) {
        return file.push(shared.snapshot(), position(file)).map(step -> {
            positions.put(key(file), step.result().position());
            return step.result().report();
        });
    }

    /** Writes a whole history, or with {@code replace} off appends it, and notes that the file now has it. */
    synchronized Either<FileError, Report> write(History<?> history, HistoryFile file, boolean replace) {
        return (replace ? file.write(history) : file.append(history, history.size()))
                .peek(report -> file.pull(History.empty(), SyncPosition.start())
                        .forEach(step -> positions.put(
                                key(file), step.result().position().withSaved(history))));
    }

    /** Adds entries that came from a file, and that are not to be appended to this one. */
    synchronized <D> void addAsSaved(SharedHistory<D> shared, Iterable<Entry<D>> entries, HistoryFile file) {
        Step<D, Integer> added = shared.update(history -> history.addAll(entries));
        positions.put(
                key(file),
                position(file).withSaved(added.history().stifle(added.result()).history()));
    }

    private SyncPosition position(HistoryFile file) {
        return positions.getOrDefault(key(file), SyncPosition.start());
    }

    private static Path key(HistoryFile file) {
        return file.path().toAbsolutePath().normalize();
    }
}
