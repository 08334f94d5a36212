package dev.reprise.parser;

/**
 * A stretch of a line.
 *
 * @param start the {@code String} index of its first character
 * @param text its characters, as they stand in the line
 */
public record Span(int start, String text) {
    /** The index just past its last character. */
    public int end() {
        return start + text.length();
    }
}
