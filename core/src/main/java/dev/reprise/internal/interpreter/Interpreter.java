package dev.reprise.internal.interpreter;

import dev.reprise.Expansion;
import dev.reprise.Expansion.Reason;
import dev.reprise.Explanation.Part;
import dev.reprise.parser.Event;
import dev.reprise.parser.Line;
import dev.reprise.parser.Segment;
import dev.reprise.parser.Span;
import dev.reprise.parser.Syntax;
import dev.reprise.parser.Words;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.jspecify.annotations.Nullable;

/** Evaluates an AST against some entries. An instance serves one line. */
public final class Interpreter implements Segment.Visitor<String> {
    private final Syntax syntax;
    private final @Nullable Tracer tracer;
    private final StringBuilder output = new StringBuilder(64);
    private final EventLookup events;
    private final LengthBudget budget;
    private boolean printOnly;
    /** The references and modifiers so far. A parsed line is within the limit, but one built by hand need not be. */
    private long parts;

    public Interpreter(EntryView entries, ExpansionMemory memory, Syntax syntax, @Nullable Tracer tracer) {
        this.syntax = syntax;
        this.tracer = tracer;
        this.events = new EventLookup(entries, memory, syntax, output);
        this.budget = new LengthBudget(syntax.lengthLimit());
    }

    /** What is remembered now, which a failure does not take back. */
    public ExpansionMemory memory() {
        return events.memory;
    }

    public Option<String> lookUp(Event event) {
        return event.accept(events);
    }

    public Expansion evaluate(List<Segment> segments) {
        if (isAllLiteral(segments)) {
            return new Expansion.Unchanged(new Line(segments).print());
        }
        try {
            for (List<Segment> rest = segments; !rest.isEmpty(); rest = rest.tail()) {
                String text = rest.head().accept(this);
                output.append(text);
            }
        } catch (ExpansionException failure) {
            return failure.failed;
        }
        return printOnly ? new Expansion.PrintOnly(output.toString()) : new Expansion.Expanded(output.toString());
    }

    @Override
    public String literal(Segment.Literal literal) {
        budget.spend(literal.span().text().length(), literal.span());
        return literal.span().text();
    }

    @Override
    public String reference(Segment.Reference reference) {
        parts += 1L + reference.modifiers().size();
        if (parts > syntax.referenceLimit()) {
            return excess(new Segment.Excess(reference.span()));
        }
        String text = event(reference);
        if (reference.words().isDefined()) {
            Words words = reference.words().get();
            text = words.accept(new WordSelector(text, syntax, events.memory));
            produced(Part.WORDS, words.span(), text);
        }
        if (reference.modifiers().isEmpty()) {
            return text;
        }
        var editor = new ModifierApplier(reference, syntax, events.memory, budget, tracer);
        try {
            return editor.apply(text);
        } finally {
            events.memory = editor.memory();
            printOnly |= editor.printOnly();
        }
    }

    @Override
    public String excess(Segment.Excess excess) {
        throw new ExpansionException(
                Reason.TOO_MANY_REFERENCES,
                excess.span(),
                "history expansion exceeds the limit of " + syntax.referenceLimit() + " references and modifiers");
    }

    private static boolean isAllLiteral(List<Segment> segments) {
        List<Segment> rest = segments;
        while (!rest.isEmpty() && rest.head() instanceof Segment.Literal) {
            rest = rest.tail();
        }
        return rest.isEmpty();
    }

    private String event(Segment.Reference reference) {
        Span span = reference.event().span();
        Option<String> found = reference.event().accept(events);
        if (tracer != null) {
            tracer.begin(reference.span(), events.number());
        }
        if (found.isEmpty()) {
            // A quick substitution has no event of its own; GNU names the "!!" that it stands for.
            boolean quick = span.text().isEmpty();
            String name =
                    quick ? syntax.expansionChar().getOrElse('!').toString().repeat(2) : span.text();
            throw new ExpansionException(
                    Reason.EVENT_NOT_FOUND, quick ? reference.span() : span, name + ": event not found");
        }
        produced(Part.EVENT, span, found.get());
        return found.get();
    }

    /** For text that is no longer than one that already exists. */
    private void produced(Part part, Span span, String text) {
        budget.spend(text.length(), span);
        if (tracer != null) {
            tracer.reached(part, span, text);
        }
    }
}
