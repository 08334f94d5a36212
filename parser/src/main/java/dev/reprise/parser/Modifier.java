package dev.reprise.parser;

/**
 * One modifier of a reference, such as {@code :h} or {@code :gs/a/b/}.
 *
 * @param scope its prefix
 * @param edit what it does
 * @param span its place in the line, colon included
 */
public record Modifier(Scope scope, Edit edit, Span span) {
    /** How many occurrences a substitution replaces. Before another edit, a prefix waits for a substitution. */
    public enum Scope {
        /** No prefix: the first. */
        FIRST,
        /** {@code g} or {@code a}: all of them. */
        ALL,
        /** {@code G}: the first in each word, in this and every later substitution of the reference. */
        EACH_WORD
    }
}
