package dev.reprise.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** A percentage on a terminal, which appears once work has gone on for a second with nothing else shown. */
final class ProgressLine {
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(1);

    private final PrintWriter terminal;
    private final LongSupplier nanos;
    private boolean working;
    private long since;
    private int shown = -1;

    ProgressLine(PrintWriter terminal, LongSupplier nanos) {
        this.terminal = terminal;
        this.nanos = nanos;
    }

    void show(double fraction) {
        since = working ? since : nanos.getAsLong();
        working = true;
        int percent = (int) (100 * fraction);
        if (percent != shown && nanos.getAsLong() - since >= PATIENCE) {
            shown = percent;
            terminal.print("\rreprise: reading, " + percent + "%\033[K");
            terminal.flush();
        }
    }

    void clear() {
        if (shown >= 0) {
            terminal.print("\r\033[K");
            terminal.flush();
        }
        shown = -1;
        working = false;
    }
}
