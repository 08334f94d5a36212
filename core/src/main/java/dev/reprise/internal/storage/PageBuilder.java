package dev.reprise.internal.storage;

import dev.reprise.Entry;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.Origin;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** A page being filled; {@link Page} copies its fields. It can be used again after {@link #finish}. */
final class PageBuilder<D> {
    /** Beyond this a page takes no more lines, so that editing it stays cheap. */
    private static final int FULL_BYTES = 1 << 20;

    byte[] bytes = new byte[4096];
    final int[] ends = new int[Page.CAPACITY];
    int length;
    int size;
    long nonAscii;
    long @Nullable [] seconds;
    int @Nullable [] nanos;

    @Nullable
    ArrayList<Option<D>> data;

    boolean isFull() {
        return size == Page.CAPACITY || length >= FULL_BYTES;
    }

    @SuppressWarnings("deprecation") // This getBytes copies low bytes with no allocation, which is the point.
    void add(Entry<D> entry) {
        String packed = PackedText.pack(entry.line());
        if (packed.length() != entry.line().length()) {
            nonAscii |= 1L << size;
        }
        if (entry.data().isDefined()) {
            data = data != null ? data : new ArrayList<>(Collections.nCopies(Page.CAPACITY, Option.none()));
            data.set(size, entry.data());
        }
        makeRoom(packed.length());
        packed.getBytes(0, packed.length(), bytes, length);
        Instant time = entry.time().getOrNull();
        if (time == null) {
            endLine(packed.length(), Page.UNDATED, 0);
        } else {
            endLine(packed.length(), time.getEpochSecond(), time.getNano());
        }
    }

    void addAscii(byte[] source, int from, int to, long second, int nano) {
        makeRoom(to - from);
        System.arraycopy(source, from, bytes, length, to - from);
        endLine(to - from, second, nano);
    }

    /** The ids are null where the serials count up from the first, on one branch. */
    Page<D> finish(EntryId first, EntryId @Nullable [] ids, Origin... origins) {
        var page = new Page<>(this, first, ids, origins);
        length = 0;
        size = 0;
        nonAscii = 0;
        seconds = null;
        nanos = null;
        data = null;
        return page;
    }

    private void makeRoom(int more) {
        if (more > bytes.length - length) {
            bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(length, more), 2 * bytes.length));
        }
    }

    private void endLine(int added, long second, int nano) {
        if (second != Page.UNDATED) {
            date(second, nano);
        }
        length += added;
        ends[size++] = length;
    }

    private void date(long second, int nano) {
        if (seconds == null) {
            seconds = new long[Page.CAPACITY];
            Arrays.fill(seconds, Page.UNDATED);
        }
        seconds[size] = second;
        if (nano != 0) {
            nanos = nanos != null ? nanos : new int[Page.CAPACITY];
            nanos[size] = nano;
        }
    }
}
