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

    /** So many looks at a file, and so many tries at a change, wait for it to stop growing. */
    private static final int MOST_LOOKS = 20;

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

    /**
     * Whether the file was whole when it was opened.
     *
     * @param waitsForRest whether a file that looks unfinished is given time; a typed line should not wait for that
     */
    boolean isAtRest(boolean waitsForRest, int looks, Patience patience) throws IOException {
        while (waitsForRest && looksUnfinished() && isUntouched()) {
            Disk.pause(Patience.LONGEST_PAUSE);
        }
        awaitFlock(patience);
        return isUntouched() || (takesForAppends(looks > MOST_LOOKS, patience) && isExtended());
    }

    /**
     * The last look before a change is committed, or is found not to be needed.
     *
     * @return the records to carry over; null if the work must start again
     */
    byte @Nullable [] appendedMeanwhile(int tries, Patience patience) throws IOException {
        awaitFlock(patience);
        if (isUntouched()) {
            return new byte[0];
        }
        boolean carries = format.hasUnlockedWriter() || takesForAppends(tries >= MOST_TRIES, patience);
        return carries && isExtended() ? takeAppended() : null;
    }

    /**
     * The records that a program wrote to the old file, which it had opened before the rename.
     *
     * @throws IOException if it does not finish, or it is not clear which records are new
     */
    byte[] writtenAfterRename(Patience patience) throws IOException {
        Disk.pause(format.hasUnlockedWriter() || format.isRefilledInPlace() ? GRACE : 0);
        awaitFlock(patience);
        if (format.newestFirst()) {
            return new byte[0];
        }
        return Arrays.equals(endAt(size), end) ? takeAppended() : afterOurLines();
    }

    /** Whether all that was read is the file as it still is. */
    boolean isUntouched() throws IOException {
        BasicFileAttributes now = Disk.attributes(file);
        if (now == null || old.attributes == null) {
            return old.attributes == null && (now == null || !now.isRegularFile());
        }
        return startsAsRead(now)
                && now.size() == size
                && now.size() == old.attributes.size()
                && now.lastModifiedTime().equals(old.attributes.lastModifiedTime());
    }

    /** Whether some bytes are among the last of the file. */
    boolean hasNearEnd(byte[] bytes) throws IOException {
        return lastBytes(size, bytes.length).contains(latin(bytes));
    }

    private void awaitFlock(Patience patience) throws FileException {
        while (old.attributes != null && Disk.isNative(file) && LockTable.read().hasFlock(old.key())) {
            patience.pauseFor(file);
        }
    }

    /** Whether a writer that shows no lock may have stopped half way. */
    private boolean looksUnfinished() {
        long wait = format.isRefilledInPlace() && size > 0 ? PAUSED_MILLIS : UNFINISHED_MILLIS;
        return old.attributes != null && !endedLine && Disk.isNative(file) && Disk.ageMillis(old.attributes) < wait;
    }

    /** Filling a file again comes to an end, so growth that goes on is taken for appends. */
    private boolean takesForAppends(boolean goesOn, Patience patience) {
        return !format.isRefilledInPlace() && (goesOn || patience.remainingNanos() <= 0);
    }

    /** Whether the file has only grown, by records that a new file can take over as they are. */
    private boolean isExtended() throws IOException {
        BasicFileAttributes now = Disk.attributes(file);
        return now != null
                && old.attributes != null
                && now.size() > old.attributes.size()
                && endedLine
                && !format.newestFirst()
                && startsAsRead(now);
    }

    private byte[] takeAppended() throws IOException {
        byte[] added = old.stored.bytes(size, sizeNow());
        size += added.length;
        end = endAt(size);
        return added;
    }

    /** A program that keeps a fixed number of entries drops the first ones, so the others move. */
    private byte[] afterOurLines() throws IOException {
        long now = sizeNow();
        String text = (now <= END + SEARCHED ? "\n" : "") + lastBytes(now, END);
        String ours = old.layout.encoding().unit() == 1 && latin(end).endsWith("\n") ? latin(end) : "";
        long fewest = Math.min(TELLING_LINES, Math.max(ours.lines().count() - 1, 1));
        for (; ours.lines().count() >= fewest; ours = ours.substring(ours.indexOf('\n') + 1)) {
            int at = text.lastIndexOf("\n" + ours);
            if (at >= 0) {
                return text.substring(at + 1 + ours.length()).getBytes(ISO_8859_1);
            }
        }
        throw new FileException(FileError.Kind.AMBIGUOUS, "its new records cannot be told from the old");
    }

    private long sizeNow() throws IOException {
        return old.channel == null ? 0 : old.channel.sizeNow();
    }

    private String lastBytes(long offset, int atLeast) throws IOException {
        return latin(old.stored.bytes(Math.max(offset - atLeast - SEARCHED, 0), offset));
    }

    private boolean startsAsRead(BasicFileAttributes now) throws IOException {
        return Objects.equals(now.fileKey(), old.key())
                && Arrays.equals(endAt(size), end)
                && (old.channel == null || !old.channel.hasShrunk());
    }

    private byte[] endAt(long offset) throws IOException {
        return old.stored.bytes(Math.max(offset - END, 0), offset);
    }

    private static String latin(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }
}
