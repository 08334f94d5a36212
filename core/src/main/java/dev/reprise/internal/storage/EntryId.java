package dev.reprise.internal.storage;

/**
 * Tells an entry from an equal one that was added at another moment or to another state. It takes no part in equality.
 *
 * @param branch where it was added
 * @param serial rises along a history
 */
public record EntryId(Branch branch, long serial) {
    /** Whether this one was added so many additions after another, with no fork between. */
    public boolean follows(EntryId earlier, long distance) {
        return branch.equals(earlier.branch) && serial - earlier.serial == distance;
    }
}
