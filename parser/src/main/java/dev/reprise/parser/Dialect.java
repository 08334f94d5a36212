package dev.reprise.parser;

/** The rules of a preset that no GNU variable can express. */
enum Dialect {
    GNU,
    /** The shell's own uses of {@code !} are left alone: see {@link BashContext}. */
    BASH,
    /** Only a well-formed reference at the start counts. */
    REPL
}
