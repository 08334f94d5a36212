package dev.reprise.internal.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Lower case for a page's text, eight bytes at a time: {@code toLowerCase} alone takes longer than a ranking may. */
public final class AsciiCase {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
    private static final long ONES = 0x0101010101010101L;
    private static final long TOP_BITS = ONES << 7;

    private AsciiCase() {}

    /** The {@link PackedText} with A to Z in lower case. */
    public static String lower(String packed) {
        byte[] bytes = packed.getBytes(ISO_8859_1);
        int at = 0;
        for (; at <= bytes.length - Long.BYTES; at += Long.BYTES) {
            LONGS.set(bytes, at, lower((long) LONGS.get(bytes, at)));
        }
        for (; at < bytes.length; at++) {
            bytes[at] = (byte) lower(bytes[at]);
        }
        return new String(bytes, ISO_8859_1);
    }

    /** A byte's top bit is set by the first sum from A on, and by the second after Z. */
    private static long lower(long bytes) {
        long low = bytes & ~TOP_BITS;
        long capitals = (low + (0x80 - 'A') * ONES) & ~(low + (0x7F - 'Z') * ONES) & ~bytes & TOP_BITS;
        return bytes | capitals >>> 2;
    }
}
