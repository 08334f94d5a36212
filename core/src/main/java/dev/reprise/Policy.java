package dev.reprise;

import static java.util.Objects.requireNonNull;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/**
 * Which entries {@link History#add(Entry, Policy)} keeps. Rules add up, and ignoring comes before erasing.
 *
 * @param <D> the application's own data on each entry
 */
public final class Policy<D> {
    private final List<BiPredicate<Entry<D>, History<D>>> ignored;
    private final boolean erasesDuplicates;

    private Policy(List<BiPredicate<Entry<D>, History<D>>> ignored, boolean erasesDuplicates) {
        this.ignored = ignored;
        this.erasesDuplicates = erasesDuplicates;
    }

    /** The policy with no rules. */
    public static <D> Policy<D> keepAll() {
        return new Policy<>(List.empty(), false);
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

    /** Also ignores an entry that meets a condition. */
    public Policy<D> ignoring(Predicate<? super Entry<D>> condition) {
        requireNonNull(condition, "condition");
        return with((entry, history) -> condition.test(entry));
    }

    /** Also removes the older entries with the same line as one that is kept: bash's {@code erasedups}. */
    public Policy<D> erasingDuplicates() {
        return new Policy<>(ignored, true);
    }

    boolean keeps(Entry<D> entry, History<D> history) {
        return !ignored.exists(rule -> rule.test(entry, history));
    }

    boolean erasesDuplicates() {
        return erasesDuplicates;
    }

    private Policy<D> with(BiPredicate<Entry<D>, History<D>> rule) {
        return new Policy<>(ignored.append(rule), erasesDuplicates);
    }

    private static String newest(History<?> history) {
        return history.storage().get(history.size() - 1).line();
    }
}
