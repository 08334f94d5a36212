package dev.reprise;

import dev.reprise.internal.CoreInternals;
import dev.reprise.internal.HistoryParts;
import dev.reprise.internal.saving.ForkGroup;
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
    public <D> HistoryParts<D> partsOf(History<D> history) {
        return new HistoryParts<>(
                history,
                history.storage(),
                history.queued(),
                history.saveState().bookkeeping());
    }

    @Override
    public <D> History<D> assemble(HistoryParts<D> parts) {
        return parts.history().with(parts.history().saveState().with(parts.bookkeeping()));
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
    public <D> void record(SharedHistory<D> shared, UnaryOperator<HistoryParts<D>> event) {
        shared.record(history -> assemble(event.apply(partsOf(history))));
    }
}
