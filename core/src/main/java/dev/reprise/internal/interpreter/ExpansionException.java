package dev.reprise.internal.interpreter;

import dev.reprise.Expansion;
import dev.reprise.parser.Span;

/** Ends one expansion. It never leaves the interpreter, and has no stack trace to pay for. */
final class ExpansionException extends RuntimeException {
    private static final long serialVersionUID = 1;

    final transient Expansion.Failed failed;

    /** The message is GNU's: the text that it quotes, then the complaint. */
    ExpansionException(Expansion.Reason reason, Span span, String message) {
        super(null, null, false, false);
        this.failed = new Expansion.Failed(message, reason, span);
    }
}
