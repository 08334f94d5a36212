package dev.reprise;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.internal.interpreter.ExpansionMemory;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.users.Past;
import dev.reprise.parser.Line;
import dev.reprise.parser.Syntax;
import io.vavr.Tuple2;
import io.vavr.control.Option;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * One user's view of a {@link SharedHistory}: everyone's lines go into one list, and each user has their own {@code !!}.
 *
 * <pre>{@code
 * var shared = SharedHistory.of(History.empty());
 * var ann = shared.forUser();
 * var bob = shared.forUser();
 * ann.enter("select 1", Syntax.GNU);
 * bob.enter("drop table orders", Syntax.GNU);
 * ann.enter("explain !!", Syntax.GNU).result().toRun();  // => Some(explain select 1)
 * bob.undo().result().map(Entry::line);                  // => Some(drop table orders)
 * shared.snapshot().size();                              // => 2
 * }</pre>
 *
 * <p>A user's <em>own lines</em> are those entered through this object, and the <em>past</em>: what the history held when the user
 * joined, and a store's first load. A reference reaches only those, except {@code !n}, which reaches any entry by its number. A line
 * that has been evicted or removed is nobody's.
 *
 * <p>Any thread may call any method, and none takes a lock. A call sees the lines of every call that returned before it began. The
 * state in a {@link Step} is the shared history's. Nothing need be closed, since the shared history does not refer to its users.
 *
 * @param <D> the application's own data on each entry
 * @since 0.4.0
 */
public final class UserHistory<D> {
    private final SharedHistory<D> shared;
    private final AtomicReference<UserState<D>> state;

    UserHistory(SharedHistory<D> shared, Past<D> past) {
        this.shared = shared;
        this.state = new AtomicReference<>(UserState.joining(past));
    }

    /** The history of all users, to list, search and save. */
    @CheckReturnValue
    public SharedHistory<D> shared() {
        return shared;
    }

    /** A copy of the user's own lines, oldest first. */
    @CheckReturnValue
    public java.util.List<Entry<D>> entries() {
        return state().entriesIn(shared.snapshot()).asJava();
    }

    /** Expands a line and adds the outcome, unless it fails. The entry has no time, so an {@link #undo} cannot find it in a file. */
    public Step<D, Expansion> enter(String line, Syntax syntax) {
        return enter(Entry.of(line), syntax, Policy.keepAll());
    }

    /** As {@link #enter(String, Syntax)}, keeping the time and data of the typed entry, under a policy as in {@link #add}. */
    public Step<D, Expansion> enter(Entry<D> typed, Syntax syntax, Policy<? super D> policy) {
        Step<D, Expansion> step = expand(typed.line(), syntax);
        if (step.result() instanceof Expansion.Failed) {
            return step;
        }
        var expanded = new Entry<>(step.result().text(), typed.time(), typed.data());
        return new Step<>(add(expanded, policy).history(), step.result());
    }

    /**
     * Replaces the references in a line, without adding it. The user remembers the last search and substitution. Searches go back
     * from the newest own line, wherever the cursor is.
     */
    public Step<D, Expansion> expand(String line, Syntax syntax) {
        History<D> history = shared.snapshot();
        Line parsed = syntax.parse(line);
        Expansion plain = History.withoutLookUp(parsed);
        return new Step<>(history, plain != null ? plain : change(user -> user.expand(history, parsed, syntax)));
    }

    /** How a line would expand for this user. It changes nothing. */
    @CheckReturnValue
    public Explanation explain(String line, Syntax syntax) {
        return state().explain(shared.snapshot(), line, syntax);
    }

    /**
     * Adds an entry without expanding it, if the policy keeps it. The result is its number. A repeat is one of the user's own last
     * line, and only lines that the user has entered are erased as duplicates. The cursor goes to the end either way.
     */
    public Step<D, Option<Long>> add(Entry<D> entry, Policy<? super D> policy) {
        return add(entry, policy, UnaryOperator.identity());
    }

    /** As {@link #add}, for an entry that is never to be saved: a line with a password, for one. Other users can still list it. */
    public Step<D, Option<Long>> addInMemoryOnly(Entry<D> entry, Policy<? super D> policy) {
        return add(entry, policy, History::inMemoryOnly);
    }

    /**
     * Takes back the last line that this user entered and that the history has, which is the result; called again, the one before.
     * It passes over a line that a policy ignored, and never takes one of the past. What the limit or a policy has dropped stays
     * dropped.
     *
     * <p>A line that is not yet saved never will be. One that is saved is deleted by this history's next push to each store: from a
     * database by its key, and from a file if no other entry has its text and time. Where it has to stay, as in a file with no
     * times, that push gives a warning. Reverting an undo makes the line the user's again, but does not save it again once it is
     * deleted.
     */
    public Step<D, Option<Entry<D>>> undo() {
        Step<D, Option<Slot<D>>> step = shared.record(history -> state().undo(history));
        state.updateAndGet(user -> user.afterUndo(step));
        return step.map(slot -> slot.map(Slot::entry));
    }

    /**
     * Takes back every line that {@link #undo} can, and does what {@link #forget} does. The result is how many lines went. It also
     * takes the user's dropped lines that wait to be saved, which the result does not count.
     */
    public Step<D, Integer> clear() {
        Step<D, Integer> step = shared.record(history -> state().clear(history));
        state.updateAndGet(user -> user.afterClear(step.history()));
        return step;
    }

    /** Wipes the user's remembered search and substitution, which can hold text of a line that has gone. */
    public void forget() {
        state.updateAndGet(user -> user.withMemory(ExpansionMemory.BLANK));
    }

    /** Moves the user's cursor to the own line before. The result is that entry; none, with no move, at the oldest. */
    public Step<D, Option<Entry<D>>> previous() {
        return move(Direction.BACKWARD);
    }

    /** Moves the user's cursor to the next own line, or else to the end. The result is the entry there. */
    public Step<D, Option<Entry<D>>> next() {
        return move(Direction.FORWARD);
    }

    /** Puts the user's cursor past the newest line, as adding and undoing do. */
    public void toEnd() {
        state.updateAndGet(UserState::toEnd);
    }

    /** The counts of the shared history. */
    @Override
    public String toString() {
        return "UserHistory[" + shared.snapshot() + "]";
    }

    UserState<D> state() {
        return requireNonNull(state.get());
    }

    private Step<D, Option<Long>> add(
            Entry<D> entry, Policy<? super D> policy, UnaryOperator<Step<D, Option<Long>>> finish) {
        requireNonNull(entry, "entry");
        Step<D, Option<Long>> step = shared.update(history -> finish.apply(state().add(history, entry, policy)));
        state.updateAndGet(user -> user.afterAdding(step, policy));
        return step;
    }

    private Step<D, Option<Entry<D>>> move(Direction direction) {
        History<D> history = shared.snapshot();
        return new Step<>(history, change(user -> user.move(history, direction)));
    }

    @SuppressWarnings("ReferenceEquality") // Most lines change nothing, and then need no write.
    private <R> R change(Function<UserState<D>, Tuple2<UserState<D>, R>> change) {
        while (true) {
            UserState<D> before = state();
            Tuple2<UserState<D>, R> after = change.apply(before);
            if (after._1 == before || state.compareAndSet(before, after._1)) {
                return after._2;
            }
        }
    }
}
