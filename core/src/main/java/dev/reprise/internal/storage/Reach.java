package dev.reprise.internal.storage;

import dev.reprise.Direction;
import dev.reprise.Entry;

/** The entries that a search or a step back can find: all of a storage's, or one user's. Offsets are the storage's either way. */
public interface Reach<D> {
    /** The storage's. */
    int size();

    /** Any entry of the storage. */
    Entry<D> get(int offset);

    /** The offset of the entry so many back from the end, where 1 is the newest; or -1. */
    int back(long distance);

    /** The first offset from {@code from} on, in a direction, whose line passes the filter; or -1. */
    int find(int from, Direction direction, TextFilter filter);
}
