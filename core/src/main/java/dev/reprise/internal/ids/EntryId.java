package dev.reprise.internal.ids;

import io.vavr.control.Option;

/**
 * Tells an entry from an equal one that was added at another moment or to another state. It takes no part in equality.
 * Edits are numbered in the same way.
 *
 * @param branch where it was added
 * @param serial rises along a history
 */
public record EntryId(Branch branch, long serial) {
    /** Whether this one was added so many additions after another, with no fork between. */
    public boolean follows(EntryId earlier, long distance) {
        return branch.equals(earlier.branch) && serial - earlier.serial == distance;
    }

    /** Whether it can stand next after another. Along a storage the serials rise, and no branch comes a second time. */
    public boolean fitsAfter(EntryId earlier) {
        return (branch.equals(earlier.branch) ? serial : branch.first()) > earlier.serial;
    }

    /** What a store calls the entry: the same at every try and in every fork, so that it can tell a repeated push. */
    public String key() {
        return branch.name() + ":" + serial;
    }

    /** None if the key is not one that {@link #key} makes. */
    public static Option<Long> serialIn(String key) {
        try {
            return Option.some(Long.parseLong(key, key.lastIndexOf(':') + 1, key.length(), 10));
        } catch (NumberFormatException foreign) {
            return Option.none();
        }
    }
}
