package dev.reprise;

/** Which way a search goes. */
public enum Direction {
    /** Towards older entries. */
    BACKWARD,
    /** Towards newer entries. */
    FORWARD
}
