package dev.reprise.io.internal.disk;

import dev.reprise.Entry;
import dev.reprise.io.Format;
import dev.reprise.io.Report;
import dev.reprise.io.internal.records.ByteSource;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.Layout;
import dev.reprise.io.internal.records.Warnings;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** A file that is locked for changing. Every change goes through {@link #append} or {@link #rewrite}. */
public final class LockedFile implements Closeable {
    /** A file that grows under so many looks in a row, and never shrinks between them, is only being appended to. */
    private static final int MOST_GROWTHS = 20;

    /** What a file is opened for. Only an edit needs it to exist. */
    enum Purpose {
        READ,
        APPEND,
        WRITE,
        EDIT
    }

    public final FileSettings settings;

    /** Where any link leads. */
    final Path file;

    final Patience patience;
    private final FileSettings given;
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
        return Appending.run(this, entries, warnings);
    }

    /** Replaces the file, unless that would change how the entries that stay are read. */
    public Report rewrite(Rewrite rewrite) throws IOException {
        return Rewriting.run(this, rewrite);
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

    /** False for a dry run and for a device. */
    boolean isHeld() {
        return lock != null;
    }

    /** A rewrite that another writer could overlap is not begun. */
    void requireExclusive() throws IOException {
        if (lock != null) {
            lock.requireExclusive();
        }
    }

    /** Whether ordinary lines cannot change the layout that the file was last opened in. */
    boolean isSettled() {
        return known != null;
    }

    void startingRewrite() {
        if (zshLocks != null) {
            zshLocks.keepFresh();
        }
    }

    void replaced() {
        replaced = true;
    }

    /** The layout is null unless it is settled. */
    void appended(@Nullable Layout layout, ByteSource stored) {
        if (zshLocks != null) {
            // This changes the file's time, so it comes before that is remembered.
            zshLocks.sign();
        }
        try {
            remember(layout, layout == null ? null : Disk.attributes(file), stored);
        } catch (IOException e) {
            // The append is made, and must not be reported as failed.
            known = null;
        }
    }

    /** Opens the file while no other program is in the middle of writing it. */
    OpenFile openAtRest(Purpose purpose, Patience limit) throws IOException {
        boolean rewrites = purpose == Purpose.WRITE || purpose == Purpose.EDIT;
        long grownTo = -1;
        int growths = 0;
        while (true) {
            OpenFile open = purpose == Purpose.READ ? open(false) : openForChange(purpose == Purpose.EDIT);
            if (!rewrites && !open.mayBeRefilling()) {
                return open;
            }
            boolean atRest = false;
            try {
                OutsideWriters others = open.outsideWriters(file);
                // A typed line should not wait for this.
                if (rewrites) {
                    others.awaitUnfinished();
                }
                atRest = others.isAtRest(limit);
                growths = open.size < grownTo ? 0 : growths + 1;
                grownTo = atRest ? -1 : others.extendedSize();
                atRest |= grownTo >= 0 && growths > MOST_GROWTHS;
                if (atRest) {
                    return open;
                }
            } finally {
                if (!atRest) {
                    open.close();
                }
            }
            if (grownTo < 0 || growths == 0) {
                growths = 0;
                limit.pauseForRest();
            } else {
                Disk.pause(Patience.LONGEST_PAUSE / 2);
            }
        }
    }

    /** Only the content tells whose locks are needed, and a shell may change it until they are held. */
    private OpenFile openForChange(boolean mustExist) throws IOException {
        OpenFile open = open(mustExist);
        if (lock == null
                || zshLocks != null
                || open.layout.format() != Format.ZSH
                || !Platform.of(file).takesZshLocks()) {
            return open;
        }
        open.close();
        zshLocks = ZshLocks.acquire(settings.path, file, lock, patience);
        return open(mustExist);
    }

    private OpenFile open(boolean mustExist) throws IOException {
        OpenFile open = OpenFile.open(file, settings, mustExist, known);
        if (!open.hasKnownLayout()) {
            remember(open.isSettled() ? open.layout : null, open.attributes, open.stored);
        }
        return open;
    }

    private void remember(@Nullable Layout layout, @Nullable BasicFileAttributes state, ByteSource stored) {
        try {
            known = layout != null && state != null && state.size() == stored.size()
                    ? KnownLayout.of(given, state, stored, layout)
                    : null;
        } catch (IOException e) {
            // It is only a short cut.
            known = null;
        }
    }
}
