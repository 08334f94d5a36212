package dev.reprise.parser;

/**
 * A stretch of a line.
 *
 * @param start the {@code String} index of its first character; -1 for a node that a factory has made
 * @param text its characters, as they stand in the line
 */
public record Span(int start, String text) {
    /** The span of a node that was never typed. */
    static final Span NOWHERE = new Span(-1, "");

    /** The index just past its last character. */
    public int end() {
        return start + text.length();
    }
}
