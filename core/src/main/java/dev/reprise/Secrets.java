package dev.reprise;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.internal.search.TextRange;
import dev.reprise.internal.secrets.SecretFinder;
import dev.reprise.parser.Span;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Rules that find credentials in a line. They are a safety net and not a guarantee: a password that stands alone looks
 * like any other word.
 *
 * <pre>{@code
 * Secrets.common().mask("mysql -u app -phunter2");  // => mysql -u app -p***
 * }</pre>
 *
 * @since 0.2.0
 */
@CheckReturnValue
public final class Secrets {
    private static final Secrets COMMON = new Secrets(List.empty());

    private final List<Pattern> ownRules;

    private Secrets(List<Pattern> ownRules) {
        this.ownRules = ownRules;
    }

    /**
     * Finds literal passwords and tokens in SQL, code, commands, assignments, URLs and headers, and also private keys and
     * tokens with well-known prefixes. A mere mention is not a secret, and nor is a value that is read from a variable or a
     * command. The time is linear in the line.
     */
    public static Secrets common() {
        return COMMON;
    }

    /** These rules and another. The secret is the pattern's first group, or the whole match if it has no group. */
    public Secrets withRule(Pattern pattern) {
        return new Secrets(ownRules.append(requireNonNull(pattern, "pattern")));
    }

    /** Whether a line has a secret. */
    public boolean foundIn(String line) {
        return !SecretFinder.in(line, ownRules).isEmpty();
    }

    /** The secrets of a line, left to right. Those that overlap are joined. */
    public List<Span> spansIn(String line) {
        return TextRange.union(SecretFinder.in(line, ownRules), line);
    }

    /** The line with {@code ***} for each secret, whatever its length. */
    public String mask(String line) {
        var masked = new StringBuilder();
        int at = 0;
        for (Span secret : spansIn(line)) {
            masked.append(line, at, secret.start()).append("***");
            at = secret.end();
        }
        return masked.append(line, at, line.length()).toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Secrets that && spelled().equals(that.spelled());
    }

    @Override
    public int hashCode() {
        return spelled().hashCode();
    }

    /** The count alone, since a rule can spell a secret out. */
    @Override
    public String toString() {
        return "Secrets[common, ownRules=" + ownRules.size() + "]";
    }

    /** A {@code Pattern} equals only itself. */
    private List<Tuple2<String, Integer>> spelled() {
        return ownRules.map(rule -> Tuple.of(rule.pattern(), rule.flags()));
    }
}
