package dev.reprise;

import static java.util.Objects.requireNonNull;

import dev.reprise.internal.search.Glob;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * Which entries {@link History#add(Entry, Policy)} keeps. Rules add up, and ignoring comes before erasing.
 *
 * @param <D> the data that its conditions look at; a {@code Policy<Object>} suits every history
 */
public final class Policy<D> {
    private final BiPredicate<Entry<? extends D>, History<?>> ignores;
    private final boolean erasesDuplicates;

    private Policy(BiPredicate<Entry<? extends D>, History<?>> ignores, boolean erasesDuplicates) {
        this.ignores = ignores;
        this.erasesDuplicates = erasesDuplicates;
    }

    /** The policy with no rules. */
    public static <D> Policy<D> keepAll() {
        return new Policy<>((entry, history) -> false, false);
    }

    /** Also ignores a line that starts with a space: bash's {@code ignorespace}. */
    public Policy<D> ignoringLeadingSpace() {
        return ignoring(entry -> entry.line().startsWith(" "));
    }

    /** Also ignores a line that equals the newest one: bash's {@code ignoredups}. */
    public Policy<D> ignoringRepeats() {
        return with((entry, history) -> !history.isEmpty() && entry.line().equals(newest(history)));
    }

    /**
     * Also ignores a line that one of the patterns matches whole: bash's {@code HISTIGNORE}. Colons part the patterns.
     * Each may hold {@code *}, {@code ?}, {@code [a-z]}, {@code [[:digit:]]}, backslash escapes, and {@code &} for the
     * newest line.
     *
     * @throws IllegalArgumentException for an extended pattern such as {@code +(a|b)}, or an unknown character class
     */
    public Policy<D> ignoringPatterns(String patterns) {
        List<Glob> globs = Glob.parseAll(patterns);
        return with((entry, history) -> {
            Option<String> newest = Option.when(!history.isEmpty(), () -> newest(history));
            return globs.exists(glob -> glob.matches(entry.line(), newest));
        });
    }

    /** Also ignores an entry that meets a condition. The policy is then one for that type of data. */
    public <E extends D> Policy<E> ignoring(Predicate<? super Entry<E>> condition) {
        requireNonNull(condition, "condition");
        return with((entry, history) ->
                condition.test(new Entry<>(entry.line(), entry.time(), Option.<E>narrow(entry.data()))));
    }

    /** Also removes the older entries with the same line as one that is kept: bash's {@code erasedups}. */
    public Policy<D> erasingDuplicates() {
        return new Policy<>(ignores, true);
    }

    boolean keeps(Entry<? extends D> entry, History<?> history) {
        return !ignores.test(entry, history);
    }

    boolean erasesDuplicates() {
        return erasesDuplicates;
    }

    private <E extends D> Policy<E> with(BiPredicate<Entry<? extends E>, History<?>> rule) {
        return new Policy<E>(
                (entry, history) -> ignores.test(entry, history) || rule.test(entry, history), erasesDuplicates);
    }

    private static String newest(History<?> history) {
        return history.storage().get(history.size() - 1).line();
    }
}
