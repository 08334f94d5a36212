package dev.reprise.io;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.Entry;
import java.util.Set;

/**
 * New values for some fields of a row in an {@link EditableStore}. The other fields stay as they are, so a writer that
 * sets an entry's data does not take back another's change to its line.
 *
 * @param <D> the application's own data
 * @param key that of the {@link Row}
 * @param entry has the new values. A time or data that it lacks is cleared, if that is among the fields
 * @param fields the parts of the entry that count
 * @since 0.3.0
 */
public record RowChange<D>(String key, Entry<D> entry, Set<Field> fields) {
    /** The parts of an entry. */
    public enum Field {
        /** Its text. */
        LINE,
        /** Its time. */
        TIME,
        /** The application's own data. */
        DATA
    }

    /** Rejects nulls. */
    public RowChange {
        requireNonNull(key, "key");
        requireNonNull(entry, "entry");
        fields = Set.copyOf(fields);
    }

    /** What the change makes of the row's entry. */
    @CheckReturnValue
    public Entry<D> applyTo(Entry<D> old) {
        return new Entry<>(
                (fields.contains(Field.LINE) ? entry : old).line(),
                (fields.contains(Field.TIME) ? entry : old).time(),
                (fields.contains(Field.DATA) ? entry : old).data());
    }
}
