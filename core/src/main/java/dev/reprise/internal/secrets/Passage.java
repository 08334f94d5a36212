package dev.reprise.internal.secrets;

import dev.reprise.internal.secrets.Token.Gap;
import dev.reprise.internal.secrets.Token.Kind;
import io.vavr.collection.List;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A line, or what one of its quotations holds, as tokens. An index out of range has an empty token on a line of its own. */
final class Passage {
    /** What the text is to the passage around it. */
    enum Role {
        /** The line itself, or commands in quotes, as after {@code sh -c}. */
        COMMANDS,
        /** Any other quotation. */
        ARGUMENT
    }

    final String text;
    final Role role;
    final boolean hasSeveralLines;
    private final Quoting quoting;
    private final java.util.List<Token> tokens;
    /** For each token, the bracket that it is in; or -1. A closing bracket is in the one that it closes. */
    private final int[] openers;
    /** For each opening bracket, its closing one; or the size. */
    private final int[] closers;

    private Passage(String text, Role role, Quoting quoting) {
        this.text = text;
        this.role = role;
        this.hasSeveralLines = text.contains("\n");
        this.quoting = quoting;
        this.tokens = Lexer.read(text, quoting);
        this.openers = new int[size()];
        this.closers = new int[size()];
        Arrays.fill(closers, size());
        int open = -1;
        for (int index = 0; index < size(); index++) {
            openers[index] = open;
            if (is(index, "([{")) {
                open = index;
            } else if (open >= 0 && "([{".indexOf(symbol(open)) == ")]}".indexOf(symbol(index))) {
                closers[open] = index;
                open = openers[open];
            }
        }
    }

    /**
     * The text under the first quoting that closes its quotations, since its language is not known. PowerShell's escape and an
     * apostrophe can turn quotations inside out and still close them, so those readings come as well.
     */
    static List<Passage> readings(String text, Role role) {
        var shell = new Passage(text, role, Quoting.SHELL);
        List<Passage> first = shell.isClosed()
                ? List.of(shell)
                : closed(text, role, List.of(Quoting.CODE, Quoting.PLAIN)).take(1);
        List<Quoting> others = List.of(Quoting.POWERSHELL, Quoting.PROSE)
                .filter(other -> other == Quoting.PROSE ? shell.hasQuoteAfterWord() : text.contains("`\""));
        return first.appendAll(closed(text, role, others)).orElse(List.of(shell));
    }

    private static List<Passage> closed(String text, Role role, List<Quoting> quotings) {
        return quotings.map(quoting -> new Passage(text, role, quoting)).filter(Passage::isClosed);
    }

    int size() {
        return tokens.size();
    }

    Token token(int index) {
        int end = text.length();
        return index >= 0 && index < size()
                ? tokens.get(index)
                : new Token(Kind.SYMBOL, end, end, end, end, Gap.NEW_LINE);
    }

    /** A token without its quotes. */
    String content(int index) {
        return text.substring(token(index).from(), token(index).to());
    }

    boolean isWord(int index) {
        return token(index).kind() == Kind.WORD;
    }

    boolean isQuoted(int index) {
        return token(index).isQuoted();
    }

    boolean isGlued(int index) {
        return token(index).isGlued();
    }

    boolean startsLine(int index) {
        return token(index).gap() == Gap.NEW_LINE;
    }

    /** Whether a token is one of some symbols. */
    boolean is(int index, String symbols) {
        return symbols.indexOf(symbol(index)) >= 0;
    }

    /** Whether a symbol goes on to the next of some settings, as in {@code a=1&b=2}. */
    boolean partsSettings(int index) {
        return is(index, ";&") && isGlued(index + 1) && isWord(index + 1) && isGlued(index + 2) && is(index + 2, "=");
    }

    /** Whether a shell would join a token to a quotation before it, and it is no method that is called on one. */
    boolean continuesQuotation(int index) {
        boolean isMethod =
                isWord(index) && content(index).startsWith(".") && (is(index + 1, "(") || opener(index) >= 0);
        boolean isSign = is(index, "@/+%#=!*~^?") && opener(index) < 0 && isGlued(index + 1) && isWord(index + 1);
        return isGlued(index) && (token(index).kind() == Kind.SYMBOL ? isSign : !isMethod);
    }

    /** The bracket that a token is in; or -1. */
    int opener(int index) {
        return index >= 0 && index < size() ? openers[index] : -1;
    }

    /** The bracket that closes one; the size if there is none. */
    int closer(int opener) {
        return opener < 0 ? size() : closers[opener];
    }

    /** The index of the token in which, or before which, a place of the text lies. */
    int tokenAt(int place) {
        int low = 0;
        for (int high = size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (tokens.get(middle).end() <= place) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Whether the character at a place in a token only escapes a quote or a backslash after it. */
    boolean isEscape(Token token, int place) {
        if (!token.isQuoted() || place + 1 >= token.to()) {
            return false;
        }
        char quote = text.charAt(token.from() - 1);
        char prefix = token.from() - token.start() > 1 ? text.charAt(token.from() - 2) : ' ';
        char c = text.charAt(place);
        char next = text.charAt(place + 1);
        return (c == quote && next == quote && prefix != quote)
                || (quoting.escapes(c, quote, prefix) && (next == quote || next == c));
    }

    private boolean hasQuoteAfterWord() {
        return IntStream.range(1, size()).anyMatch(index -> isQuoted(index) && isGlued(index) && isWord(index - 1));
    }

    private boolean isClosed() {
        return !token(size() - 1).isUnclosed();
    }

    /** A space for a token that is no symbol. */
    private char symbol(int index) {
        Token token = token(index);
        return token.kind() == Kind.SYMBOL && token.to() > token.from() ? text.charAt(token.from()) : ' ';
    }
}
