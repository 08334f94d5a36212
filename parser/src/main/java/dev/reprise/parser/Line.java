package dev.reprise.parser;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.vavr.collection.List;
import java.util.function.Function;

/**
 * The AST of a typed line.
 *
 * @param segments its parts from left to right, which cover it without gaps
 */
@CheckReturnValue
public record Line(List<Segment> segments) {
    /**
     * A line of segments, such as those that the factories of {@link Segment} make.
     *
     * @since 0.3.0
     */
    public static Line of(Segment... segments) {
        return new Line(List.of(segments));
    }

    /**
     * Its references, from left to right.
     *
     * @since 0.3.0
     */
    public List<Segment.Reference> references() {
        return segments.filter(Segment.Reference.class::isInstance).map(Segment.Reference.class::cast);
    }

    /**
     * This line with each reference rewritten, to another reference or to a literal.
     *
     * @since 0.3.0
     */
    public Line mapReferences(Function<? super Segment.Reference, ? extends Segment> rewrite) {
        return new Line(segments.map(segment -> segment instanceof Segment.Reference reference
                ? requireNonNull(rewrite.apply(reference), "the rewritten reference")
                : segment));
    }

    /**
     * The line as it was typed, from the spans. For a tree that was rewritten or built by hand, that is not what it means:
     * use {@link Syntax#unparse}.
     */
    public String print() {
        return segments.map(segment -> segment.span().text()).mkString();
    }
}
