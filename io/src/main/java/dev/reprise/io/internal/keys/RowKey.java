package dev.reprise.io.internal.keys;

import dev.reprise.internal.ids.EntryId;
import io.vavr.control.Option;

/**
 * The key of a row: a writer's name, a colon, and a number that mostly rises. Rows that releases have written have such keys, so
 * the spelling cannot change.
 *
 * @param stem what all the keys of one writer start with
 */
public record RowKey(String stem, long serial) {
    private static final char SEPARATOR = ':';

    public static String stemOf(String writer) {
        return writer + SEPARATOR;
    }

    /** The same at every try and in every fork, so that a store can tell a repeated push. */
    public static String textOf(EntryId id) {
        EntryId.Name name = id.name();
        return new RowKey(stemOf(name.branch()), name.serial()).text();
    }

    /** None for a key of another form, as an application may have given to a store itself. */
    public static Option<RowKey> parse(String text) {
        int number = text.lastIndexOf(SEPARATOR) + 1;
        try {
            return Option.some(new RowKey(text.substring(0, number), Long.parseLong(text, number, text.length(), 10)));
        } catch (NumberFormatException foreign) {
            return Option.none();
        }
    }

    /** Of the id that a key was made from, if it was made from one. */
    public static Option<EntryId.Name> nameIn(String text) {
        return parse(text)
                .filter(key -> !key.stem.isEmpty() && key.text().equals(text))
                .map(key -> new EntryId.Name(key.stem.substring(0, key.stem.length() - 1), key.serial));
    }

    public String text() {
        return stem + serial;
    }
}
