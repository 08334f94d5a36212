package dev.reprise.internal.secrets;

import dev.reprise.internal.search.TextRange;
import io.vavr.control.Option;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What stands where a credential might.
 *
 * @param source the text that it is a part of
 */
record Value(String source, TextRange range, boolean quoted) {
    /** Only so much of a value is judged. */
    private static final int HEAD = 256;

    private static final Pattern SCHEME = Pattern.compile("(?:[A-Za-z-]{2,20}+|AWS4[\\w-]*+) ++");

    /** As much of its text as is judged. */
    String head() {
        return source.substring(range.start(), Math.min(range.end(), range.start() + HEAD));
    }

    /** Whether all of it is judged. */
    boolean isShort() {
        return range.end() - range.start() <= HEAD;
    }

    Value part(int from, int to) {
        return new Value(source, new TextRange(range.start() + from, range.start() + to), quoted);
    }

    Value after(int count) {
        return part(count, range.end() - range.start());
    }

    /** As a text in which nothing is code. */
    Value asQuoted() {
        return new Value(source, range, true);
    }

    /** As the value of a name: for an authorization header, without the {@code Bearer} or such that starts it. */
    Value givenTo(String name) {
        Matcher scheme = SCHEME.matcher(head());
        return CredentialNames.takesScheme(name) && scheme.lookingAt() ? after(scheme.end()) : this;
    }

    /** Its place, if it is a secret where a name or a position gives so much reason to expect one. */
    Option<TextRange> secretGiven(Hint hint) {
        boolean isSecret = switch (hint) {
            case NONE -> false;
            case FAINT -> Looks.isGenerated(head());
            case WEAK -> Looks.isLikePassword(head());
            case LIKELY -> !head().matches("[A-Z]?[a-z]++");
            case STRONG -> true;
        };
        return Option.when(isSecret && Looks.isLiteral(head(), quoted), range);
    }

    /** The same for one of several words, where the first decides. */
    Option<TextRange> secretIf(Value firstWord, Hint hint) {
        return firstWord.secretGiven(hint).flatMap(found -> secretGiven(Hint.STRONG));
    }
}
