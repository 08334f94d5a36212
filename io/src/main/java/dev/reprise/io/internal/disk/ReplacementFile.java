package dev.reprise.io.internal.disk;

import static java.util.Objects.requireNonNull;

import dev.reprise.io.internal.records.ByteSource;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.Fingerprint;
import dev.reprise.io.internal.records.Layout;
import dev.reprise.io.internal.records.ReadingCheck;
import dev.reprise.io.internal.records.RecordSink;
import dev.reprise.io.internal.records.ReversedLines;
import dev.reprise.io.internal.records.Warnings;
import io.vavr.control.Option;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The new content of a file: written beside it, checked, and renamed over it. Nothing is made until it starts. */
public final class ReplacementFile implements Closeable {
    private final LockedFile locked;
    private final Platform platform;
    private final Path file;
    private final Path temporary;
    private final OpenFile old;
    /** False for a dry run and for a device. */
    private final boolean renames;

    private @Nullable Layout layout;
    private @Nullable RecordedEnds out;
    /** The whole content, if its lines are to be reversed. */
    private @Nullable ByteArrayOutputStream oldestFirst;

    private @Nullable Digest expected;

    ReplacementFile(LockedFile locked, OpenFile old) {
        this.locked = locked;
        this.file = locked.file;
        this.platform = Platform.of(file);
        Path usual = Disk.companion(file, "tmp");
        this.temporary = Files.notExists(usual) ? usual : spareFor(file);
        this.old = old;
        this.renames = locked.isHeld();
    }

    /** Clears what a killed writer left. Call it under the lock. */
    static void clearLeftOver(Path file) {
        for (Path left : Platform.of(file).leftOvers(file)) {
            if (Files.exists(left)) {
                Disk.deleteIfAllowed(left);
            }
        }
    }

    /** In a sticky folder what another user left cannot be cleared, so each user has a second name. */
    private static Path spareFor(Path file) {
        return Disk.companion(
                file,
                "tmp-" + Integer.toHexString(System.getProperty("user.name", "").hashCode()));
    }

    /** The entries of some content, in order, as one number. */
    static final class Digest implements RecordSink {
        private final boolean skims;
        private long hash;

        Digest(boolean skims) {
            this.skims = skims;
        }

        @Override
        public void accept(String line, Option<Instant> time, long start, long end) {
            hash = Fingerprint.mix(hash + 1, Fingerprint.of(line, time));
        }

        @Override
        public void acceptAscii(byte[] bytes, int from, int to, long millis, long start, long end) {
            hash = Fingerprint.mix(hash + 1, Fingerprint.of(bytes, from, to, millis));
        }

        @Override
        public boolean skims() {
            return skims;
        }
    }

    /** Opens the new content. If there is a digest, that content must in the end read as it says. */
    OutputStream start(Layout layout, @Nullable Digest expected) throws IOException {
        locked.requireExclusive();
        this.layout = layout;
        this.expected = expected;
        if (renames) {
            if (Files.exists(file)) {
                file.getFileSystem().provider().checkAccess(file, AccessMode.WRITE);
            }
            Disk.deleteIfAllowed(spareFor(file));
            patiently(() -> platform.createReplacement(temporary, file));
        }
        Path target = renames ? temporary : file;
        out = new RecordedEnds(
                old.settings.dryRun
                        ? OutputStream.nullOutputStream()
                        : new BufferedOutputStream(
                                locked.patience.renewed().retrying(target, () -> platform.openForAppending(target)),
                                1 << 16));
        oldestFirst = layout.variant().newestFirst() ? new ByteArrayOutputStream() : null;
        return oldestFirst != null ? oldestFirst : out;
    }

    boolean isStarted() {
        return out != null;
    }

    /** Ends the content and syncs it, and says whether whoever opens it will read the entries that were meant. */
    boolean readsAsIntended(Warnings warnings) throws IOException {
        RecordedEnds content = requireNonNull(out);
        Layout intended = requireNonNull(layout);
        if (oldestFirst != null) {
            content.write(ReversedLines.newestFirst(oldestFirst.toByteArray(), intended));
        }
        content.close();
        if (!renames && !old.settings.dryRun) {
            return true;
        }
        if (!ReadingCheck.holds(content, intended, old.settings)) {
            return false;
        }
        ByteSource before = expected == null ? ByteSource.of(new byte[0]) : old.stored;
        ReadingCheck.warnIfUnrecognised(before, content, intended, old.settings, warnings);
        if (renames) {
            patiently(() -> Disk.sync(temporary, StandardOpenOption.WRITE));
        }
        if (!renames || expected == null) {
            return true;
        }
        var found = new Digest(expected.skims);
        FileSettings unlimited = old.settings.copy();
        unlimited.entryLimit = Integer.MAX_VALUE;
        try (OpenFile written = OpenFile.open(temporary, unlimited, true, null)) {
            written.scan(written.textStart(), new Warnings(file), found);
        }
        return found.hash == expected.hash;
    }

    /**
     * Renames the content over the file, with the records that another program has appended to that.
     *
     * @param size of the file with those records
     * @return false if the work must start again
     */
    boolean commit(byte[] carried, long size) throws IOException {
        if (carried.length > 0) {
            patiently(() -> Disk.append(temporary, carried));
        }
        return platform.replace(file, temporary, old.channel, size, locked.patience.renewed());
    }

    private interface Action {
        void run() throws IOException;
    }

    /** A scanner opens each new file for a moment. */
    private void patiently(Action action) throws IOException {
        locked.patience.renewed().retrying(temporary, () -> {
            action.run();
            return temporary;
        });
    }

    @Override
    public void close() throws IOException {
        try {
            if (out != null) {
                out.close();
            }
        } finally {
            if (renames && layout != null) {
                platform.discard(temporary);
            }
        }
    }
}
