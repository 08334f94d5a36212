package dev.reprise.io;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.SyncPosition.Bookmark;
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

    private final Target target;
    private final Source source;
    private final Warnings warnings;
    private final History<D> before;
    private History<D> history;
    private SyncPosition position;
    private Format format;
    private int read;
    private int written;

    Sync(Target target, Source source, History<D> history, SyncPosition position) {
        this.target = target;
        this.source = source;
        this.warnings = new Warnings(source.settings.path);
        this.before = history;
        this.history = history;
        this.position = position;
        this.format = source.layout.format();
    }

    void pull() throws IOException {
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
        History.Builder<D> found = History.<D>empty().toBuilder();
        var prints = LongStream.builder();
        // What was read before has been warned of before.
        Warnings heard = resumes || position.read.isEmpty() ? warnings : new Warnings(source.settings.path);
        long nextLine = chunk.scan(heard, (line, time, start, end) -> {
            found.add(new Entry<>(line, time, Option.none()));
            prints.add(Fingerprints.of(line, time));
        });
        long[] now = prints.build().toArray();
        BitSet old = resumes ? new BitSet() : Fingerprints.survivors(Fingerprints.join(position.read), now);
        Fingerprints.markEach(Fingerprints.join(position.pushed), now, old);

        Step<D, Integer> step = history.addAll(Iterator.ofAll(found.build())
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

    /** Saves from the history as it was given, in case a pull has pushed unsaved entries over its limit. */
    void push() throws IOException {
        List<Entry<D>> unsaved = position.saved.unseenIn(before);
        // One oversized entry must not block all later ones for ever.
        List<Entry<D>> fitting = unsaved.reject(entry -> source.settings.exceedsEntryLimit(entry.line()));
        if (fitting.size() < unsaved.size()) {
            String cause = source.settings.entryTooLarge(Option.none()).getMessage() + ", and was not saved";
            warnings.add(Warning.Kind.NOT_CARRIED, Option.none(), cause);
        }
        Target.Appended appended = target.append(source, fitting, warnings);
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

    Step<D, Synced> result() {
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
