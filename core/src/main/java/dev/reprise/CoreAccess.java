package dev.reprise;

import dev.reprise.internal.CoreInternals;
import dev.reprise.internal.saving.Bookkeeping;
import dev.reprise.internal.saving.ForkGroup;
import dev.reprise.internal.saving.SaveState;
import dev.reprise.internal.storage.Storage;
import dev.reprise.internal.storage.Survivors;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;

/** What the other modules may see of this package's values. */
final class CoreAccess extends CoreInternals {
    @Override
    public <D> Storage<D> storage(History<D> history) {
        return history.storage();
    }

    @Override
    public <D> SaveState<D> saveState(History<D> history) {
        return history.saveState();
    }

    @Override
    public <D> History<D> with(History<D> history, Bookkeeping bookkeeping) {
        return history.with(history.saveState().with(bookkeeping));
    }

    @Override
    public <D> History<D> edited(History<D> history, UnaryOperator<Storage<D>> change) {
        return history.withEntries(change.apply(history.queued()), change.apply(history.storage()));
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
    public ForkGroup forks(SharedHistory<?> shared) {
        return shared.forks;
    }

    @Override
    public <D> void record(SharedHistory<D> shared, UnaryOperator<History<D>> event) {
        shared.record(event);
    }
}
