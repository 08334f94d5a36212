package dev.reprise.io.internal.disk;

import dev.reprise.io.internal.records.ByteSource;
import dev.reprise.io.internal.records.ReadingCheck;
import java.io.IOException;
import java.io.OutputStream;

/** Passes bytes on, and keeps as much of both their ends as {@code ReadingCheck} looks at. */
final class RecordedEnds extends OutputStream implements ByteSource {
    private static final int TAIL = 1 << 13;

    private final OutputStream out;
    private final byte[] head = new byte[ReadingCheck.SMALL];
    private final byte[] tail = new byte[TAIL];
    private long size;

    RecordedEnds(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        out.write(bytes, from, length);
        if (size < head.length) {
            System.arraycopy(bytes, from, head, (int) size, (int) Math.min(length, head.length - size));
        }
        for (int i = Math.max(length - TAIL, 0); i < length; i++) {
            tail[(int) ((size + i) % TAIL)] = bytes[from + i];
        }
        size += length;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public int read(long offset, byte[] into, int at, int length) {
        int count = (int) Math.min(length, size - offset);
        for (int i = 0; i < count; i++) {
            into[at + i] = offset + i < head.length ? head[(int) offset + i] : tail[(int) ((offset + i) % TAIL)];
        }
        return count > 0 ? count : -1;
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
