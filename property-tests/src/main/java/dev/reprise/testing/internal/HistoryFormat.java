package dev.reprise.testing.internal;

import dev.reprise.History;
import java.util.Optional;
import net.jqwik.api.SampleReportingFormat;

/** Makes a failing property show a history's entries, which its {@code toString} keeps out of logs. */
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
        return Optional.of(value + " ");
    }
}
