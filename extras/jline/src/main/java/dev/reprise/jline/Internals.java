package dev.reprise.jline;

import static dev.reprise.internal.CoreInternals.core;

import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Query;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.IdSet;
import dev.reprise.internal.ids.OffsetRange;
import dev.reprise.internal.storage.Storage;
import dev.reprise.internal.storage.Survivors;
import dev.reprise.internal.storage.TextFilter;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import dev.reprise.io.Store;
import dev.reprise.io.internal.disk.Diagnosis;
import dev.reprise.io.internal.protocol.Account;
import dev.reprise.io.internal.protocol.Checkpoint;
import dev.reprise.io.internal.protocol.Protocol;
import dev.reprise.io.internal.sync.FileBackend;
import dev.reprise.io.internal.sync.StoreBackend;
import dev.reprise.io.internal.sync.StoreSync;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** All that the adapter needs of Reprise beyond its API. No other class here uses an internal package. */
final class Internals {
    private Internals() {}

    /** The offset in one state of the entry that another has at an offset; or -1. */
    static <D> int offsetIn(History<D> state, History<D> other, int offset) {
        return core().storage(state).offsetOf(core().storage(other).id(offset));
    }

    /** Removes the entry that a snapshot has at an offset, even if the limit has dropped it since. */
    static <D> History<D> without(History<D> state, History<D> snapshot, int offset) {
        EntryId id = core().storage(snapshot).id(offset);
        return core().edited(state, part -> part.offsetOf(id) < 0 ? part : part.remove(part.offsetOf(id)));
    }

    static <D> Step<D, Option<Long>> inMemoryOnly(Step<D, Option<Long>> added) {
        return core().inMemoryOnly(added);
    }

    /** The same object for two states that have the very same entries. */
    static Object entriesOf(History<?> state) {
        return core().storage(state);
    }

    static String whyInvalid(InvalidPathException failure) {
        return Diagnosis.of(failure);
    }

    /** Finds the lines that may match, through the history's index. */
    record Search(TextFilter filter) {
        static Search forPrefix(String prefix) {
            return new Search(TextFilter.exact(prefix, TextFilter.Fit.AT_START));
        }

        static Search ignoringCase(String text) {
            return new Search(TextFilter.ignoringCase(text, TextFilter.Fit.ANYWHERE));
        }

        /** -1 if there is none. */
        int from(History<?> state, int offset, Direction direction) {
            return core().storage(state).find(offset, direction, filter);
        }
    }

    /** Some of a state's entries, less those that fuzzy queries have ruled out. It belongs to one thread at a time. */
    record Part(History<?> state, Survivors survivors) {
        /** The entries in so many parts, oldest first. */
        static List<Part> allOf(History<?> state, int count) {
            return Survivors.allOf(core().storage(state)).split(count).map(part -> new Part(state, part));
        }

        Part copy() {
            return new Part(state, survivors.copy());
        }

        /** The lines of the hits, best first. It rules out what it finds not to match. */
        List<String> best(Query<Object> query, int count) {
            return core().find(state, query, survivors)
                    .take(count)
                    .map(hit -> hit.entry().line())
                    .toList();
        }
    }

    /** A history and one of its stores. */
    record Link<D>(SharedHistory<D> shared, StoreBackend<D> backend) {
        static <D> Link<D> of(SharedHistory<D> shared, Store<D> store) {
            return new Link<>(shared, store.backend());
        }

        static <D> Link<D> ofReadersFile(SharedHistory<D> shared, Path path, boolean timestamped, Duration patience) {
            var file = (FileBackend<D>) Store.<D>of(HistoryFile.of(path)).backend();
            return new Link<>(shared, file.ofJLineReader(timestamped, patience));
        }

        Option<Path> file() {
            return backend instanceof FileBackend<D> ? Option.some(backend.path()) : Option.none();
        }

        Either<FileError, Report> push() {
            return sync().push();
        }

        Either<FileError, Report> pull() {
            return sync().pull();
        }

        /** A file gets every entry; any other store has them all once the new ones are saved. */
        Either<FileError, Report> writeAll(boolean replace) {
            return backend instanceof FileBackend<D> file ? sync().copyTo(file, replace) : push();
        }

