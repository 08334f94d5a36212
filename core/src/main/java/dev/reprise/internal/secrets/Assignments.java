package dev.reprise.internal.secrets;

import dev.reprise.internal.search.TextRange;
import dev.reprise.internal.secrets.Passage.Role;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import java.util.Locale;
import java.util.Set;

/** Finds a value that an equals sign or an arrow gives to a credential's name: in a shell, in code, in a URL or a form. */
final class Assignments {
    /** After these a name gets no credential. The last is from cmd's {@code set /p}. */
    private static final Set<String> OTHER_USES = Set.of("alias", "case", "p");

    private final Passage passage;

    private Assignments(Passage passage) {
        this.passage = passage;
    }

    static Iterator<TextRange> in(Passage passage) {
        return Iterator.range(0, passage.size()).flatMap(new Assignments(passage)::to);
    }

    private Option<TextRange> to(int name) {
        int index = valueIndex(name);
        Hint hint = index < 0 || OTHER_USES.contains(passage.content(name - 1))
                ? Hint.NONE
                : CredentialNames.hintAt(passage, name);
        if (hint == Hint.NONE) {
            return Option.none();
        }
        return passage.isGlued(index - 1) && passage.isGlued(index)
                ? tight(name, index, hint)
                : spaced(name, index, hint);
    }

    /** Of the token after the operator; -1 if there is none. */
    private int valueIndex(int name) {
        int operator = passage.is(name + 1, "]") ? name + 2 : name + 1;
        boolean isTyped = passage.is(operator, ":") && passage.isWord(operator + 1) && !passage.isGlued(operator + 1);
        boolean isArrow = passage.is(operator + 1, ">")
                && passage.content(operator).matches("[-=]")
                && (passage.isQuoted(name) || !passage.isGlued(operator));
        if (isTyped && passage.is(operator + 2, "=") && passage.isQuoted(operator + 3)) {
            return operator + 3;
        }
        if (isArrow || (passage.is(operator, ":") && passage.is(operator + 1, "="))) {
            return passage.isQuoted(operator + 2) ? operator + 2 : -1;
        }
        return passage.is(operator, "=") && operator + 1 < passage.size() ? operator + 1 : -1;
    }

    /** As in {@code NAME=value}. */
    private Option<TextRange> tight(int name, int index, Hint hint) {
        Value value = Values.assigned(passage, index);
        boolean isVariable = passage.content(name).equals(passage.content(name).toUpperCase(Locale.ROOT));
        boolean isOneLiteral =
                passage.isQuoted(index) && !passage.token(index).isUnclosed() && passage.startsLine(index + 1);
        if (passage.role == Role.ARGUMENT && name == 0 && isVariable && !isOneLiteral) {
            // As after docker's -e, where all the rest is the value.
            Value rest = Values.restOfLine(passage, index).asQuoted();
            return rest.secretIf(passage.content(index).startsWith("$") || hint != Hint.STRONG ? value : rest, hint);
        }
        if (value.quoted()) {
            return value.givenTo(passage.content(name)).secretGiven(hint);
        }
        if (passage.partsSettings(index)) {
            return Option.none();
        }
        if (passage.is(name - 1, ";") && (passage.isGlued(name) || passage.role == Role.ARGUMENT)) {
            return Values.setting(passage, index, ";").secretIf(value, hint);
        }
        if (passage.is(name - 1, "&") && passage.role == Role.ARGUMENT) {
            return Values.setting(passage, index, "&").secretIf(value, hint);
        }
        if (passage.startsLine(name) && passage.opener(name) < 0 && !isVariable) {
            return Values.setting(passage, index, ";& ").secretIf(value, hint);
        }
        boolean mayBeCode = passage.is(index, "=") || isInCall(name);
        return value.secretGiven(mayBeCode ? hint.atMost(Hint.WEAK) : hint);
    }

    /** As in {@code name = value}, where a bare word is more often a variable. */
    private Option<TextRange> spaced(int name, int index, Hint hint) {
        Value value = Values.assigned(passage, index);
        if (value.quoted()) {
            return value.givenTo(passage.content(name)).secretGiven(hint);
        }
        if (passage.isGlued(index - 1) || passage.startsLine(index) || passage.is(index, "=")) {
            return Option.none();
        }
        return (passage.startsLine(name) ? Values.restOfLine(passage, index) : value)
                .secretIf(value, hint.atMost(Hint.WEAK));
    }

    private boolean isInCall(int index) {
        int opener = passage.opener(index);
        return passage.is(opener, "(")
                && passage.isGlued(opener)
                && passage.isWord(opener - 1)
                && !passage.content(opener - 1).endsWith("$");
    }
}
