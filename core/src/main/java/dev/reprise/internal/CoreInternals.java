package dev.reprise.internal;

import static java.util.Objects.requireNonNull;

import dev.reprise.Explanation;
import dev.reprise.History;
import dev.reprise.Hit;
import dev.reprise.Query;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.UserHistory;
import dev.reprise.internal.saving.ForkGroup;
import dev.reprise.internal.storage.Reach;
import dev.reprise.internal.storage.Storage;
import dev.reprise.internal.storage.Survivors;
import dev.reprise.parser.Syntax;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Lets {@code io} and the JLine adapter reach what the public classes hide. {@code History} supplies it when it is loaded. */
public abstract class CoreInternals {
    private static volatile @Nullable CoreInternals instance;

    public static void supply(CoreInternals access) {
        instance = access;
    }

    public static CoreInternals core() {
        return requireNonNull(instance);
    }

    public abstract <D> Storage<D> storage(History<D> history);

    public abstract <D> HistoryParts<D> partsOf(History<D> history);

    public abstract <D> History<D> assemble(HistoryParts<D> parts);

    /** With a change made to its entries, and to the evicted ones in its queue. */
    public abstract <D> History<D> edited(History<D> history, UnaryOperator<Storage<D>> change);

    /** With a longer storage, less what the limit evicts. The numbers leave room for so many that never got in. */
    public abstract <D> History<D> extended(History<D> history, Storage<D> longer, long skipped);

    /** An addition, whose result is the entry's number if it was made, as one that is never to be saved. */
    public abstract <D> Step<D, Option<Long>> inMemoryOnly(Step<D, Option<Long>> added);

    /** As {@code find}, where a fuzzy query reads only the survivors of an earlier one, and leaves its own. */
    public abstract <D> Iterator<Hit<D>> find(History<D> history, Query<? super D> query, Survivors survivors);

    /** The offsets of those loaded entries that a history has already at some offsets, as far as lines and times can tell. */
    public abstract BitSet overlap(Storage<?> held, int[] offsets, Storage<?> loaded);

    public abstract ForkGroup forks(SharedHistory<?> shared);

    /** None unless the state comes from a shared history with a journal. */
    public abstract Option<ForkGroup> forks(History<?> history);

    /** As {@code update}, except that the new bookkeeping is taken as it is. */
    public abstract <D> void record(SharedHistory<D> shared, UnaryOperator<HistoryParts<D>> event);

    /** In any state of the user's shared history. */
    public abstract <D> Reach<D> ownLines(UserHistory<D> user, History<D> state);

    /** As the user's {@code explain}, in a given state. */
    public abstract <D> Explanation explain(UserHistory<D> user, History<D> state, String line, Syntax syntax);
}
