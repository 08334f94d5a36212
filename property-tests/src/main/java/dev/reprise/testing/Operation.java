package dev.reprise.testing;

import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import io.vavr.control.Option;
import java.time.Instant;

/**
 * A change to a history as data, so that a failing sequence prints and shrinks.
 *
 * @param <D> the application's own data on each entry
 */
public sealed interface Operation<D> {
    /** Makes the change. */
    Step<D, ?> applyTo(History<D> history);

    /**
     * {@link History#add(Entry)}.
     *
     * @param <D> the application's own data
     * @param entry the entry to add
     */
    record Add<D>(Entry<D> entry) implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.add(entry);
        }
    }

    /**
     * {@link History#remove}.
     *
     * @param <D> the application's own data
     * @param offset which entry
     */
    record Remove<D>(int offset) implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.remove(offset);
        }
    }

    /**
     * {@link History#removeRange}.
     *
     * @param <D> the application's own data
     * @param first the first offset to go
     * @param last the last offset to go
     */
    record RemoveRange<D>(int first, int last) implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.removeRange(first, last);
        }
    }

    /**
     * {@link History#replace}.
     *
     * @param <D> the application's own data
     * @param offset which entry
     * @param line its new line; it gets no data
     */
    record Replace<D>(int offset, String line) implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.replace(offset, line, Option.none());
        }
    }

    /**
     * {@link History#stamp}.
     *
     * @param <D> the application's own data
     * @param time the time for the newest entry
     */
    record Stamp<D>(Instant time) implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.stamp(time);
        }
    }

    /**
     * {@link History#stifle}.
     *
     * @param <D> the application's own data
     * @param max the limit
     */
    record Stifle<D>(int max) implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.stifle(max);
        }
    }

    /**
     * {@link History#unstifle}.
     *
     * @param <D> the application's own data
     */
    record Unstifle<D>() implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.unstifle();
        }
    }

    /**
     * {@link History#clear}.
     *
     * @param <D> the application's own data
     */
    record Clear<D>() implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.clear();
        }
    }

    /**
     * {@link History#rebase}.
     *
     * @param <D> the application's own data
     * @param number the new base
     */
    record Rebase<D>(long number) implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.rebase(number);
        }
    }

    /**
     * {@link History#moveTo}.
     *
     * @param <D> the application's own data
     * @param offset where the cursor goes
     */
    record MoveTo<D>(int offset) implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.moveTo(offset);
        }
    }

    /**
     * {@link History#previous}.
     *
     * @param <D> the application's own data
     */
    record Previous<D>() implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.previous();
        }
    }

    /**
     * {@link History#next}.
     *
     * @param <D> the application's own data
     */
    record Next<D>() implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.next();
        }
    }

    /**
     * {@link History#toEnd}.
     *
     * @param <D> the application's own data
     */
    record ToEnd<D>() implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.toEnd();
        }
    }

    /**
     * {@link History#search}.
     *
     * @param <D> the application's own data
     * @param text what the entry contains
     * @param direction which way
     */
    record Search<D>(String text, Direction direction) implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.search(text, direction);
        }
    }

    /**
     * {@link History#searchPrefix}.
     *
     * @param <D> the application's own data
     * @param text what the entry starts with
     * @param direction which way
     */
    record SearchPrefix<D>(String text, Direction direction) implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.searchPrefix(text, direction);
        }
    }

    /**
     * {@link History#expand(String)}.
     *
     * @param <D> the application's own data
     * @param line the typed line
     */
    record Expand<D>(String line) implements Operation<D> {
        @Override
        public Step<D, ?> applyTo(History<D> history) {
            return history.expand(line);
        }
    }
}
