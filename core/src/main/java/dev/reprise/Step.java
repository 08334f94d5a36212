package dev.reprise;

import com.google.errorprone.annotations.CheckReturnValue;
import java.util.function.Function;

/**
 * What every change returns.
 *
 * @param <D> the application's own data
 * @param <R> the kind of result
 * @param history the state to go on with
 * @param result what the change has to report
 */
@CheckReturnValue
public record Step<D, R>(History<D> history, R result) {
    /**
     * Makes another change to the state, as in {@code add("ls").then(h -> h.stamp(now))}. The result is the new one's.
     *
     * @since 0.3.0
     */
    public <E, S> Step<E, S> then(Function<? super History<D>, ? extends Step<E, ? extends S>> change) {
        return change.apply(history).map(next -> next);
    }

    /**
     * The same state with another result.
     *
     * @since 0.3.0
     */
    public <S> Step<D, S> map(Function<? super R, ? extends S> function) {
        return new Step<>(history, function.apply(result));
    }
}
