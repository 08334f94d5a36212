package dev.reprise.testing;

import dev.reprise.Diff;
import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.HistoryState;
import dev.reprise.Step;
import dev.reprise.parser.Edit;
import dev.reprise.parser.Event;
import dev.reprise.parser.Line;
import dev.reprise.parser.Modifier;
import dev.reprise.parser.Segment;
import dev.reprise.parser.Span;
import dev.reprise.parser.Syntax;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * What must hold of an application's own syntax, trees, data and expander. A law that is broken throws an {@link
 * AssertionError} that names it.
 *
 * <pre>{@code
 * var syntax = Syntax.GNU.withExpansionChar('@');
 * Laws.checkExpansion(History.of("make"), "sudo @@", syntax).toRun();  // => Some(sudo make)
 * }</pre>
 */
public final class Laws {
    private static final int LINES_FOR_AN_EXPANDER = 1000;
    private static final int DIFFERENCES_SHRUNK = 20;

    private Laws() {}

    /**
     * Expands a line and checks that nothing throws, the AST prints back to the line, the outcome is repeatable and
     * agrees with {@link History#explain}, an unchanged line is the typed one, a failure points into the line, and the
     * entries and the cursor stay as they were.
     *
     * @return the outcome, for the caller's own assertions
     */
    public static Expansion checkExpansion(History<?> history, String line, Syntax syntax) {
        Step<?, Expansion> step = history.expand(line, syntax);
        Expansion outcome = step.result();
        check(syntax.parse(line).print().equals(line), "the AST prints back to the line");
        check(history.expand(line, syntax).equals(step), "expanding again gives the same step");
        check(history.explain(line, syntax).expansion().equals(outcome), "explain agrees with expand");
        check(step.history().entries().equals(history.entries()), "the entries stay");
        check(step.history().position() == history.position(), "the cursor stays");
        check(outcome.code() != 0 || outcome.text().equals(line), "an unchanged line is the typed line");
        if (outcome instanceof Expansion.Failed failed) {
            check(line.startsWith(failed.span().text(), failed.span().start()), "a failure's span is in the line");
            check(failed.render(line).endsWith(failed.text()), "a failure renders");
        }
        return outcome;
    }

    /**
     * Checks that expanding the text of a tree gives the state and the outcome that evaluating the tree gives. Only the
     * span of a failure may differ.
     *
     * @return the text; none if the syntax cannot spell the tree, which a rewrite of yours may have to rule out
     * @since 0.3.0
     */
    public static Option<String> checkUnparse(History<?> history, Line tree, Syntax syntax) {
        return syntax.unparse(tree).peek(text -> {
            Step<?, Expansion> evaluated = history.evaluate(tree, syntax).map(Laws::withoutSpan);
            checkEqual(
                    evaluated,
                    history.expand(text, syntax).map(Laws::withoutSpan),
                    "expanding the text of a tree gives what evaluating the tree gives");
        });
    }

    /**
     * Checks that the syntax splits what {@code :q} makes of a text into one word, and what {@code :x} makes of it into a
     * word for each piece between blanks. It breaks if a blank is no word delimiter, or a quote or a backslash is one,
     * as in some of {@link Generators#syntaxes}.
     *
     * @since 0.3.0
     */
    public static void checkQuoting(String text, Syntax syntax) {
        checkEqual(List.of(text), wordsAfter(Edit.Letter.QUOTE, text, syntax), ":q makes one word of the text");
        checkEqual(
                List.of(text.split("[ \t\n]", -1)),
                wordsAfter(Edit.Letter.QUOTE_WORDS, text, syntax),
                ":x makes a word of each piece between blanks");
    }

    /**
     * Checks that the diff of two states accounts for their sizes, and that reverting it in the second gives the entries of
     * the first, or the newest of them that its limit allows.
     *
     * @return the diff, for the caller's own assertions
     * @since 0.3.0
     */
    public static <D> Diff<D> checkRevert(History<D> before, History<D> after) {
        Diff<D> diff = before.diff(after);
        History<D> expected =
                before.stifle(after.limit().getOrElse(before.size())).history();
        check(
                before.size() - diff.removed().size() + diff.added().size() == after.size(),
                "a diff accounts for the sizes");
        check(diff.isEmpty() || !before.equals(after), "equal histories have an empty diff");
        checkEqual(
                expected.entries(),
                after.revert(diff).history().entries(),
                "reverting a diff gives the earlier entries");
        return diff;
    }

