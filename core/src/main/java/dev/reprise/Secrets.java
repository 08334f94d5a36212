package dev.reprise;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.internal.search.SecretRule;
import dev.reprise.parser.Span;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Rules that find credentials in a line. They are a safety net and not a guarantee: a password that stands alone looks
 * like any other word.
 *
 * <pre>{@code
 * Secrets.common().mask("mysql -u app -phunter2");   // mysql -u app -p***
 * }</pre>
 */
@CheckReturnValue
public final class Secrets {
    private static final Secrets COMMON = new Secrets(SecretRule.COMMON);

    private final List<SecretRule> rules;

    private Secrets(List<SecretRule> rules) {
        this.rules = rules;
    }

    /**
     * Finds literal passwords and tokens in SQL, flags, assignments, URLs and authorization headers, and also private keys
     * and tokens with well-known prefixes. A mere mention is not a secret, and nor is a value that is read from a variable
     * or a command. The time is linear in the line.
     */
    public static Secrets common() {
        return COMMON;
    }

    /** These rules and another. The secret is the pattern's first group, or the whole match if it has no group. */
    public Secrets withRule(Pattern pattern) {
        return new Secrets(rules.append(new SecretRule(requireNonNull(pattern, "pattern"), false)));
    }

    /** Whether a line has a secret. */
    public boolean foundIn(String line) {
        return rules.exists(rule -> !rule.find(line).isEmpty());
    }

    /** The secrets of a line, left to right. Those that overlap are joined. */
    public List<Span> spansIn(String line) {
        var spans = new ArrayList<Span>();
        int start = 0;
        int end = 0;
        for (Span found :
                rules.flatMap(rule -> rule.find(line)).sortBy(Span::start).append(new Span(Integer.MAX_VALUE, ""))) {
            if (found.start() > end) {
                if (end > start) {
                    spans.add(new Span(start, line.substring(start, end)));
                }
                start = found.start();
            }
            end = Math.max(end, found.end());
        }
        return List.ofAll(spans);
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
        return other instanceof Secrets that && ownRules().equals(that.ownRules());
    }

    @Override
    public int hashCode() {
        return ownRules().hashCode();
    }

    /** The count alone, since a rule can spell a secret out. */
    @Override
    public String toString() {
        return "Secrets[common, ownRules=" + ownRules().size() + "]";
    }

    /** A {@code Pattern} equals only itself. */
    private List<Tuple2<String, Integer>> ownRules() {
        return rules.drop(COMMON.rules.size())
                .map(rule -> Tuple.of(rule.pattern().pattern(), rule.pattern().flags()));
    }
}
