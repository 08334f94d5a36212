package dev.reprise.internal.secrets;

import dev.reprise.internal.search.Stretch;
import io.vavr.control.Option;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What stands where a credential might.
 *
 * @param source the text that it is a part of
 */
record Value(String source, Stretch stretch, boolean quoted) {
    /** Only so much of a value is judged. */
    private static final int HEAD = 256;

    private static final Pattern SCHEME = Pattern.compile("(?:[A-Za-z-]{2,20}+|AWS4[\\w-]*+) ++");

    /** As much of its text as is judged. */
    String head() {
        return source.substring(stretch.start(), Math.min(stretch.end(), stretch.start() + HEAD));
    }

    /** Whether all of it is judged. */
    boolean isShort() {
        return stretch.end() - stretch.start() <= HEAD;
    }

    Value part(int from, int to) {
        return new Value(source, new Stretch(stretch.start() + from, stretch.start() + to), quoted);
    }

    Value after(int count) {
        return part(count, stretch.end() - stretch.start());
    }

    /** As a text in which nothing is code. */
    Value asQuoted() {
        return new Value(source, stretch, true);
    }

    /** As the value of a name: for an authorization header, without the {@code Bearer} or such that starts it. */
    Value givenTo(String name) {
        Matcher scheme = SCHEME.matcher(head());
        return CredentialNames.takesScheme(name) && scheme.lookingAt() ? after(scheme.end()) : this;
    }

    /** Its place, if it is a secret where a name or a position gives so much reason to expect one. */
    Option<Stretch> secretGiven(Hint hint) {
        boolean isSecret = switch (hint) {
            case NONE -> false;
            case FAINT -> Looks.isGenerated(head());
            case WEAK -> Looks.isLikePassword(head());
            case LIKELY -> !head().matches("[A-Z]?[a-z]++");
            case STRONG -> true;
        };
        return Option.when(isSecret && Looks.isLiteral(head(), quoted), stretch);
    }

    /** The same for one of several words, where the first decides. */
    Option<Stretch> secretIf(Value firstWord, Hint hint) {
        return firstWord.secretGiven(hint).flatMap(found -> secretGiven(Hint.STRONG));
    }
}
