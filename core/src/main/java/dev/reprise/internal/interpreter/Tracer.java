package dev.reprise.internal.interpreter;

import dev.reprise.Explanation.Part;
import dev.reprise.Explanation.Stage;
import dev.reprise.Explanation.Trace;
import dev.reprise.parser.Span;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** Collects what the interpreter does, for an {@link Explanation}. */
public final class Tracer {
    private List<Trace> reversed = List.empty();

    void begin(Span reference, Option<Long> number) {
        reversed = reversed.prepend(new Trace(reference, number, List.empty()));
    }

    void reached(Part part, Span span, String text) {
        Trace open = reversed.head();
        List<Stage> stages = open.stages().append(new Stage(part, span, text));
        reversed = reversed.tail().prepend(new Trace(open.reference(), open.number(), stages));
    }

    public List<Trace> traces() {
        return reversed.reverse();
    }
}
