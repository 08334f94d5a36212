package dev.reprise.io.internal.disk;

import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.Report;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.records.Layout;
import dev.reprise.io.internal.records.RecordWriter;
import dev.reprise.io.internal.records.Warnings;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import java.io.IOException;

/** Adds the entries of other histories to a file, each where its time puts it, and keeps the bytes of its own records. */
public final class Merge implements Rewrite {
    private final List<History<Object>> others;
    private final List<Warning> ofReading;

    public Merge(List<Step<Object, Report>> reads) {
        this.others = reads.map(Step::history);
        this.ofReading = reads.flatMap(read -> read.result().warnings());
    }

    @Override
    public Counts write(OpenFile old, ReplacementFile next, Warnings warnings, boolean defuses) throws IOException {
        warnings.addAll(ofReading);
        boolean hasTimes = others.exists(
                other -> Iterator.ofAll(other).exists(entry -> entry.time().isDefined()));
        Layout layout = old.layoutForAdding(hasTimes);
        var queue = new MergeQueue(old, layout, others, warnings);
        if (queue.isEmpty()) {
            return new Counts(layout.format(), 0, 0);
        }
        var writer = new RecordWriter(layout, old.settings, warnings, defuses);
        var splicer = new RecordSplicer(old, layout, next, false);
        old.scan(old.textStart(), new Warnings(old.settings.path), (line, time, start, end) -> {
            if (time.isDefined() && queue.takeBefore(time.get(), writer)) {
                splicer.insert(start, writer.drain());
            }
            splicer.keep(line, time, start);
            writer.follows(time);
        });
        if (queue.takeRest(writer)) {
            splicer.insert(old.size, writer.drain());
        }
        splicer.finish();
        return new Counts(layout.format(), writer.finish(), 0);
    }

    @Override
    public boolean addsEntries() {
        return true;
    }
}
