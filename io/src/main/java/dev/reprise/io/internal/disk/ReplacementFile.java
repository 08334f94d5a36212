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
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The new content of a file: written beside it, checked, and renamed over it. Nothing is made until it starts. */
public final class ReplacementFile implements Closeable {
    /** How long a shell that opened the old file just before the rename has to write its line. */
    static final long GRACE = TimeUnit.MILLISECONDS.toNanos(10);

    private final Path file;
    private final Path temporary;
    private final OpenFile old;
    /** False for a dry run and for a device. */
    private final boolean renames;

    private final long checksum;
    private final boolean endedLine;
    private @Nullable Layout layout;
    private @Nullable RecordedEnds out;
    /** The whole content, if its lines are to be reversed. */
    private @Nullable ByteArrayOutputStream oldestFirst;

    private @Nullable Digest expected;

    ReplacementFile(Path file, OpenFile old, boolean renames) throws IOException {
        this.file = file;
        this.temporary = Disk.companion(file, "tmp");
        this.old = old;
        this.renames = renames;
        this.checksum = old.checksum(old.size);
        this.endedLine = old.size > 0 && old.endsLine();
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
        this.layout = layout;
        this.expected = expected;
        if (renames) {
            if (Files.exists(file)) {
                Disk.checkWritable(file);
            }
            Files.createFile(temporary, Disk.ownerOnly(file));
        }
        out = new RecordedEnds(
                old.settings.dryRun
                        ? OutputStream.nullOutputStream()
                        : new BufferedOutputStream(Disk.openForWriting(renames ? temporary : file), 1 << 16));
        oldestFirst = layout.variant().newestFirst() ? new ByteArrayOutputStream() : null;
        return oldestFirst != null ? oldestFirst : out;
    }

    /** Whether a program that takes no lock has changed the old file by more than appends that can be carried over. */
    boolean isOutdated() throws IOException {
        return renames && sizeIfOnlyExtended() < 0;
    }

    boolean isStarted() {
        return out != null;
    }

    /** Ends the content, and says whether whoever opens it will read the entries that were meant. */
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
     * Renames the content over the file, with whatever a program that takes no lock has appended to that.
     *
     * @return false if such a program has changed the file in another way, so that the work must start again
     */
    boolean commit() throws IOException {
        if (!renames) {
            return true;
        }
        Disk.sync(temporary);
        long carried = sizeIfOnlyExtended();
        if (carried < 0) {
            return false;
        }
        carry(old.stored.size(), carried, temporary);
        Disk.copyAccess(file, temporary);
        Disk.move(temporary, file);
        if (old.channel != null && takesOldRecords()) {
            Disk.pause(old.layout.variant().hasUnlockedWriter() ? GRACE : 0);
            carry(carried, old.channel.sizeNow(), file);
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        try {
            if (out != null) {
                out.close();
            }
        } finally {
            if (renames && layout != null) {
                Files.deleteIfExists(temporary);
            }
        }
    }

    /** The size of the old file now; -1 if more has happened to it than appends that can be carried over. */
    private long sizeIfOnlyExtended() throws IOException {
        BasicFileAttributes now = Disk.attributes(file);
        if (now == null || old.attributes == null) {
            return now == null && old.attributes == null ? 0 : -1;
        }
        if (!Objects.equals(now.fileKey(), old.key())) {
            return -1;
        }
        if (now.size() == old.stored.size()) {
            // An append can come between the look at the time and the one at the size.
            boolean touched = now.size() == old.attributes.size()
                    && !now.lastModifiedTime().equals(old.attributes.lastModifiedTime());
            return touched ? -1 : now.size();
        }
        return now.size() > old.size && endedLine && takesOldRecords() && old.checksum(old.size) == checksum
                ? now.size()
                : -1;
    }

    private boolean takesOldRecords() {
        return requireNonNull(layout).format() == old.layout.format() && oldestFirst == null;
    }

    private void carry(long from, long to, Path target) throws IOException {
        if (to > from) {
            Disk.append(target, old.stored.bytes(from, to));
        }
    }
}
