package dev.reprise.jline;

/**
 * What a {@link JLineAdapter} does with a line that has a secret. The application gets the line as typed in any case.
 *
 * @since 0.2.0
 */
public enum SecretHandling {
    /** It is not added to the history, and a reference that would have chosen or counted it is an error. */
    DROP,
    /** It is added and saved with its secrets masked, and a reference that would run a mask is an error. */
    MASK,
    /** It is added as typed, so that Up finds it, and is never saved. Nor is a later line that holds its secret. */
    KEEP_IN_MEMORY
}
