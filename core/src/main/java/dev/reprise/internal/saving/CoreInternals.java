package dev.reprise.internal.saving;

import static java.util.Objects.requireNonNull;

import dev.reprise.History;
import dev.reprise.Hit;
import dev.reprise.Query;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.internal.storage.Appender;
import dev.reprise.internal.storage.Storage;
import dev.reprise.internal.storage.Survivors;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Lets saving and the JLine adapter reach what the public classes keep hidden. {@code History} supplies it when it is loaded. */
public abstract class CoreInternals {
    private static volatile @Nullable CoreInternals instance;

    public static void supply(CoreInternals access) {
        instance = access;
    }

    public static CoreInternals core() {
        return requireNonNull(instance);
    }

    public abstract <D> Appender<D> appender(History.Builder<D> builder);

    public abstract <D> Storage<D> storage(History<D> history);

    public abstract <D> Ledger<D> ledger(History<D> history);

    public abstract <D> History<D> withLedger(History<D> history, Ledger<D> ledger);

    public abstract <D> History<D> withEntries(History<D> history, Storage<D> waiting, Storage<D> shown);

    /** An addition, whose result is the entry's number if it was made, as one that no store is ever to get. */
    public abstract <D> Step<D, Option<Long>> inMemoryOnly(Step<D, Option<Long>> added);

    /** With a longer storage, less what the limit drops. The numbers leave room for so many that never got in. */
    public abstract <D> History<D> extended(History<D> history, Storage<D> longer, long skipped);

    /** As {@code find}, where a fuzzy query reads only the survivors of an earlier one, and leaves its own. */
    public abstract <D> Iterator<Hit<D>> find(History<D> history, Query<? super D> query, Survivors survivors);

    public abstract Forks forks(SharedHistory<?> shared);

    /** As {@code update}, except that it can change the accounts. */
    public abstract <D> void record(SharedHistory<D> shared, UnaryOperator<History<D>> event);
}
