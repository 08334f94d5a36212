package dev.reprise;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.internal.ids.IdSet;
import dev.reprise.internal.saving.EvictionQueue;
import dev.reprise.internal.saving.ForkGroup;
import dev.reprise.internal.saving.SaveState;
import dev.reprise.internal.storage.Storage;
import dev.reprise.internal.users.Past;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The current history of several threads: one atomic reference, and no lock.
 *
 * <pre>{@code
 * var shared = SharedHistory.of(History.of("make"));
 * var before = shared.snapshot();
 * shared.update(h -> h.add("make test"));  // from any thread
 * shared.snapshot().size();                // => 2
 * before.size();                           // => 1
 * }</pre>
 *
 * <p><b>In an {@link #update}, {@code !!} is the newest line, whoever added it.</b> If the threads serve several people, or lines
 * are pulled from other processes, give each person a {@link UserHistory} with {@link #forUser()}.
 *
 * @param <D> the application's own data on each entry
 */
public final class SharedHistory<D> {
    final ForkGroup forks;
    private final AtomicReference<History<D>> state;

    /** The ids of all that it held when any user joined. Users share them, so that one more costs little. */
    private final AtomicReference<IdSet> held = new AtomicReference<>(IdSet.EMPTY);

    private SharedHistory(History<D> history, ForkGroup forks) {
        this.forks = forks;
        this.state = new AtomicReference<>(history.with(history.saveState().inNewSharedHistory()));
    }

    /**
     * Starts sharing from a state. What that state has read or saved is neither loaded nor saved again, and any dropped
     * entries that waited in it go on waiting.
     */
    @CheckReturnValue
    public static <D> SharedHistory<D> of(History<D> history) {
        ForkGroup known = requireNonNull(history, "history").saveState().forks();
        return new SharedHistory<>(history, known != null ? known.joined() : new ForkGroup());
    }

    /** The state now, which later updates do not touch. It takes constant time and allocates nothing. */
    @CheckReturnValue
    public History<D> snapshot() {
        return requireNonNull(state.get());
    }

    /**
     * Applies a change atomically and returns the step that took effect. The change runs again if another thread got
     * there first, so it must be pure. If it throws, the state stays as it was.
     */
    @SuppressWarnings("ReferenceEquality") // A change that changes nothing returns the very state that it got.
    public <R> Step<D, R> update(Function<History<D>, Step<D, R>> change) {
        while (true) {
            History<D> before = snapshot();
            History<D> given = forUpdate(before);
            Step<D, R> step = change.apply(given);
            History<D> after =
                    step.history() == given ? before : replace(before, requireNonNull(step.history(), "next"));
            if (after != null) {
                return new Step<>(after, step.result());
            }
        }
    }

    /**
     * Sets the state only if it is still the very snapshot that is expected, and says whether it was. An undo made this
     * way cannot erase a line that another thread has added meanwhile. Saving does not count as a change.
     *
     * @since 0.2.0
     */
    public boolean compareAndSet(History<D> expected, History<D> next) {
        return replace(expected, requireNonNull(next, "next")) != null;
    }

    /**
     * A new user, whose references reach what the history holds now, a store's first load, and the lines that they enter. That
     * includes what other users have entered so far: {@link #forUser(Predicate)} leaves it out.
     *
     * @since 0.4.0
     */
    @CheckReturnValue
    public UserHistory<D> forUser() {
        return forUser(entry -> true);
    }

    /**
     * As {@link #forUser()}, but of the past only the entries that meet a condition are the user's own, such as those with their
     * name. The condition is asked whenever a search reaches an entry, and so must be pure.
     *
     * @since 0.4.0
     */
    @CheckReturnValue
    public UserHistory<D> forUser(Predicate<? super Entry<D>> isOwn) {
        requireNonNull(isOwn, "isOwn");
        Storage<D> now = snapshot().storage();
        return new UserHistory<>(this, new Past<>(now.nextSerial(), held.updateAndGet(ids -> ids.with(now)), isOwn));
    }

    /**
     * A history that starts from the state now and goes its own way, from a common past. Its journal
     * knows what this one's has read and saved, so the past is neither loaded nor saved again.
     */
    @CheckReturnValue
    public SharedHistory<D> fork() {
        History<D> now = snapshot();
        // What is queued is for the history that evicted it to save, or to remove.
        return new SharedHistory<>(now.with(now.saveState().with(EvictionQueue.<D>empty(0))), forks.joined());
    }

    /** The counts of the state now. */
    @Override
    public String toString() {
        return "SharedHistory[" + snapshot() + "]";
    }

    /** An update that may change the bookkeeping. */
    @CanIgnoreReturnValue
    <R> Step<D, R> record(Function<History<D>, Step<D, R>> event) {
        while (true) {
            History<D> before = snapshot();
            Step<D, R> step = event.apply(forUpdate(before));
            History<D> after = published(step.history(), step.history().saveState());
            if (state.compareAndSet(before, after)) {
                return new Step<>(after, step.result());
            }
        }
    }

    /** Null if the state is not the expected one. */
    private @Nullable History<D> replace(History<D> expected, History<D> next) {
        for (History<D> now = snapshot(); now.isSameState(expected); now = snapshot()) {
            History<D> after =
                    published(next, next.saveState().replacing(now.saveState(), now.storage(), next.storage()));
            if (state.compareAndSet(now, after)) {
                return after;
            }
        }
        return null;
    }

    private History<D> published(History<D> next, SaveState<D> saveState) {
        return next.with(saveState.published(next.storage(), forks));
    }

    private static <D> History<D> forUpdate(History<D> history) {
        return history.with(history.saveState().forUpdate());
    }
}
