package dev.reprise;

import dev.reprise.internal.CoreInternals;
import dev.reprise.internal.HistoryParts;
import dev.reprise.internal.diff.Overlap;
import dev.reprise.internal.saving.ForkGroup;
import dev.reprise.internal.storage.Reach;
import dev.reprise.internal.storage.Storage;
import dev.reprise.internal.storage.Survivors;
import dev.reprise.parser.Syntax;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import java.util.BitSet;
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
        return History.inMemoryOnly(added);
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
    public BitSet overlap(Storage<?> held, int[] offsets, Storage<?> loaded) {
        return Overlap.of(held, offsets, loaded);
    }

    @Override
    public ForkGroup forks(SharedHistory<?> shared) {
        return shared.forks;
    }

    @Override
    public Option<ForkGroup> forks(History<?> history) {
        return Option.of(history.saveState().forks());
    }

    @Override
    public <D> void record(SharedHistory<D> shared, UnaryOperator<HistoryParts<D>> event) {
        shared.record(history -> new Step<>(assemble(event.apply(partsOf(history))), true));
    }

    @Override
    public <D> Reach<D> ownLines(UserHistory<D> user, History<D> state) {
        return user.state().linesIn(state);
    }

    @Override
    public <D> Explanation explain(UserHistory<D> user, History<D> state, String line, Syntax syntax) {
        return user.state().explain(state, line, syntax);
    }
}
