package dev.reprise.internal.secrets;

import dev.reprise.internal.search.TextRange;
import dev.reprise.internal.secrets.Passage.Role;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;

/** Finds the value of a field with a credential's name: after the colon of a header, JSON or YAML, or in an XML element. */
final class Fields {
    /** How many tokens an element may have. */
    private static final int LONGEST_ELEMENT = 128;

    private final Passage passage;

    private Fields(Passage passage) {
        this.passage = passage;
    }

    static Iterator<TextRange> in(Passage passage) {
        var fields = new Fields(passage);
        return Iterator.range(0, passage.size())
                .flatMap(name -> passage.is(name + 1, ":")
                        ? fields.afterColon(name)
                        : passage.is(name + 1, ">") ? fields.beforeEndTag(name) : Option.none());
    }

    private Option<TextRange> afterColon(int name) {
        int index = name + 2;
        String text = passage.content(name);
        boolean isPartOfAddress = text.startsWith("$")
                || (passage.isGlued(name) && passage.is(name - 1, ":/") && passage.isGlued(name - 1));
        boolean isKey = (passage.isGlued(name + 1) || passage.isQuoted(name)) && !passage.startsLine(index);
        Hint hint = isKey && !isPartOfAddress ? CredentialNames.hintAt(passage, name) : Hint.NONE;
        if (hint == Hint.NONE) {
            return Option.none();
        }
        Value value = Values.at(passage, index);
        if (value.quoted()) {
            return value.givenTo(text).secretGiven(hint);
        }
        if (startsRow(name)
                && value.head().matches("[|>][-+]?")
                && passage.startsLine(passage.tokenAt(value.range().end()))) {
            return Values.indented(passage, passage.tokenAt(value.range().end()), name)
                    .asQuoted()
                    .secretGiven(hint);
        }
        if (CredentialNames.takesScheme(text) && (startsRow(name) || !passage.isGlued(index))) {
            return Values.restOfLine(passage, index).asQuoted().givenTo(text).secretGiven(hint);
        }
        return (startsRow(name) ? Values.indented(passage, index, name) : value)
                .secretIf(value, hint.atMost(atMost(name, value)));
    }

    /** Prose, addresses and declarations have colons too, so only some forms are enough by themselves. */
    private Hint atMost(int name, Value value) {
        String text = passage.content(name);
        boolean isGlued = passage.isGlued(name + 2);
        if (text.contains("-") && (isGlued || startsRow(name))) {
            // A header or a flag.
            return Hint.STRONG;
        }
        if (isGlued) {
            boolean isOption = text.equals("pass") || passage.is(name - 1, "/") || CredentialNames.takesScheme(text);
            return isOption ? Hint.STRONG : value.head().contains(":") ? Hint.NONE : Hint.WEAK;
        }
        if (!startsRow(name) || (passage.role == Role.ARGUMENT && !passage.hasSeveralLines)) {
            return Hint.WEAK;
        }
        return passage.startsLine(passage.tokenAt(value.range().end())) ? Hint.STRONG : Hint.LIKELY;
    }

    private boolean startsRow(int name) {
        boolean isItem =
                passage.startsLine(name - 1) && passage.content(name - 1).equals("-");
        return passage.opener(name) < 0 && !passage.isQuoted(name) && (passage.startsLine(name) || isItem);
    }

    private Option<TextRange> beforeEndTag(int name) {
        int tag = (passage.is(name - 1, ":") ? name - 2 : name) - 2;
        Hint hint = passage.is(tag, "<") && passage.is(tag + 1, "/")
                ? CredentialNames.hintOf(passage.content(name))
                : Hint.NONE;
        return Iterator.rangeBy(tag - 1, tag - LONGEST_ELEMENT, -1)
                .takeWhile(index -> hint != Hint.NONE)
                .find(index ->
                        passage.is(index - 1, "<:") && passage.content(index).equals(passage.content(name)))
                .flatMap(startTag -> Iterator.range(startTag, tag).find(index -> passage.is(index, ">")))
                .map(open -> new TextRange(
                        /* start= */ passage.token(open).end(),
                        /* end= */ passage.token(tag).start()))
                .flatMap(text -> new Value(passage.text, text, true).secretGiven(hint));
    }
}
