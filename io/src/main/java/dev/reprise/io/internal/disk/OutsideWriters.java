package dev.reprise.io.internal.disk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reprise.io.FileError;
import dev.reprise.io.internal.records.FileException;
import dev.reprise.io.internal.records.FileFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Watches an open file for the programs that Reprise cannot lock out. Some append to it. Others empty it and fill it
 * again, so that a part of it can pass for the whole, and the rest for an append.
 */
final class OutsideWriters {
    /** How long a program that opened the old file just before the rename has to write its line. */
    static final long GRACE = TimeUnit.MILLISECONDS.toNanos(10);

    /** So many tries at a change wait for the file to stop growing. */
    private static final int MOST_TRIES = 3;

    /** So many of the last bytes show that a file still has the content that was read. */
    private static final int END = 4096;

    /** How far from the end of a file that was filled again those bytes are looked for. */
    private static final int SEARCHED = 1 << 16;

    /** So many of our last lines show where the new ones start, in a file that was filled again. */
    private static final int TELLING_LINES = 3;

    /** How long an empty file, or one that ends in half a line, may be waiting for the rest. */
    private static final long UNFINISHED_MILLIS = 20;

    /** The same for half a line, where the file's owner is known to fill it again. */
    private static final long PAUSED_MILLIS = 1000;

    private final Path file;
    private final OpenFile old;
    private final FileFormat format;
    private final boolean endedLine;

    /** How far the old file has been taken over, and its last bytes up to there. */
    private long size;

    private byte[] end;

    OutsideWriters(Path file, OpenFile old) throws IOException {
        this.file = file;
        this.old = old;
        this.format = old.layout.variant();
        this.size = old.stored.size();
        this.end = endAt(size);
        this.endedLine = size > 0 && old.endsLine();
    }

    /** Gives a writer that shows no lock, and may have stopped half way, some time to go on. */
    void awaitUnfinished() throws IOException {
        long wait = format.isRefilledInPlace() && size > 0 ? PAUSED_MILLIS : UNFINISHED_MILLIS;
        while (old.attributes != null
                && !endedLine
                && Platform.isNative(file)
                && Disk.ageMillis(old.attributes) < wait
                && isUntouched()) {
            Disk.pause(Patience.LONGEST_PAUSE);
        }
    }

    /** Whether the file was whole when it was opened. A writer that was filling it then holds its lock, or has changed it. */
    boolean isAtRest(Patience patience) throws IOException {
        awaitFlock(patience);
        return isUntouched();
    }

    /** Whether every read so far has found the content that the file had when it was opened. */
    boolean isIntact() throws IOException {
        return Arrays.equals(endAt(size), end) && (old.channel == null || !old.channel.hasShrunk());
    }

    /** How much of the file has been taken over. */
    long size() {
        return size;
    }

    /** The size of a file that has only grown, by records that a new file can take over as they are; or else -1. */
    long extendedSize() throws IOException {
        BasicFileAttributes now = Disk.attributes(file);
        if (now == null || old.attributes == null || now.size() <= old.attributes.size()) {
            return -1;
        }
        // Where files have no keys, another file shows by our own not having grown.
        boolean sameFile = Objects.equals(now.fileKey(), old.attributes.fileKey()) && sizeNow() >= now.size();
        return endedLine && !format.newestFirst() && sameFile && isIntact() ? now.size() : -1;
    }

    /**
     * The last look before a change is committed, or is found not to be needed.
     *
     * @return the records to carry over; null if the work must start again
     */
    byte @Nullable [] appendedMeanwhile(int tries, Patience patience) throws IOException {
        if (isAtRest(patience)) {
            return new byte[0];
        }
        boolean lastTry = tries >= MOST_TRIES || patience.remainingNanos() <= 0;
        if (!(format.hasUnlockedWriter() || (lastTry && !format.isRefilledInPlace())) || extendedSize() < 0) {
            return null;
        }
        byte[] added = old.stored.bytes(size, sizeNow());
        size += added.length;
        end = endAt(size);
        return added;
    }

