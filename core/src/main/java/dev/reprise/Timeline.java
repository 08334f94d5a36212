package dev.reprise;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.List;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Undo and redo over history states, as a value. States share their storage, so each costs little. Two timelines are
 * equal when their depth, their states and their checkpoints are.
 *
 * <pre>{@code
 * var history = History.of("ls", "make");
 * var timeline = Timeline.of(history).commit(history.clear().history());
 * timeline.current().size();         // => 0
 * timeline.undo().current().size();  // => 2
 * }</pre>
 *
 * @param <D> the application's own data on each entry
 */
@CheckReturnValue
public final class Timeline<D> {
    private static final int DEFAULT_DEPTH = 100;

    private final Vector<History<D>> past;
    private final History<D> current;
    private final List<History<D>> future;
    private final LinkedHashMap<String, History<D>> checkpoints;
    private final int depth;

    private Timeline(
            Vector<History<D>> past,
            History<D> current,
            List<History<D>> future,
            LinkedHashMap<String, History<D>> checkpoints,
            int depth) {
        this.past = past.takeRight(depth);
        this.current = requireNonNull(current, "history");
        this.future = future;
        this.checkpoints = checkpoints;
        this.depth = depth;
    }

    /** A timeline at a state, which can undo the last 100 changes. */
    public static <D> Timeline<D> of(History<D> history) {
        return of(history, DEFAULT_DEPTH);
    }

    /**
     * A timeline at a state, which can undo the last {@code depth} changes.
     *
     * @throws IllegalArgumentException if the depth is negative
     */
    public static <D> Timeline<D> of(History<D> history, int depth) {
        if (depth < 0) {
            throw new IllegalArgumentException("the depth cannot be negative: " + depth);
        }
        return new Timeline<>(Vector.empty(), history, List.empty(), LinkedHashMap.empty(), depth);
    }

    /** The state now. */
    public History<D> current() {
        return current;
    }

    /** Moves on to a state, as one change that can be undone. What could be redone is dropped. */
    public Timeline<D> commit(History<D> next) {
        return new Timeline<>(past.append(current), next, List.empty(), checkpoints, depth);
    }

    /** Swaps the state now for another, such as one with a moved cursor, without making a change of it. */
    public Timeline<D> amend(History<D> next) {
        return new Timeline<>(past, next, future, checkpoints, depth);
    }

    /** Whether there is a change to undo. */
    public boolean canUndo() {
        return !past.isEmpty();
    }

    /** Whether there is an undone change to redo. */
    public boolean canRedo() {
        return !future.isEmpty();
    }

    /** Goes back one change; stays if there is none. */
    public Timeline<D> undo() {
        return canUndo() ? new Timeline<>(past.init(), past.last(), future.prepend(current), checkpoints, depth) : this;
    }

    /** Makes the last undone change again; stays if there is none. */
    public Timeline<D> redo() {
        return canRedo()
                ? new Timeline<>(past.append(current), future.head(), future.tail(), checkpoints, depth)
                : this;
    }

    /** Names the state now, replacing any checkpoint of that name. Checkpoints outlast the depth. */
    public Timeline<D> checkpoint(String name) {
        return new Timeline<>(past, current, future, checkpoints.put(requireNonNull(name, "name"), current), depth);
    }

    /** Drops a checkpoint, if it exists. */
    public Timeline<D> withoutCheckpoint(String name) {
        return new Timeline<>(past, current, future, checkpoints.remove(name), depth);
    }

    /** The names of the checkpoints, in the order in which they were first set. */
    public List<String> checkpoints() {
        return checkpoints.keysIterator().toList();
    }

    /** Commits the state of a checkpoint; none if no checkpoint has the name. */
    public Option<Timeline<D>> restore(String name) {
        return checkpoints.get(name).map(this::commit);
    }

    /**
     * Keeps the entries now and nothing else: no undo, no redo, no checkpoint, and no remembered search or
     * substitution. After it, no method here brings back a removed entry. Dropped entries that wait to be saved, and the
     * secrets that a prompt withholds, stay in memory.
     */
    public Timeline<D> forget() {
        return of(current.forget().history(), depth);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Timeline<?> that && values().equals(that.values());
    }

    @Override
    public int hashCode() {
        return Objects.hash(depth, current, past.size(), future.size());
    }

    /** The counts alone, since lines can hold secrets. */
    @Override
    public String toString() {
        return "Timeline[" + current + ", undo=" + past.size() + ", redo=" + future.size() + ", checkpoints="
                + checkpoints.size() + ", depth=" + depth + "]";
    }

    private List<Object> values() {
        return List.of(depth, current, past, future, checkpoints.toList());
    }
}
