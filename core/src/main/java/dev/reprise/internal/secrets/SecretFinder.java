package dev.reprise.internal.secrets;

import dev.reprise.internal.search.TextRange;
import dev.reprise.internal.secrets.Passage.Role;
import io.vavr.collection.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a line, and each of its quotations in turn, and asks every kind of rule about it. */
public final class SecretFinder {
    /** Each level of quotation is read once more, so a limit keeps the time linear. */
    private static final int DEEPEST = 4;

    private static final Set<String> BEFORE_COMMANDS = Set.of("-c", "-lc", "/c", "-Command", "eval", "watch");
    private static final Set<String> RUN_COMMANDS = Set.of("ssh", "alias");

    private SecretFinder() {}

    /** What the common rules and some others find, in no order. */
    public static List<TextRange> in(String line, List<Pattern> ownRules) {
        return in(line, Role.COMMANDS, 0)
                .prependAll(Shapes.in(line))
                .prependAll(ownRules.flatMap(rule -> Shapes.matches(rule, line)));
    }

    private static List<TextRange> in(String text, Role role, int depth) {
        return Passage.readings(text, role)
                .flatMap(passage -> Commands.in(passage)
                        .prependAll(Assignments.in(passage))
                        .prependAll(Fields.in(passage))
                        .prependAll(Calls.in(passage))
                        .prependAll(depth < DEEPEST ? inQuotations(passage, depth) : List.empty()))
                .prependAll(Urls.in(text));
    }

    /** A quotation takes in what a shell would join to it, as in {@code 'it'\''s'}. */
    private static List<TextRange> inQuotations(Passage passage, int depth) {
        List<TextRange> found = List.empty();
        boolean runsCommands = false;
        for (int first = 0; first < passage.size(); first++) {
            runsCommands |= passage.isWord(first) && RUN_COMMANDS.contains(passage.content(first));
            if (passage.isQuoted(first)) {
                int last = first;
                while (passage.continuesQuotation(last + 1)) {
                    last++;
                }
                var quotation = new Unquoted(passage, first, last);
                Role role = runsCommands || BEFORE_COMMANDS.contains(passage.content(first - 1))
                        ? Role.COMMANDS
                        : Role.ARGUMENT;
                found = found.prependAll(in(quotation.text, role, depth + 1).map(quotation::placeOf));
                first = last;
            }
        }
        return found;
    }
}
