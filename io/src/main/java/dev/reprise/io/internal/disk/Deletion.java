package dev.reprise.io.internal.disk;

import dev.reprise.Entry;
import dev.reprise.io.FileError;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.records.FileException;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.Fingerprint;
import dev.reprise.io.internal.records.RecordSink;
import dev.reprise.io.internal.records.Warnings;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** Takes entries out of a file, and keeps the bytes of every other record. */
public final class Deletion implements Rewrite {
    /** Looks at the locked file, and gives the test for each offset and entry. */
    private final FileWork<OpenFile, BiPredicate<Long, Entry<Object>>> plan;

    private final boolean needsText;

    private Deletion(FileWork<OpenFile, BiPredicate<Long, Entry<Object>>> plan, boolean needsText) {
        this.plan = plan;
        this.needsText = needsText;
    }

    public static Deletion of(Predicate<? super Entry<Object>> condition) {
        return new Deletion(file -> (offset, entry) -> condition.test(entry), true);
    }

    /** Both ends are included. Since it needs no text, it can remove an entry that is too large to read. */
    public static Deletion ofRange(long first, long last) {
        return new Deletion(file -> (offset, entry) -> offset >= first && offset <= last, false);
    }

    /**
     * Of some dated entries, and not of one that only looks like them. So those with one text and time go only if the file has no
     * more such records than that, and none of the entries that are to stay is like them.
     */
    public static Deletion ofExactly(Iterable<Entry<?>> unwanted, Iterable<? extends Entry<?>> kept) {
        return new Deletion(
                file -> {
                    ChronoUnit unit = file.layout.variant().precision();
                    BiFunction<String, Option<Instant>, Long> key = (line, time) -> Fingerprint.mix(
                            Fingerprint.of(line, time),
                            time.fold(() -> 0, known -> known.truncatedTo(unit).get(ChronoField.MICRO_OF_SECOND)));
                    var spare = new HashMap<Long, Integer>();
                    unwanted.forEach(entry -> spare.merge(key.apply(entry.line(), entry.time()), 1, Integer::sum));
                    kept.forEach(entry -> spare.remove(key.apply(entry.line(), entry.time())));
                    file.scan(
                            file.textStart(),
                            new Warnings(file.settings.path),
                            (line, time, start, end) ->
                                    spare.computeIfPresent(key.apply(line, time), (same, left) -> left - 1));
                    return (offset, entry) -> spare.getOrDefault(key.apply(entry.line(), entry.time()), -1) >= 0;
                },
                true);
    }

    /** Of every entry whose line comes again later. */
    public static Deletion ofDuplicates() {
        return new Deletion(
                file -> {
                    var left = new HashMap<String, Integer>();
                    file.scan(
                            file.textStart(),
                            new Warnings(file.settings.path),
                            (line, time, start, end) -> left.merge(line, 1, Integer::sum));
                    return (offset, entry) -> left.merge(entry.line(), -1, Integer::sum) > 0;
                },
                true);
    }

    /** Reports that another reading would remove something else, or refuses the change if the settings say so. */
    static void doubt(String cause, FileSettings settings, Warnings warnings) throws FileException {
        if (settings.refusesAmbiguity) {
            throw new FileException(FileError.Kind.AMBIGUOUS, cause);
        }
        warnings.add(Warning.Kind.AMBIGUOUS, Option.none(), cause);
    }

    @Override
    public Counts write(OpenFile old, ReplacementFile next, Warnings warnings, boolean defuses) throws IOException {
        BiPredicate<Long, Entry<Object>> condition = plan.on(old);
        var splicer = new RecordSplicer(old, old.layout, next, !needsText);
        var sink = new RecordSink() {
            long offset;
            int removed;
            String previous = "";

            @Override
            public void accept(String line, Option<Instant> time, long start, long end) throws IOException {
                if (condition.test(offset++, new Entry<>(line, time, Option.none()))) {
                    for (String cause : old.layout.variant().doubt(line, previous)) {
                        doubt("entry " + offset + ": " + cause, old.settings, warnings);
                    }
                    splicer.drop(time, start, end);
                    removed++;
                } else {
                    splicer.keep(line, time, start);
                }
                previous = line;
            }

            @Override
            public boolean skims() {
                return !needsText;
            }
        };
        old.scanForChange(warnings, sink);
        splicer.finish();
        return new Counts(old.layout.format(), 0, sink.removed);
    }

    @Override
    public boolean addsEntries() {
        return false;
    }
}
