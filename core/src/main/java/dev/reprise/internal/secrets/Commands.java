package dev.reprise.internal.secrets;

import dev.reprise.internal.search.TextRange;
import dev.reprise.internal.secrets.Usage.Kind;
import dev.reprise.internal.secrets.Usage.Step;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.regex.Pattern;

/** Finds a credential among the words of commands and statements: after a flag with such a name, or where {@link Usages} has one. */
final class Commands {
    /** Anything else after {@code -p} is a password itself, even if it reads as a credential's name. */
    private static final Pattern FLAG = Pattern.compile("-(?!p)|-p(?:ass|wd?$|roxy|rivate)");

    private final Passage passage;
    private final java.util.List<Word> words;
    /** The words that are no value of the flag before them. */
    private final BitSet notValues = new BitSet();
    /** How far each row has read, so that a command which repeats a program's name is read once. */
    private final IdentityHashMap<Usage, Integer> readUpTo = new IdentityHashMap<>();

    private Commands(Passage passage) {
        this.passage = passage;
        this.words = Word.allOf(passage);
    }

    static List<TextRange> in(Passage passage) {
        var commands = new Commands(passage);
        List<TextRange> found = List.empty();
        for (int index = 0; index < commands.words.size(); index++) {
            found = found.prependAll(commands.ofProgram(index)).prependAll(commands.afterFlag(index));
        }
        return found;
    }

    private Option<TextRange> afterFlag(int index) {
        Word flag = words.get(index);
        // Code has a command as a list of literals.
        boolean isListed = index + 2 < words.size()
                && words.get(index + 1).isOneOf(",")
                && words.get(index + 2).isQuoted();
        int next = isListed ? index + 2 : index + 1;
        if (!FLAG.matcher(flag.text()).lookingAt()
                || !flag.text().equals(passage.content(flag.first()))
                || endsCommand(index + 1)
                || notValues.get(next)
                || words.get(next).isOneOf(",)")) {
            return Option.none();
        }
        Value value = Values.at(passage, words.get(next).first());
        // OpenSSL says where a password comes from.
        return (value.head().startsWith("pass:") ? value.after("pass:".length()) : value)
                .secretGiven(CredentialNames.hintAt(passage, flag.first()));
    }

    private List<TextRange> ofProgram(int index) {
        List<Usage> usages = Usages.startingWith(words.get(index).program());
        if (usages.isEmpty() || (index > 0 && words.get(index - 1).text().matches("--?i?name"))) {
            return List.empty();
        }
        boolean startsCommand =
                index == 0 || endsCommand(index) || words.get(index - 1).isOperator();
        return usages.filter(
                        usage -> (startsCommand || !usage.startsCommand()) && readUpTo.getOrDefault(usage, 0) <= index)
                .flatMap(usage -> match(usage, index));
    }

    /** Each phrase is taken where it first fits, and the last one wherever it does. */
    private List<TextRange> match(Usage usage, int program) {
        List<List<Step>> phrases = usage.phrases();
        if (!fits(phrases.head(), program + 1)) {
            return List.empty();
        }
        List<TextRange> found = secrets(phrases.head(), program + 1, program);
        boolean complete = phrases.size() == 1;
        int at = program + 1 + phrases.head().size();
        int bracket = passage.opener(words.get(program).first());
        for (List<List<Step>> rest = phrases.tail(); !rest.isEmpty() && !leaves(at, bracket); ) {
            boolean fits = fits(rest.head(), at);
            boolean isLast = rest.size() == 1;
            found = fits ? found.prependAll(secrets(rest.head(), at, program)) : found;
            complete |= fits && isLast;
            at += fits && !isLast ? rest.head().size() : 1;
            rest = fits && !isLast ? rest.tail() : rest;
            readUpTo.put(usage, at);
        }
        return complete ? found : List.empty();
    }

    private boolean fits(List<Step> phrase, int from) {
        int at = from;
        for (Step step : phrase) {
            boolean fits = step.kind() == Kind.END
                    ? endsCommand(afterGlued(at))
                    : at < words.size() && step.accepts(words.get(at));
            if (!fits) {
                return false;
            }
            at++;
        }
        return true;
    }

    private List<TextRange> secrets(List<Step> phrase, int from, int program) {
        List<TextRange> found = List.empty();
        int at = from;
        for (Step step : phrase.reject(each -> each.kind() == Kind.END)) {
            if (step.kind() == Kind.NOTHING) {
                notValues.set(at);
            }
            found = found.prependAll(List.rangeClosed(step.kind() == Kind.SECRETS ? program + 1 : at, at)
                    .reject(notValues::get)
                    .flatMap(index -> step.secretIn(words.get(index))));
            at++;
        }
        return found;
    }

    /** Whether a word is past the end of a command that is in a bracket. A command in a further bracket is a part of it. */
    private boolean leaves(int index, int bracket) {
        return index >= words.size()
                || words.get(index).first() >= passage.closer(bracket)
                || (endsCommand(index) && passage.opener(words.get(index).first()) == bracket);
    }

    /** What is glued to a secret is masked with it. */
    private int afterGlued(int index) {
        int at = index;
        while (at < Math.min(words.size(), index + Values.MOST_TOKENS)
                && passage.isGlued(words.get(at).first())
                && !words.get(at).isOperator()) {
            at++;
        }
        return at;
    }

    private boolean endsCommand(int index) {
        return index >= words.size()
                || words.get(index).isOperator()
                || passage.startsLine(words.get(index).first());
    }
}
