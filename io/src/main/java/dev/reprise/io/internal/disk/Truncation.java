package dev.reprise.io.internal.disk;

import dev.reprise.io.Warning;
import dev.reprise.io.internal.records.FileFormat;
import dev.reprise.io.internal.records.RecordSink;
import dev.reprise.io.internal.records.Warnings;
import io.vavr.control.Option;
import java.io.IOException;
import java.time.Instant;

/** Keeps the last entries of a file as they are stored, and reads no others. */
public final class Truncation implements Rewrite {
    private final int keep;

    public Truncation(int keep) {
        this.keep = keep;
    }

    @Override
    public Counts write(OpenFile old, ReplacementFile next, Warnings warnings, boolean defuses) throws IOException {
        FileFormat format = old.layout.variant();
        long cut = old.startOfLast(keep);
        var splicer = new RecordSplicer(old, old.layout, next, true);
        if (cut > old.textStart()) {
            splicer.dropUpTo(cut);
        }
        var sink = new RecordSink() {
            Option<String> doubt = Option.none();

            @Override
            public void accept(String line, Option<Instant> time, long start, long end) throws IOException {
                if (start >= cut) {
                    // Another reading would keep fewer lines, so this one destroys nothing that it would keep.
                    doubt = doubt.isDefined() ? doubt : format.doubt(line, "");
                    splicer.keep(line, time, start);
                } else if (format.doubt("", line).isDefined()) {
                    Deletion.doubt(format.doubt("", line).get(), old.settings, warnings);
                }
            }

            @Override
            public boolean skims() {
                return true;
            }
        };
        old.scan(
                keep == 0 || cut == old.textStart() ? cut : old.startOfLast(keep + 1L),
                new Warnings(old.settings.path),
                sink);
        sink.doubt.forEach(cause -> warnings.add(Warning.Kind.AMBIGUOUS, Option.none(), cause));
        splicer.finish();
        return new Counts(old.layout.format(), 0, 0);
    }

    @Override
    public boolean addsEntries() {
        return false;
    }
}