        /** A file gives every entry that is wanted; any other store gives the new ones. */
        Either<FileError, Report> read(Option<Predicate<? super Entry<D>>> wanted) {
            return backend instanceof FileBackend<D> file ? sync().read(file, wanted) : pull();
        }

        /** Deletes entries from the store, and then from the history. The report is the store's. */
        Either<FileError, Report> removeIf(Predicate<? super Entry<D>> condition) {
            return sync().removeIf(condition);
        }

        /** Deletes every entry. A missing file counts as empty. */
        Option<FileError> clear() {
            if (file().isEmpty()) {
                return backend.removeIf(entry -> true)
                        .peek(done -> move(at -> at.withEntryCount(0)))
                        .swap()
                        .toOption();
            }
            Option<FileError> failure =
                    Files.exists(backend.path()) ? backend.truncate(0).swap().toOption() : Option.none();
            move(at -> failure.isDefined() || backend.isDryRun() ? at : FileBackend.BEGINNING);
            return failure;
        }

        /** Keeps the last entries if there are a quarter more than a limit, so that most lines cost no rewrite. */
        Option<FileError> cut(int limit) {
            if (sync().now().account().checkpoint().entryCount() <= limit + limit / 4L) {
                return Option.none();
            }
            // After a failure too, so that it is not tried again at every line.
            move(at -> at.withEntryCount(limit));
            return backend.truncate(limit).swap().toOption();
        }

        /** Whether this history, and not only the one that it was forked from, has pulled. */
        boolean hasPulled() {
            Protocol<D> now = sync().now();
            return now.ledger().pulledFrom().contains(now.address());
        }

        /** Whether the limit has dropped entries that are not yet saved here. */
        boolean hasDropped() {
            Storage<D> waiting = sync().now().queued();
            return waiting.size() > 0
                    && !sync().now()
                            .account()
                            .settled()
                            .missing(waiting, 0, waiting.size() - 1)
                            .isEmpty();
        }

        /** Makes it the reader's store. If that is new to the history, it does not get what other stores have. */
        void open() {
            StoreSync<D> sync = sync();
            if (sync.now().account().status() == Account.Status.UNUSED
                    && !shared.snapshot().isEmpty()) {
                sync.record(Link::passingOverSaved);
            }
            sync.attach();
        }

        /** Makes it the reader's file in place of another. Its entries come after those so far, as in JLine. */
        void takeOverFrom(Link<D> old) {
            sync().record(Link::passingOverSaved);
            move(at -> at.isLoaded() ? at : at.movedTo(FileBackend.BEGINNING));
            sync().attach();
            if (!isSameAs(old)) {
                old.detach();
            }
        }

        boolean isAttached() {
            Protocol<D> now = sync().now();
            return now.ledger().attached().contains(now.address());
        }

        void detach() {
            sync().detach();
        }

        /** Counts every entry so far as saved here. */
        void passOverAll() {
            sync().record(now -> now.withAccount(
                    now.account().withSettled(now.account().settled().with(now.entries()))));
        }

        boolean isSameAs(Link<D> other) {
            return sync().now().address().equals(other.sync().now().address());
        }

        /** Counts what is saved in any store that has been in use as saved in this one too. */
        private static <D> Protocol<D> passingOverSaved(Protocol<D> now) {
            IdSet done = now.account().settled();
            for (Account other : now.ledger().accounts().filter(any -> any.status() != Account.Status.UNUSED)) {
                for (OffsetRange saved :
                        other.settled().present(now.entries(), 0, now.entries().size() - 1)) {
                    done = done.with(now.entries(), saved.first(), saved.last());
                }
            }
            return now.withAccount(now.account().withSettled(done));
        }

        private void move(UnaryOperator<Checkpoint> change) {
            sync().record(now -> now.withAccount(
                    now.account().withCheckpoint(change.apply(now.account().checkpoint()))));
        }

        private StoreSync<D> sync() {
            return new StoreSync<>(shared, backend);
        }
    }
}
