package dev.reprise;

import dev.reprise.parser.Span;
import io.vavr.collection.List;

/**
 * An entry that a {@link Query} matched.
 *
 * @param <D> the application's own data
 * @param offset its offset, from 0
 * @param number its number, as {@code !n} uses it
 * @param entry the entry
 * @param ranges the matched parts of its line, left to right, for highlighting
 */
public record Hit<D>(int offset, long number, Entry<D> entry, List<Span> ranges) {}
