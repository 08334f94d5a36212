package dev.reprise;

import dev.reprise.parser.Span;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * How a line expands.
 *
 * @param line the line as it was typed
 * @param traces one for each reference, up to and including the one that failed
 * @param expansion the outcome, as {@link History#expand(String, Syntax)} gives it
 */
public record Explanation(String line, List<Trace> traces, Expansion expansion) {
    /**
     * How one reference expands.
     *
     * @param reference its place in the typed line
     * @param number the entry that it chose; none for {@code !#} and for an event that was not found
     * @param stages the text after its event, its word designator and each modifier, as far as they succeeded
     */
    public record Trace(Span reference, Option<Long> number, List<Stage> stages) {}

    /**
     * The text after one part of a reference. Quoting by {@code :q} or {@code :x} comes last, wherever it was typed.
     *
     * @param part which kind of part
     * @param span its place in the typed line
     * @param text the text so far
     */
    public record Stage(Part part, Span span, String text) {}

    /** The kinds of part in a reference. */
    public enum Part {
        /** The event designator. */
        EVENT,
        /** The word designator. */
        WORDS,
        /** A modifier. */
        MODIFIER
    }

    /** The explanation as lines for a person, ending with the result or the underlined error. */
    public String render() {
        var out = new StringBuilder();
        for (Trace trace : traces) {
            out.append(trace.reference().text()).append('\n');
            for (Stage stage : trace.stages()) {
                String label = stage.part() == Part.EVENT
                        ? trace.number().fold(() -> "line so far", number -> "entry " + number)
                        : stage.span().text();
                out.append("  %-12s %s\n".formatted(label, stage.text()));
            }
        }
        return out + (expansion instanceof Expansion.Failed failed ? failed.render(line) : "=> " + expansion.text());
    }
}
