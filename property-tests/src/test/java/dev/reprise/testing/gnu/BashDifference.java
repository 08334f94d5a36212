package dev.reprise.testing.gnu;

import dev.reprise.Explanation;
import dev.reprise.History;
import dev.reprise.parser.Line;
import dev.reprise.parser.Segment;
import dev.reprise.parser.Span;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.support.KnownDifference;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.collection.Seq;
import io.vavr.control.Option;

/** The reasons for which an answer of bash 5.2 may differ from ours. docs/gnu.md lists each. */
enum BashDifference {
    /** Once a line has a reference, bash no longer recognises its own uses of "!". */
    OWN_USE_BESIDE_A_REFERENCE,
    /** A quote or a "$" in the text of one reference hides the next from bash, or shows it a quoted one. */
    EXPANDED_TEXT_IS_SEEN,
    /** At each "!" that it passes, bash forgets which quotation is open. */
    QUOTE_FORGOTTEN_AT_MARK,
    /** bash leaves "$!" alone everywhere but at the very start of the expanded line. */
    DOLLAR_AT_START,
    /** bash quotes a text that is one single quote with a backslash. */
    LONE_QUOTE,
    WORD_36,
    /** The recorded answers hold 5.3 to leaving it alone. */
    OPERATOR_AFTER_MARK_IN_5_2,
    CRASH_ON_AMPERSAND_IN_5_2,
    TOKENIZER_IN_5_2,
    READS_PAST_A_FINAL_BACKSLASH;

    static Option<BashDifference> explaining(History<?> history, String line, boolean crashed) {
        Line tree = Syntax.BASH.parse(line);
        Explanation explanation = history.explain(line, Syntax.BASH);
        Seq<String> eventLines = KnownDifference.splitTexts(explanation);
        List<Mark> marks = marks(history, tree).toList();
        return Iterator.of(values()).find(known -> switch (known) {
            case OWN_USE_BESIDE_A_REFERENCE ->
                tree.references().nonEmpty() && line.matches("(?s).*(\\[!|!\\(|\\$\\{!).*");
            case EXPANDED_TEXT_IS_SEEN ->
                marks.exists(mark -> mark.isReference(mark.expanded) != mark.isReference(mark.typed));
            case QUOTE_FORGOTTEN_AT_MARK ->
                marks.exists(mark -> Iterator.range(0, mark.expanded.length())
                        .filter(at -> mark.expanded.charAt(at) == '!')
                        .exists(at ->
                                mark.isReference(mark.expanded.substring(at + 1)) != mark.isReference(mark.typed)));
            case DOLLAR_AT_START -> marks.exists(mark -> mark.expanded.equals("$"));
            case LONE_QUOTE ->
                explanation
                        .traces()
                        .flatMap(trace -> trace.stages())
                        .exists(stage -> stage.text().equals("''\\'''"));
            case WORD_36 -> KnownDifference.picksWord36(tree.references());
            case OPERATOR_AFTER_MARK_IN_5_2 -> line.matches("(?s).*![;&()|<>].*");
            case CRASH_ON_AMPERSAND_IN_5_2 -> crashed && KnownDifference.hasAmpersandWithNoOldText(tree.references());
            case TOKENIZER_IN_5_2 -> eventLines.exists(KnownDifference::tripsOldTokenizer);
            case READS_PAST_A_FINAL_BACKSLASH -> eventLines.exists(text -> text.endsWith("\\"));
        });
    }

    /** A "!" with the next character, and the text before it: expanded, and typed with a letter for each reference. */
    private record Mark(String start, String expanded, String typed) {
        boolean isReference(String before) {
            return Syntax.BASH
                    .withoutCommentChar()
                    .withQuotesInhibit(false)
                    .parse(before.replace('!', '_') + start)
                    .references()
                    .nonEmpty();
        }
    }

    private static Iterator<Mark> marks(History<?> history, Line tree) {
        String line = tree.print();
        List<Segment> segments = tree.segments();
        return segments.iterator().zipWithIndex().flatMap(indexed -> {
            Span span = indexed._1.span();
            var before = new Line(segments.take(indexed._2));
            String expanded = history.evaluate(before, Syntax.BASH).result().text();
            String typed =
                    before.mapReferences(reference -> Segment.literal("x")).print();
            return Iterator.range(
                            0,
                            indexed._1 instanceof Segment.Reference
                                    ? 1
                                    : span.text().length())
                    .filter(at -> line.startsWith("!", span.start() + at) && span.start() + at + 1 < line.length())
                    .map(at -> new Mark(
                            line.substring(span.start() + at, span.start() + at + 2),
                            expanded + span.text().substring(0, at),
                            typed + span.text().substring(0, at)));
        });
    }
}
