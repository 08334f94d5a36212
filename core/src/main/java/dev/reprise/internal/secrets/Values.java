package dev.reprise.internal.secrets;

import dev.reprise.internal.search.TextRange;
import io.vavr.collection.Iterator;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says where a value ends. In doubt it takes too much, because a mask must not leave a part of a secret. */
final class Values {
    /** A value of more tokens takes all the rest, so that no passage is walked once for each of its names. */
    static final int MOST_TOKENS = 256;

    private static final int MOST_CHARS = 4096;
    private static final String OPERATORS = ";&|<>";
    private static final Pattern BRACED = Pattern.compile("\\{((?:[^}]|}}){1,256}+)}(?=[;\\s]|$)");
    private static final Pattern HOST = Pattern.compile("@(?:[\\w$./:-]++;?$|[\"']?\\((?i:description))");
    private static final Pattern HASH = Pattern.compile("(?i)md5|sha\\d*+");
    private static final Pattern INDENT = Pattern.compile("(?:\\n[ \\r]{0,256}(?=\\n)){0,16}+\\n( ++)");
    private static final Pattern NEXT_SETTING =
            Pattern.compile(";\\s?(?:[A-Za-z][\\w. ]{1,30}=|$)|[& ][A-Za-z][\\w.]{1,30}=");

    private Values() {}

    /** The value that starts with a token. */
    static Value at(Passage passage, int index) {
        return from(passage, passage.token(index).start());
    }

    /** The value from a place on, as far as a shell's word or a literal goes. */
    static Value from(Passage passage, int place) {
        int first = passage.tokenAt(place);
        int last = closingMark(passage, first);
        for (int before = -1; before < last && last - first < MOST_TOKENS; ) {
            before = last;
            last = next(passage, first, last);
        }
        Token head = passage.token(first);
        Token tail = passage.token(last - first < MOST_TOKENS ? last : passage.size() - 1);
        int start = head.isQuoted() ? Math.max(place, head.from()) : place;
        // What is left of the quotes must pair up.
        boolean paired = first == last || quoteOf(passage, head) == quoteOf(passage, tail);
        TextRange range = paired
                ? new TextRange(start, tail.to())
                : new TextRange(start == head.from() ? head.start() : start, tail.end());
        return new Value(passage.text, range, head.isQuoted());
    }

    /** ODBC's {@code {…}}, or else as {@link #at}. */
    private static Value bracedAt(Passage passage, int index) {
        Matcher braced =
                BRACED.matcher(passage.text).region(passage.token(index).start(), passage.text.length());
        return braced.lookingAt()
                ? new Value(passage.text, new TextRange(braced.start(), braced.end()), true)
                : at(passage, index);
    }

    /** From a token to the end of its line. */
    static Value restOfLine(Passage passage, int index) {
        return upTo(passage, passage.token(index).start(), c -> c == '\n');
    }

    /** As {@link #from}, where no shell reads the line, so that only white space ends what has no quotes. */
    static Value beforeSpace(Passage passage, int place) {
        Value word = from(passage, place);
        Value run = upTo(passage, place, Character::isWhitespace).asQuoted();
        return word.quoted() || word.range().end() > run.range().end() ? word : run;
    }

    /** The same, less an {@code @} and a host at its end. */
    static Value beforeHost(Passage passage, int place) {
        Value value = beforeSpace(passage, place);
        Token token = passage.token(passage.tokenAt(place));
        int outside = token.isQuoted() && place <= token.from()
                ? token.end() - value.range().start()
                : 0;
        Matcher host = HOST.matcher(value.head());
        if (!value.isShort() || !host.find(Math.min(outside, value.head().length()))) {
            return value;
        }
        return outside > 0 && host.start() == outside
                ? new Value(passage.text, new TextRange(token.from(), token.to()), true)
                : value.part(0, host.start());
    }

    /** From a token to the next setting that one of some separators starts, spaces included. */
    static Value setting(Passage passage, int index, String separators) {
        Value rest = restOfLine(passage, index);
        return NEXT_SETTING
                .matcher(rest.head())
                .results()
                .filter(next -> separators.indexOf(next.group().charAt(0)) >= 0)
                .findFirst()
                .map(next -> rest.part(0, next.start()))
                .orElse(rest);
    }

    /** From a token to the end of its line, and on through the lines that are indented further than a name, as in YAML. */
    static Value indented(Passage passage, int index, int name) {
        String text = passage.text;
        int start = passage.token(index).start();
        int column = passage.token(name).start()
                - text.lastIndexOf('\n', passage.token(name).start())
                - 1;
        Matcher deeper = INDENT.matcher(text);
        int end = restOfLine(passage, index).range().end();
        while (deeper.region(end, text.length()).lookingAt() && deeper.group(1).length() > column) {
            end = end - start < MOST_CHARS
                    ? upTo(passage, deeper.end(), c -> c == '\n').range().end()
                    : text.length();
        }
        return new Value(text, new TextRange(start, end), false);
    }

    /** The literal that a call such as {@code md5('…')} hashes, or else as {@link #bracedAt}. */
    static Value assigned(Passage passage, int index) {
        boolean isHashed = passage.is(index + 1, "(")
                && passage.isQuoted(index + 2)
                && HASH.matcher(passage.content(index)).matches();
        return isHashed ? at(passage, index + 2) : bracedAt(passage, index);
    }

    private static Value upTo(Passage passage, int start, IntPredicate ends) {
        int end = start;
        while (end < passage.text.length() && !ends.test(passage.text.charAt(end))) {
            end = end - start < MOST_CHARS ? end + 1 : passage.text.length();
        }
        return new Value(passage.text, new TextRange(start, end), false);
    }

    /** Backticks quote in some languages, and a pasted text may have curly quotes. */
    private static int closingMark(Passage passage, int first) {
        int mark = passage.is(first, "`“‘") ? "`“‘".indexOf(passage.content(first)) : -1;
        return Iterator.range(first + 1, mark < 0 ? first : first + MOST_TOKENS - 1)
                .find(index -> passage.is(index, "`”’".substring(mark, mark + 1)))
                .getOrElse(first);
    }

    /** The token that the value goes on to: the next, a literal that is joined to it, or else the last one again. */
    private static int next(Passage passage, int first, int last) {
        int joined = passage.is(last + 1, "+")
                ? last + 2
                : passage.is(last + 1, "|") && passage.is(last + 2, "|") ? last + 3 : -1;
        if (passage.isQuoted(last) && passage.isQuoted(joined)) {
            return joined;
        }
        return goesOn(passage, first, last + 1) ? last + 1 : last;
    }

    private static boolean goesOn(Passage passage, int first, int next) {
        if (!passage.isGlued(next) || next == passage.closer(passage.opener(first))) {
            return false;
        }
        if (passage.isQuoted(next - 1) && passage.isQuoted(first)) {
            return passage.continuesQuotation(next);
        }
        if (passage.is(next, ",") && passage.opener(first) >= 0) {
            return passage.isGlued(next + 1) && !passage.is(next + 2, "=:");
        }
        return !passage.is(next, OPERATORS) || !isOperator(passage, next);
    }

    /** A shell would end a word at any of these, but other programs take them for a part of a password. */
    private static boolean isOperator(Passage passage, int index) {
        int start = passage.token(index).start();
        return !passage.isGlued(index + 1)
                || passage.partsSettings(index)
                || passage.text.startsWith("&&", start)
                || passage.text.startsWith("||", start);
    }

    private static char quoteOf(Passage passage, Token token) {
        return token.isQuoted() ? passage.text.charAt(token.from() - 1) : ' ';
    }
}
