package dev.reprise.internal.interpreter;

/**
 * What expansion remembers from one line to the next. An empty text means that there is none yet.
 *
 * @param search the text of the last {@code !?text?} that found something
 * @param matchedWord the word in which it was found
 * @param old what the last substitution looked for
 * @param replacement what it put in its place
 */
public record ExpansionMemory(String search, String matchedWord, String old, String replacement) {
    public static final ExpansionMemory BLANK = new ExpansionMemory("", "", "", "");

    ExpansionMemory withSearch(String text, String word) {
        return new ExpansionMemory(text, word, old, replacement);
    }

    ExpansionMemory withSubstitution(String from, String to) {
        return new ExpansionMemory(search, matchedWord, from, to);
    }

    /** Without the search, or the substitution, if a line holds one of its texts. */
    public ExpansionMemory withoutPartsOf(String line) {
        ExpansionMemory rest = isIn(line, search) || isIn(line, matchedWord) ? withSearch("", "") : this;
        return isIn(line, old) || isIn(line, replacement) ? rest.withSubstitution("", "") : rest;
    }

    private static boolean isIn(String line, String text) {
        return !text.isEmpty() && line.contains(text);
    }

    /** As {@code equals}, which for a record takes a new JVM twenty milliseconds to link. */
    public boolean isSameAs(ExpansionMemory other) {
        return search.equals(other.search)
                && matchedWord.equals(other.matchedWord)
                && old.equals(other.old)
                && replacement.equals(other.replacement);
    }
}
