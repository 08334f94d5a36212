package dev.reprise.internal.secrets;

/**
 * One piece of a {@link Passage}.
 *
 * @param start where it starts, with its prefix and quotes
 * @param from where its content starts
 * @param to where its content ends
 * @param end where it ends
 * @param gap what parts it from the token before
 */
record Token(Kind kind, int start, int from, int to, int end, Gap gap) {
    enum Kind {
        /** Letters, digits, and the punctuation of names and flags. */
        WORD,
        /** A character after a backslash. */
        ESCAPED,
        QUOTED,
        /** Any other character. */
        SYMBOL
    }

    enum Gap {
        NONE,
        /** Blanks, or a line break that is escaped. */
        SPACE,
        NEW_LINE
    }

    boolean isGlued() {
        return gap == Gap.NONE;
    }

    boolean isQuoted() {
        return kind == Kind.QUOTED;
    }

    boolean isUnclosed() {
        return isQuoted() && to == end;
    }
}
