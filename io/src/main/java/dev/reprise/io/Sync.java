package dev.reprise.io;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.SyncPosition.Bookmark;
import dev.reprise.io.internal.disk.LockedFile;
import dev.reprise.io.internal.disk.OpenFile;
import dev.reprise.io.internal.disk.Rewrites;
import dev.reprise.io.internal.format.Chunk;
import dev.reprise.io.internal.format.Warnings;
import dev.reprise.io.internal.sync.FingerprintingLoader;
import dev.reprise.io.internal.sync.Fingerprints;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.io.IOException;
import java.util.BitSet;
import java.util.stream.LongStream;
import java.util.zip.CRC32;

/** One exchange of entries between a history and a locked file. */
final class Sync<D> {
    private static final int CHECKED_BYTES = 4096;

    private final OpenFile source;
    private final Warnings warnings;
    private final History<D> before;
    private History<D> history;
    private SyncPosition position;
    private Format format;
    private int read;
    private int written;

    private Sync(OpenFile source, History<D> history, SyncPosition position) {
        this.source = source;
        this.warnings = new Warnings(source.settings.path);
        this.before = history;
        this.history = history;
        this.position = position;
        this.format = source.layout.format();
    }

    /** Takes in what is new if asked to, then appends the given entries if there is such a list. */
    static <D> Step<D, Synced> exchange(
            LockedFile target, History<D> history, SyncPosition position, boolean pull, Option<List<Entry<D>>> outgoing)
            throws IOException {
        try (OpenFile source = target.open(false)) {
            var sync = new Sync<>(source, history, position);
            if (pull) {
                sync.pull();
            }
            if (outgoing.isDefined()) {
                sync.push(target, outgoing.get());
            }
            return sync.result();
        }
    }

    /** Every entry of the file, whatever the position says was read. */
    static <D> Step<D, Synced> readAll(OpenFile source, SyncPosition position) throws IOException {
        var sync = new Sync<>(source, History.<D>empty(), position.rewound());
        sync.pull();
        return sync.result();
    }

    /** Replaces the content, and reads it back before another writer can add a line that would then pass for read. */
    static Synced writeAll(LockedFile target, History<?> history, SyncPosition position) throws IOException {
        Report report = Rewrites.write(target, history);
        SyncPosition saved = position.withSaved(history);
        try (OpenFile source = target.open(false)) {
            return new Synced(readAll(source, saved).result().position(), report);
        } catch (IOException e) {
            // The write is done, and must not be reported as failed. A pull will meet the same obstacle, and say so.
            return new Synced(saved.rewound(), report);
        }
    }

    private void pull() throws IOException {
        boolean resumes = position.bookmark.isDefined() && holds(position.bookmark.get());
        if (resumes && position.bookmark.get().offset() == source.size) {
            return;
        }
        resumes = resumes
                && position.bookmark.get().endsLine()
                && position.bookmark.get().offset() > source.textStart();
        Chunk chunk = resumes
                ? source.from(
                        position.bookmark.get().offset(),
                        position.bookmark.get().line())
                : source.whole();
        var found = new FingerprintingLoader<D>();
        // What was read before has been warned of before.
        Warnings heard = resumes || position.read.isEmpty() ? warnings : new Warnings(source.settings.path);
        long nextLine = chunk.scan(heard, found);
        long[] now = found.fingerprints();
        BitSet old = resumes ? new BitSet() : Fingerprints.survivors(Fingerprints.join(position.read), now);
        Fingerprints.markEach(Fingerprints.join(position.pushed), now, old);

        History<D> all = found.history();
        Step<D, Integer> step = history.addAll(
                old.isEmpty()
                        ? all
                        : Iterator.ofAll(all)
                                .zipWithIndex()
                                .reject(entry -> old.get(entry._2))
                                .map(entry -> entry._1));
        read = step.result();
        history = read == 0 ? history : step.history();
        History<D> taken = history.stifle(Math.min(read, history.size())).history();
        position = new SyncPosition(
                position.saved.with(taken),
                Option.some(new Bookmark(fileKey(), source.size, nextLine, checksum(source.size), chunk.endsLine())),
                (resumes ? position.read : List.<long[]>empty()).prepend(now),
                List.empty());
    }

    /** The entries are from the history as it was given, in case a pull has pushed them over its limit. */
    private void push(LockedFile target, List<Entry<D>> unsaved) throws IOException {
        // One oversized entry must not block all later ones for ever.
        List<Entry<D>> fitting = unsaved.reject(entry -> source.settings.exceedsEntryLimit(entry.line()));
        if (fitting.size() < unsaved.size()) {
            String cause = source.settings.entryTooLarge(Option.none()).getMessage() + ", and was not saved";
            warnings.add(Warning.Kind.NOT_CARRIED, Option.none(), cause);
        }
        LockedFile.Appended appended = target.append(source, fitting, warnings);
        format = appended.format();
        written = appended.count();
        var prints = LongStream.builder();
        appended.records()
                .scan(
                        new Warnings(source.settings.path),
                        (line, time, start, end) -> prints.add(Fingerprints.of(line, time)));
        position = new SyncPosition(
                position.saved.with(before),
                position.bookmark,
                position.read,
                written == 0
                        ? position.pushed
                        : position.pushed.prepend(prints.build().toArray()));
    }

    private Step<D, Synced> result() {
        return new Step<>(history, new Synced(position, new Report(format, read, written, 0, warnings.toList())));
    }

    /** Whether the file still starts with the bytes that were read. */
    private boolean holds(Bookmark bookmark) throws IOException {
        return bookmark.fileKey().equals(fileKey())
                && bookmark.offset() <= source.size
                && bookmark.checksum() == checksum(bookmark.offset());
    }

    private Option<Object> fileKey() {
        return source.attributes.flatMap(attributes -> Option.of(attributes.fileKey()));
    }

    private long checksum(long end) throws IOException {
        var crc = new CRC32();
        crc.update(source.bytes(Math.max(end - CHECKED_BYTES, 0), end));
        return crc.getValue();
    }
}
