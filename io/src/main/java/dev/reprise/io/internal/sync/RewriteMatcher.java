package dev.reprise.io.internal.sync;

import dev.reprise.io.internal.records.Fingerprint;
import java.util.Arrays;
import java.util.HashMap;
import java.util.TreeSet;

/**
 * Finds, by fingerprints, where the entries that were read end in a file that someone has rewritten. A dated entry is told
 * by its time and text. An undated one could have been typed again, so it counts only as part of a run: entries that stand
 * together now, and stood in that order before.
 */
final class RewriteMatcher {
    /** A run so long is taken to be the same entries. */
    private static final int CONVINCING = 3;
    /** The same where only the last old entries are known, so that older ones could look like them. */
    private static final int CERTAIN = 8;

    /**
     * @param end the index after the last old entry; 0 if none is recognised
     * @param isInDoubt whether some entries before the end may never have been read
     */
    record Match(int end, boolean isInDoubt) {}

    /** From one index of the file up to another; {@code next} is the index after its last entry among the old ones. */
    private record Run(int start, int end, int next) {
        static final Run NONE = new Run(0, 0, 0);

        int length() {
            return end - start;
        }
    }

    private final HashMap<Long, TreeSet<Integer>> places = new HashMap<>();
    private final long[] before;
    private final long[] now;

    private RewriteMatcher(long[] before, long[] now) {
        this.before = before;
        this.now = now;
        for (int index = 0; index < before.length; index++) {
            places.computeIfAbsent(before[index], any -> new TreeSet<>()).add(index);
        }
    }

    /** Unless they are {@code whole}, the two sequences are only the ends of their files. */
    static Match of(long[] before, boolean whole, long[] own, long[] now) {
        var matcher = new RewriteMatcher(before, now);
        Run old = matcher.byOrder(whole);
        int start = whole ? 0 : old.length() > 0 ? old.start : now.length;
        int end = old.end;
        var dated = new FingerprintBag(before);
        for (int index = 0; index < now.length; index++) {
            if (Fingerprint.isDated(now[index]) && dated.take(now[index])) {
                start = old.length() > 0 ? start : Math.min(start, index);
                end = Math.max(end, index + 1);
            }
        }
        long last = before[before.length - 1];
        boolean mayEndEarlier = end > 0 && now[end - 1] != last && !Fingerprint.isDated(last);
        var written = new FingerprintBag(own);
        return new Match(
                end,
                Arrays.stream(now, Math.min(start, end), end)
                        .anyMatch(entry -> (mayEndEarlier && entry == last)
                                || (!matcher.places.containsKey(entry) && !written.take(entry))));
    }

    /** An append or a cut leaves the last old entries as they were. A deletion leaves one long run, and edits leave several. */
    private Run byOrder(boolean whole) {
        if (whole && Arrays.equals(before, 0, before.length, now, 0, Math.min(before.length, now.length))) {
            return new Run(0, before.length, before.length);
        }
        Run exact = lastOldEntries();
        Run longest = longest(0, now.length, 0);
        if (whole && longest.length() < CONVINCING) {
            longest = runFrom(0, 0);
        } else if (!whole && !standsOut(longest)) {
            longest = Run.NONE;
        }
        boolean isDeletion = longest.end > exact.end
                && longest.length() > Math.max(2 * exact.length(), exact.start == 0 ? before.length / 2 : 0);
        if (exact.length() >= (whole || exact.start == 0 ? CONVINCING : CERTAIN) && !isDeletion) {
            return exact;
        }
        Run last = longest;
        for (Run more = longest; more.length() >= CONVINCING; more = longest(last.end, now.length, last.next)) {
            last = more;
        }
        // The last old entry is where it would be if those after the run were edited.
        int end = last.end + before.length - last.next;
        boolean wereEdited = last.length() > 0 && end <= now.length && now[end - 1] == before[before.length - 1];
        return new Run(longest.start, wereEdited ? end : last.end, last.next);
    }

    /** Common commands make runs by chance, but then several of about one length. */
    private boolean standsOut(Run run) {
        int rival = Math.max(
                longest(0, run.start, 0).length(),
                longest(run.end, now.length, 0).length());
        return run.length() >= CERTAIN && run.length() > 2 * rival;
    }

    /** Of equal runs the latest, so that too few entries count as new and not too many. */
    private Run longest(int from, int to, int firstOld) {
        Run longest = Run.NONE;
        for (int at = from; at < to; ) {
            Run run = runFrom(at, firstOld);
            longest = run.length() > 0 && run.length() >= longest.length() ? run : longest;
            at = Math.max(run.end, at + 1);
        }
        return longest;
    }

    private Run runFrom(int start, int firstOld) {
        int end = start;
        int next = firstOld;
        for (; end < now.length; end++) {
            TreeSet<Integer> all = places.get(now[end]);
            Integer place = all == null ? null : all.ceiling(next);
            if (place == null) {
                break;
            }
            next = place + 1;
        }
        return new Run(start, end, next);
    }

    /** The latest place at which the most of the last old entries stand with no gap: the Z algorithm, mirrored. */
    private Run lastOldEntries() {
        int length = before.length + now.length;
        long[] text = new long[length];
        Arrays.setAll(text, i -> i < before.length ? before[before.length - 1 - i] : now[length - 1 - i]);
        int[] z = new int[length];
        Run best = Run.NONE;
        for (int i = 1, left = 0, right = 0; i < length; i++) {
            z[i] = i < right ? Math.min(right - i, z[i - left]) : 0;
            while (i + z[i] < length && text[z[i]] == text[i + z[i]]) {
                z[i]++;
            }
            if (i + z[i] > right) {
                left = i;
                right = i + z[i];
            }
            int matched = Math.min(z[i], before.length);
            best = i >= before.length && matched > best.length()
                    ? new Run(length - i - matched, length - i, before.length)
                    : best;
        }
        return best;
    }
}
