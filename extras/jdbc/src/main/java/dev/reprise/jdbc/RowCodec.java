package dev.reprise.jdbc;

import static java.util.Objects.requireNonNull;

import dev.reprise.Entry;
import dev.reprise.io.RowChange;
import dev.reprise.io.RowChange.Field;
import dev.reprise.io.Warning;
import io.vavr.control.Option;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Between entries and rows. The functions are null in a store that keeps no data. */
record RowCodec<D>(
        @Nullable Function<? super D, String> toText,
        @Nullable Function<String, ? extends D> fromText) {
    static final Set<Field> ALL = Set.of(Field.values());
    private static final Set<Field> ALL_BUT_DATA = Set.of(Field.LINE, Field.TIME);

    Write encode(RowChange<D> change, Complaints complaints) {
        Entry<D> entry = change.entry();
        boolean setsData = toText != null && change.fields().contains(Field.DATA);
        String data = null;
        try {
            data = toText == null || !setsData || entry.data().isEmpty()
                    ? null
                    : StoredText.of(toText.apply(entry.data().get()));
        } catch (RuntimeException e) {
            complaints.add(
                    Warning.Kind.NOT_CARRIED,
                    "an entry was saved without its data, whose conversion threw "
                            + e.getClass().getName());
        }
        return new Write(
                change.key(),
                change.fields().contains(Field.LINE) ? StoredText.of(entry.line()) : null,
                change.fields().contains(Field.TIME),
                entry.time().getOrNull(),
                setsData,
                data);
    }

    /** A row that has a line, with the fields that could be read. */
    RowChange<D> decode(StoredRow row, Complaints complaints) {
        Option<D> data = Option.none();
        try {
            data = fromText == null || row.data() == null
                    ? data
                    : Option.some(requireNonNull(fromText.apply(StoredText.toText(row.data()))));
        } catch (RuntimeException e) {
            complaints.add(
                    Warning.Kind.MALFORMED,
                    "the entry at position " + row.position() + " is kept without its data, whose conversion threw "
                            + e.getClass().getName());
        }
        boolean knowsData = fromText != null && (row.data() == null || data.isDefined());
        return new RowChange<>(
                row.token(),
                new Entry<>(StoredText.toText(requireNonNull(row.line())), Option.of(row.time()), data),
                knowsData ? ALL : ALL_BUT_DATA);
    }
}
