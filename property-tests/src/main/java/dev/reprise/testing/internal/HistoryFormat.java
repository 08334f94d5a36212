package dev.reprise.testing.internal;

import dev.reprise.History;
import dev.reprise.HistoryState;
import java.util.Optional;
import net.jqwik.api.SampleReportingFormat;

/** Makes a failing property show a history's entries and what it remembers, which its {@code toString} keeps out of logs. */
public final class HistoryFormat implements SampleReportingFormat {
    @Override
    public boolean appliesTo(Object value) {
        return value instanceof History;
    }

    @Override
    public Object report(Object value) {
        return ((History<?>) value).entries();
    }

    @Override
    public Optional<String> label(Object value) {
        HistoryState<?> state = ((History<?>) value).state();
        String search = state.search().isEmpty() ? "" : "!?" + state.search() + "? ";
        String substitution = state.old().isEmpty() ? "" : "s/" + state.old() + "/" + state.replacement() + "/ ";
        return Optional.of(value + " " + search + substitution);
    }
}
