package dev.reprise.jdbc;

import static java.util.Objects.requireNonNull;

import dev.reprise.Entry;
import dev.reprise.io.Warning;
import io.vavr.control.Option;
import java.util.HexFormat;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Between entries and rows. PostgreSQL's text takes neither NUL nor a lone surrogate, so each of those is stored as the
 * noncharacter U+FDD0 and four hex digits, and so is that noncharacter. Any other text is stored as it is.
 */
record RowCodec<D>(
        @Nullable Function<? super D, String> toText,
        @Nullable Function<String, ? extends D> fromText) {
    private static final Pattern UNSTORABLE = Pattern.compile("[\\x00\\p{Cs}\uFDD0]");
    private static final Pattern ESCAPE = Pattern.compile("\uFDD0([0-9a-f]{4})");

    /** Told of data that could not be converted, in words that do not quote it. */
    interface Complaints {
        void add(Warning.Kind kind, String cause);
    }

    static String escape(String text) {
        return UNSTORABLE
                .matcher(text)
                .replaceAll(found ->
                        "\uFDD0" + HexFormat.of().toHexDigits(found.group().charAt(0)));
    }

    private static String unescape(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(
                        found -> Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(found.group(1)))));
    }

    boolean keepsData() {
        return toText != null;
    }

    StoredRow encode(String token, Entry<D> entry, Complaints complaints) {
        String data = null;
        try {
            data = toText == null || entry.data().isEmpty()
                    ? null
                    : escape(toText.apply(entry.data().get()));
        } catch (RuntimeException e) {
            complaints.add(
                    Warning.Kind.NOT_CARRIED,
                    "an entry was saved without its data, whose conversion threw "
                            + e.getClass().getName());
        }
        return new StoredRow(0, token, escape(entry.line()), entry.time().getOrNull(), data);
    }

    /** None if it is deleted. */
    Option<Entry<D>> decode(StoredRow row, Complaints complaints) {
        if (row.line() == null) {
            return Option.none();
        }
        Option<D> data = Option.none();
        try {
            data = fromText == null || row.data() == null
                    ? data
                    : Option.some(requireNonNull(fromText.apply(unescape(row.data()))));
        } catch (RuntimeException e) {
            complaints.add(
                    Warning.Kind.MALFORMED,
                    "the entry at position " + row.position() + " is kept without its data, whose conversion threw "
                            + e.getClass().getName());
        }
        return Option.some(new Entry<>(unescape(row.line()), Option.of(row.time()), data));
    }
}
