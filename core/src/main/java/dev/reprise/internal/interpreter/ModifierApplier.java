package dev.reprise.internal.interpreter;

import dev.reprise.Expansion.Reason;
import dev.reprise.Explanation;
import dev.reprise.internal.storage.SubstringFinder;
import dev.reprise.parser.Edit;
import dev.reprise.parser.Modifier;
import dev.reprise.parser.Modifier.Scope;
import dev.reprise.parser.Segment;
import dev.reprise.parser.Span;
import dev.reprise.parser.Syntax;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import org.jspecify.annotations.Nullable;

/** Applies the modifiers of one reference. */
final class ModifierApplier implements Edit.Visitor<String> {
    private final Segment.Reference reference;
    private final Syntax syntax;
    private final LengthBudget budget;
    private final @Nullable Tracer tracer;
    private ExpansionMemory memory;
    private String text = "";
    private Modifier modifier;
    private @Nullable Modifier quoting;
    private boolean printOnly;
    private boolean everywhere;
    private boolean eachWord;

    ModifierApplier(
            Segment.Reference reference,
            Syntax syntax,
            ExpansionMemory memory,
            LengthBudget budget,
            @Nullable Tracer tracer) {
        this.reference = reference;
        this.syntax = syntax;
        this.memory = memory;
        this.budget = budget;
        this.tracer = tracer;
        this.modifier = reference.modifiers().head();
    }

    ExpansionMemory memory() {
        return memory;
    }

    boolean printOnly() {
        return printOnly;
    }

    String apply(String selected) {
        text = selected;
        for (List<Modifier> rest = reference.modifiers(); !rest.isEmpty(); rest = rest.tail()) {
            modifier = rest.head();
            everywhere |= modifier.scope() == Scope.ALL;
            eachWord |= modifier.scope() == Scope.EACH_WORD;
            reached(modifier.edit().accept(this));
        }
        if (quoting != null) {
            modifier = quoting;
            reached(quoted(quoting.edit() == Edit.Letter.QUOTE_WORDS ? " \t\n" : ""));
        }
        return text;
    }

    @Override
    public String letter(Edit.Letter edit) {
        return switch (edit) {
            case HEAD -> before(text.lastIndexOf('/'));
            case TAIL -> from(text.lastIndexOf('/') + 1);
            case ROOT -> before(text.lastIndexOf('.'));
            case EXTENSION -> from(Math.max(text.lastIndexOf('.'), 0));
            case REPEAT -> substituted();
            case NOTHING -> text;
            case PRINT -> {
                printOnly = true;
                yield text;
            }
            case QUOTE, QUOTE_WORDS -> {
                quoting = modifier;
                yield text;
            }
        };
    }

    @Override
    public String substitute(Edit.Substitute edit) {
        String remembered = memory.old().isEmpty() ? memory.search() : memory.old();
        String old = edit.old().isEmpty() ? remembered : edit.old();
        List<String> pieces = edit.replacement().isEmpty() ? List.of("") : edit.replacement();
        budget.spend((pieces.size() - 1L) * old.length(), modifier.span());
        memory = memory.withSubstitution(old, pieces.tail().isEmpty() ? pieces.head() : String.join(old, pieces));
        return substituted();
    }

    @Override
    public String malformed(Edit.Malformed edit) {
        throw new ExpansionException(
                Reason.UNRECOGNIZED_MODIFIER, modifier.span(), edit.text() + ": unrecognized history modifier");
    }

    private String before(int end) {
        return piece(0, end < 0 ? text.length() : end);
    }

    private String from(int start) {
        return piece(start, text.length());
    }

    private String piece(int start, int end) {
        budget.spend(end - start, modifier.span());
        return text.substring(start, end);
    }

    private String substituted() {
        if (memory.old().isEmpty()) {
            throw failure(Reason.NO_PREVIOUS_SUBSTITUTION, "no previous substitution");
        }
        var old = new SubstringFinder(memory.old());
        int at = old.firstIn(text, 0);
        Iterator<Span> words =
                eachWord && !everywhere ? syntax.withoutCommentChar().words(text) : null;
        var result = new StringBuilder(64);
        int copied = 0;
        int wordEnd = 0;
        for (; at >= 0; at = everywhere || eachWord ? old.firstIn(text, Math.max(copied, wordEnd)) : -1) {
            if (words != null) {
                int start = at;
                wordEnd = words.find(word -> word.end() > start).fold(text::length, Span::end);
            }
            budget.spend((long) at - copied + memory.replacement().length(), modifier.span());
            result.append(text, copied, at).append(memory.replacement());
            copied = at + old.length();
        }
        if (copied == 0) {
            throw failure(Reason.SUBSTITUTION_FAILED, "substitution failed");
        }
        everywhere = false;
        return result.append(from(copied)).toString();
    }

    /** In single quotes; each of the breaks stands outside them, between two quoted pieces. */
    private String quoted(String breaks) {
        long extra = text.chars()
                .mapToLong(c -> c == '\'' ? 3 : breaks.indexOf(c) >= 0 ? 2 : 0)
                .sum();
        budget.spend(text.length() + extra + 2, modifier.span());
        String body = text.replace("'", "'\\''");
        for (int i = 0; i < breaks.length(); i++) {
            body = body.replace(breaks.substring(i, i + 1), "'" + breaks.charAt(i) + "'");
        }
        return "'" + body + "'";
    }

    private void reached(String edited) {
        text = edited;
        if (tracer != null) {
            tracer.reached(Explanation.Part.MODIFIER, modifier.span(), text);
        }
    }

    /** GNU quotes every modifier so far, and spells a quick substitution out. */
    private ExpansionException failure(Reason reason, String complaint) {
        String typed = reference
                .modifiers()
                .map(Modifier::span)
                .takeWhile(span -> span.start() <= modifier.span().start())
                .map(Span::text)
                .mkString();
        String prefix = reference.event().span().text().isEmpty() ? ":s" : "";
        return new ExpansionException(reason, modifier.span(), prefix + typed + ": " + complaint);
    }
}
