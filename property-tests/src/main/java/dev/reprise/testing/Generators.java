package dev.reprise.testing;

import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.parser.Event;
import dev.reprise.parser.Line;
import dev.reprise.parser.Modifier;
import dev.reprise.parser.Syntax;
import dev.reprise.parser.Words;
import dev.reprise.testing.internal.Variables;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.Instant;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;

/**
 * jqwik generators for Reprise values. They shrink towards short lines, few entries and {@link Syntax#GNU}. A parameter
 * {@code @ForAll History} or {@code @ForAll Syntax} uses {@link #histories} or {@link #syntaxes}, and needs no provider.
 *
 * <pre>{@code
 * var history = History.of("cp /srv/app.tar.gz backup");
 * Arbitrary<String> lines = Generators.typedLines(history, Syntax.BASH);  // for a provider to return
 * }</pre>
 */
public final class Generators {
    private static final List<String> WORDS = List.of(
            "a", "b", "ab", "aa", "ba", "a.b", "a/b", "/a/b.a", "-a", "1", "é", "'a b'", "\"a b\"", "`a b`", "a\\ b",
            "2>&1", "<<-", ">>", "&&", "|", ";", "$(a b)", "<(a)", "#a", "!a", "😀");

    private static final String SPECIAL = "ab1 \t\n'\"`\\$()<>&|;#!-/.*";

    private Generators() {}

    /** Lines as a history holds them: shell-like commands, and jumbles of special characters. */
    public static Arbitrary<String> lines() {
        Arbitrary<String> commands =
                Arbitraries.of(WORDS.asJava()).list().ofMinSize(1).ofMaxSize(6).map(words -> String.join(" ", words));
        return Arbitraries.frequencyOf(Tuple.of(3, commands), Tuple.of(1, jumble(SPECIAL)));
    }

    /** Entries with or without a time, and with no data. */
    public static <D> Arbitrary<Entry<D>> entries() {
        Arbitrary<Option<Instant>> times = Combinators.combine(
                        Arbitraries.longs().between(1, 4_000_000_000L), Arbitraries.of(0, 0, 500_000_000))
                .as((seconds, nanos) -> Instant.ofEpochSecond(seconds, nanos))
                .optional(0.5)
                .map(Option::ofOptional);
        return Combinators.combine(lines(), times).as((line, time) -> new Entry<>(line, time, Option.none()));
    }

    /** Entries with or without a time, and with or without data. */
    public static <D> Arbitrary<Entry<D>> entries(Arbitrary<D> data) {
        return Combinators.combine(Generators.<D>entries(), data.optional(0.5))
                .as((entry, attached) -> attached.map(entry::withData).orElse(entry));
    }

    /** Histories as {@link #histories(Arbitrary)} makes them, of entries with no data. */
    public static <D> Arbitrary<History<D>> histories() {
        return histories(Generators.<D>entries());
    }

    /**
     * Histories of up to eight of the given entries. Some have a limit, another base, a moved cursor, or a remembered
     * search or substitution.
     */
    public static <D> Arbitrary<History<D>> histories(Arbitrary<Entry<D>> entries) {
        return Combinators.combine(
                        entries.list().ofMaxSize(8).withSizeDistribution(RandomDistribution.uniform()),
                        Arbitraries.of(1L, 1L, 1L, 0L, 2L, 98L, 5_000_000_000L),
                        Arbitraries.of(-1, -1, -1, 0, 0, 2),
                        Arbitraries.of("", "", "", "!?a?", "!#:s/a/b/", "!?b? !#:s/ /&&/"),
                        Arbitraries.of(0, 0, 0, 0, 1, 2, 8))
                .as((all, base, room, typed, back) -> (room < 0
                                ? History.<D>empty()
                                : History.<D>stifled(all.size() + room))
                        .addAll(all)
                        .then(h -> h.rebase(base))
                        .then(h -> h.expand(typed))
                        .then(h -> h.moveTo(Math.max(h.size() - back, 0)))
                        .history())
                .withoutEdgeCases();
    }

    /** The presets, and {@link Syntax#GNU} with any of its variables changed. */
    public static Arbitrary<Syntax> syntaxes() {
        return Arbitraries.frequencyOf(
                Tuple.of(1, Arbitraries.of(Syntax.GNU, Syntax.BASH, Syntax.REPL)),
                Tuple.of(2, Variables.arbitrary().map(Variables::syntax).withoutEdgeCases()));
    }

    /** Well-formed ASTs with their spans, each exactly what {@link Syntax#GNU} parses from its printed form. */
    public static Arbitrary<Line> asts() {
        return Asts.lines('!');
    }

    /**
     * Well-formed ASTs that are spelt with a syntax's expansion character, each exactly what that syntax parses from its
     * printed form. Under {@link Syntax#REPL}, for one, that leaves only a reference at the start.
     *
     * @throws IllegalArgumentException if the syntax has no expansion character
     * @since 0.2.0
     */
    public static Arbitrary<Line> asts(Syntax syntax) {
        char mark = syntax.expansionChar()
                .getOrElseThrow(() -> new IllegalArgumentException("the syntax has no references"));
        return Asts.lines(mark).filter(line -> syntax.parse(line.print()).equals(line));
    }

