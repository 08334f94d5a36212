package dev.reprise.io.internal.sync;

import dev.reprise.io.internal.format.Fingerprint;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;

/** Recognises entries, by their fingerprints, in a file that someone has rewritten. */
final class RewriteMatcher {
    /** So many entries in a row are taken to be the same ones, and not typed again. */
    private static final int CONVINCING_RUN = 3;
    /** The same where only the last of the old entries are known, so that a run could stand anywhere. */
    private static final int ANCHOR = 8;

    private RewriteMatcher() {}

    /**
     * The same as {@link #of}, where either sequence is only the end of its file. All up to the latest run of old entries
     * counts as old.
     */
    static BitSet ofEnds(long[] before, long[] now) {
        var runsNow = new HashSet<Long>();
        for (int end = ANCHOR; end <= now.length; end++) {
            runsNow.add(runEndingAt(now, end));
        }
        int known = before.length;
        while (known >= ANCHOR && !runsNow.contains(runEndingAt(before, known))) {
            known--;
        }
        if (known < ANCHOR) {
            return of(before, now);
        }
        int[] runs = oldEndingAt(Arrays.copyOf(before, known), now);
        int anchor = 0;
        for (int end = 1; end <= now.length; end++) {
            anchor = runs[end] >= runs[anchor] ? end : anchor;
        }
        var old = new BitSet();
        old.set(0, anchor);
        int offset = anchor;
        of(Arrays.copyOfRange(before, known, before.length), Arrays.copyOfRange(now, anchor, now.length)).stream()
                .forEach(index -> old.set(offset + index));
        return old;
    }

    private static long runEndingAt(long[] fingerprints, int end) {
        long hash = 0;
        for (int i = end - ANCHOR; i < end; i++) {
            hash = Fingerprint.mix(hash, fingerprints[i]);
        }
        return hash;
    }

    /**
     * Which entries of the file now were in it before. A dated entry is told by its time and text. An undated one could
     * have been typed again, so it counts as old only up to where the old content seems to end.
     */
    public static BitSet of(long[] before, long[] now) {
        int end = endOfOld(before, now);
        var unmatched = new FingerprintBag(before);
        var old = new BitSet();
        for (int i = 0; i < now.length; i++) {
            old.set(i, (i < end || Fingerprint.isDated(now[i])) && unmatched.take(now[i]));
        }
        return old;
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
