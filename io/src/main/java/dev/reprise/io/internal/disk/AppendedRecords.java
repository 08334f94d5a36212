package dev.reprise.io.internal.disk;

import static java.util.Objects.requireNonNull;

import dev.reprise.Entry;
import dev.reprise.io.internal.records.FingerprintList;
import dev.reprise.io.internal.records.Layout;
import dev.reprise.io.internal.records.LineScanner;
import dev.reprise.io.internal.records.ReadingCheck;
import dev.reprise.io.internal.records.RecordWriter;
import dev.reprise.io.internal.records.Warnings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The records of some entries, ready to follow those of a file. */
final class AppendedRecords {
    final Layout layout;
    final byte[] records;
    private final boolean ordinary;
    private final int count;
    private final FingerprintList fingerprints = FingerprintList.unbounded();

    AppendedRecords(OpenFile old, Iterable<? extends Entry<?>> entries, Warnings warnings, boolean defuses)
            throws IOException {
        boolean hasTimes = false;
        for (Entry<?> entry : entries) {
            hasTimes |= entry.time().isDefined();
        }
        this.layout = old.layoutForAdding(hasTimes);
        var writer = new RecordWriter(layout, old.settings, warnings, defuses);
        if (layout.variant().needsTimes() && entries.iterator().next().time().isEmpty()) {
            writer.follows(old.lastTime());
        }
        for (Entry<?> entry : entries) {
            writer.add(entry.line(), entry.time());
        }
        this.ordinary = writer.allOrdinary();
        this.records = writer.drain();
        this.count = writer.finish();
        LineScanner.scan(records, layout, old.settings, fingerprints);
    }

    /** Whether they can follow so many bytes of a settled file without a {@link ReadingCheck}. */
    boolean needsNoCheck(long size) {
        return ordinary && !ReadingCheck.outgrowsSmall(size, size + records.length);
    }

    /** The bytes to append. */
    byte[] after(OpenFile old) throws IOException {
        var out = new ByteArrayOutputStream();
        out.writeBytes(old.size == 0 ? layout.encoding().mark() : new byte[0]);
        out.writeBytes(old.beforeAppend(layout));
        out.writeBytes(records);
        return out.toByteArray();
    }

    LockedFile.Appended appended(long size) {
        return new LockedFile.Appended(layout.format(), count, fingerprints.toArray(), size);
    }

    /** For a file whose newest entry is its first line. */
    static final class ByRewrite implements Rewrite {
        private final Iterable<? extends Entry<?>> entries;
        private LockedFile.@Nullable Appended appended;

        ByRewrite(Iterable<? extends Entry<?>> entries) {
            this.entries = entries;
        }

        @Override
        public Counts write(OpenFile old, ReplacementFile next, Warnings warnings, boolean defuses) throws IOException {
            var addition = new AppendedRecords(old, entries, warnings, defuses);
            var splicer = new RecordSplicer(old, addition.layout, next, false);
            old.scanQuietly(old.textStart(), old.size, (line, time, start, end) -> splicer.keep(line, time, start));
            splicer.insert(old.size, addition.records);
            splicer.finish();
            appended = addition.appended(old.size + addition.records.length);
            return new Counts(addition.layout.format(), addition.count, 0);
        }

        @Override
        public boolean addsEntries() {
            return true;
        }

        LockedFile.Appended appended() {
            return requireNonNull(appended);
        }
    }
}
