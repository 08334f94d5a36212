package dev.reprise.parser;

import io.vavr.control.Option;
import java.util.Arrays;

/** A cursor over the words of a line, split roughly as a shell would. */
final class Tokenizer {
    private static final String QUOTES = "'\"`";
    private static final String BEFORE_GROUP = "<>$!@?+*";

    private final String text;
    private final Syntax syntax;
    private int start;
    private int end;

    Tokenizer(String text, Syntax syntax) {
        this.text = text;
        this.syntax = syntax;
    }

    /** For each ASCII character, whether it has no meaning in a word, at its start or later. */
    static boolean[] plainAscii(String delimiters) {
        boolean[] plain = new boolean[0x80];
        Arrays.fill(plain, true);
        for (char c : ("\\();&|" + QUOTES + BEFORE_GROUP + delimiters).toCharArray()) {
            if (c < plain.length) {
                plain[c] = false;
            }
        }
        return plain;
    }

    static Option<String> extract(String line, Syntax syntax, int first, int last) {
        var words = new Tokenizer(line, syntax);
        if (first == Words.LAST && last == Words.LAST) {
            return words.count() == 0 ? Option.none() : Option.some(words.word().text());
        }
        int count = first < 0 || last < 0 ? new Tokenizer(line, syntax).count() : 0;
        int from = first < 0 ? count + first : first;
        int to = last < 0 ? count + last : last;
        if (from < 0 || to < from - 1) {
            return Option.none();
        }
        var joined = new StringBuilder();
        for (int index = 0; index <= Math.max(from, to); index++) {
            if (!words.advance()) {
                return Option.none();
            }
            if (index >= from && index <= to) {
                joined.append(index == from ? "" : " ").append(line, words.start, words.end);
            }
        }
        return Option.some(joined.toString());
    }

    /** Moves to the last word, counting them all. */
    private int count() {
        int count = 0;
        while (advance()) {
            count++;
        }
        return count;
    }

    /** Moves to the next word, if there is one. */
    boolean advance() {
        int next = end;
        while (next < text.length() && isBlank(text.charAt(next))) {
            next++;
        }
        if (next == text.length() || text.charAt(next) == syntax.comment()) {
            return false;
        }
        start = next;
        end = endOfToken();
        if (end == start) {
            end = skip(start, syntax.wordDelimiters());
        }
        return true;
    }

    Span word() {
        return new Span(start, text.substring(start, end));
    }

    private int endOfToken() {
        char first = text.charAt(start);
        if (syntax.isPlain(first) && !isDigit(first)) {
            return endOfWord(start);
        }
        if (first == '(' || first == ')') {
            return start + 1;
        }
        int afterDigits = skipDigits(start);
        if (isOneOf(afterDigits, "<>")) {
            return isOneOf(afterDigits + 1, "(") ? endOfWord(endOfGroup(afterDigits + 1)) : endOfOperator(afterDigits);
        }
        // A quote that starts a word opens a quotation even if it is a word delimiter.
        return first == ';' || first == '&' || first == '|'
                ? endOfOperator(start)
                : endOfWord(isOneOf(afterDigits, QUOTES) ? endOfQuotation(afterDigits) : afterDigits);
    }

    private int endOfOperator(int at) {
        if (text.startsWith("<<", at)) {
            return at + (isOneOf(at + 2, "<-") ? 3 : 2);
        }
        if (text.startsWith("<&", at) || text.startsWith(">&", at)) {
            int afterDescriptor = skipDigits(at + 2);
            return afterDescriptor + (isOneOf(afterDescriptor, "-") ? 1 : 0);
        }
        boolean doubled = at + 1 < text.length() && text.charAt(at + 1) == text.charAt(at);
        return at + (doubled || text.startsWith("&>", at) || text.startsWith(">|", at) ? 2 : 1);
    }

    private int endOfWord(int from) {
        int at = from;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (syntax.isPlain(c)) {
                at++;
            } else if (c == '\\') {
                at += 2;
            } else if (at + 1 < text.length() && text.charAt(at + 1) == '(' && isOneOf(at, BEFORE_GROUP)) {
                at = endOfGroup(at + 1);
            } else if (isOneOf(at, syntax.wordDelimiters())) {
                return at;
            } else {
                at = isOneOf(at, QUOTES) ? endOfQuotation(at) : at + 1;
            }
        }
        return text.length();
    }

    private int endOfQuotation(int opening) {
        char quote = text.charAt(opening);
        int at = opening + 1;
        while (at < text.length() && text.charAt(at) != quote) {
            at += text.charAt(at) == '\\' && quote != '\'' ? 2 : 1;
        }
        return at + 1;
    }

    /** Parentheses nest; quotes between them are not followed. */
    private int endOfGroup(int opening) {
        int at = opening + 1;
        for (int depth = 1; depth > 0 && at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '\\') {
                at++;
            } else if (c == '(') {
                depth++;
            } else if (c == ')') {
                depth--;
            }
        }
        return at;
    }

    private int skipDigits(int from) {
        int at = from;
        while (at < text.length() && isDigit(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private int skip(int from, String chars) {
        int at = from;
        while (isOneOf(at, chars)) {
            at++;
        }
        return at;
    }

    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t' || c == '\n';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private boolean isOneOf(int at, String chars) {
        return at < text.length() && chars.indexOf(text.charAt(at)) >= 0;
    }
}
