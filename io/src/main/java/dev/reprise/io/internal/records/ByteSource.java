package dev.reprise.io.internal.records;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bytes that can be read at any offset. */
public interface ByteSource {
    long size();

    /** Reads some bytes, and says how many; -1 at the end. */
    int read(long offset, byte[] into, int at, int length) throws IOException;

    /** The bytes between two offsets; fewer if they end sooner. */
    default byte[] bytes(long from, long to) throws IOException {
        byte[] bytes = new byte[(int) Math.max(to - from, 0)];
        for (int at = 0, read; at < bytes.length; at += read) {
            read = read(from + at, bytes, at, bytes.length - at);
            if (read < 0) {
                return Arrays.copyOf(bytes, at);
            }
        }
        return bytes;
    }

    static ByteSource of(byte[] bytes) {
        return new Extended(null, bytes);
    }

    /** These bytes as they will be after an append. */
    default ByteSource followedBy(byte[] more) {
        return new Extended(this, more);
    }

    /** An array, after another source or alone. */
    final class Extended implements ByteSource {
        private final @Nullable ByteSource first;
        private final long start;
        private final byte[] bytes;

        private Extended(@Nullable ByteSource first, byte[] bytes) {
            this.first = first;
            this.start = first == null ? 0 : first.size();
            this.bytes = bytes;
        }

        @Override
        public long size() {
            return start + bytes.length;
        }

        @Override
        public int read(long offset, byte[] into, int at, int length) throws IOException {
            if (first != null && offset < start) {
                return first.read(offset, into, at, (int) Math.min(length, start - offset));
            }
            int count = (int) Math.min(length, size() - offset);
            if (count <= 0) {
                return -1;
            }
            System.arraycopy(bytes, (int) (offset - start), into, at, count);
            return count;
        }
    }
}
