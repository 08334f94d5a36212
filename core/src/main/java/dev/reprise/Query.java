package dev.reprise;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.internal.search.FuzzyMatcher;
import dev.reprise.internal.search.FuzzyRanking;
import dev.reprise.internal.search.LineMatcher;
import dev.reprise.internal.storage.Storage;
import dev.reprise.internal.storage.Survivors;
import dev.reprise.internal.storage.TextFilter;
import dev.reprise.parser.Span;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.HashSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What to search for, given to {@link History#find}. Unless told otherwise it matches case exactly, and gives the
 * newest entry first. An empty text matches every entry. Two queries are equal when they were made alike, from equal parts.
 *
 * <pre>{@code
 * var history = History.of("git checkout main", "ls", "Git log");
 * history.find(Query.substring("git").withCase(Query.Case.IGNORE)).map(Hit::number).toList();  // => List(3, 1)
 * }</pre>
 *
 * @param <D> the data that its conditions look at; a {@code Query<Object>} suits every history
 */
@CheckReturnValue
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

    private enum Kind {
        PREFIX,
        SUBSTRING,
        REGEX,
        FUZZY,
        FUZZY_WORDS
    }

    /** The flags are those of a regular expression. */
    private record Text(Kind kind, String text, int flags) {
        LineMatcher matcher(Case letterCase) {
            boolean ignoreCase = ignoresCase(letterCase, text);
            return switch (kind) {
                case PREFIX -> new LineMatcher.Literal(text, TextFilter.Fit.AT_START, ignoreCase);
                case SUBSTRING -> new LineMatcher.Literal(text, TextFilter.Fit.ANYWHERE, ignoreCase);
                case REGEX -> LineMatcher.Regex.of(text, flags, ignoreCase);
                case FUZZY -> FuzzyMatcher.ofText(text, ignoreCase);
                case FUZZY_WORDS -> FuzzyMatcher.ofWords(text, word -> ignoresCase(letterCase, word));
            };
        }

        private boolean ignoresCase(Case letterCase, String part) {
            return letterCase == Case.IGNORE || (letterCase == Case.SMART && !hasUpperCase(part));
        }

        /** The letters of an escape such as {@code \S} say nothing about case. */
        private boolean hasUpperCase(String part) {
            String letters = kind == Kind.REGEX ? part.replaceAll("\\\\[pP]\\{\\w*}|\\\\.", "") : part;
            return letters.codePoints().anyMatch(Character::isUpperCase);
        }
    }

    private interface Filter<D> {
        boolean passes(Entry<? extends D> entry);
    }

    private record TimeBound(Instant bound, boolean isEnd) implements Filter<Object> {
        @Override
        public boolean passes(Entry<?> entry) {
            return entry.time().exists(time -> time.isBefore(bound) == isEnd);
        }

        @Override
        public String toString() {
            return (isEnd ? "before " : "since ") + bound;
        }
    }

    private record DataCondition<D>(Predicate<? super D> condition) implements Filter<D> {
        @Override
        public boolean passes(Entry<? extends D> entry) {
            return entry.data().exists(condition);
        }

        @Override
        public String toString() {
            return "a condition";
        }
    }

    private final Text text;
    private final Case letterCase;
    private final Direction direction;
    private final List<Filter<? super D>> filters;
    private final boolean distinct;

    private Query(Text text, Case letterCase, Direction direction, List<Filter<? super D>> filters, boolean distinct) {
        this.text = text;
        this.letterCase = requireNonNull(letterCase, "letterCase");
        this.direction = requireNonNull(direction, "direction");
        this.filters = filters;
        this.distinct = distinct;
    }

    /** Every entry. */
    public static <D> Query<D> all() {
        return prefix("");
    }

    /** Lines that start with a text. */
    public static <D> Query<D> prefix(String text) {
        return of(Kind.PREFIX, text, 0);
    }

    /** Lines that contain a text. Every occurrence is a range. */
    public static <D> Query<D> substring(String text) {
        return text.isEmpty() ? all() : of(Kind.SUBSTRING, text, 0);
    }

    /**
     * Lines in which a regular expression finds something. It runs on {@code java.util.regex}, which can backtrack for
     * very long, so do not take patterns from people you do not trust. If it runs out of stack on a long line, the
     * search throws an {@code IllegalArgumentException} that names the entry.
     */
    public static <D> Query<D> regex(Pattern pattern) {
        return of(Kind.REGEX, pattern.pattern(), pattern.flags());
    }

    /**
     * Lines that hold the characters of a text in order, best first: characters that are adjacent or start words count
     * for a line, gaps against it. Ties go by direction. Ranking may read every entry when the first hit is asked for.
     */
    public static <D> Query<D> fuzzy(String text) {
        return text.isEmpty() ? all() : of(Kind.FUZZY, text, 0);
    }

    /**
     * Lines that hold each word of a text as {@link #fuzzy} would find it, in any order, best first. A line that has every
     * word in one piece outranks all others. White space parts the words, and no other character is special. Under {@link
     * Case#SMART} each word decides for itself.
     *
     * @since 0.3.0
     */
    public static <D> Query<D> fuzzyWords(String text) {
        return text.isBlank() ? all() : of(Kind.FUZZY_WORDS, text, 0);
    }

    private static <D> Query<D> of(Kind kind, String text, int flags) {
        return new Query<D>(
                new Text(kind, requireNonNull(text, "text"), flags),
                Case.EXACT,
                Direction.BACKWARD,
                List.empty(),
                false);
    }

    /** Sets how case compares. */
    public Query<D> withCase(Case letterCase) {
        return new Query<>(text, letterCase, direction, filters, distinct);
    }

    /** Sets the order: {@link Direction#BACKWARD} starts at the newest entry, {@code FORWARD} at the oldest. */
    public Query<D> withDirection(Direction direction) {
        return new Query<>(text, letterCase, direction, filters, distinct);
    }

    /** Only entries whose time is this or later; undated ones are left out. */
    public Query<D> since(Instant start) {
        return and(new TimeBound(start, false));
    }

    /** Only entries whose time is earlier than this; undated ones are left out. */
    public Query<D> before(Instant end) {
        return and(new TimeBound(end, true));
    }

    /** Only entries that have data which meets a condition. The query is then one for that type of data. */
    public <E extends D> Query<E> whereData(Predicate<? super E> condition) {
        return and(new DataCondition<E>(condition));
    }

    /** Only the first hit of each line. */
    public Query<D> distinct() {
        return new Query<>(text, letterCase, direction, filters, true);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Query<?> that && values().equals(that.values());
    }

    @Override
    public int hashCode() {
        return values().hashCode();
    }

    @Override
    public String toString() {
        return "Query[" + text.kind + " \"" + text.text + "\", case=" + letterCase + ", direction=" + direction
                + ", filters=" + filters.mkString("[", ", ", "]") + ", distinct=" + distinct + "]";
    }

    private List<Object> values() {
        return List.of(text, letterCase, direction, filters, distinct);
    }

    private <E extends D> Query<E> and(Filter<? super E> filter) {
        return new Query<E>(
                text,
                letterCase,
                direction,
                List.<Filter<? super E>>narrow(filters).append(filter),
                distinct);
    }

    <E extends D> Iterator<Hit<E>> run(History<E> history) {
        return run(history, () -> Survivors.allOf(history.storage()));
    }

    /** A fuzzy query reads only the survivors, and rules out those that it finds not to match. */
    <E extends D> Iterator<Hit<E>> run(History<E> history, Supplier<Survivors> survivors) {
        LineMatcher lines = text.matcher(letterCase);
        Storage<E> storage = history.storage();
        Iterator<Integer> offsets = lines instanceof FuzzyMatcher fuzzy
                ? new FuzzyRanking(fuzzy, survivors.get(), direction, distinct && filters.isEmpty()).offsets()
                : storage.offsets(direction, lines.filter());
        Iterator<Hit<E>> hits = offsets.flatMap(offset -> {
            Entry<E> entry = storage.get(offset);
            return ranges(lines, entry, history.base() + offset)
                    .filter(ranges -> filters.forAll(filter -> filter.passes(entry)))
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
