package dev.reprise.io.internal.sync;

import static dev.reprise.internal.CoreInternals.core;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.internal.HistoryParts;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.saving.ForkGroup;
import dev.reprise.internal.storage.Slot;
import dev.reprise.io.FileError;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.protocol.Account;
import dev.reprise.io.internal.protocol.Batch;
import dev.reprise.io.internal.protocol.Incoming;
import dev.reprise.io.internal.protocol.Ledger;
import dev.reprise.io.internal.protocol.Protocol;
import dev.reprise.io.internal.sync.StoreBackend.Pushed;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The shell around the {@link Protocol}, between one history and one store. It asks the protocol what to send, calls the store, and
 * records the answer in the history. It remembers nothing itself, and no update or snapshot waits for it.
 */
public final class StoreSync<D> {
    private static final Either<FileError, Outcome> NOTHING = Either.right(Outcome.NOTHING);

    private final Supplier<HistoryParts<D>> snapshot;
    private final Consumer<UnaryOperator<HistoryParts<D>>> update;
    private final ForkGroup forks;
    private final SavedByForks savedByForks;
    private final StoreBackend<D> store;
    private final String address;

    private StoreSync(
            Supplier<HistoryParts<D>> snapshot,
            Consumer<UnaryOperator<HistoryParts<D>>> update,
            ForkGroup forks,
            StoreBackend<D> store) {
        this.snapshot = snapshot;
        this.update = update;
        this.forks = forks;
        this.savedByForks = forks.common(SavedByForks.class, SavedByForks::new);
        this.store = store;
        this.address = store.address(Ledger.of(snapshot.get()), savedByForks.addresses());
    }

    public static <D> StoreSync<D> of(SharedHistory<D> shared, StoreBackend<D> store) {
        return new StoreSync<>(
                () -> core().partsOf(shared.snapshot()),
                event -> core().record(shared, event),
                core().forks(shared),
                store);
    }

    // A push and a pull

    public Either<FileError, Outcome> push() {
        if (store.isDryRun()) {
            return deliver(now().plan());
        }
        record(now -> now.attached(store.takesChanges()).pushing());
        return locked(() -> {
            Protocol<D> now = now();
            Option<Batch<D>> probe = now.probe();
            return (probe.isEmpty() ? send(now.plan()) : sendAfter(probe.get()))
                    .flatMap(this::deleteRetracted)
                    .map(this::withWarningOfLost);
        });
    }

    public Either<FileError, Outcome> pull() {
        attach();
        return locked(() -> settleWithForks().flatMap(nothing -> receive(Origin.pulledFrom(address))));
    }

    private void attach() {
        record(now -> now.attached(store.takesChanges()));
    }

    private Either<FileError, Outcome> send(Batch<D> batch) {
        record(now -> now.sending(batch));
        return deliver(batch);
    }

    /** An entry that the store passed over is sent again with the rest, whose failure would otherwise lose the warning. */
    private Either<FileError, Outcome> sendAfter(Batch<D> probe) {
        record(now -> now.sending(probe));
        return call(probe).flatMap(answer -> {
            boolean isPassedOver = answer.outcome().written() == 0
                    && !answer.outcome().warnings().isEmpty();
            Outcome first = isPassedOver ? Outcome.NOTHING : taken(probe, answer);
            return send(now().plan()).map(first::plus);
        });
    }

    private Either<FileError, Outcome> deliver(Batch<D> batch) {
        return call(batch).map(answer -> taken(batch, answer));
    }

    private Either<FileError, Pushed> call(Batch<D> batch) {
        return store.push(now().checkpoint(), batch);
    }

    /** A dry run saves nothing, so its entries stay unsaved. */
    private Outcome taken(Batch<D> batch, Pushed answer) {
        return store.isDryRun() ? answer.outcome() : saved(batch, answer);
    }

    private Outcome saved(Batch<D> batch, Pushed answer) {
        savedByForks.add(address, batch::addToForks);
        record(now -> now.saved(batch, answer.checkpoint()));
        return answer.outcome();
    }

    /** It comes after the new entries, so that a store which refuses to delete still gets those. */
    private Either<FileError, Outcome> deleteRetracted(Outcome pushed) {
        Protocol<D> before = now();
        List<Slot<?>> retracted = before.retracted();
        if (retracted.isEmpty()) {
            return Either.right(pushed);
        }
        List<Slot<?>> saved = retracted.filter(before::isToDelete);
        return (saved.isEmpty() ? NOTHING : store.delete(saved, before.history()))
                .peek(done -> record(now -> now.deleted(retracted)))
                .map(pushed::plus);
    }

    /** What forks have saved of this history's entries becomes its own, so that a pull does not load it. That writes nothing. */
    private Either<FileError, Outcome> settleWithForks() {
        if (!forks.hasSeveral() || savedByForks.in(address).isEmpty()) {
            return NOTHING;
        }
        Batch<D> theirs = now().planOfForks();
        return theirs.covered().isEmpty() ? NOTHING : call(theirs).map(answer -> saved(theirs, answer));
    }

    private Either<FileError, Outcome> receive(Origin origin) {
        return store.pull(now(), origin).map(answer -> {
            Incoming<D> incoming = now().newAmong(answer.incoming());
            record(now -> now.pulled(incoming, origin));
            int known = answer.incoming().entries().size() - incoming.entries().size();
            return answer.outcome().withRead(answer.outcome().read() - known);
        });
    }

