package dev.reprise.io.internal.adapter;

import static dev.reprise.internal.CoreInternals.core;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Store;
import dev.reprise.io.internal.disk.Diagnosis;
import dev.reprise.io.internal.protocol.Ledger;
import dev.reprise.io.internal.sync.FileBackend;
import dev.reprise.io.internal.sync.Outcome;
import dev.reprise.io.internal.sync.StoreBackend;
import dev.reprise.io.internal.sync.StoreSync;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Predicate;

/** A history's store as a line reader uses it: what a {@code Journal} is to an application, this is to the JLine adapter. */
public final class AdapterStore<D> {
    private final SharedHistory<D> shared;
    private final StoreBackend<D> backend;

    private AdapterStore(SharedHistory<D> shared, StoreBackend<D> backend) {
        this.shared = shared;
        this.backend = backend;
    }

    public static <D> AdapterStore<D> of(SharedHistory<D> shared, Store<D> store) {
        return new AdapterStore<>(shared, store.backend());
    }

    /** The file that a path or a text names, with JLine's defaults; or why that is no path. */
    public static <D> Either<String, AdapterStore<D>> ofFile(
            SharedHistory<D> shared, Object name, boolean timestamped, Duration patience) {
        try {
            Path path = name instanceof Path given ? given : Path.of(name.toString());
            var file = (FileBackend<D>) Store.<D>of(HistoryFile.of(path)).backend();
            return Either.right(new AdapterStore<>(shared, file.ofJLineReader(timestamped, patience)));
        } catch (InvalidPathException e) {
            return Either.left(Diagnosis.of(e));
        }
    }

    public Option<Path> file() {
        return backend instanceof FileBackend<D> ? Option.some(backend.path()) : Option.none();
    }

    public Either<FileError, Outcome> push() {
        return sync().push();
    }

    /** Loads the classes of a push to a file, by a dry run from a scratch history. Any other store is the program's own code. */
    public void rehearse() {
        if (backend instanceof FileBackend<D> file) {
            SharedHistory<D> scratch = SharedHistory.of(History.empty());
            scratch.update(history -> history.add(Entry.of("a", Instant.now())));
            file.pretending(pretender -> StoreSync.of(scratch, pretender).push());
        }
    }

    public Either<FileError, Outcome> pull() {
        return sync().pull();
    }

    public Either<FileError, Outcome> backfill() {
        return sync().backfill();
    }

    /** A file gets every entry; any other store has them all once the new ones are saved. */
    public Either<FileError, Outcome> writeAll(boolean replace) {
        return backend instanceof FileBackend<D> file ? sync().copyTo(file, replace) : push();
    }

    /** A file gives every entry that is wanted; any other store gives the new ones. */
    public Either<FileError, Outcome> read(Option<Predicate<? super Entry<D>>> wanted) {
        return backend instanceof FileBackend<D> file ? sync().read(file, wanted) : pull();
    }

    /** Deletes entries from the store, and then from the history. The outcome is the store's. */
    public Either<FileError, Outcome> removeIf(Predicate<? super Entry<D>> condition) {
        return sync().removeIf(condition);
    }

    public Option<FileError> clear() {
        return sync().clear().swap().toOption();
    }

    /** Keeps the last entries if there are a quarter more than a limit, so that most lines cost no rewrite. */
    public Option<FileError> cut(int limit) {
        StoreSync<D> sync = sync();
        return sync.now().checkpoint().entryCount() <= limit + limit / 4L
                ? Option.none()
                : sync.truncate(limit).swap().toOption();
    }

    /** Makes it the reader's store. If that is new to the history, it does not get what other stores have. */
    public void open() {
        sync().attachWithoutCopying();
    }

    /** Makes it the reader's file in place of another. Its entries come after those so far, as in JLine. */
    public void takeOverFrom(AdapterStore<D> old) {
        sync().takeOver();
        if (!isSameAs(old)) {
            old.detach();
        }
    }

    /** Counts a file that is not there as loaded. */
    public void startEmpty() {
        if (backend instanceof FileBackend<D>) {
            sync().startAtBeginning();
        }
    }

    public void detach() {
        sync().detach();
    }

    /** Counts every entry so far as saved here. */
    public void skipAll() {
        sync().skipAll();
    }

    public boolean isAttached() {
        return sync().now().isAttached();
    }

    public boolean hasPulled() {
        return sync().now().hasPulled();
    }

    /** It is asked at each line while saving is put off, so with an empty queue it does not look for the store. */
    public boolean lacksEvicted() {
        return core().partsOf(shared.snapshot()).queued().size() > 0
                && sync().now().lacksEvicted();
    }

    /** Whether a user has taken back a line since the last push. It is asked at each prompt, and mostly needs no store either. */
    public boolean hasRetracted() {
        return !Ledger.of(core().partsOf(shared.snapshot())).tombstones().isEmpty()
                && !sync().now().retracted().isEmpty();
    }

    public boolean isSameAs(AdapterStore<D> other) {
        return sync().now().address().equals(other.sync().now().address());
    }

    /** A new one for each call, since a link may lead to another file by then. */
    private StoreSync<D> sync() {
        return StoreSync.of(shared, backend);
    }
}
