package dev.reprise.io.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vavr.control.Option;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;

/** A 64-bit hash of an entry's text and second. The lowest bit says whether the entry is dated. */
public final class Fingerprint {
    private Fingerprint() {}

    public static long of(String line, Option<Instant> time) {
        byte[] bytes = LosslessText.encode(line, UTF_8);
        return of(bytes, 0, bytes.length, FileFormat.seconds(time), time.isDefined());
    }

    /** Of a line in UTF-8, and its time as a {@link RecordSink} gets it. */
    public static long of(byte[] bytes, int from, int to, long millis) {
        return of(bytes, from, to, millis / 1000, millis != 0);
    }

    private static long of(byte[] bytes, int from, int to, long seconds, boolean dated) {
        long hash = seconds * 0x9E3779B97F4A7C15L + (to - from);
        ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            hash = mix(hash, words.getLong(at));
        }
        long rest = 0;
        while (at < to) {
            rest = rest << 8 | (bytes[at++] & 0xFF);
        }
        return (mix(hash, rest) & ~1L) | (dated ? 1 : 0);
    }

    public static boolean isDated(long fingerprint) {
        return (fingerprint & 1) == 1;
    }

    public static long mix(long hash, long next) {
        long product = (hash ^ next) * 0xFF51AFD7ED558CCDL;
        return (product ^ product >>> 32) * 0xC4CEB9FE1A85EC53L;
    }
}
