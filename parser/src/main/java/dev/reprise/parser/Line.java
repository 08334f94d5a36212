package dev.reprise.parser;

import io.vavr.collection.List;

/**
 * The AST of a typed line.
 *
 * @param segments its parts from left to right, which cover it without gaps
 */
public record Line(List<Segment> segments) {
    /** The line as it was typed. */
    public String print() {
        return segments.map(segment -> segment.span().text()).mkString();
    }
}
