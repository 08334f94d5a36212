package dev.reprise.parser;

/** The cursor of one parse, and the context that rules consult. It never leaves the parse. */
final class Input {
    final String text;
    final Syntax syntax;
    final ReferenceFinder references;
    int at;

    /** References and modifiers read so far. */
    int parts;

    Input(String text, Syntax syntax) {
        this.text = text;
        this.syntax = syntax;
        this.references = new ReferenceFinder(text, syntax);
    }

    boolean atEnd() {
        return at == text.length();
    }

    /** The next character, or -1 at the end. */
    int peek() {
        return atEnd() ? -1 : text.charAt(at);
    }

    boolean nextIsOneOf(String chars) {
        return !atEnd() && chars.indexOf(text.charAt(at)) >= 0;
    }

    boolean atQuickSubstitution() {
        return at == 0 && syntax.startsQuickSubstitution(text);
    }

    Span spanFrom(int start) {
        return new Span(start, text.substring(start, at));
    }

    boolean overLimit() {
        return parts > syntax.referenceLimit();
    }
}
