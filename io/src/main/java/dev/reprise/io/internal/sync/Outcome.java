package dev.reprise.io.internal.sync;

import dev.reprise.io.Format;
import dev.reprise.io.Report;
import dev.reprise.io.StoreReport;
import dev.reprise.io.Warning;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.nio.file.Path;

/**
 * What a call on any store did. The API shows it as a {@link StoreReport}, or for a file as a {@link Report}.
 *
 * @param format none unless a file has answered
 */
public record Outcome(Option<Format> format, int read, int written, int removed, List<Warning> warnings) {
    public static final Outcome NOTHING = new Outcome(Option.none(), 0, 0, 0, List.empty());

    public static Outcome of(int read, int written, int removed) {
        return new Outcome(Option.none(), read, written, removed, List.empty());
    }

    static Outcome ofFile(Report report) {
        return new Outcome(
                Option.some(report.format()), report.read(), report.written(), report.removed(), report.warnings());
    }

    static Outcome ofRows(StoreReport report) {
        return of(report.read(), report.written(), report.removed()).withWarnings(report.warnings());
    }

    public Outcome withWarnings(List<Warning> all) {
        return new Outcome(format, read, written, removed, all);
    }

    Outcome withRead(int count) {
        return new Outcome(format, count, written, removed, warnings);
    }

    Outcome withWarning(Warning.Kind kind, Path path, String cause) {
        return withWarnings(warnings.append(new Warning(kind, path, Option.none(), cause)));
    }

    /** With a warning, unless it has removed all of so many entries that users have taken back. */
    Outcome withUndeleted(int retracted, Path path, String why) {
        int left = retracted - removed;
        String entries = left == 1 ? "1 undone entry was" : left + " undone entries were";
        return left == 0 ? this : withWarning(Warning.Kind.NOT_CARRIED, path, entries + " not deleted, because " + why);
    }

    public Outcome plus(Outcome later) {
        return new Outcome(
                later.format.orElse(format),
                read + later.read,
                written + later.written,
                removed + later.removed,
                warnings.appendAll(later.warnings));
    }

    /** Only for that of a file. */
    public Report toReport() {
        return new Report(format.get(), read, written, removed, warnings);
    }
}