    /**
     * Checks that restoring the state of a history gives an equal one. A history with entries that are in memory only
     * breaks it, since its state leaves those out.
     *
     * @since 0.3.0
     */
    public static <D> void checkRestore(History<D> history) {
        checkRestore(history, state -> state);
    }

    /**
     * As {@link #checkRestore(History)}, for a state that has been through a round trip of yours, as to JSON and back.
     *
     * @since 0.3.0
     */
    public static <D> void checkRestore(History<D> history, UnaryOperator<HistoryState<D>> roundTrip) {
        History<D> restored = History.restore(roundTrip.apply(history.state()));
        checkEqual(
                history.entries(),
                restored.entries(),
                "restoring a state gives equal entries, data and its types included");
        checkEqual(history, restored, "restoring a state gives the same numbers, cursor, limit and remembered texts");
    }

    /**
     * Compares another expander with Reprise's on 1,000 lines of {@link Generators#typedLines(History, Syntax)}, the same ones
     * each time. If they differ, the error names the shortest line that shrinking finds, both answers, and the line that it
     * started from. It needs no running property.
     *
     * @param expander gives the line to run, as {@link Expansion#toRun} does, or none; each time from the same history. To
     *     throw counts as a difference
     * @since 0.3.0
     */
    public static void checkExpander(History<?> history, Syntax syntax, Function<String, Option<String>> expander) {
        var lines = new TypedLines(history, syntax, new Random(1));
        checkExpander(history, List.fill(LINES_FOR_AN_EXPANDER, lines::next), syntax, expander);
    }

    /**
     * As {@link #checkExpander(History, Syntax, Function)}, on lines of your choice.
     *
     * @since 0.3.0
     */
    public static void checkExpander(
            History<?> history, Iterable<String> lines, Syntax syntax, Function<String, Option<String>> expander) {
        char mark = syntax.expansionChar().getOrElse('!');
        Predicate<String> differs = line -> !Try.of(() -> expander.apply(line))
                .contains(history.expand(line, syntax).result().toRun());
        for (Tuple2<String, String> shrunk : Iterator.ofAll(lines)
                .filter(differs)
                .take(DIFFERENCES_SHRUNK)
                .map(line -> Tuple.of(new ShrinkableLine(line, mark).shortest(differs), line))
                .minBy(pair -> pair._1.length())) {
            Try<Option<String>> answer = Try.of(() -> expander.apply(shrunk._1));
            throw new AssertionError(
                    "broken law: the expanders agree%n  line:        \"%s\"%n  Reprise:     %s%n  yours:       %s%n  shrunk from: \"%s\""
                            .formatted(
                                    shrunk._1,
                                    history.expand(shrunk._1, syntax).result(),
                                    answer.isSuccess() ? answer.get() : "throws " + answer.getCause(),
                                    shrunk._2),
                    answer.isSuccess() ? null : answer.getCause());
        }
    }

    /** Without their quotes. */
    private static List<String> wordsAfter(Edit quoting, String text, Syntax syntax) {
        Line tree = Line.of(Segment.reference(Event.previous(), Modifier.of(quoting)));
        return syntax.tokenize(
                        History.of(text).evaluate(tree, Syntax.GNU).result().text())
                .map(word -> word.replaceFirst("(?s)\\A'(.*)'\\z", "$1").replace("'\\''", "'"));
    }

    private static Expansion withoutSpan(Expansion outcome) {
        return outcome instanceof Expansion.Failed failed
                ? new Expansion.Failed(failed.text(), failed.reason(), new Span(0, ""))
                : outcome;
    }

    private static void checkEqual(Object expected, Object actual, String law) {
        if (!expected.equals(actual)) {
            check(false, "%s%n  expected: %s%n  but was:  %s".formatted(law, expected, actual));
        }
    }

    private static void check(boolean holds, String law) {
        if (!holds) {
            throw new AssertionError("broken law: " + law);
        }
    }
}
