package dev.reprise.parser;

import com.google.errorprone.annotations.CheckReturnValue;

/** A word designator: the part of a reference that picks words. Its span includes the colon, if one was typed. */
@CheckReturnValue
public sealed interface Words {
    /** The position of the last word, {@code $}. */
    int LAST = -1;

    /** The position of the word before the last, where {@code x-} ends. */
    int BEFORE_LAST = -2;

    /**
     * {@code n}: one word, counted from 0, or {@link #LAST}.
     *
     * @since 0.3.0
     */
    static Words word(int index) {
        return index == LAST ? last() : range(index, index);
    }

    /**
     * {@code x-y}. The last can also be {@link #LAST} or {@link #BEFORE_LAST}.
     *
     * @throws IllegalArgumentException for any other negative position
     * @since 0.3.0
     */
    static Words range(int first, int last) {
        if (first < 0 || last < BEFORE_LAST) {
            throw new IllegalArgumentException("no designator picks the words from " + first + " to " + last);
        }
        return new Range(first, last, Span.NOWHERE);
    }

    /**
     * {@code $}.
     *
     * @since 0.3.0
     */
    static Words last() {
        return new Last(Span.NOWHERE);
    }

    /**
     * {@code *}.
     *
     * @since 0.3.0
     */
    static Words arguments() {
        return new Arguments(Span.NOWHERE);
    }

    /**
     * {@code %}.
     *
     * @since 0.3.0
     */
    static Words matched() {
        return new Matched(Span.NOWHERE);
    }

    /** Where it stands in the line. */
    Span span();

    /** Calls the visitor's method for this kind of designator. */
    <R> R accept(Visitor<R> visitor);

    /**
     * {@code n}, {@code ^}, {@code x-y}, {@code -y}, {@code x*} or {@code x-}: words that must exist.
     *
     * @param first the first word, from 0; {@link Integer#MAX_VALUE} if the digits overflow
     * @param last the last word included, or {@link #LAST} or {@link #BEFORE_LAST}
     * @param span its place in the line
     */
    record Range(int first, int last, Span span) implements Words {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.range(this);
        }
    }

    /**
     * {@code $}: the last word, or the whole of a line that has no words.
     *
     * @param span its place in the line
     */
    record Last(Span span) implements Words {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.last(this);
        }
    }

    /**
     * {@code *}: every word after the first, which may be none.
     *
     * @param span its place in the line
     */
    record Arguments(Span span) implements Words {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.arguments(this);
        }
    }

    /**
     * {@code %}: the word that the last {@code !?text?} matched.
     *
     * @param span its place in the line
     */
    record Matched(Span span) implements Words {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.matched(this);
        }
    }

    /**
     * One method for each kind of word designator.
     *
     * @param <R> the result of a visit
     */
    interface Visitor<R> {
        /** Visits a word or a range of words. */
        R range(Range words);

        /** Visits {@code $}. */
        R last(Last words);

        /** Visits {@code *}. */
        R arguments(Arguments words);

        /** Visits {@code %}. */
        R matched(Matched words);
    }
}
