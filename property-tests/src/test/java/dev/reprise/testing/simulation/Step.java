package dev.reprise.testing.simulation;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * One thing that happens. Users and stores are taken modulo how many there are, so any step can be left out of a scenario.
 *
 * @param ops what an update does; in a push or pull, an update that falls between the plan and the answer
 */
record Step(Act act, int user, int store, int number, Fault fault, List<Op> ops) {
    enum Act {
        UPDATE,
        /** The same by {@code compareAndSet}. */
        SWAP,
        ADD_IN_MEMORY,
        PUSH,
        PULL,
        FORK,
        /** A new shared history from one of the user's snapshots, through {@code mapData}. */
        SHARE_SNAPSHOT,
        /** A user who keeps a plain history, and only ever copies it into the shared one. */
        KEEP_APART,
        START_FROM_READ,
        READ_IN_UPDATE,
        READ_AND_ADD_ALL,
        READ_BY_JOURNAL,
        MARK_SAVED,
        DETACH,
        EXPORT,
        RIVAL_APPENDS,
        RIVAL_DELETES,
        RIVAL_TRIMS,
        BACK_UP,
        /** Puts a database back to its last backup. */
        RESTORE
    }

    enum Fault {
        NONE,
        DOWN,
        REPLY_LOST
    }

    record Op(Kind kind, int number) {
        enum Kind {
            ADD,
            ADD_ALL,
            EDIT,
            REMOVE,
            REMOVE_IF,
            CLEAR,
            STIFLE,
            UNSTIFLE,
            UNDO
        }

        @Override
        public String toString() {
            return kind + " " + number;
        }
    }

    private static final List<Act> COMMON =
            List.of(Act.UPDATE, Act.UPDATE, Act.UPDATE, Act.SWAP, Act.PUSH, Act.PUSH, Act.PULL, Act.PULL);
    private static final List<Op.Kind> COMMON_OPS =
            List.of(Op.Kind.ADD, Op.Kind.ADD, Op.Kind.ADD, Op.Kind.EDIT, Op.Kind.STIFLE, Op.Kind.UNDO);

    static List<Step> scenario(long seed) {
        var random = new Random(seed);
        // Few users and stores make for long stories, and many for tangled ones.
        int users = 1 + random.nextInt(5);
        int stores = 1 + random.nextInt(3);
        int firstStore = random.nextInt(3);
        return Stream.generate(() -> {
                    Act act = pick(random, COMMON, Act.values());
                    boolean isCall = act == Act.PUSH || act == Act.PULL;
                    int ops = act == Act.UPDATE || act == Act.SWAP || (isCall && random.nextInt(4) == 0)
                            ? 1 + random.nextInt(2) * random.nextInt(4)
                            : 0;
                    return new Step(
                            act,
                            random.nextInt(users),
                            firstStore + random.nextInt(stores),
                            random.nextInt(6),
                            isCall ? pick(random, List.of(Fault.NONE), Fault.values()) : Fault.NONE,
                            Stream.generate(() -> new Op(pick(random, COMMON_OPS, Op.Kind.values()), random.nextInt(6)))
                                    .limit(ops)
                                    .toList());
                })
                .limit(20 + random.nextInt(50))
                .toList();
    }

    private static <T> T pick(Random random, List<T> common, T[] all) {
        return random.nextInt(5) < 3 ? common.get(random.nextInt(common.size())) : all[random.nextInt(all.length)];
    }

    Step with(List<Op> fewer) {
        return new Step(act, user, store, number, fault, fewer);
    }

    @Override
    public String toString() {
        return "user " + user + " " + act + " store " + store + " number " + number
                + (fault == Fault.NONE ? "" : " " + fault) + (ops.isEmpty() ? "" : " " + ops);
    }
}
