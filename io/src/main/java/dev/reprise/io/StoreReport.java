package dev.reprise.io;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.reprise.io.internal.sync.Outcome;
import io.vavr.collection.List;

/**
 * What an operation on a {@link Store} did.
 *
 * @since 0.2.0
 */
public final class StoreReport {
    private final Outcome outcome;

    StoreReport(Outcome outcome) {
        this.outcome = outcome;
    }

    /**
     * For a {@link RowStore} to say how many rows it has written.
     *
     * @since 0.3.0
     */
    public static StoreReport ofWritten(int count) {
        return new StoreReport(Outcome.of(0, count, 0));
    }

    /**
     * For a {@link RowStore} to say how many rows it has deleted.
     *
     * @since 0.3.0
     */
    public static StoreReport ofRemoved(int count) {
        return new StoreReport(Outcome.of(0, 0, count));
    }

    /**
     * This report with the problems that did not stop the work.
     *
     * @since 0.3.0
     */
    @CheckReturnValue
    public StoreReport withWarnings(Iterable<Warning> warnings) {
        return new StoreReport(outcome.withWarnings(List.ofAll(warnings)));
    }

    /** How many entries the store gave the history, including any that its limit then left out. */
    public int read() {
        return outcome.read();
    }

    /** How many entries went into the store. */
    public int written() {
        return outcome.written();
    }

    /** How many entries {@link Store#removeIf}, or another call that says so, took out of it. */
    public int removed() {
        return outcome.removed();
    }

    /** The problems that did not stop it. */
    public List<Warning> warnings() {
        return outcome.warnings();
    }

    @Override
    public String toString() {
        return "StoreReport[read=" + read() + ", written=" + written() + ", removed=" + removed() + ", warnings="
                + warnings() + "]";
    }
}
