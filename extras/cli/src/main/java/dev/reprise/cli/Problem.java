package dev.reprise.cli;

import dev.reprise.io.FileError;
import io.vavr.control.Either;

/** A failure whose message is all that the user needs. */
final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1;

    Problem(String message) {
        super(message);
    }

    static <T> T unless(Either<FileError, T> outcome) {
        return outcome.getOrElseThrow(error -> new Problem(withFlags(error.message(), error.cause())));
    }

    /** The library's messages speak of options, and the user needs the flags for them. */
    static String withFlags(String message, String cause) {
        if (cause.contains("multi-line option")) {
            return message + " (--single-line for a command on each line, --multi-line for one entry)";
        }
        if (cause.contains("entry limit")) {
            return message + " (--entry-limit raises it)";
        }
        if (cause.contains("file limit")) {
            return message + " (--file-limit raises it)";
        }
        return cause.matches(".*nam(e|ing) (its|that|the) format.*") ? message + " (with --format)" : message;
    }
}
