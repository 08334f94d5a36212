package dev.reprise.internal.ids;

/**
 * Tells an entry from an equal one that was added at another moment or to another state. It takes no part in equality.
 * Edits are numbered in the same way.
 *
 * @param branch where it was added
 * @param serial rises along a history
 */
public record EntryId(Branch branch, long serial) {
    /** An id as it is known outside this JVM. It does not keep its branch alive. */
    public record Name(String branch, long serial) {}

    /** Whether this one was added so many additions after another, with no fork between. */
    public boolean follows(EntryId earlier, long distance) {
        return branch.equals(earlier.branch) && serial - earlier.serial == distance;
    }

    /** Whether it can stand next after another. Along a storage the serials rise, and no branch comes a second time. */
    public boolean fitsAfter(EntryId earlier) {
        return (branch.equals(earlier.branch) ? serial : branch.first()) > earlier.serial;
    }

    public Name name() {
        return new Name(branch.name(), serial);
    }
}
