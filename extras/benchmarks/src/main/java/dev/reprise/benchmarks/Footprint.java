package dev.reprise.benchmarks;

import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.Timeline;
import io.vavr.collection.Iterator;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Memory, as the growth of the live heap. */
final class Footprint {
    private static final int STATES = 10_000;

    private Footprint() {}

    static double of(Supplier<?> maker) {
        long before = live();
        Object made = maker.get();
        try {
            return live() - before;
        } finally {
            Reference.reachabilityFence(made);
        }
    }

    /** The bytes that 10,000 undo states hold beyond the history that they start from. */
    static double ofUndo(History<Object> start, BiFunction<History<Object>, Integer, Step<Object, ?>> change) {
        try {
            return of(() -> Iterator.range(0, STATES)
                    .foldLeft(
                            Timeline.of(start, STATES),
                            (timeline, i) -> timeline.commit(
                                    change.apply(timeline.current(), i).history())));
        } finally {
            Reference.reachabilityFence(start);
        }
    }

    /** The bytes that one call allocates, whether or not they stay alive. */
    static double allocatedBy(Supplier<?> maker) {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Object[] made = new Object[STATES];
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < made.length; i++) {
            made[i] = maker.get();
        }
        return (double) (threads.getCurrentThreadAllocatedBytes() - before) / made.length;
    }

    private static long live() {
        // The serial collector compacts fully only every fourth time.
        for (int i = 0; i < 4; i++) {
            ManagementFactory.getMemoryMXBean().gc();
        }
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
