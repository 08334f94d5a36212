package dev.reprise.internal.interpreter;

import java.util.function.Predicate;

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

    /** With the search, and the substitution, only if both its texts meet a condition. */
    public ExpansionMemory onlyIf(Predicate<String> condition) {
        ExpansionMemory rest = condition.test(search) && condition.test(matchedWord) ? this : withSearch("", "");
        return condition.test(old) && condition.test(replacement) ? rest : rest.withSubstitution("", "");
    }

    /** As {@code equals}, which for a record takes a new JVM twenty milliseconds to link. */
    public boolean isSameAs(ExpansionMemory other) {
        return search.equals(other.search)
                && matchedWord.equals(other.matchedWord)
                && old.equals(other.old)
                && replacement.equals(other.replacement);
    }
}
