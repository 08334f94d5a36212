package dev.reprise;

import dev.reprise.internal.sharing.CoreInternals;
import dev.reprise.internal.sharing.SharedState;
import dev.reprise.internal.storage.Appender;
import dev.reprise.internal.storage.Storage;

/** What the sibling modules may see of this package's values. */
final class CoreAccess extends CoreInternals {
    @Override
    protected <D> Appender<D> appender(History.Builder<D> builder) {
        return builder.appender;
    }

    @Override
    protected <D> Storage<D> storage(History<D> history) {
        return history.storage();
    }

    @Override
    protected <D> SharedState<D> state(SharedHistory<D> shared) {
        return shared.state;
    }
}
