package dev.reprise;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.internal.search.Glob;
import dev.reprise.internal.storage.Reach;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which entries {@link History#add(Entry, Policy)} keeps. Rules add up, and ignoring comes before erasing. Two policies
 * are equal when they have equal rules in the same order.
 *
 * <pre>{@code
 * var policy = Policy.keepAll().ignoringLeadingSpace().erasingDuplicates();
 * History.of("ls", "make").add(Entry.of("ls"), policy).history().size();  // => 2
 * }</pre>
 *
 * @param <D> the data that its conditions look at; a {@code Policy<Object>} suits every history
 */
@CheckReturnValue
public final class Policy<D> {
    private final List<Rule<? super D>> rules;
    private final boolean erasesDuplicates;

    private Policy(List<Rule<? super D>> rules, boolean erasesDuplicates) {
        this.rules = rules;
        this.erasesDuplicates = erasesDuplicates;
    }

    /** The policy with no rules. */
    public static <D> Policy<D> keepAll() {
        return new Policy<D>(List.empty(), false);
    }

    /** Also ignores a line that starts with a space: bash's {@code ignorespace}. */
    public Policy<D> ignoringLeadingSpace() {
        return with(Simple.LEADING_SPACE);
    }

    /** Also ignores a line that equals the newest one: bash's {@code ignoredups}. */
    public Policy<D> ignoringRepeats() {
        return with(Simple.REPEATS);
    }

    /**
     * Also ignores a line that one of the patterns matches whole: bash's {@code HISTIGNORE}. Colons part the patterns.
     * Each may hold {@code *}, {@code ?}, {@code [a-z]}, {@code [[:digit:]]}, backslash escapes, and {@code &} for the
     * newest line.
     *
     * @throws IllegalArgumentException for an extended pattern such as {@code +(a|b)}, or an unknown character class
     */
    public Policy<D> ignoringPatterns(String patterns) {
        return with(new Patterns(patterns, Glob.parseAll(patterns)));
    }

    /** Also ignores an entry that meets a condition. The policy is then one for that type of data. */
    public <E extends D> Policy<E> ignoring(Predicate<? super Entry<E>> condition) {
        return with(new Condition<E>(requireNonNull(condition, "condition")));
    }

    /** Also removes the older entries with the same line as one that is kept: bash's {@code erasedups}. */
    public Policy<D> erasingDuplicates() {
        return new Policy<>(rules, true);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Policy<?> that && rules.equals(that.rules) && erasesDuplicates == that.erasesDuplicates;
    }

    @Override
    public int hashCode() {
        return Objects.hash(rules, erasesDuplicates);
    }

    @Override
    public String toString() {
        return "Policy[ignoring=" + rules.mkString("[", ", ", "]") + ", erasingDuplicates=" + erasesDuplicates + "]";
    }

    boolean keeps(Entry<? extends D> entry, Reach<?> lines) {
        return !rules.exists(rule -> rule.ignores(entry, lines));
    }

    boolean erasesDuplicates() {
        return erasesDuplicates;
    }

    private <E extends D> Policy<E> with(Rule<? super E> rule) {
        return new Policy<E>(List.<Rule<? super E>>narrow(rules).append(rule), erasesDuplicates);
    }

    private static Option<String> newest(Reach<?> lines) {
        int offset = lines.back(1);
        return offset < 0 ? Option.none() : Option.some(lines.get(offset).line());
    }

    private interface Rule<D> {
        boolean ignores(Entry<? extends D> entry, Reach<?> lines);
    }

    private enum Simple implements Rule<Object> {
        LEADING_SPACE,
        REPEATS;

        @Override
        public boolean ignores(Entry<?> entry, Reach<?> lines) {
            return this == REPEATS
                    ? newest(lines).contains(entry.line())
                    : entry.line().startsWith(" ");
        }
    }

    /** The globs follow from the text. */
    private record Patterns(String text, List<Glob> globs) implements Rule<Object> {
        @Override
        public boolean ignores(Entry<?> entry, Reach<?> lines) {
            Option<String> newest = newest(lines);
            return globs.exists(glob -> glob.matches(entry.line(), newest));
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Patterns that && text.equals(that.text);
        }

        @Override
        public int hashCode() {
            return text.hashCode();
        }

        @Override
        public String toString() {
            return '"' + text + '"';
        }
    }

    private record Condition<D>(Predicate<? super Entry<D>> condition) implements Rule<D> {
        @Override
        public boolean ignores(Entry<? extends D> entry, Reach<?> lines) {
            return condition.test(new Entry<>(entry.line(), entry.time(), Option.<D>narrow(entry.data())));
        }

        @Override
        public String toString() {
            return "a condition";
        }
    }
}
