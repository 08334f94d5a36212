package dev.reprise;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/**
 * The current history of several threads: one atomic reference, and no lock.
 *
 * @param <D> the application's own data on each entry
 */
public final class SharedHistory<D> {
    private final AtomicReference<History<D>> current;

    private SharedHistory(History<D> history) {
        this.current = new AtomicReference<>(requireNonNull(history, "history"));
    }

    /** Starts sharing from a state. */
    public static <D> SharedHistory<D> of(History<D> history) {
        return new SharedHistory<>(history);
    }

    /** The state now, which later updates do not touch. It takes constant time and allocates nothing. */
    public History<D> snapshot() {
        return requireNonNull(current.get());
    }

    /**
     * Applies a change atomically and returns the step that took effect. The change runs again if another thread got
     * there first, so it must be pure. If it throws, the state stays as it was.
     */
    public <R> Step<D, R> update(Function<History<D>, Step<D, R>> change) {
        while (true) {
            History<D> before = snapshot();
            Step<D, R> step = change.apply(before);
            if (current.compareAndSet(before, requireNonNull(step.history()))) {
                return step;
            }
        }
    }

    /** A history that starts from the state now and goes its own way, as one user's does from a common past. */
    public SharedHistory<D> fork() {
        return of(snapshot());
    }
}
