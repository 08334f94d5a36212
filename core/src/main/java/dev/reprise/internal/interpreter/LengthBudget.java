package dev.reprise.internal.interpreter;

import dev.reprise.Expansion;
import dev.reprise.parser.Span;

/** The characters that one expansion may still produce. */
final class LengthBudget {
    private final int limit;
    private long spent;

    LengthBudget(int limit) {
        this.limit = limit;
    }

    /** Call it before making the text, so that an oversized one is never made. */
    void spend(long characters, Span cause) {
        spent += characters;
        if (spent > limit) {
            throw new ExpansionException(
                    Expansion.Reason.TOO_LONG,
                    cause,
                    "history expansion exceeds the limit of " + limit + " characters");
        }
    }
}
