package dev.reprise.jline;

/** What a {@link JLineAdapter} does with a line that has a secret. The application gets the line as typed in any case. */
public enum SecretHandling {
    /** It is not added to the history. */
    DROP,
    /** It is added and saved with its secrets masked. */
    MASK,
    /** It is added as typed, so that Up finds it, and is never saved. */
    KEEP_IN_MEMORY
}
