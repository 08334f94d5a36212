package dev.reprise.internal.sharing;

import static java.util.Objects.requireNonNull;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.internal.storage.Appender;
import dev.reprise.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/** Lets {@code io} reach what the public classes keep hidden. {@code History} supplies it when it is loaded. */
public abstract class CoreInternals {
    private static volatile @Nullable CoreInternals instance;

    public static void supply(CoreInternals access) {
        instance = access;
    }

    public static <D> Storage<D> storageOf(History<D> history) {
        return requireNonNull(instance).storage(history);
    }

    public static <D> SharedState<D> stateOf(SharedHistory<D> shared) {
        return requireNonNull(instance).state(shared);
    }

    public static <D> Appender<D> appenderOf(History.Builder<D> builder) {
        return requireNonNull(instance).appender(builder);
    }

    protected abstract <D> Appender<D> appender(History.Builder<D> builder);

    protected abstract <D> Storage<D> storage(History<D> history);

    protected abstract <D> SharedState<D> state(SharedHistory<D> shared);
}
