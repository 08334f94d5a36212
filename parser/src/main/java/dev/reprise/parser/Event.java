package dev.reprise.parser;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;

/** An event designator: the part of a reference that picks a line. Its span includes the expansion character. */
@CheckReturnValue
public sealed interface Event {
    /**
     * {@code !!}.
     *
     * @since 0.3.0
     */
    static Event previous() {
        return relative(1);
    }

    /**
     * {@code !n}.
     *
     * @since 0.3.0
     */
    static Event absolute(long number) {
        return new Absolute(number, Span.NOWHERE);
    }

    /**
     * {@code !-n}.
     *
     * @since 0.3.0
     */
    static Event relative(long distance) {
        return new Relative(distance, Span.NOWHERE);
    }

    /**
     * {@code !text}.
     *
     * @since 0.3.0
     */
    static Event prefix(String text) {
        return new Prefix(requireNonNull(text, "text"), Span.NOWHERE);
    }

    /**
     * {@code !?text?}.
     *
     * @since 0.3.0
     */
    static Event substring(String text) {
        return new Substring(requireNonNull(text, "text"), Span.NOWHERE);
    }

    /**
     * {@code !#}.
     *
     * @since 0.3.0
     */
    static Event lineSoFar() {
        return new LineSoFar(Span.NOWHERE);
    }

    /** Where it stands in the line. */
    Span span();

    /** Calls the visitor's method for this kind of event. */
    <R> R accept(Visitor<R> visitor);

    /**
     * {@code !n}.
     *
     * @param number the entry's number; {@link Long#MAX_VALUE} if the digits overflow
     * @param span its place in the line
     */
    record Absolute(long number, Span span) implements Event {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.absolute(this);
        }
    }

    /**
     * {@code !-n}, and the ways to write {@code !-1}: {@code !!}, the {@code !} of {@code !$}, and the empty span
     * before {@code ^old^new^}.
     *
     * @param distance how many entries back from the end; {@link Long#MAX_VALUE} if the digits overflow
     * @param span its place in the line
     */
    record Relative(long distance, Span span) implements Event {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.relative(this);
        }
    }

    /**
     * {@code !text}.
     *
     * @param text what the entry starts with
     * @param span its place in the line
     */
    record Prefix(String text, Span span) implements Event {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.prefix(this);
        }
    }

    /**
     * {@code !?text?}.
     *
     * @param text what the entry contains; empty for the remembered search
     * @param span its place in the line
     */
    record Substring(String text, Span span) implements Event {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.substring(this);
        }
    }

    /**
     * {@code !#}: the expansion of everything to its left.
     *
     * @param span its place in the line
     */
    record LineSoFar(Span span) implements Event {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.lineSoFar(this);
        }
    }

    /**
     * One method for each kind of event.
     *
     * @param <R> the result of a visit
     */
    interface Visitor<R> {
        /** Visits {@code !n}. */
        R absolute(Absolute event);

        /** Visits {@code !-n} or {@code !!}. */
        R relative(Relative event);

        /** Visits {@code !text}. */
        R prefix(Prefix event);

        /** Visits {@code !?text?}. */
        R substring(Substring event);

        /** Visits {@code !#}. */
        R lineSoFar(LineSoFar event);
    }
}
