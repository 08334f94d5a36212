package dev.reprise.parser;

import org.jspecify.annotations.Nullable;

/** Finds the expansion characters of one line that start a reference, following quotes, escapes and comments. */
final class ReferenceFinder {
    private final String text;
    private final Syntax syntax;
    private @Nullable BashContext bash;
    private boolean inSingle;
    private boolean inDouble;

    /** The last answer of {@link #next}, or -1 before the first. */
    private int found = -1;

    /** Whether the scan has met anything that {@link #hasReference} reads in another way. */
    private boolean readingsMayDiffer;

    ReferenceFinder(String text, Syntax syntax) {
        this.text = text;
        this.syntax = syntax;
        this.inSingle = syntax.quotingState() == Quote.SINGLE && !syntax.quotesInhibit();
        this.inDouble = syntax.quotingState() == Quote.DOUBLE;
    }

    /** Whether a character would close the quotation around the current reference. */
    boolean closesQuote(char c) {
        return inSingle ? c == '\'' : inDouble && c == '"';
    }

    /** The index of the first reference at or after {@code from}, or the line's length. Calls go left to right. */
    int next(int from) {
        if (from > found) {
            bash = bash == null ? newContext() : bash;
            if (bash != null) {
                bash.resumeAt(from);
            }
            found = scan(from == 0 ? afterOpenQuote() : from);
            if (from == 0
                    && found < text.length()
                    && readingsMayDiffer
                    && !new ReferenceFinder(text, syntax).hasReference()) {
                found = text.length();
            }
        }
        return found;
    }

    /** Whether the settings let the expansion character at an index start a reference, quoting apart. */
    boolean allowed(int at) {
        return at + 1 < text.length()
                && syntax.noExpandChars().indexOf(text.charAt(at + 1)) < 0
                && !syntax.inhibits(text, at)
                && (bash == null || !bash.claims(at));
    }

    private int scan(int from) {
        for (int at = from; at < text.length(); at++) {
            char c = text.charAt(at);
            readingsMayDiffer |= c == '\\' || c == '"' || c == '\'' || c == syntax.comment();
            if (c == syntax.mark()) {
                if (startsReference(at, inDouble)) {
                    return at;
                }
            } else if (c == syntax.comment()) {
                if (startsWord(at) && !(inDouble && syntax.quotesInhibit())) {
                    break;
                }
            } else if (c == '\\') {
                at++;
            } else if (c == '"') {
                inDouble = !inDouble;
            } else if (c == '\'' && (inSingle || !inDouble)) {
                if (syntax.quotesInhibit()) {
                    at = closingQuote(at);
                } else {
                    inSingle = !inSingle;
                }
            }
        }
        return text.length();
    }

    /**
     * GNU leaves a line alone unless a rougher reading finds a reference too. In that reading a backslash protects
     * fewer characters and quotes count only if they inhibit, so {@code \\!x} stays as it is, yet expands once the line
     * has another reference.
     */
    private boolean hasReference() {
        bash = newContext();
        boolean quoted = inDouble;
        boolean inhibit = syntax.quotesInhibit();
        for (int at = afterOpenQuote(); at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == syntax.comment() && !quoted && startsWord(at)) {
                return false;
            } else if (c == syntax.mark()) {
                if (startsReference(at, quoted)) {
                    return true;
                }
            } else if (c == '\\') {
                boolean protects = (quoted && isAt(at + 1, '"'))
                        || (inhibit && (isAt(at + 1, '\'') || isAt(at + 1, syntax.mark())));
                at += protects ? 1 : 0;
            } else if (c == '"' && inhibit) {
                quoted = !quoted;
            } else if (c == '\'' && inhibit && !quoted) {
                at = closingQuote(at);
            }
        }
        return false;
    }

    private boolean startsReference(int at, boolean inDoubleQuotes) {
        return !(inDoubleQuotes && isAt(at + 1, '"')) && allowed(at);
    }

    private boolean startsWord(int at) {
        return at == 0 || syntax.wordDelimiters().indexOf(text.charAt(at - 1)) >= 0;
    }

    private int afterOpenQuote() {
        return syntax.startsInhibited() ? closingQuote(-1) + 1 : 0;
    }

    /** In {@code $'…'} a backslash quotes the next character; in {@code '…'} nothing does. */
    private int closingQuote(int opening) {
        boolean escapes = opening > 0 && text.charAt(opening - 1) == '$';
        int at = opening + 1;
        while (at < text.length() && text.charAt(at) != '\'') {
            at += escapes && text.charAt(at) == '\\' ? 2 : 1;
        }
        return at;
    }

    private boolean isAt(int at, int c) {
        return at < text.length() && text.charAt(at) == c;
    }

    private @Nullable BashContext newContext() {
        return syntax.dialect() == Dialect.BASH ? new BashContext(text, syntax.quotingState()) : null;
    }
}
