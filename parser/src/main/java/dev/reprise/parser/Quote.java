package dev.reprise.parser;

/** The kind of quotation that is open at some point of the input. */
public enum Quote {
    /** Outside any quotation. */
    NONE,
    /** After an unclosed {@code '}. */
    SINGLE,
    /** After an unclosed {@code "}. */
    DOUBLE
}
