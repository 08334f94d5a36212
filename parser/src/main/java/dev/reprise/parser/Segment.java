package dev.reprise.parser;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CheckReturnValue;
import io.vavr.collection.List;
import io.vavr.control.Option;

/** A part of a typed line. */
@CheckReturnValue
public sealed interface Segment {
    /**
     * Text that stands for itself.
     *
     * @since 0.3.0
     */
    static Literal literal(String text) {
        return new Literal(new Span(Span.NOWHERE.start(), requireNonNull(text, "text")));
    }

    /**
     * A reference to the whole of a line.
     *
     * @since 0.3.0
     */
    static Reference reference(Event event, Modifier... modifiers) {
        return new Reference(requireNonNull(event, "event"), Option.none(), List.of(modifiers));
    }

    /**
     * A reference to some words of a line.
     *
     * @since 0.3.0
     */
    static Reference reference(Event event, Words words, Modifier... modifiers) {
        return reference(event, modifiers).withWords(words);
    }

    /** Where it stands in the line. */
    Span span();

    /** Calls the visitor's method for this kind of segment. */
    <R> R accept(Visitor<R> visitor);

    /**
     * Text that is copied as it stands, quotes and backslashes included.
     *
     * @param span the text
     */
    record Literal(Span span) implements Segment {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.literal(this);
        }
    }

    /**
     * A reference to history, such as {@code !tar:2:h}.
     *
     * @param event which line
     * @param words which of its words; none for the whole line
     * @param modifiers the edits, in the order they apply
     */
    record Reference(Event event, Option<Words> words, List<Modifier> modifiers) implements Segment {
        /**
         * This reference to another line.
         *
         * @since 0.3.0
         */
        public Reference withEvent(Event event) {
            return new Reference(requireNonNull(event, "event"), words, modifiers);
        }

        /**
         * This reference with another word designator.
         *
         * @since 0.3.0
         */
        public Reference withWords(Words words) {
            return new Reference(event, Option.some(requireNonNull(words, "words")), modifiers);
        }

        /**
         * This reference with one more modifier, after the others.
         *
         * @since 0.3.0
         */
        public Reference plus(Modifier modifier) {
            return new Reference(event, words, modifiers.append(requireNonNull(modifier, "modifier")));
        }

        @Override
        public Span span() {
            String designator = words.map(w -> w.span().text()).getOrElse("");
            String edits = modifiers.map(m -> m.span().text()).mkString();
            return new Span(event.span().start(), event.span().text() + designator + edits);
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.reference(this);
        }
    }

    /**
     * The rest of a line that has more references and modifiers than {@link Syntax#referenceLimit()}.
     *
     * @param span the text from the reference that passed the limit to the end
     */
    record Excess(Span span) implements Segment {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.excess(this);
        }
    }

    /**
     * One method for each kind of segment.
     *
     * @param <R> the result of a visit
     */
    interface Visitor<R> {
        /** Visits plain text. */
        R literal(Literal literal);

        /** Visits a reference. */
        R reference(Reference reference);

        /** Visits the unparsed rest of a line. */
        R excess(Excess excess);
    }
}
