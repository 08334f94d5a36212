package dev.reprise.internal.ids;

/**
 * Tells an entry from an equal one that was added at another moment, or to another state. It takes no part in equality.
 *
 * <p><b>The problem.</b> Saving must know whether it has seen an entry before, and a revert must find an entry again in a later
 * state. The value cannot say. A line that is typed, undone and typed again gives the same history twice, and is two entries.
 *
 * <p><b>Why the obvious ways fail.</b> An offset shifts with each removal. A counter in the state goes back with an undo, and gives
 * the next entry a number that is taken. A global counter is unique, but every thread contends for it. It also interleaves the ids
 * of all histories, as random ids would, so a set of a million entries would need a million ids.
 *
 * <p><b>The idea.</b> Keep the counter in the state, as the <em>serial</em>, and add a {@link Branch} that says whose count it is.
 * The first addition to a state claims the next serial of its branch, by one compare-and-set. A second addition to that same state
 * finds the serial taken, and starts a new branch. Nobody has to announce an undo or a fork: both are just a state that is extended
 * twice. Serials rise along a history, so an id is found by binary search. Most neighbours differ by one, so an {@link IdSet} holds
 * them as runs, and finds what a history has beyond it without a scan. A branch also ends after 4,096 single additions, so that a set
 * can forget those whose entries have gone.
 *
 * <p><b>An example,</b> in which A1 is serial 1 on branch A:
 *
 * <pre>
 * s1 = empty.add("ls")   ls A0
 * s2 = s1.add("make")    ls A0, make A1   saved: the set is A0..A1
 * undo to s1             ls A0
 * s3 = s1.add("make")    ls A0, make B1   A1 is taken, so B starts
 * </pre>
 *
 * s3 equals s2, but its B1 is not in the set, so it is saved. After a redo to s2 there is nothing to save.
 *
 * <p>An edit keeps the entry's id, and gets one of its own in the {@link EditLog}. A revert can put an entry back where its id is out
 * of order. The entries from there on then get new ids, and each one's {@link Origin} keeps its first.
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
