package dev.reprise.internal.secrets;

import dev.reprise.internal.search.TextRange;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the password before the host of a URL or a connection string. People seldom escape what it holds. */
final class Urls {
    private static final int LONGEST = 2048;

    /** Up to where the password starts: in a URL, in Oracle's form, and in that of Go's MySQL driver. */
    private static final Pattern USER = Pattern.compile(
            "://[^\\s/:?'\"\\[]{0,128}+:|:(?:thin|oci):[\\w$#]{1,128}+/|(?<![^\\s'\"=])\\w{1,64}+:(?=\\S{1,128}@(?:tcp|unix)\\()");

    private static final Pattern TOKEN_AS_USER = Pattern.compile("://([\\w-]{20,256}+)(?::(?:x-oauth-basic)?)?@");
    private static final Pattern PORT =
            Pattern.compile("(?:\\d{1,5}+|\\$\\{?\\w++}?|\\{\\w++}|<\\w++>)(?:[/?;]|,[\\w.-]++:|:\\d).*");
    private static final Pattern HOST = Pattern.compile(
            "(?://)?(?:[\\w.-]{1,253}+:\\d|localhost|[\\w.-]{1,253}+(?<=\\.[a-z]{2,12})|tcp\\(|\\d++\\.\\d++\\.\\d++\\.\\d)");

    private Urls() {}

    static List<TextRange> in(String text) {
        List<TextRange> found = List.empty();
        int lastAt = text.lastIndexOf('@');
        if (lastAt >= 0) {
            for (Matcher user = USER.matcher(text); user.find(); ) {
                found = found.prependAll(password(text, user.end(), lastAt));
            }
            for (Matcher token = TOKEN_AS_USER.matcher(text); token.find(); ) {
                found = found.prependAll(
                        new Value(text, new TextRange(token.start(1), token.end(1)), true).secretGiven(Hint.FAINT));
            }
        }
        return found;
    }

    /** One that is too long to look at goes on to the text's last {@code @}. */
    private static Option<TextRange> password(String text, int start, int lastAt) {
        int limit = start;
        while (limit < Math.min(text.length(), start + LONGEST) && !Character.isWhitespace(text.charAt(limit))) {
            limit++;
        }
        String rest = text.substring(start, limit);
        int first = rest.indexOf('@');
        if (PORT.matcher(first < 0 ? rest : rest.substring(0, first)).matches()) {
            return Option.none();
        }
        int end = rest.length() == LONGEST && lastAt > start ? lastAt - start : end(rest, first);
        return new Value(text, new TextRange(start, start + end), true).secretGiven(Hint.STRONG);
    }

    /** The last {@code @} that is before the path, or that a host follows. If no host follows that, the very last. */
    private static int end(String rest, int first) {
        int path = rest.indexOf('/', first) & Integer.MAX_VALUE;
        int end = first;
        for (int at = first; at >= 0; at = rest.indexOf('@', at + 1)) {
            end = at < path || startsHost(rest, at + 1) ? at : end;
        }
        return first < 0 ? 0 : startsHost(rest, end + 1) ? end : rest.lastIndexOf('@');
    }

    private static boolean startsHost(String rest, int index) {
        return HOST.matcher(rest).region(index, rest.length()).lookingAt();
    }
}