    /**
     * Events with no span, for the entries of {@link #histories()}.
     *
     * @since 0.3.0
     */
    public static Arbitrary<Event> events() {
        return Asts.events('!').map(Asts.Spelled::withoutSpan);
    }

    /**
     * Word designators with no span.
     *
     * @since 0.3.0
     */
    public static Arbitrary<Words> wordDesignators() {
        return Asts.words().map(Asts.Spelled::withoutSpan);
    }

    /**
     * Well-formed modifiers with no span.
     *
     * @since 0.3.0
     */
    public static Arbitrary<Modifier> modifiers() {
        return Asts.modifiers().map(Asts.Spelled::withoutSpan);
    }

    /**
     * Typed lines that draw on a history's entries and words, so that most expand. The rest miss or are
     * mistyped. Few can expand if the history is empty and the syntax has no {@code !#}, and none if expansion is off.
     *
     * @since 0.3.0
     */
    public static Arbitrary<String> typedLines(History<?> history, Syntax syntax) {
        char mark = syntax.expansionChar().getOrElse('!');
        return Arbitraries.fromGenerator(
                random -> new ShrinkableLine(new TypedLines(history, syntax, random).next(), mark));
    }

    /** Typed lines for {@link Syntax#GNU}, as {@link #typedLines(Syntax)} makes them. */
    public static Arbitrary<String> typedLines() {
        return typedLines(Syntax.GNU);
    }

    /**
     * Typed lines that use a syntax's expansion character: well-formed ones, and jumbles of pieces of references. They know no
     * history, so they try the parser and mostly fail to expand.
     */
    public static Arbitrary<String> typedLines(Syntax syntax) {
        char mark = syntax.expansionChar().getOrElse('!');
        Arbitrary<String> pieces = Arbitraries.of(
                        "a", " ", "!", "!", "!!", "!!", "!a", "!?", "!-", "!#", "!$", "!1", ":", ":", "?", "^", "$",
                        "*", "%", "-", "0", "1", "2", "b", "/", ":s/", ":gs/a/", ":Gs/b/", "&", ":&", ":g", ":h", ":t",
                        ":r", ":e", ":p", ":q", ":x", "s", "\\", "\\", "'", "'", "\"", "\"", "#", "=", "(", ";", "\n",
                        "~", "é")
                .list()
                .ofMaxSize(9)
                .map(all -> String.join("", all).replace('!', mark));
        return Arbitraries.oneOf(
                Asts.lines(mark).map(Line::print),
                pieces,
                Combinators.combine(Arbitraries.of("^", "^a^", "~b~"), pieces).as(String::concat),
                jumble("" + mark + mark + mark + ":^$*%-?#\\'\" as/&1"));
    }

    /** Sequences of up to thirty changes, with entries that have no data. */
    public static <D> Arbitrary<java.util.List<Operation<D>>> operations() {
        return operations(Generators.<D>entries());
    }

    /** Sequences of up to thirty changes that add the given entries. Offsets are mostly valid in a small history. */
    public static <D> Arbitrary<java.util.List<Operation<D>>> operations(Arbitrary<Entry<D>> entries) {
        return operation(entries, Arbitraries.integers().between(-1, 12)).list().ofMaxSize(30);
    }

    /** One change, with the given entries, and the given offsets and limits. */
    public static <D> Arbitrary<Operation<D>> operation(Arbitrary<Entry<D>> entries, Arbitrary<Integer> offsets) {
        Arbitrary<String> texts = Arbitraries.of("a", "b", "ab", "a b", "b.a", "é", "");
        Arbitrary<Direction> directions = Arbitraries.of(Direction.class);
        return Arbitraries.frequencyOf(
                Tuple.of(12, entries.map(Operation.Add::new)),
                Tuple.of(3, offsets.map(Operation.Remove::new)),
                Tuple.of(1, Combinators.combine(offsets, offsets).as(Operation.RemoveRange::new)),
                Tuple.of(2, Combinators.combine(offsets, lines()).as(Operation.Replace::new)),
                Tuple.of(
                        1, Arbitraries.longs().between(1, 9).map(s -> new Operation.Stamp<>(Instant.ofEpochSecond(s)))),
                Tuple.of(1, offsets.map(Operation.Stifle::new)),
                Tuple.of(
                        1,
                        Arbitraries.of(
                                new Operation.Unstifle<D>(), new Operation.Unstifle<D>(), new Operation.Clear<D>())),
                Tuple.of(1, Arbitraries.longs().between(0, 99).map(Operation.Rebase::new)),
                Tuple.of(2, offsets.map(Operation.MoveTo::new)),
                Tuple.of(
                        4,
                        Arbitraries.of(new Operation.Previous<D>(), new Operation.Next<D>(), new Operation.ToEnd<D>())),
                Tuple.of(2, Combinators.combine(texts, directions).as(Operation.Search::new)),
                Tuple.of(2, Combinators.combine(texts, directions).as(Operation.SearchPrefix::new)),
                Tuple.of(2, typedLines().map(Operation.Expand::new)));
    }

    private static Arbitrary<String> jumble(String alphabet) {
        return Arbitraries.of(alphabet.split("", 0)).list().ofMaxSize(12).map(all -> String.join("", all));
    }
}
