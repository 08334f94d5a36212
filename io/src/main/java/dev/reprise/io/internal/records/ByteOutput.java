package dev.reprise.io.internal.records;

import java.nio.charset.Charset;
import java.util.Arrays;

/** Narrow bytes being written. */
public final class ByteOutput {
    private final Charset charset;
    private byte[] bytes = new byte[256];
    private int size;

    ByteOutput(Charset charset) {
        this.charset = charset;
    }

    public ByteOutput text(String text) {
        byte[] encoded = encode(text);
        makeRoom(encoded.length);
        System.arraycopy(encoded, 0, bytes, size, encoded.length);
        size += encoded.length;
        return this;
    }

    public ByteOutput put(int b) {
        makeRoom(1);
        bytes[size++] = (byte) b;
        return this;
    }

    public byte[] encode(String text) {
        return LosslessText.encode(text, charset);
    }

    int size() {
        return size;
    }

    byte[] from(int start) {
        return Arrays.copyOfRange(bytes, start, size);
    }

    /** All the bytes so far, after which it is empty. */
    byte[] drain() {
        byte[] all = from(0);
        size = 0;
        return all;
    }

    private void makeRoom(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), 2 * bytes.length));
        }
    }
}
