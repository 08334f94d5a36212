package dev.reprise;

import static java.util.Objects.requireNonNull;

import dev.reprise.internal.search.FuzzyMatcher;
import dev.reprise.internal.search.LineMatcher;
import dev.reprise.internal.storage.Storage;
import dev.reprise.internal.storage.TextFilter;
import dev.reprise.parser.Span;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.HashSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * What to search for, given to {@link History#find}. Unless told otherwise it matches case exactly, and gives the
 * newest entry first. An empty text matches every entry.
 *
 * @param <D> the data that its conditions look at; a {@code Query<Object>} suits every history
 */
public final class Query<D> {
    /** How upper and lower case compare. */
    public enum Case {
        /** They differ. */
        EXACT,
        /** They are the same, character by character and in every locale. */
        IGNORE,
        /** They are the same unless the text has an upper-case letter. */
        SMART
    }

    private final Function<Case, LineMatcher> matcher;
    private final Case letterCase;
    private final Direction direction;
    private final Predicate<Entry<? extends D>> filter;
    private final boolean distinct;

    private Query(
            Function<Case, LineMatcher> matcher,
            Case letterCase,
            Direction direction,
            Predicate<Entry<? extends D>> filter,
            boolean distinct) {
        this.matcher = matcher;
        this.letterCase = requireNonNull(letterCase, "letterCase");
        this.direction = requireNonNull(direction, "direction");
        this.filter = filter;
        this.distinct = distinct;
    }

    /** Every entry. */
    public static <D> Query<D> all() {
        return prefix("");
    }

    /** Lines that start with a text. */
    public static <D> Query<D> prefix(String text) {
        return of(text, ignoreCase -> new LineMatcher.Literal(text, TextFilter.Fit.AT_START, ignoreCase));
    }

    /** Lines that contain a text. Every occurrence is a range. */
    public static <D> Query<D> substring(String text) {
        return text.isEmpty()
                ? all()
                : of(text, ignoreCase -> new LineMatcher.Literal(text, TextFilter.Fit.ANYWHERE, ignoreCase));
    }

    /**
     * Lines in which a regular expression finds something. It runs on {@code java.util.regex}, which can backtrack for
     * very long, so do not take patterns from people you do not trust. If it runs out of stack on a long line, the
     * search throws an {@code IllegalArgumentException} that names the entry.
     */
    public static <D> Query<D> regex(Pattern pattern) {
        // The letters of an escape such as \S say nothing about case.
        return of(
                pattern.pattern().replaceAll("\\\\[pP]\\{\\w*}|\\\\.", ""),
                ignoreCase -> LineMatcher.Regex.of(pattern, ignoreCase));
    }

    /**
     * Lines that hold the characters of a text in order, best first: characters that are adjacent or start words count
     * for a line, gaps against it. Ties go by direction. Ranking reads every entry when the first hit is asked for.
     */
    public static <D> Query<D> fuzzy(String text) {
        return text.isEmpty() ? all() : of(text, ignoreCase -> new FuzzyMatcher(text, ignoreCase));
    }

    private static <D> Query<D> of(String text, Function<Boolean, LineMatcher> matcher) {
        boolean hasUpper = text.codePoints().anyMatch(Character::isUpperCase);
        return new Query<>(
                mode -> matcher.apply(mode == Case.IGNORE || (mode == Case.SMART && !hasUpper)),
                Case.EXACT,
                Direction.BACKWARD,
                entry -> true,
                false);
    }

    /** Sets how case compares. */
    public Query<D> withCase(Case letterCase) {
        return new Query<>(matcher, letterCase, direction, filter, distinct);
    }

    /** Sets the order: {@link Direction#BACKWARD} starts at the newest entry, {@code FORWARD} at the oldest. */
    public Query<D> withDirection(Direction direction) {
        return new Query<>(matcher, letterCase, direction, filter, distinct);
    }

    /** Only entries whose time is this or later; undated ones are left out. */
    public Query<D> since(Instant start) {
        return and(entry -> entry.time().exists(time -> !time.isBefore(start)));
    }

    /** Only entries whose time is earlier than this; undated ones are left out. */
    public Query<D> before(Instant end) {
        return and(entry -> entry.time().exists(time -> time.isBefore(end)));
    }

    /** Only entries that have data which meets a condition. The query is then one for that type of data. */
    public <E extends D> Query<E> whereData(Predicate<? super E> condition) {
        return and(entry -> entry.data().exists(condition));
    }

    /** Only the first hit of each line. */
    public Query<D> distinct() {
        return new Query<>(matcher, letterCase, direction, filter, true);
    }

    private <E extends D> Query<E> and(Predicate<Entry<? extends E>> condition) {
        return new Query<>(
                matcher, letterCase, direction, entry -> filter.test(entry) && condition.test(entry), distinct);
    }

    <E extends D> Iterator<Hit<E>> run(History<E> history) {
        LineMatcher lines = matcher.apply(letterCase);
        Storage<E> storage = history.storage();
        Iterator<Integer> offsets = lines instanceof FuzzyMatcher fuzzy
                ? fuzzy.rank(storage, direction)
                : storage.offsets(direction, lines.filter());
        Iterator<Hit<E>> hits = offsets.flatMap(offset -> {
            Entry<E> entry = storage.get(offset);
            return ranges(lines, entry, history.base() + offset)
                    .filter(ranges -> filter.test(entry))
                    .map(ranges -> new Hit<>(offset, history.base() + offset, entry, ranges));
        });
        var seen = new HashSet<String>();
        return distinct ? hits.filter(hit -> seen.add(hit.entry().line())) : hits;
    }

    private static Option<List<Span>> ranges(LineMatcher lines, Entry<?> entry, long number) {
        try {
            return lines.ranges(entry.line());
        } catch (StackOverflowError e) {
            throw new IllegalArgumentException("entry " + number + " is too long for the regular expression, which"
                    + " repeats a group once for each character; a possessive *+ or a character class needs no stack");
        }
    }
}
