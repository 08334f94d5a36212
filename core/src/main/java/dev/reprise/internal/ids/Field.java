package dev.reprise.internal.ids;

import dev.reprise.Entry;
import io.vavr.collection.HashSet;
import io.vavr.collection.Set;
import java.util.function.Predicate;

/** The parts of an entry, which are changed and saved each by itself. */
public enum Field {
    LINE,
    TIME,
    DATA;

    public static Set<Field> where(Predicate<Field> holds) {
        return HashSet.of(values()).filter(holds);
    }

    /** An entry with some fields of another. */
    public static <D> Entry<D> copy(Set<Field> fields, Entry<D> from, Entry<D> to) {
        return new Entry<>(
                (fields.contains(LINE) ? from : to).line(),
                (fields.contains(TIME) ? from : to).time(),
                (fields.contains(DATA) ? from : to).data());
    }
}
