package dev.reprise.testing.support;

import dev.reprise.Explanation;
import dev.reprise.parser.Edit;
import dev.reprise.parser.Event;
import dev.reprise.parser.Modifier.Scope;
import dev.reprise.parser.Quote;
import dev.reprise.parser.Segment;
import dev.reprise.parser.Words;
import dev.reprise.testing.internal.Variables;
import io.vavr.collection.Iterator;
import io.vavr.collection.Seq;
import io.vavr.control.Option;
import java.util.List;
import java.util.function.Predicate;

/**
 * The reasons for which an answer of libhistory 8.2 may differ from ours. They are consulted only after the answers
 * have differed, and docs/gnu.md lists each.
 */
public enum KnownDifference {
    ONCE_IN_EACH_WORD(c -> c.references()
            .exists(r -> r.modifiers()
                    .dropUntil(m -> m.scope() == Scope.EACH_WORD)
                    .exists(m -> m.edit() instanceof Edit.Substitute || m.edit() == Edit.Letter.REPEAT))),
    WORD_36(c -> picksWord36(c.references())),
    NUMBER_WRAPS(c -> c.references().exists(r -> r.span().text().matches("(?s).*\\d{10}.*"))),
    WHOLE_CHARACTERS(c -> c.references()
            .flatMap(Segment.Reference::modifiers)
            .exists(m -> m.span().text().matches("(?s):[gaG]?s?[^\\p{ASCII}].*"))),
    QUICK_SUBSTITUTION_IS_NEVER_INHIBITED(
            c -> c.isQuick() && c.variables.noExpand().indexOf(c.variables.expansion()) >= 0),
    EMPTY_LINE_IS_NO_QUICK_SUBSTITUTION(c -> c.line.isEmpty() && c.variables.subst() == 0),
    CRASH_ON_AMPERSAND_IN_8_2(c -> c.crashed && hasAmpersandWithNoOldText(c.references())),
    QUICK_SUBSTITUTION_IN_QUOTES_IN_8_2(c -> c.line.startsWith("" + c.variables.subst())
            && c.variables.quoting().equals(new Variables.Quoting(true, Quote.SINGLE))),
    TOKENIZER_IN_8_2(c -> c.splitTexts.stream().anyMatch(KnownDifference::tripsOldTokenizer)),
    READS_PAST_A_FINAL_BACKSLASH(c -> c.splitTexts.stream().anyMatch(text -> text.endsWith("\\"))),
    SEARCH_MOVES_CURSOR_IN_8_2(c -> !c.cursorAtEnd
            && c.references().count(r -> r.event() instanceof Event.Prefix || r.event() instanceof Event.Substring)
                    > 1);

    /** One line that got different answers, and the texts that this case has split into words so far. */
    public record Case(
            Variables variables, String line, List<String> splitTexts, boolean cursorAtEnd, boolean crashed) {
        io.vavr.collection.List<Segment.Reference> references() {
            return variables.syntax().parse(line).references();
        }

        boolean isQuick() {
            return references().exists(r -> r.event().span().text().isEmpty());
        }
    }

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas capture nothing.
    private final Predicate<Case> explains;

    KnownDifference(Predicate<Case> explains) {
        this.explains = explains;
    }

    public static Option<KnownDifference> explaining(Case difference) {
        return Iterator.of(values()).find(known -> known.explains.test(difference));
    }

    public static boolean picksWord36(Seq<Segment.Reference> references) {
        return references
                .flatMap(Segment.Reference::words)
                .exists(w -> w instanceof Words.Range range && (range.first() == 36 || range.last() == 36));
    }

    public static boolean hasAmpersandWithNoOldText(Seq<Segment.Reference> references) {
        return references
                .flatMap(Segment.Reference::modifiers)
                .exists(m -> m.edit() instanceof Edit.Substitute s
                        && s.old().isEmpty()
                        && s.replacement().size() > 1);
    }

    /** The lines of the events that an expansion may have split into words. */
    public static Seq<String> splitTexts(Explanation explanation) {
        return explanation
                .traces()
                .filter(trace ->
                        trace.stages().nonEmpty() && trace.reference().text().matches("(?s).*[-?$*^\\d].*"))
                .map(trace -> trace.stages().head().text());
    }

    /** 8.2 does not look at the first character inside a group such as {@code $(…)}. */
    public static boolean tripsOldTokenizer(String text) {
        return text.matches("(?s).*[<>$!@?+*]\\([()\\\\].*");
    }
}
