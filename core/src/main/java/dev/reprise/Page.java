package dev.reprise;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.vavr.collection.List;
import io.vavr.collection.Vector;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** Up to 64 entries in columns: one packed text, and arrays only for the fields that are in use. */
final class Page<D> {
    /** A set of a page's lines fits a {@code long}. */
    static final int CAPACITY = Long.SIZE;

    /** Marks an entry with no time; no {@code Instant} has this second. */
    private static final long UNDATED = Long.MIN_VALUE;

    /** Beyond this a page takes no more lines, so that editing it stays cheap. */
    private static final int FULL_BYTES = 1 << 20;

    private final String text;
    private final int[] ends;
    private final long nonAscii;
    private final long firstSerial;
    private final long @Nullable [] serials;
    private final long @Nullable [] seconds;
    private final int @Nullable [] nanos;
    private final @Nullable Vector<Option<D>> data;

    /** A cache. Threads that race to fill it compute equal arrays, and the volatile write publishes one whole. */
    private volatile long @Nullable [] summary;

    private Page(Draft<D> draft, long firstSerial, long @Nullable [] serials) {
        int size = draft.size;
        this.text = new String(draft.bytes, 0, draft.length, ISO_8859_1);
        this.ends = Arrays.copyOf(draft.ends, size);
        this.nonAscii = draft.nonAscii;
        this.firstSerial = firstSerial;
        this.serials = serials;
        this.seconds = draft.seconds == null ? null : Arrays.copyOf(draft.seconds, size);
        this.nanos = draft.nanos == null ? null : Arrays.copyOf(draft.nanos, size);
        this.data = draft.data == null ? null : Vector.ofAll(draft.data.subList(0, size));
    }

    /** As few pages as hold the slots. */
    static <D> List<Page<D>> pack(Iterable<Slot<D>> slots) {
        List<Page<D>> reversed = List.empty();
        var draft = new Draft<D>();
        long[] serials = new long[CAPACITY];
        for (var remaining = slots.iterator(); remaining.hasNext(); ) {
            Slot<D> slot = remaining.next();
            serials[draft.size] = slot.serial();
            draft.add(slot.entry());
            if (draft.isFull() || !remaining.hasNext()) {
                boolean consecutive = slot.serial() - serials[0] == draft.size - 1;
                reversed = reversed.prepend(
                        draft.finish(serials[0], consecutive ? null : Arrays.copyOf(serials, draft.size)));
            }
        }
        return reversed.reverse();
    }

    int size() {
        return ends.length;
    }

    String line(int index) {
        String packed = text.substring(start(index), ends[index]);
        return (nonAscii & 1L << index) == 0 ? packed : Packed.unpack(packed);
    }

    Entry<D> entry(int index) {
        Option<Instant> time = seconds == null || seconds[index] == UNDATED
                ? Option.none()
                : Option.some(Instant.ofEpochSecond(seconds[index], nanos == null ? 0 : nanos[index]));
        return new Entry<>(line(index), time, data == null ? Option.none() : data.get(index));
    }

    Slot<D> slot(int index) {
        return new Slot<>(entry(index), serials == null ? firstSerial + index : serials[index]);
    }

    List<Slot<D>> slots() {
        List<Slot<D>> slots = List.empty();
        for (int index = size() - 1; index >= 0; index--) {
            slots = slots.prepend(slot(index));
        }
        return slots;
    }

    long allLines() {
        return -1L >>> (CAPACITY - size());
    }

    long nonAsciiLines() {
        return nonAscii;
    }

    long linesStartingWith(String packed) {
        long lines = 0;
        for (int index = 0; index < size(); index++) {
            if (ends[index] - start(index) >= packed.length() && text.startsWith(packed, start(index))) {
                lines |= 1L << index;
            }
        }
        return lines;
    }

    long linesContaining(Needle packed) {
        long lines = 0;
        int index = 0;
        for (int at = packed.firstIn(text, 0); at >= 0; at = packed.firstIn(text, ends[index])) {
            while (ends[index] <= at) {
                index++;
            }
            // A match that runs into the next line is none, and nor is any later one in this line.
            if (at + packed.length() <= ends[index]) {
                lines |= 1L << index;
            }
        }
        return lines;
    }

    long @Nullable [] summary() {
        return summary;
    }

    /** A summary takes a kilobyte: a smaller text is as quick to scan, and a far larger one sets every bit. */
    boolean worthSummarising() {
        return text.length() >= 1024 && text.length() <= 65_536;
    }

    long[] summarise() {
        long[] built = Summary.of(text, ends);
        summary = built;
        return built;
    }

    private int start(int index) {
        return index == 0 ? 0 : ends[index - 1];
    }

    /** A page being filled. It can be used again after {@link #finish}. */
    static final class Draft<D> {
        private byte[] bytes = new byte[4096];
        private final int[] ends = new int[CAPACITY];
        private int length;
        private int size;
        private long nonAscii;
        private long @Nullable [] seconds;
        private int @Nullable [] nanos;
        private @Nullable ArrayList<Option<D>> data;

        int size() {
            return size;
        }

        boolean isFull() {
            return size == CAPACITY || length >= FULL_BYTES;
        }

        @SuppressWarnings("deprecation") // This getBytes copies low bytes with no allocation, which is the point.
        void add(Entry<D> entry) {
            String packed = Packed.pack(entry.line());
            if (packed.length() != entry.line().length()) {
                nonAscii |= 1L << size;
            }
            if (entry.data().isDefined()) {
                data = data != null ? data : new ArrayList<>(Collections.nCopies(CAPACITY, Option.none()));
                data.set(size, entry.data());
            }
            makeRoom(packed.length());
            packed.getBytes(0, packed.length(), bytes, length);
            endLine(packed.length(), entry.time());
        }

        void addAscii(byte[] source, int from, int to, Option<Instant> time) {
            makeRoom(to - from);
            System.arraycopy(source, from, bytes, length, to - from);
            endLine(to - from, time);
        }

        Page<D> finish(long firstSerial, long @Nullable [] serials) {
            var page = new Page<>(this, firstSerial, serials);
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

        private void endLine(int added, Option<Instant> time) {
            if (time.isDefined()) {
                date(time.get());
            }
            length += added;
            ends[size++] = length;
        }

        private void date(Instant time) {
            if (seconds == null) {
                seconds = new long[CAPACITY];
                Arrays.fill(seconds, UNDATED);
            }
            seconds[size] = time.getEpochSecond();
            int nano = time.getNano();
            if (nano != 0) {
                nanos = nanos != null ? nanos : new int[CAPACITY];
                nanos[size] = nano;
            }
        }
    }
}
