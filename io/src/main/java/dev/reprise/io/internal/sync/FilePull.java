package dev.reprise.io.internal.sync;

import dev.reprise.History;
import dev.reprise.internal.ids.Origin;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.disk.HistoryLoader;
import dev.reprise.io.internal.disk.OpenFile;
import dev.reprise.io.internal.protocol.Checkpoint;
import dev.reprise.io.internal.protocol.FingerprintLog;
import dev.reprise.io.internal.protocol.Incoming;
import dev.reprise.io.internal.records.FingerprintList;
import dev.reprise.io.internal.records.LineScanner;
import dev.reprise.io.internal.records.Warnings;
import dev.reprise.io.internal.sync.NewEntries.Wanted;
import dev.reprise.io.internal.sync.StoreBackend.Pulled;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.io.IOException;

/** Reads a file into an empty history, whose limit bounds the memory, and gives the checkpoint after what it has read. */
public final class FilePull {
    /** Only the entries in so much of a file's end are remembered, since a pull takes none from before those. */
    private static final int REMEMBERED_BYTES = 1 << 16;
    /** After a rewrite a stifled history looks for its place among so many of the last entries, and twice its limit. */
    private static final int SEARCHED = 1 << 16;

    private static final String DOUBT = "the file was rewritten, and entries that may be old were not loaded";

    private FilePull() {}

    /** The entries after a checkpoint that are not the reader's own. */
    public static <D> Pulled<D> since(OpenFile file, Checkpoint checkpoint, History<D> empty, Origin origin)
            throws IOException {
        FileBookmark mark = FileBookmark.parse(checkpoint.bookmark());
        var warnings = new Warnings(file.settings.path);
        boolean holds = mark.holdsIn(file);
        // A file that is missing or empty may be in the middle of being replaced.
        if (file.size == 0 || (holds && mark.offset() == file.size)) {
            long entries = file.size == 0 ? 0 : checkpoint.entryCount();
            Checkpoint same =
                    checkpoint.movedTo(Checkpoint.at(mark.text(), checkpoint.read(), entries, System.nanoTime()));
            return pulled(file, empty, 0, 0, same, warnings);
        }
        boolean resumes = holds && mark.endsLine() && mark.offset() > file.textStart();
        boolean rewritten = !resumes && !checkpoint.read().isEmpty();
        long from = resumes ? mark.offset() : file.textStart();
        if (empty.limit().isEmpty()) {
            file.settings.checkFileLimit(file.size - from);
        }
        Wanted wanted = rewritten
                ? afterRewrite(file, checkpoint, mark, empty, warnings)
                : checkpoint.isLoaded() || checkpoint.written().isEmpty()
                        ? Wanted.ALL
                        : atFirstLoad(file, checkpoint, empty);
        var scan = new NewEntries<>(
                new HistoryLoader<>(empty, origin, 0, Long.MAX_VALUE, file.settings),
                wanted,
                checkpoint.written().toArray(),
                file.size - REMEMBERED_BYTES);
        // What was read before has been warned of before.
        long line = file.scan(
                from, resumes ? mark.line() : 1, rewritten ? new Warnings(file.settings.path) : warnings, scan);
        if (scan.skippedAny) {
            warnings.add(Warning.Kind.AMBIGUOUS, Option.none(), DOUBT);
        }
        Checkpoint moved = Checkpoint.at(
                FileBookmark.in(
                                file,
                                file.size,
                                line,
                                Math.max(scan.newestSecond, resumes ? mark.newestSecond() : Long.MIN_VALUE))
                        .text(),
                remembered(resumes ? checkpoint.read() : FingerprintLog.EMPTY, scan),
                resumes ? checkpoint.entryCount() + scan.loader.count() : scan.total,
                System.nanoTime());
        return pulled(file, scan.loader.history(), scan.loader.count(), scan.afterOwn, moved, warnings);
    }

