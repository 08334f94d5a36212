package dev.reprise.io.internal.sync;

import static dev.reprise.internal.CoreInternals.core;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.internal.ids.Origin;
import dev.reprise.io.FileError;
import dev.reprise.io.Report;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.protocol.Account;
import dev.reprise.io.internal.protocol.Batch;
import dev.reprise.io.internal.protocol.Checkpoint;
import dev.reprise.io.internal.protocol.Incoming;
import dev.reprise.io.internal.protocol.Ledger;
import dev.reprise.io.internal.protocol.Protocol;
import dev.reprise.io.internal.sync.StoreBackend.Pulled;
import dev.reprise.io.internal.sync.StoreBackend.Pushed;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * The I/O between one shared history and one store. It holds nothing: it asks an {@link Protocol} what to send, and
 * records the answer in the history. No update or snapshot waits for it.
 */
public final class StoreSync<D> {
    private final SharedHistory<D> shared;
    private final StoreBackend<D> store;
    private final SavedByForks forks;
    private final String address;

    public StoreSync(SharedHistory<D> shared, StoreBackend<D> store) {
        this.shared = shared;
        this.store = store;
        this.forks = core().forks(shared).common(SavedByForks.class, SavedByForks::new);
        this.address = store.address(Ledger.of(shared.snapshot()), forks.addresses());
    }

    public Either<FileError, Report> push() {
        if (store.isDryRun()) {
            return store.push(checkpoint(), now().plan()).map(Pushed::report);
        }
        attach();
        return StoreLock.holding(forks, address, () -> {
            Option<Batch<D>> probe = now().probe();
            Either<FileError, Report> sent = probe.isEmpty() ? send(now().plan()) : sendAfter(probe.get());
            return now().account().lost() == 0 ? sent : sent.map(report -> sum(reportOfLost(report), report));
        });
    }

    public Either<FileError, Report> pull() {
        attach();
        return StoreLock.holding(forks, address, () -> {
            if (!core().forks(shared).hasSeveral() || forks.in(address).isEmpty()) {
                return take();
            }
            Batch<D> ofForks = now().planOfForks();
            return ofForks.covered().isEmpty() ? take() : send(ofForks).flatMap(nothing -> take());
        });
    }

    /** Gives a file every entry, after or in place of its own. Such a copy does not make anything wait for it. */
    public Either<FileError, Report> copyTo(FileBackend<D> file, boolean replace) {
        return StoreLock.holding(forks, address, () -> {
            Batch<D> all = now().planAll();
            Either<FileError, Pushed> answer = replace ? file.write(all) : file.push(checkpoint(), all);
            return file.isDryRun() ? answer.map(Pushed::report) : answered(all, answer);
        });
    }

    /** Adds a file's entries, or those that meet a condition, even if they were read before. */
    public Either<FileError, Report> read(FileBackend<D> file, Option<Predicate<? super Entry<D>>> wanted) {
        return StoreLock.holding(forks, address, () -> {
            Origin origin = Origin.pulledFrom(address);
            return file.readAll(wanted.isEmpty() ? Incoming.emptyLike(shared.snapshot()) : History.empty(), origin)
                    .map(read -> {
                        Incoming<D> incoming = wanted.isEmpty()
                                ? read.incoming()
                                : read.incoming().without(wanted.get().negate());
                        record(now -> now.read(incoming, origin));
                        return read.report();
                    });
        });
    }

    /** Deletes entries from the store, and if that works from the history, with no push between that could save one. */
    public Either<FileError, Report> removeIf(Predicate<? super Entry<D>> condition) {
        return StoreLock.holding(
                forks,
                address,
                () -> store.removeIf(condition).peek(done -> shared.update(now -> now.removeIf(condition))));
    }

    public int pending() {
        Protocol<D> now = withChanges(now());
        return now.account().status() == Account.Status.DETACHED
                ? 0
                : now.plan().size();
    }

    public void attach() {
        record(now -> withChanges(now.withLedger(now.ledger().attach(address))));
    }

    public void detach() {
        record(now -> now.withLedger(now.ledger().detach(address)));
    }

    public Protocol<D> now() {
        return exchange(shared.snapshot());
    }

    public void record(UnaryOperator<Protocol<D>> event) {
        core().record(shared, history -> event.apply(exchange(history)).history());
    }

    private Either<FileError, Report> send(Batch<D> batch) {
        record(now -> now.sending(batch));
        return answered(batch, store.push(checkpoint(), batch));
    }

    /** An entry that the store passed over is sent again with the rest, whose failure would otherwise lose the warning. */
    private Either<FileError, Report> sendAfter(Batch<D> probe) {
        record(now -> now.sending(probe));
        Either<FileError, Pushed> answer = store.push(checkpoint(), probe);
        if (answer.exists(pushed ->
                pushed.report().written() == 0 && !pushed.report().warnings().isEmpty())) {
            return send(now().plan());
        }
        return answered(probe, answer).flatMap(first -> send(now().plan()).map(rest -> sum(first, rest)));
    }

    private Either<FileError, Report> answered(Batch<D> batch, Either<FileError, Pushed> answer) {
        if (answer.isLeft()) {
            return Either.left(answer.getLeft());
        }
        forks.add(address, batch);
        record(now -> now.saved(batch, answer.get().checkpoint()));
        return Either.right(answer.get().report());
    }

    private Either<FileError, Report> take() {
        Either<FileError, Pulled<D>> answer = store.pull(now());
        if (answer.isLeft()) {
            return Either.left(answer.getLeft());
        }
        record(now -> now.pulled(answer.get().incoming(), Origin.pulledFrom(address)));
        return Either.right(answer.get().report());
    }

    private Checkpoint checkpoint() {
        return now().account().checkpoint();
    }

    private Report reportOfLost(Report pushed) {
        long lost = now().account().lost();
        record(now -> now.withAccount(now.account().withLost(now.account().lost() - lost)));
        String cause =
                lost + " entries left the history unsaved, because " + Ledger.MOST_QUEUED + " were waiting already";
        return new Report(
                pushed.format(),
                0,
                0,
                0,
                List.of(new Warning(Warning.Kind.NOT_CARRIED, store.path(), Option.none(), cause)));
    }

    static Report sum(Report first, Report rest) {
        int written = first.written() + rest.written();
        return new Report(
                rest.format(), first.read(), written, 0, first.warnings().appendAll(rest.warnings()));
    }

    private Protocol<D> withChanges(Protocol<D> now) {
        return now.withAccount(now.account().takingChanges(store.takesChanges()));
    }

    private Protocol<D> exchange(History<D> history) {
        return Protocol.of(history, address, forks.in(address));
    }
}
