package dev.reprise.io.internal.disk;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.Report;
import dev.reprise.io.internal.disk.LockedFile.Plan;
import dev.reprise.io.internal.format.Chunk;
import dev.reprise.io.internal.format.Chunk.Located;
import dev.reprise.io.internal.format.FileSettings;
import dev.reprise.io.internal.format.FormatDetector;
import dev.reprise.io.internal.format.Layout;
import dev.reprise.io.internal.format.LineScanner;
import dev.reprise.io.internal.format.RecordWriter;
import dev.reprise.io.internal.format.Warnings;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.function.BiPredicate;

/** The changes that replace a file. All but {@link #write} keep the bytes of each record that stays. */
public final class Rewrites {
    private Rewrites() {}

    public static Report write(LockedFile target, History<?> history) throws IOException {
        return target.rewrite(false, (source, warnings) -> write(history, source, warnings));
    }

    public static Report truncate(LockedFile target, int keep) throws IOException {
        return target.rewrite(true, (source, warnings) -> truncate(keep, source, warnings));
    }

    public static <D> Report removeIf(LockedFile target, BiPredicate<Integer, Entry<D>> condition) throws IOException {
        return target.rewrite(true, (source, warnings) -> removeIf(condition, source, warnings));
    }

    public static <D> Report merge(LockedFile target, List<Step<D, Report>> reads) throws IOException {
        return target.rewrite(false, (source, warnings) -> {
            reads.flatMap(read -> read.result().warnings()).forEach(warnings::add);
            return merge(reads.map(Step::history), source, warnings);
        });
    }

    private static Plan write(History<?> history, OpenFile source, Warnings warnings) throws IOException {
        FileSettings settings = source.settings;
        Layout layout = source.sample.fresh(hasTimes(history));
        var start = new ByteArrayOutputStream();
        start.writeBytes(layout.preamble());
        new RecordWriter(layout, settings, new Warnings(settings.path))
                .write(Iterator.ofAll(history).take(100), start);
        FormatDetector.checkRecognisable(start.toByteArray(), layout, settings, warnings);
        var encoder = new RecordWriter(layout, settings, warnings);
        Disk.Content content = out -> {
            out.write(layout.preamble());
            encoder.write(history, out);
        };
        return new Plan(
                Option.some(content), () -> new Report(layout.format(), 0, encoder.finish(), 0, warnings.toList()));
    }

    private static Plan truncate(int keep, OpenFile source, Warnings warnings) throws IOException {
        long start = source.startOfLast(keep);
        var report = new Report(source.layout.format(), 0, 0, 0, warnings.toList());
        if (start == source.textStart()) {
            return new Plan(Option.none(), () -> report);
        }
        Chunk rest = source.from(start, LineScanner.UNNUMBERED);
        int[] starts = rest.recordStarts(false);
        Disk.Content content = out -> {
            out.write(source.layout.preamble());
            var splicer = new Splicer(rest, source.layout, out, starts.length > 0 && rest.startsWithStamp(starts[0]));
            for (int record : starts) {
                splicer.keep(record);
            }
            splicer.finish();
        };
        return new Plan(Option.some(content), () -> report);
    }

    private static <D> Plan removeIf(BiPredicate<Integer, Entry<D>> condition, OpenFile source, Warnings warnings)
            throws IOException {
        Chunk chunk = source.whole();
        ArrayList<Located<D>> records = chunk.entries(warnings);
        var doomed = new BitSet();
        for (int i = 0; i < records.size(); i++) {
            doomed.set(i, condition.test(i, records.get(i).entry()));
        }
        int firstKept = doomed.nextClearBit(0);
        Disk.Content content = out -> {
            out.write(source.layout.encoding().mark());
            var splicer = new Splicer(
                    chunk,
                    source.layout,
                    out,
                    firstKept < records.size()
                            && chunk.startsWithStamp(records.get(firstKept).start()));
            for (int i = 0; i < records.size(); i++) {
                if (doomed.get(i)) {
                    splicer.drop(records.get(i).start(), records.get(i).end());
                } else {
                    splicer.keep(records.get(i).start());
                }
            }
            splicer.finish();
        };
        return new Plan(
                Option.when(!doomed.isEmpty(), content),
                () -> new Report(source.layout.format(), 0, 0, doomed.cardinality(), warnings.toList()));
    }

    private static <D> Plan merge(List<History<D>> others, OpenFile source, Warnings warnings) throws IOException {
        Chunk chunk = source.whole();
        ArrayList<Located<D>> own = chunk.entries(warnings);
        Layout layout = source.layoutFor(others.exists(Rewrites::hasTimes));
        var incoming = new MergeQueue<D>(
                Iterator.ofAll(own).map(Located::entry), others, layout.codec().dated());
        var encoder = new RecordWriter(layout, source.settings, warnings);
        Disk.Content content = out -> {
            out.write(
                    source.size == source.textStart()
                            ? layout.preamble()
                            : layout.encoding().mark());
            boolean stampFirst = !own.isEmpty() && layout.codec().dated();
            var splicer = new Splicer(chunk, layout, out, stampFirst);
            for (Located<D> record : own) {
                splicer.insert(record.start(), incoming.takeBefore(record.entry()), encoder);
                splicer.keep(record.start());
            }
            splicer.insert(chunk.length(), incoming.takeRest(), encoder);
            splicer.finish();
        };
        return new Plan(
                Option.when(!incoming.isEmpty(), content),
                () -> new Report(layout.format(), 0, encoder.finish(), 0, warnings.toList()));
    }

    private static boolean hasTimes(History<?> history) {
        return Iterator.ofAll(history).exists(entry -> entry.time().isDefined());
    }
}
