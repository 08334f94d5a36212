package dev.reprise.io;

import dev.reprise.io.internal.sync.StoreOutcome;
import io.vavr.collection.List;

/** What an operation on a {@link Store} did. */
public final class StoreReport {
    private final int read;
    private final int written;
    private final int removed;
    private final List<Warning> warnings;

    StoreReport(StoreOutcome<?> exchange) {
        this.read = exchange.read;
        this.written = exchange.written;
        this.removed = exchange.removed;
        this.warnings = exchange.warnings;
    }

    /** How many entries went from the store into the history. */
    public int read() {
        return read;
    }

    /** How many entries went into the store. */
    public int written() {
        return written;
    }

    /** How many entries {@link Store#removeIf} took out of it. */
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
