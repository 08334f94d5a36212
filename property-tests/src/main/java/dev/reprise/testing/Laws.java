package dev.reprise.testing;

import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.parser.Syntax;

/** What holds of expansion under every syntax. A law that is broken throws an {@link AssertionError} that names it. */
public final class Laws {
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

    private static void check(boolean holds, String law) {
        if (!holds) {
            throw new AssertionError("broken law: " + law);
        }
    }
}
