package dev.reprise;

import dev.reprise.internal.saving.CoreInternals;
import dev.reprise.internal.saving.Forks;
import dev.reprise.internal.saving.Ledger;
import dev.reprise.internal.storage.Appender;
import dev.reprise.internal.storage.Storage;
import dev.reprise.internal.storage.Survivors;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** What saving and the JLine adapter may see of this package's values. */
final class CoreAccess extends CoreInternals {
    @Override
    public <D> Appender<D> appender(History.Builder<D> builder) {
        return builder.appender;
    }

    @Override
    public <D> Storage<D> storage(History<D> history) {
        return history.storage();
    }

    @Override
    public <D> Ledger<D> ledger(History<D> history) {
        return history.ledger();
    }

    @Override
    public <D> History<D> withLedger(History<D> history, Ledger<D> ledger) {
        return history.with(ledger);
    }

    @Override
    public <D> History<D> withEntries(History<D> history, Storage<D> waiting, Storage<D> shown) {
        return history.withEntries(waiting, shown);
    }

    @Override
    public <D> Step<D, Option<Long>> inMemoryOnly(Step<D, Option<Long>> added) {
        History<D> history = added.history();
        return added.result().isEmpty()
                ? added
                : new Step<>(history.withStorage(history.storage().withNewestInMemoryOnly()), added.result());
    }

    @Override
    public <D> History<D> extended(History<D> history, Storage<D> longer, long skipped) {
        return history.extended(longer, skipped);
    }

    @Override
    public <D> Iterator<Hit<D>> find(History<D> history, Query<? super D> query, Survivors survivors) {
        return query.run(history, () -> survivors);
    }

    @Override
    public Forks forks(SharedHistory<?> shared) {
        return shared.forks;
    }

    @Override
    public <D> void record(SharedHistory<D> shared, UnaryOperator<History<D>> event) {
        shared.record(event);
    }
}
