package dev.reprise.parser;

/** Tells which expansion characters of a line mean something else to bash. It reads the line once, left to right. */
final class BashContext {
    private final String text;
    private final int lastBracket;
    private final int lastBrace;
    private int at;

    /** The end of the last reference. The {@code $} of {@code !$!$} is not the shell's. */
    private int plainFrom;

    private boolean inSingle;
    private boolean inDouble;
    private boolean inBackquotes;
    private boolean doubleOutside;
    private int substitutions;

    BashContext(String text, Quote open) {
        this.text = text;
        this.lastBracket = text.lastIndexOf(']');
        this.lastBrace = text.lastIndexOf('}');
        this.inSingle = open == Quote.SINGLE;
        this.inDouble = open == Quote.DOUBLE;
    }

    /** Skips a reference, whose own quotes open nothing. */
    void resumeAt(int index) {
        at = index;
        plainFrom = index;
    }

    boolean claims(int mark) {
        while (at < mark) {
            step();
        }
        return inSingle
                || at > mark
                || (inDouble && text.startsWith("\"", mark + 1))
                || follows("$", mark)
                || (follows("[", mark) && lastBracket > mark)
                || (follows("${", mark) && lastBrace > mark);
    }

    private boolean follows(String opening, int mark) {
        return mark - opening.length() >= plainFrom && text.startsWith(opening, mark - opening.length());
    }

    private void step() {
        char c = text.charAt(at++);
        if (inSingle) {
            inSingle = c != '\'';
        } else if (c == '\\') {
            at++;
        } else if (c == '`') {
            inBackquotes = !inBackquotes;
            enterOrLeave(inBackquotes);
        } else if (c == '\'') {
            inSingle = !inDouble;
        } else if (c == '"') {
            inDouble = !inDouble;
        } else if ("$<>".indexOf(c) >= 0 && text.startsWith("(", at) && !text.startsWith("((", at)) {
            substitutions++;
            enterOrLeave(true);
        } else if (c == ')' && substitutions > 0) {
            substitutions--;
            enterOrLeave(false);
        }
    }

    /** A command substitution starts unquoted, even inside double quotes. */
    private void enterOrLeave(boolean entering) {
        if (entering) {
            doubleOutside = inDouble;
        }
        inDouble = !entering && doubleOutside;
    }
}
