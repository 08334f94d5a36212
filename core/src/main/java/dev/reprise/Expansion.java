package dev.reprise;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.parser.Span;
import dev.reprise.parser.Syntax;
import io.vavr.control.Option;

/**
 * The outcome of expanding a line.
 *
 * <pre>{@code
 * var history = History.of("make");
 * history.expand("!! test").result().toRun();  // => Some(make test)
 * history.expand("!ls").result().toRun();      // => None
 * history.expand("!ls").result().text();       // => !ls: event not found
 * }</pre>
 */
@CheckReturnValue
public sealed interface Expansion {
    /** What {@code history_expand} returns: 0 unchanged, 1 expanded, 2 print only, -1 failed. */
    int code();

    /** The resulting line, or GNU's message for a failure. So it is for showing: what to run is {@link #toRun}. */
    String text();

    /**
     * The line to run; none for a failure, and for a line with {@code :p}.
     *
     * @since 0.3.0
     */
    default Option<String> toRun() {
        return Option.when(this instanceof Unchanged || this instanceof Expanded, text());
    }

    /**
     * The line had no reference.
     *
     * @param text the line as it was typed
     */
    record Unchanged(String text) implements Expansion {
        @Override
        public int code() {
            return 0;
        }
    }

    /**
     * The line had references.
     *
     * @param text the line with each of them replaced
     */
    record Expanded(String text) implements Expansion {
        @Override
        public int code() {
            return 1;
        }
    }

    /**
     * The line had a {@code :p} modifier: show it and store it, but do not run it.
     *
     * @param text the line with each reference replaced
     */
    record PrintOnly(String text) implements Expansion {
        @Override
        public int code() {
            return 2;
        }
    }

    /**
     * The leftmost error in the line.
     *
     * @param text the message, in GNU's words where GNU has the error
     * @param reason what kind of error it is
     * @param span the part of the typed line at fault
     */
    record Failed(String text, Reason reason, Span span) implements Expansion {
        @Override
        public int code() {
            return -1;
        }

        /** Three lines: the row of the typed input that is at fault, carets under the span, and the message. */
        public String render(String typed) {
            return Underliner.under(span, typed) + "\n" + text;
        }
    }

    /** Why an expansion failed. */
    enum Reason {
        /** No entry fits the event designator. */
        EVENT_NOT_FOUND,
        /** The entry lacks a word that was asked for. */
        BAD_WORD_SPECIFIER,
        /** The text to replace is not there. */
        SUBSTITUTION_FAILED,
        /** A substitution needs a remembered text, and there is none. */
        NO_PREVIOUS_SUBSTITUTION,
        /** What follows a colon is no modifier. */
        UNRECOGNIZED_MODIFIER,
        /** The line is past {@link Syntax#referenceLimit()}. */
        TOO_MANY_REFERENCES,
        /** The expansion would pass {@link Syntax#lengthLimit()}. */
        TOO_LONG
    }
}
