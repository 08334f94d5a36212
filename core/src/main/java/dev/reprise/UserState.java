package dev.reprise;

import dev.reprise.internal.interpreter.ExpansionMemory;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import dev.reprise.internal.storage.TextFilter;
import dev.reprise.internal.users.EnteredIds;
import dev.reprise.internal.users.OwnLines;
import dev.reprise.internal.users.Past;
import dev.reprise.parser.Line;
import dev.reprise.parser.Syntax;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.BitSet;

/**
 * All that belongs to one user, as a value. It has no entries: each function takes the state of the shared history.
 *
 * @param cursor the serial of the entry that it is at, which others' changes do not shift
 */
record UserState<D>(Past<D> past, EnteredIds entered, ExpansionMemory memory, long cursor) {
    private static final long END = Long.MAX_VALUE;

    static <D> UserState<D> joining(Past<D> past) {
        return new UserState<>(past, EnteredIds.NONE, ExpansionMemory.BLANK, END);
    }

    OwnLines<D> linesIn(History<D> history) {
        return new OwnLines<>(history.storage(), past, entered);
    }

    /** Oldest first. */
    List<Entry<D>> entriesIn(History<D> history) {
        return linesIn(history).offsets().map(history.storage()::get).foldLeft(List.empty(), List::prepend);
    }

    Explanation explain(History<D> history, String line, Syntax syntax) {
        return withOwnMemory(history).explain(line, syntax, linesIn(history));
    }

    // What the user does to the shared history

    /** Erasing a line of the past could change another user's {@code !!}, so only entered ones count as duplicates. */
    Step<D, Option<Long>> add(History<D> history, Entry<D> entry, Policy<? super D> policy) {
        OwnLines<D> own = linesIn(history);
        if (!policy.keeps(entry, own)) {
            return new Step<>(history, Option.none());
        }
        if (!policy.erasesDuplicates()) {
            return history.add(entry);
        }
        Iterator<Integer> duplicates = entered.offsetsIn(history.storage())
                .filter(offset -> own.get(offset).line().equals(entry.line()));
        return history.withStorage(history.storage().removeAll(setOf(duplicates)))
                .add(entry);
    }

    Step<D, Option<Slot<D>>> undo(History<D> history) {
        Storage<D> storage = history.storage();
        Option<Integer> last = entered.offsetsIn(storage).headOption();
        if (last.isEmpty()) {
            return new Step<>(history, Option.none());
        }
        Slot<D> slot = storage.slot(last.get());
        return new Step<>(history.withStorage(storage.remove(last.get())).retracting(List.of(slot)), Option.some(slot));
    }

    /** It also takes the evicted lines that wait to be saved, which the result does not count. */
    Step<D, Integer> clear(History<D> history) {
        Storage<D> storage = history.storage();
        Storage<D> queued = history.queued();
        List<Integer> offsets = entered.offsetsIn(storage).toList();
        List<Integer> waiting = entered.offsetsIn(queued).toList();
        return new Step<>(
                offsets.isEmpty() && waiting.isEmpty()
                        ? history
                        : history.withEntries(queued.removeAll(setOf(waiting)), storage.removeAll(setOf(offsets)))
                                .retracting(offsets.map(storage::slot).appendAll(waiting.map(queued::slot))),
                offsets.size());
    }

    // What becomes of the user

    /** An addition gives the newest entry of its state, unless the line was ignored. */
    UserState<D> afterAdding(Step<D, Option<Long>> added, Policy<?> policy) {
        Storage<D> storage = added.history().storage();
        Storage<D> queued = added.history().queued();
        EnteredIds rest = policy.erasesDuplicates() ? entered.sweptIn(storage, queued) : entered;
        return atEndWith(added.result().isEmpty() ? rest : rest.withNewestOf(storage, queued));
    }

    UserState<D> afterUndo(Step<D, Option<Slot<D>>> undone) {
        return atEndWith(undone.result()
                .fold(
                        () -> entered,
                        slot -> entered.afterUndoOf(
                                slot.firstId(), undone.history().storage())));
    }

    UserState<D> afterClear(History<D> history) {
        return atEndWith(entered.sweptIn(history.storage(), history.queued())).withMemory(ExpansionMemory.BLANK);
    }

    Tuple2<UserState<D>, Expansion> expand(History<D> history, Line line, Syntax syntax) {
        Step<D, Expansion> step = withOwnMemory(history).evaluate(line, syntax, linesIn(history), null);
        return Tuple.of(withMemory(step.history().memory()), step.result());
    }

    UserState<D> withMemory(ExpansionMemory next) {
        return next.isSameAs(memory) ? this : new UserState<>(past, entered, next, cursor);
    }

    UserState<D> toEnd() {
        return atEndWith(entered);
    }

    /** The result is the entry at the new place. Backwards the cursor stops at the oldest, and forwards at the end. */
    Tuple2<UserState<D>, Option<Entry<D>>> move(History<D> history, Direction direction) {
        Storage<D> storage = history.storage();
        boolean isBack = direction == Direction.BACKWARD;
        int from = isBack ? storage.startOf(cursor) - 1 : storage.startOf(cursor == END ? END : cursor + 1);
        int offset = linesIn(history).find(from, direction, TextFilter.open());
        return offset < 0
                ? Tuple.of(isBack ? this : toEnd(), Option.none())
                : Tuple.of(
                        new UserState<>(
                                past, entered, memory, storage.id(offset).serial()),
                        Option.some(storage.get(offset)));
    }

    private UserState<D> atEndWith(EnteredIds next) {
        return new UserState<>(past, next, memory, END);
    }

    /** Only to expand with. Its searches start at the end. */
    private History<D> withOwnMemory(History<D> history) {
        return history.withMemory(memory).toEnd().history();
    }

    private static BitSet setOf(Iterable<Integer> offsets) {
        var set = new BitSet();
        offsets.forEach(set::set);
        return set;
    }
}
