package dev.reprise.jdbc;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How text is stored, which is nearly always as it is. PostgreSQL takes neither NUL nor a lone surrogate, so each of
 * those is stored as the noncharacter U+FDD0 and four hex digits, and so is that noncharacter. A text that a database's
 * encoding cannot hold is then stored in ASCII, after a mark.
 */
final class StoredText {
    private static final String NONCHARACTER = "\uFDD0";
    private static final Pattern UNSTORABLE = Pattern.compile("[\\x00\\p{Cs}\uFDD0]");
    private static final Pattern ESCAPED = Pattern.compile("\uFDD0([0-9a-f]{4})");

    private static final String ASCII_MARK = "\u001Areprise:";
    private static final Pattern NOT_PLAIN = Pattern.compile("[^\\p{ASCII}]|%");
    private static final Pattern PERCENT = Pattern.compile("%([0-9a-f]{4})");

    private StoredText() {}

    static String ofName(String name) {
        return escape(UNSTORABLE, NONCHARACTER, name);
    }

    static String toName(String stored) {
        return stored.contains(NONCHARACTER) ? unescape(ESCAPED, stored) : stored;
    }

    static String of(String text) {
        return text.startsWith(ASCII_MARK) ? marked(ofName(text)) : ofName(text);
    }

    /** Another spelling of a stored text. */
    static String inAscii(String stored) {
        return stored.chars().allMatch(c -> c < 128) ? stored : marked(stored);
    }

    static String toText(String stored) {
        return toName(
                stored.startsWith(ASCII_MARK) ? unescape(PERCENT, stored.substring(ASCII_MARK.length())) : stored);
    }

    private static String marked(String stored) {
        return ASCII_MARK + escape(NOT_PLAIN, "%", stored);
    }

    private static String escape(Pattern unwanted, String sign, String text) {
        return unwanted.matcher(text).replaceAll(found -> {
            var escaped = new StringBuilder();
            found.group()
                    .chars()
                    .forEach(c -> escaped.append(sign).append(HexFormat.of().toHexDigits((char) c)));
            return escaped.toString();
        });
    }

    private static String unescape(Pattern escaped, String text) {
        return escaped.matcher(text)
                .replaceAll(
                        found -> Matcher.quoteReplacement(Character.toString(HexFormat.fromHexDigits(found.group(1)))));
    }
}
