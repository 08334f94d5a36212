package dev.reprise.internal.sharing;

import static java.util.Objects.requireNonNull;

import dev.reprise.History;
import dev.reprise.internal.storage.IdSet;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One atomic reference to a history and to how far it is saved, so that a fork or a save sees the two agree. */
public final class SharedState<D> {
    /**
     * The content of the reference.
     *
     * @param backlog null while nobody is in charge of saving
     * @param progress an immutable value of {@code io}'s, which a fork inherits
     */
    public record Cell<D>(
            History<D> history,
            @Nullable Backlog<D> backlog,
            @Nullable Object progress) {
        public Cell<D> with(@Nullable Backlog<D> other) {
            return new Cell<>(history, other, progress);
        }
    }

    /** The entries that need no keeping, because they are saved somewhere or came from a store. Forks share it. */
    public final AtomicReference<IdSet> settled;
    /** What else {@code io} shares among forks. */
    public final AtomicReference<@Nullable Object> family;
    /** Stands for this history and none of its forks, without keeping it alive. */
    public final Object identity = new Object();

    private final AtomicReference<Cell<D>> current;

    private SharedState(Cell<D> cell, AtomicReference<IdSet> settled, AtomicReference<@Nullable Object> family) {
        this.current = new AtomicReference<>(cell);
        this.settled = settled;
        this.family = family;
    }

    public static <D> SharedState<D> of(History<D> history) {
        return new SharedState<>(
                new Cell<>(history, null, null), new AtomicReference<>(IdSet.EMPTY), new AtomicReference<>());
    }

    public Cell<D> get() {
        return requireNonNull(current.get());
    }

    public boolean compareAndSet(Cell<D> expected, Cell<D> next) {
        return current.compareAndSet(expected, next);
    }

    /** A cell with another history, and a backlog that has what the change would lose. */
    public Cell<D> changed(Cell<D> cell, History<D> history) {
        Backlog<D> backlog =
                cell.backlog == null ? null : cell.backlog.after(cell.history, history, requireNonNull(settled.get()));
        return new Cell<>(history, backlog, cell.progress);
    }

    /** The backlog stays here: whoever is in charge of this history saves it. */
    public SharedState<D> fork() {
        Cell<D> cell = get();
        return new SharedState<>(new Cell<>(cell.history, null, cell.progress), settled, family);
    }
}
