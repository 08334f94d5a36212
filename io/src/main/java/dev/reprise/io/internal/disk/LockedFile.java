package dev.reprise.io.internal.disk;

import static java.util.Objects.requireNonNull;

import dev.reprise.Entry;
import dev.reprise.io.Format;
import dev.reprise.io.Report;
import dev.reprise.io.internal.records.ByteSource;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.Layout;
import dev.reprise.io.internal.records.ReadingCheck;
import dev.reprise.io.internal.records.Warnings;
import io.vavr.control.Option;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** A file that is locked for changing. Every change goes through {@link #append} or {@link #rewrite}. */
public final class LockedFile implements Closeable {
    public final FileSettings settings;
    private final FileSettings given;
    private final Path file;
    /** Null for a dry run and for a device. */
    private final @Nullable WriteLock lock;

    private @Nullable ZshLocks zshLocks;
    private boolean rewritten;
    private boolean replaced;
    private @Nullable KnownLayout known;

    @SuppressWarnings("ReferenceEquality") // Settings never change, and are compared no other way.
    public LockedFile(FileSettings given, @Nullable KnownLayout known) throws IOException {
        this.given = given;
        this.known = known != null && known.settings() == given && Files.isRegularFile(given.path) ? known : null;
        boolean device = this.known == null && Disk.isDevice(given.path);
        this.file = device ? given.path : Disk.resolve(given.path);
        this.settings = file.equals(given.path) ? given : OpenFile.withNameOf(file, given);
        this.lock = device || given.dryRun ? null : WriteLock.acquire(file, given.lockTimeout);
    }

    /** A missing file counts as empty. */
    public OpenFile open() throws IOException {
        return open(false);
    }

    /** For the next operation on the file to start from. */
    public @Nullable KnownLayout knownLayout() {
        return known;
    }

    /** What an append did, with the fingerprints of its entries as they will be read and the size of the file. */
    @SuppressWarnings("ArrayRecordComponent") // It is only handed from one method to its caller.
    public record Appended(Format format, int count, long[] fingerprints, long size) {}

    public Report append(Iterable<? extends Entry<?>> entries) throws IOException {
        var warnings = new Warnings(settings.path);
        Appended appended = append(entries, warnings);
        return new Report(appended.format(), 0, appended.count(), 0, warnings.toList());
    }

    /** Appends entries in one write, at a cost that does not depend on the size of the file. */
    public Appended append(Iterable<? extends Entry<?>> entries, Warnings warnings) throws IOException {
        Appended unseen = entries.iterator().hasNext() ? appendUnseen(entries, warnings) : null;
        if (unseen != null) {
            return unseen;
        }
        try (OpenFile old = openForChange(false)) {
            if (!entries.iterator().hasNext()) {
                return new Appended(old.layout.format(), 0, new long[0], old.size);
            }
            for (boolean defuses = false; !old.layout.variant().newestFirst(); defuses = true) {
                var found = new Warnings(settings.path);
                var addition = AppendedRecords.to(old, entries, found, defuses);
                byte[] bytes = addition.after(old);
                ByteSource after = old.stored.followedBy(bytes);
                // A mended line may have a new shape.
                boolean settled =
                        known != null && bytes.length == addition.records.length && addition.needsNoCheck(old.size);
                if (settled || ReadingCheck.holds(after, addition.layout, settings)) {
                    if (!settled) {
                        ReadingCheck.warnIfUnrecognised(old.stored, after, addition.layout, settings, found);
                    }
                    if (!settings.dryRun) {
                        Disk.append(file, bytes);
                        appended(settled ? old.layout : null, after.size());
                    }
                    warnings.addAll(found.toList());
                    return addition.appended(after.size());
                }
                if (defuses) {
                    throw ReadingCheck.refusal(addition.layout);
                }
            }
        }
        var prepend = new AppendedRecords.ByRewrite(entries);
        warnings.addAll(rewrite(prepend).warnings());
        return prepend.appended();
    }

    /** Replaces the file, unless that would change how the entries that stay are read. */
    public Report rewrite(Rewrite rewrite) throws IOException {
        boolean defuses = false;
        while (true) {
            try (OpenFile old = openForChange(!rewrite.addsEntries());
                    var next = new ReplacementFile(file, old, lock != null)) {
                if (zshLocks != null) {
                    zshLocks.keepFresh();
                }
                var warnings = new Warnings(settings.path);
                Rewrite.Counts counts = rewrite.write(old, next, warnings, defuses);
                if (next.isStarted() && !next.readsAsIntended(warnings)) {
                    // Content that changed under the scan explains any difference.
                    if (!next.isOutdated() && (defuses || !rewrite.addsEntries())) {
                        throw ReadingCheck.refusal(old.layout);
                    }
                    defuses |= !next.isOutdated();
                } else {
                    rewritten |= next.isStarted();
                    if (!next.isStarted() || next.commit()) {
                        replaced |= next.isStarted();
                        return new Report(counts.format(), 0, counts.written(), counts.removed(), warnings.toList());
                    }
                }
                if (next.isOutdated()) {
                    requireNonNull(lock).checkTime();
                }
            }
        }
    }

    @Override
    public void close() {
        if (zshLocks != null) {
            if (replaced) {
                zshLocks.sign();
            }
            zshLocks.close();
            // A zsh that waited for the old file now writes to the new one with no lock, and must be seen to.
            Disk.pause(rewritten ? ReplacementFile.GRACE : 0);
        }
        if (lock != null) {
            lock.close();
            if (rewritten) {
                lock.giveWay();
            }
        }
    }

    /** The usual case at a prompt: an ordinary line, after our last one. Null if the file must be looked at. */
    private @Nullable Appended appendUnseen(Iterable<? extends Entry<?>> entries, Warnings warnings)
            throws IOException {
        KnownLayout last = known;
        if (last == null
                || !last.endsRecord()
                || last.layout().format() == Format.ZSH
                || AppendedRecords.borrowsTime(last.layout(), entries)
                || !last.holdsFor(Disk.attributes(file))) {
            return null;
        }
        var found = new Warnings(settings.path);
        var addition = new AppendedRecords(last.layout(), settings, Option.none(), entries, found, false);
        if (!addition.needsNoCheck(last.file().size())) {
            return null;
        }
        long size = last.file().size() + addition.records.length;
        Disk.append(file, last.file().size(), addition.records);
        appended(last.layout(), size);
        warnings.addAll(found.toList());
        return addition.appended(size);
    }

    /** The layout is null unless it is settled. */
    private void appended(@Nullable Layout layout, long size) throws IOException {
        if (zshLocks != null) {
            // This changes the file's time, so it comes before that is remembered.
            zshLocks.sign();
        }
        BasicFileAttributes now = layout == null ? null : Disk.attributes(file);
        known = layout != null && now != null && now.size() == size ? new KnownLayout(given, now, layout, true) : null;
    }

    /** Only the content tells whose locks are needed, and a shell may change it until they are held. */
    private OpenFile openForChange(boolean mustExist) throws IOException {
        OpenFile open = open(mustExist);
        if (lock == null
                || zshLocks != null
                || open.layout.format() != Format.ZSH
                || !file.getFileSystem().getSeparator().equals("/")) {
            return open;
        }
        open.close();
        zshLocks = ZshLocks.acquire(settings.path, file, lock);
        return open(mustExist);
    }

    private OpenFile open(boolean mustExist) throws IOException {
        OpenFile open = OpenFile.open(file, settings, mustExist, known);
        if (known == null || !known.holdsFor(open.attributes)) {
            known = open.attributes != null && open.isSettled()
                    ? new KnownLayout(given, open.attributes, open.layout, false)
                    : null;
        }
        return open;
    }
}
