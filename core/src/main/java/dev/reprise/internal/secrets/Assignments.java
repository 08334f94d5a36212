package dev.reprise.internal.secrets;

import dev.reprise.internal.search.Stretch;
import dev.reprise.internal.secrets.Passage.Role;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import java.util.Locale;

/** Finds a value that is given to a credential's name: in a shell, in code, in a URL, a header, JSON, YAML or XML. */
final class Assignments {
    /** How many tokens before {@code value} its {@code name} may stand. */
    private static final int PAIR = 10;

    private final Passage passage;

    private Assignments(Passage passage) {
        this.passage = passage;
    }

    static Iterator<Stretch> in(Passage passage) {
        return Iterator.range(0, passage.size()).flatMap(new Assignments(passage)::after);
    }

    /** What a name says. Where it is only {@code value}, the name that is given just before decides. */
    static Hint hintAt(Passage passage, int index) {
        String name = passage.content(index);
        Hint hint = CredentialNames.hintOf(name);
        if (hint == Hint.NONE && name.toLowerCase(Locale.ROOT).matches("-*+(?:parameter|secret)?-?value")) {
            boolean named = Iterator.range(Math.max(index - PAIR, 0), index)
                    .exists(before -> CredentialNames.hintOf(passage.content(before)) == Hint.STRONG);
            return named ? Hint.STRONG : Hint.NONE;
        }
        // As a flag this mostly names one that is stored elsewhere.
        return name.equals("--secret") ? Hint.WEAK : hint;
    }

    private Option<Stretch> after(int name) {
        int operator = passage.is(name + 1, "]") ? name + 2 : name + 1;
        if (passage.is(operator, ":")
                && passage.isWord(operator + 1)
                && !passage.isGlued(operator + 1)
                && passage.is(operator + 2, "=")
                && passage.isQuoted(operator + 3)
                && !CredentialNames.takesScheme(passage.content(name))) {
            // A type, as in Scala.
            operator += 2;
        }
        boolean isArrow = passage.is(operator + 1, ">")
                && passage.content(operator).matches("[-=]")
                && (passage.isQuoted(name) || !passage.isGlued(operator));
        if (passage.token(name).kind() == Token.Kind.SYMBOL || !(isArrow || passage.is(operator, "=:>"))) {
            return Option.none();
        }
        Hint hint = hintAt(passage, name);
        int value = (isArrow || (passage.is(operator, ":") && passage.is(operator + 1, "=")))
                        && passage.isQuoted(operator + 2)
                ? operator + 2
                : operator + 1;
        if (hint == Hint.NONE
                || value >= passage.size()
                || passage.content(name - 1).equals("alias")) {
            return Option.none();
        }
        if (passage.is(operator, ">")) {
            return inElement(name, value).flatMap(text -> text.secretGiven(hint));
        }
        if (passage.is(operator, ":")) {
            return afterColon(name, value, hint);
        }
        return passage.isGlued(operator) && passage.isGlued(value)
                ? tight(name, value, hint)
                : spaced(name, value, hint);
    }

    private Option<Value> inElement(int name, int value) {
        Value rest = Values.restOfLine(passage, value);
        int end = rest.head().indexOf("</");
        return Option.when(passage.is(name - 1, "<") && end > 0, () -> rest.part(0, end));
    }

    /** As in {@code NAME=value}. */
    private Option<Stretch> tight(int name, int index, Hint hint) {
        Value value = Values.bracedAt(passage, index);
        boolean isVariable = passage.content(name).equals(passage.content(name).toUpperCase(Locale.ROOT));
        boolean isOneLiteral =
                passage.isQuoted(index) && !passage.token(index).isUnclosed() && passage.startsLine(index + 1);
        if (passage.role == Role.ARGUMENT && name == 0 && isVariable && !isOneLiteral) {
            // As after docker's -e, where all the rest is the value.
            Value rest = Values.restOfLine(passage, index).asQuoted();
            return widened(passage.content(index).startsWith("$") ? value : rest, rest, hint);
        }
        if (value.quoted()) {
            return judged(name, value, hint);
        }
        if (passage.partsSettings(index)) {
            return Option.none();
        }
        boolean isSetting = passage.role == Role.ARGUMENT
                ? name == 0 || passage.is(name - 1, ";")
                : !isVariable && passage.is(name - 1, ";");
        if (isSetting) {
            return widened(value, Values.setting(passage, index), hint);
        }
        boolean mayBeCode = passage.is(index, "=") || isInCall(name);
        return value.secretGiven(mayBeCode ? hint.atMost(Hint.WEAK) : hint);
    }

    /** As in {@code name = value}, where a bare word is more often a variable. */
    private Option<Stretch> spaced(int name, int index, Hint hint) {
        Value value = Values.at(passage, index);
        if (value.quoted()) {
            return judged(name, value, hint);
        }
        if (passage.isGlued(index - 1) || passage.startsLine(index) || passage.is(index, "=>")) {
            return Option.none();
        }
        return widened(
                value, passage.startsLine(name) ? Values.restOfLine(passage, index) : value, hint.atMost(Hint.WEAK));
    }

    private Option<Stretch> afterColon(int name, int index, Hint hint) {
        String text = passage.content(name);
        boolean isPartOfAddress = (passage.isGlued(name) && passage.is(name - 1, ":/") && passage.isGlued(name - 1))
                || text.startsWith("$");
        if (isPartOfAddress || passage.startsLine(index) || (!passage.isGlued(name + 1) && !passage.isQuoted(name))) {
            return Option.none();
        }
        Value value = Values.at(passage, index);
        if (value.quoted()) {
            return judged(name, value, hint);
        }
        boolean startsRow = passage.opener(name) < 0
                && !passage.isQuoted(name)
                && (passage.startsLine(name)
                        || (passage.startsLine(name - 1)
                                && passage.content(name - 1).equals("-")));
        boolean isHeader = text.contains("-") || CredentialNames.takesScheme(text);
        if (isHeader && (startsRow || (CredentialNames.takesScheme(text) && !passage.isGlued(index)))) {
            Value rest = Values.restOfLine(passage, index);
            return judged(name, CredentialNames.takesScheme(text) ? rest.asQuoted() : rest, hint);
        }
        if (passage.isGlued(index) && !isHeader && hint != Hint.STRONG) {
            return Option.none();
        }
        boolean isAlone = passage.startsLine(passage.tokenAt(value.stretch().end()));
        boolean isSetting = passage.isGlued(index)
                ? isHeader || text.equals("pass") || passage.is(name - 1, "/")
                : startsRow && isAlone && (passage.role == Role.COMMANDS || passage.text.contains("\n"));
        return widened(
                value,
                startsRow ? Values.restOfLine(passage, index) : value,
                isSetting ? hint : hint.atMost(Hint.WEAK));
    }

    private Option<Stretch> judged(int name, Value value, Hint hint) {
        return (CredentialNames.takesScheme(passage.content(name)) ? value.withoutScheme() : value).secretGiven(hint);
    }

    /** The first word decides whether there is a secret, which may go on after a space. */
    private static Option<Stretch> widened(Value firstWord, Value whole, Hint hint) {
        return firstWord.secretGiven(hint).flatMap(found -> whole.secretGiven(Hint.STRONG));
    }

    private boolean isInCall(int index) {
        int opener = passage.opener(index);
        return passage.is(opener, "(")
                && passage.isGlued(opener)
                && !passage.content(opener - 1).endsWith("$")
                && passage.isWord(opener - 1);
    }
}