    /**
     * The entries with an index from {@code from} up to {@code to}, counting from an offset. A reader that has come
     * further already keeps its checkpoint.
     */
    public static <D> Pulled<D> range(
            OpenFile file, long offset, long from, long to, Checkpoint checkpoint, History<D> empty, Origin origin)
            throws IOException {
        if (empty.limit().isEmpty() && to == Long.MAX_VALUE && from <= 0) {
            file.settings.checkFileLimit(file.size - offset);
        }
        var warnings = new Warnings(file.settings.path);
        var scan = new NewEntries<>(
                new HistoryLoader<>(empty, origin, from, to, file.settings),
                Wanted.ALL,
                new long[0],
                to == Long.MAX_VALUE ? file.size - REMEMBERED_BYTES : 0);
        boolean fromStart = offset == file.textStart();
        long line = file.scan(offset, fromStart ? 1 : LineScanner.UNNUMBERED, warnings, scan);
        boolean toEnd = scan.wantsMore();
        Checkpoint moved = Checkpoint.at(
                FileBookmark.in(
                                file,
                                toEnd ? file.size : scan.lastEnd,
                                toEnd ? line : LineScanner.UNNUMBERED,
                                scan.newestSecond)
                        .text(),
                remembered(fromStart ? FingerprintLog.EMPTY : FingerprintLog.ofLast(new long[0]), scan),
                fromStart ? scan.total : Checkpoint.MANY,
                toEnd ? System.nanoTime() : checkpoint.readAt());
        if (!toEnd) {
            FileBookmark before = FileBookmark.parse(checkpoint.bookmark());
            moved = before.offset() >= scan.lastEnd && before.holdsIn(file) ? checkpoint : checkpoint.movedTo(moved);
        }
        return pulled(file, scan.loader.history(), scan.loader.count(), 0, moved, warnings);
    }

    /** If no entry is recognised, only times can show that one is new, unless every old one is known to be gone. */
    private static Wanted afterRewrite(
            OpenFile file, Checkpoint checkpoint, FileBookmark mark, History<?> empty, Warnings warnings)
            throws IOException {
        FingerprintList now = fingerprints(file, empty, 0);
        boolean whole = checkpoint.read().complete && now.dropped() == 0;
        RewriteMatcher.Match old = RewriteMatcher.of(
                checkpoint.read().toArray(), whole, checkpoint.written().toArray(), now.toArray());
        if (old.isInDoubt()) {
            warnings.add(Warning.Kind.AMBIGUOUS, Option.none(), DOUBT);
        }
        return old.end() > 0
                ? new Wanted(now.dropped() + old.end(), 0, Long.MIN_VALUE, true)
                : new Wanted(0, 0, mark.newestSecond(), whole);
    }

    /** The reader's own entries are the last of their kind: an undated line may also have been typed long ago. */
    private static Wanted atFirstLoad(OpenFile file, Checkpoint checkpoint, History<?> empty) throws IOException {
        long[] written = checkpoint.written().toArray();
        FingerprintList scanned = fingerprints(file, empty, written.length);
        long[] now = scanned.toArray();
        var own = new FingerprintBag(written);
        int first = now.length;
        for (int index = now.length - 1; index >= 0; index--) {
            first = own.take(now[index]) ? index : first;
        }
        return new Wanted(0, scanned.dropped() + first, Long.MIN_VALUE, true);
    }

    private static FingerprintList fingerprints(OpenFile file, History<?> empty, int more) throws IOException {
        long bound = SEARCHED + 2L * empty.limit().getOrElse(Integer.MAX_VALUE) + more;
        var fingerprints = new FingerprintList((int) Math.min(bound, Integer.MAX_VALUE));
        file.scan(file.textStart(), new Warnings(file.settings.path), fingerprints);
        return fingerprints;
    }

    private static FingerprintLog remembered(FingerprintLog before, NewEntries<?> scan) {
        long[] last = scan.fingerprints.toArray();
        return last.length == scan.total
                ? before.append(last).trimmedTo(NewEntries.REMEMBERED)
                : FingerprintLog.ofLast(last);
    }

    private static <D> Pulled<D> pulled(
            OpenFile file, History<D> entries, int count, int afterOwn, Checkpoint checkpoint, Warnings warnings) {
        return new Pulled<>(
                new Incoming<>(entries, afterOwn, List.empty(), List.empty(), List.empty(), checkpoint),
                new Outcome(Option.some(file.layout.format()), count, 0, 0, warnings.toList()));
    }
}
