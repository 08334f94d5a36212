package dev.reprise.io.internal.records;

/** The reasons to take a file for a format, weakest first. */
public enum Evidence {
    NONE,
    /** Enough of its lines have the format's shape to decide a file whose name says nothing. */
    SOME_RECORDS,
    /** Its folder, or a name that other programs use too. */
    WEAK_NAME,
    NAME,
    /** So many of its lines have the shape that the name must be wrong. */
    MOST_RECORDS,
    HEADER,
    /** A header, and what tells two formats with that header apart. */
    HEADER_AND_MORE;

    public Evidence orStronger(Evidence other) {
        return compareTo(other) >= 0 ? this : other;
    }

    public Evidence onlyIf(boolean condition) {
        return condition ? this : NONE;
    }
}
