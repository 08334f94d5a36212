package dev.reprise.internal.secrets;

import dev.reprise.internal.secrets.Token.Gap;
import dev.reprise.internal.secrets.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a text of any language into words, quoted literals and symbols, in one pass. */
final class Lexer {
    /** As in SQL's {@code N'…'}, Python's {@code rb"…"} and a shell's {@code $'…'}. */
    private static final Pattern PREFIX = Pattern.compile("[NnEebrfsu$]|rb|br|raw|_utf8\\w*");

    private static final Pattern CONTINUATION =
            Pattern.compile("(?<=\\s)[\\\\`^][ \\t]{0,8}\\r?\\n|\\\\\\r?\\n(?=\\s)");
    /** PostgreSQL's {@code $tag$} and Oracle's {@code q'[}. */
    private static final Pattern OWN_DELIMITER = Pattern.compile("\\$\\w{0,32}\\$|[qQ]'[^\\s\\w']");

    private final String text;
    private final Quoting quoting;
    private final ArrayList<Token> tokens = new ArrayList<>();
    private Gap gap = Gap.NEW_LINE;
    private int at;

    private Lexer(String text, Quoting quoting) {
        this.text = text;
        this.quoting = quoting;
    }

    static List<Token> read(String text, Quoting quoting) {
        var lexer = new Lexer(text, quoting);
        while (lexer.at < text.length()) {
            lexer.next();
        }
        return lexer.tokens;
    }

    private void next() {
        char c = text.charAt(at);
        int continued = c == '\\' || c == '`' || c == '^' ? endOf(CONTINUATION) : -1;
        if (Character.isWhitespace(c) || continued >= 0) {
            gap = c == '\n' || gap == Gap.NEW_LINE ? Gap.NEW_LINE : Gap.SPACE;
            at = Math.max(at + 1, continued);
        } else if (isQuote(at)) {
            quoted(at);
        } else if (c == '\\' && (quoting == Quoting.SHELL || quoting == Quoting.PROSE) && at + 1 < text.length()) {
            add(Kind.ESCAPED, at + 1, at + 2, at + 2);
        } else if (!isWordChar(c)) {
            add(Kind.SYMBOL, at, at + 1, at + 1);
        } else if (!ownDelimiters()) {
            word();
        }
    }

    private void word() {
        int end = at;
        while (end < text.length() && isWordChar(text.charAt(end))) {
            end++;
        }
        if (isQuote(end) && PREFIX.matcher(text).region(at, end).matches()) {
            quoted(end);
        } else {
            boolean isStray = quoting == Quoting.PROSE && isQuote(end) && text.charAt(at) != '-';
            add(Kind.WORD, at, isStray ? end + 1 : end, isStray ? end + 1 : end);
        }
    }

    /** A quotation that is not closed runs to the end. */
    private void quoted(int open) {
        char quote = text.charAt(open);
        String triple = String.valueOf(quote).repeat(3);
        boolean isTriple = text.startsWith(triple, open) && text.indexOf(triple, open + 3) >= 0;
        int length = isTriple ? 3 : 1;
        int to = open + length;
        while (to < text.length()) {
            char c = text.charAt(to);
            boolean doubled = c == quote && !isTriple && text.startsWith(triple.substring(1), to);
            if (doubled || quoting.escapes(c, quote, open > at ? text.charAt(open - 1) : ' ')) {
                to = Math.min(to + 2, text.length());
            } else if (c == quote && (!isTriple || text.startsWith(triple, to))) {
                break;
            } else {
                to++;
            }
        }
        add(Kind.QUOTED, open + length, to, Math.min(to + length, text.length()));
    }

    /** Dollars quote only where SQL has a password: elsewhere {@code $a$b} is two variables. */
    private boolean ownDelimiters() {
        Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
        boolean expected = last != null && text.regionMatches(true, last.start(), "password", 0, 8);
        int from = (expected && text.charAt(at) == '$') || text.regionMatches(true, at, "q'", 0, 2)
                ? endOf(OWN_DELIMITER)
                : -1;
        if (from < 0) {
            return false;
        }
        char opening = text.charAt(from - 1);
        int bracket = "([{<".indexOf(opening);
        String closing = text.charAt(at) == '$'
                ? text.substring(at, from)
                : (bracket < 0 ? opening : ")]}>".charAt(bracket)) + "'";
        int to = text.indexOf(closing, from);
        add(Kind.QUOTED, from, to < 0 ? text.length() : to, to < 0 ? text.length() : to + closing.length());
        return true;
    }

    private void add(Kind kind, int from, int to, int end) {
        tokens.add(new Token(kind, at, from, to, end, gap));
        gap = Gap.NONE;
        at = end;
    }

    /** Of a match that starts here; or -1. */
    private int endOf(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length()).useTransparentBounds(true);
        return matcher.lookingAt() ? matcher.end() : -1;
    }

    private boolean isQuote(int index) {
        return index < text.length() && (text.charAt(index) == '\'' || text.charAt(index) == '"');
    }

    private static boolean isWordChar(char c) {
        return Character.isLetterOrDigit(c) || Character.isSurrogate(c) || "_-.$".indexOf(c) >= 0;
    }
}
