package dev.reprise.testing.internal;

import dev.reprise.parser.Quote;
import dev.reprise.parser.Syntax;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;

/** Values for GNU's expansion variables, in a form that a C program can be given too. A NUL means off. */
public record Variables(
        char expansion,
        char subst,
        char comment,
        String wordDelimiters,
        String searchDelimiters,
        String noExpand,
        Quoting quoting,
        char inhibitedBefore) {

    public record Quoting(boolean inhibits, Quote state) {}

    public static Arbitrary<Variables> arbitrary() {
        return Combinators.combine(
                        mostly('!', '@', '@', '+', '\0'),
                        mostly('^', '~', '\0'),
                        Arbitraries.of('\0', '\0', '#', '#', ';'),
                        mostly(" \t\n;&()|<>", " ", " /.", ":a", " '\"", ""),
                        mostly("", ";&()|<>", "b-"),
                        mostly(" \t\n\r=", " \t\n\r=(", "a$", "!", ""),
                        Combinators.combine(Arbitraries.of(false, true), mostly(Quote.NONE, Quote.SINGLE, Quote.DOUBLE))
                                .as(Quoting::new),
                        mostly('\0', 'a', '$'))
                .as(Variables::new);
    }

    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    private static <T> Arbitrary<T> mostly(T usual, T... others) {
        return Arbitraries.frequencyOf(Tuple.of(3, Arbitraries.just(usual)), Tuple.of(1, Arbitraries.of(others)));
    }

    public Syntax syntax() {
        Syntax syntax = Syntax.GNU
                .withWordDelimiters(wordDelimiters)
                .withSearchDelimiters(searchDelimiters)
                .withNoExpandChars(noExpand)
                .withQuotesInhibit(quoting.inhibits)
                .withQuotingState(quoting.state)
                .withInhibitor((line, index) -> inhibitedBefore != 0 && line.charAt(index + 1) == inhibitedBefore);
        syntax = expansion == 0 ? syntax.withoutExpansionChar() : syntax.withExpansionChar(expansion);
        syntax = subst == 0 ? syntax.withoutSubstChar() : syntax.withSubstChar(subst);
        return comment == 0 ? syntax.withoutCommentChar() : syntax.withCommentChar(comment);
    }
}
