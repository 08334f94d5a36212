package dev.reprise;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.vavr.control.Option;
import java.io.Serializable;
import java.time.Instant;

/**
 * One line of history. It is serializable if its data is.
 *
 * @param <D> the application's own data
 * @param line the text, which may hold newlines
 * @param time when it was entered, if that is known
 * @param data whatever the application attached; files do not store it
 */
@CheckReturnValue
public record Entry<D>(String line, Option<Instant> time, Option<D> data) implements Serializable {
    /** Rejects nulls. */
    public Entry {
        requireNonNull(line, "line");
        requireNonNull(time, "time");
        requireNonNull(data, "data");
    }

    /** An entry with no time and no data. */
    public static <D> Entry<D> of(String line) {
        return new Entry<>(line, Option.none(), Option.none());
    }

    /** An entry with a time and no data. */
    public static <D> Entry<D> of(String line, Instant time) {
        return Entry.<D>of(line).withTime(time);
    }

    /** This entry at another time. */
    public Entry<D> withTime(Instant time) {
        return new Entry<>(line, Option.some(requireNonNull(time, "time")), data);
    }

    /** This entry with other data, which may be of another type. */
    public <E> Entry<E> withData(E data) {
        return new Entry<>(line, time, Option.some(requireNonNull(data, "data")));
    }

    /** Keeps vavr's classes out of the stream. */
    private Object writeReplace() {
        return new SerialForm.OfEntry<>(States.VERSION, States.item(this));
    }
}
