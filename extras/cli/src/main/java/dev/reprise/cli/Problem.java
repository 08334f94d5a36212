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
        return outcome.getOrElseThrow(error -> new Problem(error.message()));
    }
}
