package dev.reprise.io.internal.sync;

import static dev.reprise.internal.saving.CoreInternals.core;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.internal.saving.Account;
import dev.reprise.internal.saving.Batch;
import dev.reprise.internal.saving.Exchange;
import dev.reprise.internal.saving.Forks;
import dev.reprise.internal.saving.Found;
import dev.reprise.internal.saving.Ledger;
import dev.reprise.internal.saving.Position;
import dev.reprise.internal.storage.Origin;
import dev.reprise.io.FileError;
import dev.reprise.io.Report;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.sync.StoreBackend.Pushed;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.lang.ref.WeakReference;
import java.util.WeakHashMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * The I/O between one shared history and one store. It holds nothing: it asks an {@link Exchange} what to send, and
 * records the answer in the history. No update or snapshot waits for it.
 */
public final class StoreSync<D> {
    private static final WeakHashMap<String, WeakReference<String>> TURNS = new WeakHashMap<>();

    private final SharedHistory<D> shared;
    private final StoreBackend<D> store;
    private final Forks forks;
    private final String address;

    public StoreSync(SharedHistory<D> shared, StoreBackend<D> store) {
        this.shared = shared;
        this.store = store;
        this.forks = core().forks(shared);
        this.address = store.address(core().ledger(shared.snapshot()), forks.addresses());
    }

    public Either<FileError, Report> push() {
        if (store.isDryRun()) {
            return send(now().plan(), store::push);
        }
        attach();
        synchronized (turn()) {
            Option<Batch<D>> probe = now().probe();
            Either<FileError, Report> sent = probe.isEmpty()
                    ? send(now().plan(), store::push)
                    : send(probe.get(), store::push)
                            .flatMap(first -> send(now().plan(), store::push).map(rest -> sum(first, rest)));
            return now().account().lost() == 0 ? sent : sent.map(report -> sum(reportOfLost(report), report));
        }
    }

    public Either<FileError, Report> pull() {
        attach();
        synchronized (turn()) {
            Batch<D> ofForks = now().planOfForks();
            return ofForks.covered().isEmpty()
                    ? take()
                    : passOver(ofForks)
                            .peek(moved -> record(now -> now.saved(ofForks, moved)))
                            .flatMap(moved -> take());
        }
    }

    /** Saves every entry in a given way. Such a copy does not make anything wait for the store. */
    public Either<FileError, Report> copy(BiFunction<Position, Batch<D>, Either<FileError, Pushed>> how) {
        synchronized (turn()) {
            return send(now().planAll(), how);
        }
    }

    /** Adds a file's entries, or those that meet a condition, even if they were read before. */
    public Either<FileError, Report> read(FileBackend<D> file, Option<Predicate<? super Entry<D>>> wanted) {
        synchronized (turn()) {
            return file.readAll(wanted.isEmpty() ? Found.emptyLike(shared.snapshot()) : History.empty())
                    .map(read -> {
                        Found<D> found = wanted.isEmpty()
                                ? read.found()
                                : read.found().without(wanted.get().negate());
                        record(now -> now.read(found, Origin.pulledFrom(address)));
                        return read.report();
                    });
        }
    }

    public int pending() {
        Exchange<D> now = withChanges(now());
        return now.account().status() == Account.Status.DETACHED
                ? 0
                : now.plan().size();
    }

    public void attach() {
        record(now -> withChanges(now.with(now.ledger().attach(address))));
    }

    public void detach() {
        record(now -> now.with(now.ledger().detach(address)));
    }

    public Exchange<D> now() {
        return exchange(shared.snapshot());
    }

    public void record(UnaryOperator<Exchange<D>> event) {
        core().record(shared, history -> event.apply(exchange(history)).history());
    }

    private Either<FileError, Report> send(
            Batch<D> batch, BiFunction<Position, Batch<D>, Either<FileError, Pushed>> how) {
        if (store.isDryRun()) {
            return how.apply(now().account().position(), batch).map(Pushed::report);
        }
        record(now -> now.sending(batch));
        return passOver(batch).flatMap(position -> how.apply(position, batch)).map(pushed -> {
            forks.add(address, batch);
            record(now -> now.saved(batch, pushed.position()));
            return pushed.report();
        });
    }

    private Either<FileError, Report> take() {
        Exchange<D> asked = now();
        return store.pull(asked.account().position(), Found.emptyLike(asked.history()), asked::isOwn)
                .map(pulled -> {
                    record(now -> now.pulled(pulled.found(), Origin.pulledFrom(address)));
                    return pulled.report();
                });
    }

    private Either<FileError, Position> passOver(Batch<D> batch) {
        Position position = now().account().position();
        return batch.savedByForks().isEmpty() ? Either.right(position) : store.passOver(position, batch.savedByForks());
    }

    private Report reportOfLost(Report pushed) {
        long lost = now().account().lost();
        record(now -> now.with(now.account().withLost(now.account().lost() - lost)));
        String cause =
                lost + " entries left the history unsaved, because " + Ledger.MOST_WAITING + " were waiting already";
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

    private Exchange<D> withChanges(Exchange<D> now) {
        return now.with(now.account().takingChanges(store.takesChanges()));
    }

    private Exchange<D> exchange(History<D> history) {
        return new Exchange<>(history, address, forks.savedIn(address));
    }

    /** One monitor for a history and its forks, so that two do not both send their common past. It goes once it is free. */
    private Object turn() {
        String name = forks.hashCode() + " " + address;
        synchronized (TURNS) {
            String inUse = TURNS.computeIfAbsent(name, WeakReference::new).get();
            return inUse != null ? inUse : turn();
        }
    }
}
