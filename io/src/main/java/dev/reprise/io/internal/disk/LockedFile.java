package dev.reprise.io.internal.disk;

import dev.reprise.Entry;
import dev.reprise.io.Format;
import dev.reprise.io.Report;
import dev.reprise.io.Warning;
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
    /** What a file is opened for. Only an edit needs it to exist. */
    private enum Purpose {
        /** A look after a change, which leaves the known layout as that set it. */
        CHECK,
        READ,
        APPEND,
        WRITE,
        EDIT
    }

    public final FileSettings settings;
    private final FileSettings given;
    private final Path file;
    private final Patience patience;
    /** Null for a dry run and for a device. */
    private final @Nullable WriteLock lock;

    private @Nullable ZshLocks zshLocks;
    private boolean replaced;
    private @Nullable KnownLayout known;

    @SuppressWarnings("ReferenceEquality") // Settings never change, and are compared no other way.
    public LockedFile(FileSettings given, @Nullable KnownLayout known) throws IOException {
        this.given = given;
        this.patience = new Patience(given.lockTimeout);
        this.known = known != null && known.settings() == given && Files.isRegularFile(given.path) ? known : null;
        boolean device = this.known == null && Disk.isDevice(given.path);
        this.file = device ? given.path : Disk.resolve(given.path);
        this.settings = file.equals(given.path) ? given : OpenFile.withNameOf(file, given);
        this.lock = device || given.dryRun ? null : WriteLock.acquire(file, patience);
    }

    /** A missing file counts as empty. */
    public OpenFile open() throws IOException {
        return openAtRest(Purpose.READ, patience);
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
        Appended appended = entries.iterator().hasNext() ? appendUnseen(entries, warnings) : null;
        while (appended == null) {
            try (OpenFile old = openAtRest(Purpose.APPEND, patience)) {
                if (!entries.iterator().hasNext()) {
                    return new Appended(old.layout.format(), 0, new long[0], old.size);
                }
                if (old.layout.variant().newestFirst()) {
                    break;
                }
                appended = appendTo(old, entries, warnings);
            }
        }
        if (appended != null) {
            return appended;
        }
        var prepend = new AppendedRecords.ByRewrite(entries);
        warnings.addAll(rewrite(prepend).warnings());
        return prepend.appended();
    }

    /** Replaces the file, unless that would change how the entries that stay are read. */
    public Report rewrite(Rewrite rewrite) throws IOException {
        boolean defuses = false;
        for (int tries = 1; ; tries++) {
            try (OpenFile old = openAtRest(rewrite.addsEntries() ? Purpose.WRITE : Purpose.EDIT, patience);
                    var next = new ReplacementFile(file, old, lock != null)) {
                old.refuseUnknownRecords();
                if (zshLocks != null) {
                    zshLocks.keepFresh();
                }
                var others = new OutsideWriters(file, old);
                var warnings = new Warnings(settings.path);
                Rewrite.Counts counts = rewrite.write(old, next, warnings, defuses);
                boolean sound = !next.isStarted() || next.readsAsIntended(warnings);
                // Content that changed under the scan explains any difference, and any entry that was not found.
                byte[] carried = others.appendedMeanwhile(tries, patience);
                if (carried == null) {
                    patience.pauseForRest();
                } else if (sound) {
                    if (next.isStarted() && lock != null) {
                        commit(next, carried, others, warnings);
                    }
                    return new Report(counts.format(), 0, counts.written(), counts.removed(), warnings.toList());
                } else if (defuses || !rewrite.addsEntries()) {
                    throw ReadingCheck.refusal(old.layout);
                } else {
                    defuses = true;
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
            Disk.pause(replaced ? OutsideWriters.GRACE : 0);
        }
        if (lock != null) {
            lock.close();
            if (replaced) {
                lock.giveWay();
            }
        }
    }

    /** Null if another program has overwritten the entries, so that they must be appended again. */
    private @Nullable Appended appendTo(OpenFile old, Iterable<? extends Entry<?>> entries, Warnings warnings)
            throws IOException {
        old.refuseUnknownRecords();
        for (boolean defuses = false; ; defuses = true) {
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
                    if (wasOverwritten(addition.records, addition.layout)) {
                        patience.pauseForRest();
                        return null;
                    }
                }
                warnings.addAll(found.toList());
                return addition.appended(after.size());
            }
            if (defuses) {
                throw ReadingCheck.refusal(addition.layout);
            }
        }
    }

    /** A program that fills the file again may have read it just before our append. */
    private boolean wasOverwritten(byte[] records, Layout layout) {
        if (lock == null || !layout.variant().isRefilledInPlace()) {
            return false;
        }
        try (OpenFile now = openAtRest(Purpose.CHECK, patience.renewed())) {
            return !new OutsideWriters(file, now).hasNearEnd(records);
        } catch (IOException e) {
            // The append is made, and must not be reported as failed.
            return false;
        }
    }

    /** Renames the new content over the file, and then takes over what still reaches the old one. */
    private void commit(ReplacementFile next, byte[] carried, OutsideWriters others, Warnings warnings)
            throws IOException {
        next.commit(carried);
        replaced = true;
        Patience renewed = patience.renewed();
        try {
            byte[] late = others.writtenAfterRename(renewed);
            while (late.length > 0) {
                try (OpenFile now = openAtRest(Purpose.CHECK, renewed)) {
                    Disk.append(file, late);
                    if (!wasOverwritten(late, now.layout)) {
                        return;
                    }
                }
                renewed.pauseForRest();
            }
        } catch (IOException e) {
            // The change is made, and must not be reported as failed.
            warnings.add(
                    Warning.Kind.AMBIGUOUS,
                    Option.none(),
                    "another program saved just as the file was replaced, and its newest lines may be missing");
        }
    }

    /** The usual case at a prompt: an ordinary line, after our last one. Null if the file must be looked at. */
    private @Nullable Appended appendUnseen(Iterable<? extends Entry<?>> entries, Warnings warnings)
            throws IOException {
        KnownLayout last = known;
        if (last == null
                || !last.endsRecord()
                || last.layout().format() == Format.ZSH
                || last.layout().variant().isRefilledInPlace()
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

    /** Opens the file while no other program is in the middle of writing it. */
    private OpenFile openAtRest(Purpose purpose, Patience limit) throws IOException {
        boolean rewrites = purpose == Purpose.WRITE || purpose == Purpose.EDIT;
        for (int looks = 1; ; looks++) {
            OpenFile open = switch (purpose) {
                case CHECK -> OpenFile.open(file, settings, false, known);
                case READ -> open(false);
                case APPEND, WRITE, EDIT -> openForChange(purpose == Purpose.EDIT);
            };
            boolean atRest = false;
            try {
                atRest = (!rewrites && !open.mayBeRefilling())
                        || new OutsideWriters(file, open).isAtRest(rewrites, looks, limit);
                if (atRest) {
                    return open;
                }
            } finally {
                if (!atRest) {
                    open.close();
                }
            }
            limit.pauseForRest();
        }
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
        zshLocks = ZshLocks.acquire(settings.path, file, lock, patience);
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
