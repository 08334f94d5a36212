package dev.reprise.io.internal.sync;

import dev.reprise.History;
import dev.reprise.io.Format;
import dev.reprise.io.Report;
import dev.reprise.io.Warning;
import io.vavr.collection.List;
import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** What one call of a {@link StoreBackend} did. The backend fills it in, and then only its caller has it. */
public final class StoreOutcome<D> {
    public @Nullable Object cursor;
    public int read;
    public int written;
    public int removed;
    public List<Warning> warnings = List.empty();
    /** Of a file. */
    public Format format = Format.GNU;
    /** Whether nothing was really written. */
    public boolean dryRun;
    /** How many entries the store has now; -1 if that was not learnt. */
    public long size = -1;

    /** The history that was given, with what was read. */
    public @Nullable History<D> history;
    /** The tokens of the last entries that were read, oldest first. */
    public final ArrayList<String> tokens = new ArrayList<>();
    /** The rows that the reader may have already: changed, deleted, or its own. */
    public final ArrayList<Row<D>> revised = new ArrayList<>();

    public StoreOutcome(@Nullable Object cursor) {
        this.cursor = cursor;
    }

    static <D> StoreOutcome<D> of(@Nullable Object cursor, Report report) {
        var exchange = new StoreOutcome<D>(cursor);
        exchange.format = report.format();
        exchange.read = report.read();
        exchange.written = report.written();
        exchange.removed = report.removed();
        exchange.warnings = report.warnings();
        return exchange;
    }

    public Report report() {
        return new Report(format, read, written, removed, warnings);
    }
}