    private Outcome withWarningOfLost(Outcome pushed) {
        long lost = now().account().lost();
        if (lost == 0) {
            return pushed;
        }
        record(now -> now.warnedOf(lost));
        String cause =
                lost + " entries left the history unsaved, because " + Ledger.MOST_QUEUED + " were waiting already";
        return pushed.withWarnings(
                pushed.warnings().prepend(new Warning(Warning.Kind.NOT_CARRIED, store.path(), Option.none(), cause)));
    }

    // Other operations

    /**
     * A pull, a push or both, for a history that is not shared. Its caller keeps the account, and after a failure the old history
     * too. So there is no need to attach the file, or to record what is being sent.
     */
    public static <D> Either<FileError, Step<D, Tuple2<Account, Outcome>>> ofPlain(
            FileBackend<D> file, History<D> history, Account kept, boolean pull, boolean push) {
        return file.underOneLock(push, locked -> {
            var state = new AtomicReference<>(core().partsOf(history));
            var sync = new StoreSync<>(state::get, state::updateAndGet, new ForkGroup(), locked);
            sync.record(now -> now.resumedFrom(kept));
            // Planned first, in case the pull evicts entries.
            Option<Batch<D>> batch = Option.when(push, () -> sync.now().plan());
            Either<FileError, Outcome> pulled = pull ? sync.receive(Origin.readFrom(sync.address)) : NOTHING;
            return pulled.flatMap(
                            first -> batch.fold(() -> NOTHING, sync::deliver).map(first::plus))
                    .map(outcome ->
                            new Step<>(sync.now().history(), Tuple.of(sync.now().account(), outcome)));
        });
    }

    /** Gives a file every entry, after or in place of its own. Such a copy does not attach it. */
    public Either<FileError, Outcome> copyTo(FileBackend<D> file, boolean replace) {
        return locked(() -> {
            Batch<D> all = now().planAll();
            return replace ? file.write(all).map(answer -> taken(all, answer)) : deliver(all);
        });
    }

    /** Adds a file's entries, or those that meet a condition, even if they were read before. */
    public Either<FileError, Outcome> read(FileBackend<D> file, Option<Predicate<? super Entry<D>>> wanted) {
        Origin origin = Origin.pulledFrom(address);
        return locked(() -> file.readAll(wanted.isEmpty() ? now().emptyHistory() : History.empty(), origin)
                .map(answer -> {
                    Incoming<D> incoming = wanted.fold(answer::incoming, answer.incoming()::only);
                    record(now -> now.read(incoming, origin));
                    return answer.outcome();
                }));
    }

    /** After a pull, fills the room that a raised limit has made with older entries. The pull has warned of any damage. */
    public Either<FileError, Outcome> backfill() {
        return locked(() -> store.readLast(now().emptyHistory(), now().limit()).map(answer -> {
            record(now -> now.backfilled(answer.incoming(), Origin.pulledFrom(address)));
            return Outcome.NOTHING;
        }));
    }

    public int pending() {
        return now().takingChanges(store.takesChanges()).pending();
    }

    public void detach() {
        record(Protocol::detached);
    }

    /** Deletes entries from the store, and if that works from the history, with no push between that could save one. */
    public Either<FileError, Outcome> removeIf(Predicate<? super Entry<D>> condition) {
        return locked(() -> store.removeIf(condition).peek(done -> record(now -> now.without(condition))));
    }

    /** Deletes every entry from the store alone. */
    public Either<FileError, Outcome> clear() {
        return store.clear().peek(done -> record(now -> now.movingCheckpoint(store::afterClear)));
    }

    /** It counts as done even if it fails, so that it is not tried again at every line. */
    public Either<FileError, Outcome> truncate(int count) {
        record(now -> now.movingCheckpoint(at -> at.withEntryCount(count)));
        return store.truncate(count);
    }

    /** If the store is new to the history, it does not get what other stores have. */
    public void attachWithoutCopying() {
        record(now -> now.isUnused() ? now.skippingSavedElsewhere() : now);
        attach();
    }

    /** Attaches a file in place of another. It does not get what that has, and its own entries come after those so far. */
    public void takeOver() {
        record(Protocol::skippingSavedElsewhere);
        startAtBeginning();
        attach();
    }

    /** Unless a file is loaded, all its entries are still to come, and none as a first load. */
    public void startAtBeginning() {
        record(now -> now.movingCheckpoint(at -> at.isLoaded() ? at : at.movedTo(FileBackend.BEGINNING)));
    }

    public void skipAll() {
        record(Protocol::skippingAll);
    }

    // The history

    public Protocol<D> now() {
        return protocolOf(snapshot.get());
    }

    /** An event may be applied more than once, since other threads go on changing the history. */
    private void record(UnaryOperator<Protocol<D>> event) {
        update.accept(state -> event.apply(protocolOf(state)).state());
    }

    private Either<FileError, Outcome> locked(Supplier<Either<FileError, Outcome>> work) {
        return StoreLock.holding(savedByForks, address, work);
    }

    private Protocol<D> protocolOf(HistoryParts<D> state) {
        return new Protocol<>(state, address, savedByForks.in(address));
    }
}
