package dev.reprise.internal.ids;

import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/**
 * A set of one branch's serials: a run, both ends included, and the runs below it. New serials come at the top.
 *
 * @param completeFrom from this serial on, every entry that ever came before one of the run is in the set too
 */
record SerialRuns(
        long low, long high, long completeFrom, @Nullable SerialRuns below) {
    static final long NEVER = Long.MAX_VALUE;

    /** The highest run that starts at or below a serial. */
    static @Nullable SerialRuns startingBy(@Nullable SerialRuns runs, long serial) {
        SerialRuns run = runs;
        while (run != null && run.low > serial) {
            run = run.below;
        }
        return run;
    }

    /** With another run, which is joined to any that it touches. */
    static SerialRuns with(@Nullable SerialRuns runs, long low, long high, long completeFrom) {
        var above = new ArrayList<SerialRuns>(0);
        SerialRuns rest = runs;
        for (; rest != null && rest.low > high + 1; rest = rest.below) {
            above.add(rest);
        }
        var joined = new SerialRuns(low, high, completeFrom, rest);
        for (; rest != null && rest.high >= low - 1; rest = rest.below) {
            joined = new SerialRuns(
                    Math.min(joined.low, rest.low),
                    Math.max(joined.high, rest.high),
                    Math.min(joined.completeFrom, rest.completeFrom),
                    rest.below);
        }
        for (int i = above.size() - 1; i >= 0; i--) {
            joined = new SerialRuns(above.get(i).low, above.get(i).high, above.get(i).completeFrom, joined);
        }
        return joined;
    }
}
