package dev.reprise;

/**
 * Where a search found its text.
 *
 * @param offset the entry's offset, from 0
 * @param column the {@code String} index in its line: of the last occurrence going backward, of the first going forward
 */
public record Match(int offset, int column) {}
