package dev.reprise.testing.gnu;

import dev.reprise.History;
import dev.reprise.parser.Edit;
import dev.reprise.parser.Line;
import dev.reprise.parser.Segment;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.support.KnownDifference;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;

/** The reasons for which an answer of bash 5.2 may differ from ours. docs/gnu.md lists each. */
enum BashDifference {
    /** Once a line has a reference, bash no longer recognises its own uses of "!". */
    OWN_USE_BESIDE_A_REFERENCE,
    /** A quote or a "$" in the text of one reference hides the next from bash. */
    HIDDEN_BY_EXPANDED_TEXT,
    /** At each "!" that it passes, bash forgets which quotation is open. */
    QUOTE_FORGOTTEN_AT_MARK,
    /** bash leaves "$!" alone everywhere but at the very start. */
    DOLLAR_AT_START,
    /** bash quotes a text that is one single quote with a backslash. */
    LONE_QUOTE,
    /** The recorded answers hold 5.3 to leaving it alone. */
    OPERATOR_AFTER_MARK_IN_5_2,
    CRASH_ON_AMPERSAND_IN_5_2,
    TOKENIZER_IN_5_2,
    READS_PAST_A_FINAL_BACKSLASH;

    static Option<BashDifference> explaining(History<?> history, String line, boolean crashed) {
        Line tree = Syntax.BASH.parse(line);
        var traces = history.explain(line, Syntax.BASH).traces();
        var eventLines = traces.filter(trace -> trace.reference().text().matches("(?s).*[-?$*^\\d].*"))
                .flatMap(trace -> trace.stages().headOption())
                .map(stage -> stage.text());
        return Iterator.of(values()).find(known -> switch (known) {
            case OWN_USE_BESIDE_A_REFERENCE ->
                tree.references().nonEmpty() && line.matches("(?s).*(\\[!|!\\(|\\$\\{!).*");
            case HIDDEN_BY_EXPANDED_TEXT -> textsBeforeReferences(history, tree).exists(BashDifference::hidesReference);
            case QUOTE_FORGOTTEN_AT_MARK ->
                textsBeforeReferences(history, tree)
                        .flatMap(text -> Iterator.range(0, text.length())
                                .filter(at -> text.charAt(at) == '!')
                                .map(at -> text.substring(at + 1)))
                        .exists(BashDifference::hidesReference);
            case DOLLAR_AT_START -> line.startsWith("$!");
            case LONE_QUOTE ->
                traces.flatMap(trace -> trace.stages())
                        .exists(stage -> stage.text().equals("''\\'''"));
            case OPERATOR_AFTER_MARK_IN_5_2 -> line.matches("(?s).*![;&()|<>].*");
            case CRASH_ON_AMPERSAND_IN_5_2 ->
                crashed
                        && tree.references()
                                .flatMap(Segment.Reference::modifiers)
                                .exists(m -> m.edit() instanceof Edit.Substitute s
                                        && s.old().isEmpty()
                                        && s.replacement().size() > 1);
            case TOKENIZER_IN_5_2 -> eventLines.exists(KnownDifference::tripsOldTokenizer);
            case READS_PAST_A_FINAL_BACKSLASH -> eventLines.exists(text -> text.endsWith("\\"));
        });
    }

    /** For each reference, all before it as it expands. */
    private static Iterator<String> textsBeforeReferences(History<?> history, Line tree) {
        return Iterator.range(1, tree.segments().size())
                .filter(index -> tree.segments().get(index) instanceof Segment.Reference)
                .map(index -> history.evaluate(new Line(tree.segments().take(index)), Syntax.BASH)
                        .result()
                        .text());
    }

    private static boolean hidesReference(String before) {
        return Syntax.BASH
                .withoutCommentChar()
                .withQuotesInhibit(false)
                .parse(before.replace('!', '_') + "!x")
                .references()
                .isEmpty();
    }
}
