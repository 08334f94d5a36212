package dev.reprise;

import static java.util.Objects.requireNonNull;

import dev.reprise.internal.sharing.SharedState;
import java.util.function.Function;

/**
 * The current history of several threads: one atomic reference, and no lock.
 *
 * @param <D> the application's own data on each entry
 */
public final class SharedHistory<D> {
    final SharedState<D> state;

    private SharedHistory(SharedState<D> state) {
        this.state = state;
    }

    /** Starts sharing from a state. */
    public static <D> SharedHistory<D> of(History<D> history) {
        return new SharedHistory<>(SharedState.of(requireNonNull(history, "history")));
    }

    /** The state now, which later updates do not touch. It takes constant time and allocates nothing. */
    public History<D> snapshot() {
        return state.get().history();
    }

    /**
     * Applies a change atomically and returns the step that took effect. The change runs again if another thread got
     * there first, so it must be pure. If it throws, the state stays as it was.
     */
    public <R> Step<D, R> update(Function<History<D>, Step<D, R>> change) {
        while (true) {
            History<D> before = snapshot();
            Step<D, R> step = change.apply(before);
            if (compareAndSet(before, step.history())) {
                return step;
            }
        }
    }

    /**
     * Sets the state only if it is still the very snapshot that is expected, and says whether it was. An undo made this
     * way cannot erase a line that another thread has added meanwhile.
     */
    @SuppressWarnings("ReferenceEquality") // Comparing the entries would take time in proportion to them.
    public boolean compareAndSet(History<D> expected, History<D> next) {
        requireNonNull(next, "next");
        while (true) {
            SharedState.Cell<D> cell = state.get();
            if (cell.history() != expected) {
                return false;
            }
            if (state.compareAndSet(cell, state.changed(cell, next))) {
                return true;
            }
        }
    }

    /**
     * A history that starts from the state now and goes its own way, as one user's does from a common past. Its journal
     * knows what this one's has read and saved, so the past is neither loaded nor saved again.
     */
    public SharedHistory<D> fork() {
        return new SharedHistory<>(state.fork());
    }
}
