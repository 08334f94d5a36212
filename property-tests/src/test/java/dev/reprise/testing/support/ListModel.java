package dev.reprise.testing.support;

import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Match;
import dev.reprise.testing.Operation;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/** What a history should be, as a plain list. */
public record ListModel<D>(List<Entry<D>> entries, long base, int position, int limit) {
    private static final int UNSTIFLED = Integer.MAX_VALUE;

    public record Outcome<D>(ListModel<D> model, Object result) {}

    public static <D> ListModel<D> of(List<Entry<D>> entries) {
        return new ListModel<>(entries, 1, entries.size(), UNSTIFLED);
    }

    public static <D> ListModel<D> of(History<D> history) {
        return new ListModel<>(
                Iterator.ofAll(history).toJavaList(),
                history.base(),
                history.position(),
                history.limit().getOrElse(UNSTIFLED));
    }

    /** The result is null where the model has no opinion. */
    public Outcome<D> apply(Operation<D> operation) {
        int size = entries.size();
        if (operation instanceof Operation.Add<D> add) {
            return limit == 0
                    ? new Outcome<>(this, Option.none())
                    : new Outcome<>(edit(list -> list.add(add.entry())).stifled(limit), Option.some(base + size));
        } else if (operation instanceof Operation.Remove<D> remove) {
            return new Outcome<>(
                    at(remove.offset()).isEmpty() ? this : edit(list -> list.remove(remove.offset())),
                    at(remove.offset()));
        } else if (operation instanceof Operation.RemoveRange<D> range) {
            boolean valid = range.first() >= 0 && range.first() <= range.last() && range.last() < size;
            return valid
                    ? new Outcome<>(
                            edit(list -> list.subList(range.first(), range.last() + 1)
                                    .clear()),
                            range.last() + 1 - range.first())
                    : new Outcome<>(this, 0);
        } else if (operation instanceof Operation.Replace<D> replace) {
            return new Outcome<>(
                    set(
                            replace.offset(),
                            at(replace.offset()).map(old -> new Entry<>(replace.line(), old.time(), Option.none()))),
                    at(replace.offset()));
        } else if (operation instanceof Operation.Stamp<D> stamp) {
            Option<Entry<D>> stamped =
                    at(size - 1).map(old -> new Entry<>(old.line(), Option.some(stamp.time()), old.data()));
            return new Outcome<>(set(size - 1, stamped), stamped);
        } else if (operation instanceof Operation.Stifle<D> stifle) {
            ListModel<D> stifled = stifled(Math.max(stifle.max(), 0));
            return new Outcome<>(stifled, size - stifled.entries.size());
        } else if (operation instanceof Operation.Unstifle) {
            return new Outcome<>(
                    new ListModel<>(entries, base, position, UNSTIFLED), Option.when(limit != UNSTIFLED, limit));
        } else if (operation instanceof Operation.Clear) {
            return new Outcome<>(new ListModel<>(List.of(), 1, 0, limit), size);
        } else if (operation instanceof Operation.Rebase<D> rebase) {
            return new Outcome<>(new ListModel<>(entries, rebase.number(), position, limit), base);
        } else if (operation instanceof Operation.MoveTo<D> move) {
            return new Outcome<>(movedTo(move.offset()), move.offset() >= 0 && move.offset() <= size);
        } else if (operation instanceof Operation.Previous) {
            return new Outcome<>(movedTo(position - 1), at(position - 1));
        } else if (operation instanceof Operation.Next) {
            return new Outcome<>(movedTo(position + 1), at(position + 1));
        } else if (operation instanceof Operation.ToEnd) {
            return new Outcome<>(movedTo(size), size);
        } else if (operation instanceof Operation.Search<D> search) {
            return search(
                    search.text(),
                    search.direction(),
                    line -> search.direction() == Direction.FORWARD
                            ? line.indexOf(search.text())
                            : line.lastIndexOf(search.text()));
        } else if (operation instanceof Operation.SearchPrefix<D> search) {
            return search(search.text(), search.direction(), line -> line.startsWith(search.text()) ? 0 : -1);
        }
        return new Outcome<>(this, null);
    }

    private Outcome<D> search(String text, Direction direction, ToIntFunction<String> column) {
        Iterator<Integer> offsets = direction == Direction.FORWARD
                ? Iterator.range(position, entries.size())
                : Iterator.rangeClosedBy(Math.min(position, entries.size() - 1), 0, -1);
        Option<Match> match = offsets.map(offset ->
                        new Match(offset, column.applyAsInt(entries.get(offset).line())))
                .find(found -> found.column() >= 0 && !text.isEmpty());
        return new Outcome<>(match.fold(() -> this, found -> movedTo(found.offset())), match);
    }

    private Option<Entry<D>> at(int offset) {
        return Option.when(offset >= 0 && offset < entries.size(), () -> entries.get(offset));
    }

    private ListModel<D> set(int offset, Option<Entry<D>> entry) {
        return entry.isEmpty() ? this : edit(list -> list.set(offset, entry.get()));
    }

    private ListModel<D> edit(Consumer<List<Entry<D>>> change) {
        var copy = new ArrayList<>(entries);
        change.accept(copy);
        return new ListModel<>(copy, base, Math.min(position, copy.size()), limit);
    }

    private ListModel<D> stifled(int max) {
        int dropped = Math.max(entries.size() - max, 0);
        return new ListModel<>(entries.subList(dropped, entries.size()), base + dropped, entries.size() - dropped, max);
    }

    private ListModel<D> movedTo(int offset) {
        return offset < 0 || offset > entries.size() ? this : new ListModel<>(entries, base, offset, limit);
    }
}