    /**
     * The records that a program wrote to the old file, which it had opened before the rename.
     *
     * @throws IOException if it does not finish, or it is not clear which records are new
     */
    byte[] writtenAfterRename(Patience patience) throws IOException {
        if (old.channel == null || old.channel.isClosed()) {
            return new byte[0];
        }
        Disk.pause(format.hasUnlockedWriter() || format.isRefilledInPlace() ? GRACE : 0);
        byte[] gained = format.newestFirst() ? new byte[0] : gained(patience);
        if (gained == null) {
            throw new FileException(FileError.Kind.AMBIGUOUS, "its new records cannot be told from the old");
        }
        return gained;
    }

    /** Whether a program that had read the file just before we appended some records has filled it again without them. */
    boolean haveOverwritten(byte[] records, Patience patience) throws IOException {
        while (true) {
            BasicFileAttributes before = Disk.attributes(file);
            if (before == null
                    || old.attributes == null
                    || !Objects.equals(before.fileKey(), old.attributes.fileKey())) {
                return false;
            }
            byte[] gained = gained(patience);
            // Where our place is lost, only a short append can be looked for.
            if (gained == null
                    ? records.length > END || lastBytes(sizeNow()).contains(latin(records))
                    : latin(gained).contains(latin(records))) {
                return false;
            }
            // On some file systems, such as a zip, an open file does not show later writes.
            boolean showsWrites = sizeNow() == before.size();
            awaitFlock(patience);
            if (Disk.isSameState(before, Disk.attributes(file))) {
                return showsWrites;
            }
            patience.pauseForRest();
        }
    }

    private void awaitFlock(Patience patience) throws FileException {
        while (old.attributes != null && Platform.of(file).showsFlock(old.attributes)) {
            patience.pauseFor(file);
        }
    }

    /** Whether all that was read is the file as it still is. */
    private boolean isUntouched() throws IOException {
        BasicFileAttributes now = Disk.attributes(file);
        if (now == null || old.attributes == null) {
            return old.attributes == null && (now == null || !now.isRegularFile());
        }
        return Disk.isSameState(old.attributes, now) && now.size() == size && isIntact();
    }

    /** What now follows the content that was read; null if that is gone. */
    private byte @Nullable [] gained(Patience patience) throws IOException {
        while (true) {
            awaitFlock(patience);
            long now = sizeNow();
            byte[] added = old.stored.bytes(size, now);
            if (Arrays.equals(endAt(size), end)) {
                return added;
            }
            // In a file that is only half full, earlier lines could pass for our last ones.
            String text = lastBytes(now);
            awaitFlock(patience);
            if (sizeNow() == now && lastBytes(now).equals(text)) {
                return afterOurLines((now <= SEARCHED ? "\n" : "") + text);
            }
            patience.pauseForRest();
        }
    }

    /** They move if a program drops the first entries. */
    private byte @Nullable [] afterOurLines(String text) {
        String ours = old.layout.encoding().unit() == 1 && latin(end).endsWith("\n") ? latin(end) : "";
        long fewest = Math.min(TELLING_LINES, Math.max(ours.lines().count() - 1, 1));
        for (; ours.lines().count() >= fewest; ours = ours.substring(ours.indexOf('\n') + 1)) {
            int at = text.lastIndexOf("\n" + ours);
            if (at >= 0) {
                return text.substring(at + 1 + ours.length()).getBytes(ISO_8859_1);
            }
        }
        return null;
    }

    private long sizeNow() throws IOException {
        return old.channel == null ? 0 : old.channel.sizeNow();
    }

    private String lastBytes(long offset) throws IOException {
        return latin(old.stored.bytes(Math.max(offset - SEARCHED, 0), offset));
    }

    private byte[] endAt(long offset) throws IOException {
        return old.stored.bytes(Math.max(offset - END, 0), offset);
    }

    private static String latin(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }
}
