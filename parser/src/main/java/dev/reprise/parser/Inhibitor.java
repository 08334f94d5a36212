package dev.reprise.parser;

/** An application's veto over single references: GNU's {@code history_inhibit_expansion_function}. */
@FunctionalInterface
public interface Inhibitor {
    /**
     * Whether the expansion character at {@code index} of the typed {@code line} is ordinary text. It may be asked
     * about one index more than once, and from several threads, so it must be pure.
     */
    boolean inhibits(String line, int index);
}
