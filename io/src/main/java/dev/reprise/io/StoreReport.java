package dev.reprise.io;

import com.google.errorprone.annotations.CheckReturnValue;
import io.vavr.collection.List;

/**
 * What an operation on a {@link Store} did.
 *
 * @since 0.2.0
 */
public final class StoreReport {
    private final int read;
    private final int written;
    private final int removed;
    private final List<Warning> warnings;

    StoreReport(Report report) {
        this(report.read(), report.written(), report.removed(), report.warnings());
    }

    StoreReport(int read, int written, int removed, List<Warning> warnings) {
        this.read = read;
        this.written = written;
        this.removed = removed;
        this.warnings = warnings;
    }

    /**
     * For a {@link RowStore} to say how many rows it has written.
     *
     * @since 0.3.0
     */
    public static StoreReport ofWritten(int count) {
        return new StoreReport(0, count, 0, List.empty());
    }

    /**
     * For a {@link RowStore} to say how many rows it has deleted.
     *
     * @since 0.3.0
     */
    public static StoreReport ofRemoved(int count) {
        return new StoreReport(0, 0, count, List.empty());
    }

    /**
     * This report with the problems that did not stop the work.
     *
     * @since 0.3.0
     */
    @CheckReturnValue
    public StoreReport withWarnings(Iterable<Warning> warnings) {
        return new StoreReport(read, written, removed, List.ofAll(warnings));
    }

    /** How many entries the store gave the history, including any that its limit then left out. */
    public int read() {
        return read;
    }

    /** How many entries went into the store. */
    public int written() {
        return written;
    }

    /** How many entries {@link Store#removeIf}, or another call that says so, took out of it. */
    public int removed() {
        return removed;
    }

    /** The problems that did not stop it. */
    public List<Warning> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return "StoreReport[read=" + read + ", written=" + written + ", removed=" + removed + ", warnings=" + warnings
                + "]";
    }
}
