package dev.reprise.parser;

import io.vavr.collection.List;

/** What a modifier does. */
public sealed interface Edit {
    /** Calls the visitor's method for this kind of edit. */
    <R> R accept(Visitor<R> visitor);

    /** The edits that are one letter long. */
    enum Letter implements Edit {
        /** {@code h}: the text before the last slash. */
        HEAD,
        /** {@code t}: the text after the last slash. */
        TAIL,
        /** {@code r}: the text before the last dot. */
        ROOT,
        /** {@code e}: the text from the last dot on. */
        EXTENSION,
        /** {@code p}: the line is to be shown and not run. */
        PRINT,
        /** {@code q}: the result goes in single quotes. */
        QUOTE,
        /** {@code x}: each blank-separated piece of the result goes in single quotes. */
        QUOTE_WORDS,
        /** {@code &}: the remembered substitution. */
        REPEAT,
        /** An {@code s} that ends the line, which GNU accepts and ignores. */
        NOTHING;

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.letter(this);
        }
    }

    /**
     * {@code s/old/new/}, with escapes resolved.
     *
     * @param old the text to find; empty for the remembered one
     * @param replacement the pieces of the new text: the old text goes between each two, where {@code &} was typed
     */
    record Substitute(String old, List<String> replacement) implements Edit {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.substitute(this);
        }
    }

    /**
     * A modifier that does not exist. It is a node so that an error further left is reported first.
     *
     * @param text the character where a modifier was due; empty at the end of the line
     */
    record Malformed(String text) implements Edit {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.malformed(this);
        }
    }

    /**
     * One method for each kind of edit.
     *
     * @param <R> the result of a visit
     */
    interface Visitor<R> {
        /** Visits a one-letter edit. */
        R letter(Letter edit);

        /** Visits a substitution. */
        R substitute(Substitute edit);

        /** Visits an unknown modifier. */
        R malformed(Malformed edit);
    }
}
