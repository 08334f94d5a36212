package dev.reprise.parser;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.vavr.collection.List;

/**
 * One modifier of a reference, such as {@code :h} or {@code :gs/a/b/}.
 *
 * @param scope its prefix
 * @param edit what it does
 * @param span its place in the line, colon included
 */
@CheckReturnValue
public record Modifier(Scope scope, Edit edit, Span span) {
    /**
     * An edit with no prefix, such as {@code :h} for {@link Edit.Letter#HEAD}.
     *
     * @since 0.3.0
     */
    public static Modifier of(Edit edit) {
        return new Modifier(Scope.FIRST, requireNonNull(edit, "edit"), Span.NOWHERE);
    }

    /**
     * {@code :s/old/new/}. Both texts are taken as they are, so an {@code &} is an ampersand.
     *
     * @since 0.3.0
     */
    public static Modifier substitute(String old, String replacement) {
        return of(new Edit.Substitute(requireNonNull(old, "old"), List.of(requireNonNull(replacement, "replacement"))));
    }

    /**
     * This modifier with another prefix.
     *
     * @since 0.3.0
     */
    public Modifier withScope(Scope scope) {
        return new Modifier(requireNonNull(scope, "scope"), edit, span);
    }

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
