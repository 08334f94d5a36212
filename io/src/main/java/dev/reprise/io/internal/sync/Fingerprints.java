package dev.reprise.io.internal.sync;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.io.internal.format.Codec;
import dev.reprise.io.internal.format.LineScanner;
import dev.reprise.io.internal.format.LosslessText;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.function.IntPredicate;

/** Recognises entries, by 64-bit hashes, in a file that someone has rewritten. */
public final class Fingerprints {
    /** So many entries in a row are taken to be the same ones, and not typed again. */
    private static final int CONVINCING_RUN = 3;

    private Fingerprints() {}

    public static long of(String line, Option<Instant> time) {
        byte[] bytes = LosslessText.encode(line, UTF_8);
        return of(bytes, 0, bytes.length, time);
    }

    /** Of a line in UTF-8. The lowest bit says whether the entry is dated. */
    public static long of(byte[] bytes, int from, int to, Option<Instant> time) {
        long hash = Codec.seconds(time) * 0x9E3779B97F4A7C15L + (to - from);
        int at = from;
        for (; at <= to - Long.BYTES; at += Long.BYTES) {
            hash = mix(hash, LineScanner.eightBytes(bytes, at));
        }
        while (at < to) {
            hash = mix(hash, bytes[at++]);
        }
        return (hash & ~1L) | (time.isDefined() ? 1 : 0);
    }

    private static long mix(long hash, long next) {
        long product = (hash ^ next) * 0xFF51AFD7ED558CCDL;
        return (product ^ product >>> 32) * 0xC4CEB9FE1A85EC53L;
    }

    public static long[] join(List<long[]> newestFirst) {
        return newestFirst
                .reverse()
                .toJavaStream()
                .flatMapToLong(Arrays::stream)
                .toArray();
    }

    /** Marks, for each wanted fingerprint, the first equal one that is not yet marked. */
    public static void markEach(long[] wanted, long[] now, BitSet marked) {
        mark(wanted, now, marked, index -> true);
    }

    /**
     * Which entries of the file now were in it before. A dated entry is told by its time and text. An undated one could
     * have been typed again, so it counts as old only up to where the old content seems to end.
     */
    public static BitSet survivors(long[] before, long[] now) {
        int end = endOfOld(before, now);
        var old = new BitSet();
        mark(before, now, old, index -> index < end || (now[index] & 1) == 1);
        return old;
    }

    private static void mark(long[] wanted, long[] now, BitSet marked, IntPredicate eligible) {
        var left = new HashMap<Long, Integer>();
        Arrays.stream(wanted).forEach(print -> left.merge(print, 1, Integer::sum));
        for (int i = 0; i < now.length && wanted.length > 0; i++) {
            if (!marked.get(i) && eligible.test(i) && left.getOrDefault(now[i], 0) > 0) {
                left.merge(now[i], -1, Integer::sum);
                marked.set(i);
            }
        }
    }

    private static int endOfOld(long[] before, long[] now) {
        // After a deletion the file starts with some of the old entries, in order.
        int inOrder = 0;
        for (int i = 0; i < before.length && inOrder < now.length; i++) {
            inOrder += before[i] == now[inOrder] ? 1 : 0;
        }
        // After a truncation it starts with the last old entries; after an edit it has them somewhere.
        int[] runs = oldEndingAt(before, now);
        int overlap = 0;
        int longest = 0;
        for (int end = 1; end <= now.length; end++) {
            overlap = runs[end] == end ? end : overlap;
            longest = runs[end] > runs[longest] ? end : longest;
        }
        boolean deletion = overlap == 0 || 2 * inOrder > before.length || inOrder > 2 * overlap + CONVINCING_RUN;
        int end = deletion ? Math.max(inOrder, overlap) : overlap;
        return runs[longest] >= CONVINCING_RUN ? Math.max(end, longest) : end;
    }

    /** For each end in {@code now}, how many of the last old entries come just before it: the Z algorithm, mirrored. */
    private static int[] oldEndingAt(long[] before, long[] now) {
        int length = before.length + now.length;
        long[] text = new long[length];
        Arrays.setAll(text, i -> i < before.length ? before[before.length - 1 - i] : now[length - 1 - i]);
        int[] z = new int[length + 1];
        for (int i = 1, left = 0, right = 0; i < length; i++) {
            z[i] = i < right ? Math.min(right - i, z[i - left]) : 0;
            while (i + z[i] < length && text[z[i]] == text[i + z[i]]) {
                z[i]++;
            }
            if (i + z[i] > right) {
                left = i;
                right = i + z[i];
            }
        }
        int[] runs = new int[now.length + 1];
        Arrays.setAll(runs, end -> Math.min(z[length - end], before.length));
        return runs;
    }
}
