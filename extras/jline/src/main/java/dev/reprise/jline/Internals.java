package dev.reprise.jline;

import static dev.reprise.internal.CoreInternals.core;

import dev.reprise.Direction;
import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.Query;
import dev.reprise.Step;
import dev.reprise.UserHistory;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.storage.Survivors;
import dev.reprise.internal.storage.TextFilter;
import dev.reprise.parser.Syntax;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** All that the adapter needs of {@code core} beyond its API. No other class in this package uses its internals. */
final class Internals {
    private Internals() {}

    /** The offset in one state of the entry that another has at an offset; or -1. */
    static <D> int offsetIn(History<D> state, History<D> other, int offset) {
        return core().storage(state).offsetOf(core().storage(other).id(offset));
    }

    /** Removes the entry that a snapshot has at an offset, even if the limit has evicted it since. */
    static <D> History<D> without(History<D> state, History<D> snapshot, int offset) {
        EntryId id = core().storage(snapshot).id(offset);
        return core().edited(state, part -> part.offsetOf(id) < 0 ? part : part.remove(part.offsetOf(id)));
    }

    static <D> Step<D, Option<Long>> inMemoryOnly(Step<D, Option<Long>> added) {
        return core().inMemoryOnly(added);
    }

    /** How a line would expand for a user in a state. Unlike the user's {@code expand}, it remembers nothing. */
    static <D> Expansion preview(UserHistory<D> user, History<D> state, String line, Syntax syntax) {
        return core().explain(user, state, line, syntax).expansion();
    }

    /** Whether no entry has ever been added on the way to a state. */
    static boolean isNew(History<?> state) {
        return core().storage(state).nextSerial() == 0;
    }

    /** The same object for two states that have the very same entries. */
    static Object entriesOf(History<?> state) {
        return core().storage(state);
    }

    /** The building of one more index, which takes a few milliseconds; none if a state has all that are worth it. */
    static Option<Runnable> nextToIndex(History<?> state) {
        return core().storage(state).nextToIndex();
    }

    /** Finds the lines that may match, through the history's index. */
    record Search(TextFilter filter) {
        static Search forAny() {
            return new Search(TextFilter.open());
        }

        static Search forPrefix(String prefix) {
            return new Search(TextFilter.exact(prefix, TextFilter.Fit.AT_START));
        }

        static Search ignoringCase(String text) {
            return new Search(TextFilter.ignoringCase(text, TextFilter.Fit.ANYWHERE));
        }

        /** -1 if there is none. */
        int from(History<?> state, int offset, Direction direction) {
            return core().storage(state).find(offset, direction, filter);
        }

        <D> int amongOwn(UserHistory<D> user, History<D> state, int offset, Direction direction) {
            return core().ownLines(user, state).find(offset, direction, filter);
        }
    }

    /** Some of a state's entries, less those that fuzzy queries have ruled out. It belongs to one thread at a time. */
    record Part(History<?> state, Survivors survivors) {
        /** The entries in so many parts, oldest first. */
        static List<Part> allOf(History<?> state, int count) {
            return Survivors.allOf(core().storage(state)).split(count).map(part -> new Part(state, part));
        }

        Part copy() {
            return new Part(state, survivors.copy());
        }

        /** The lines of the hits, best first. It rules out what it finds not to match. */
        List<String> best(Query<Object> query, int count) {
            return core().find(state, query, survivors)
                    .take(count)
                    .map(hit -> hit.entry().line())
                    .toList();
        }
    }
}
