package dev.reprise.io.internal.sync;

import dev.reprise.io.internal.format.Fingerprint;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.TreeSet;

/**
 * Finds, by fingerprints, where the entries that were read end in a file that someone has rewritten. A dated entry is told
 * by its time and text. An undated one could have been typed again, so it counts only as part of a run: entries that stand
 * together now, and stood in that order before.
 */
final class RewriteMatcher {
    /** A run so long is taken to be the same entries. */
    private static final int CONVINCING = 3;
    /** The same where a shorter one could mislead: beside a better sign, or where only the last old entries are known. */
    private static final int CERTAIN = 8;

    /**
     * @param end the index after the last old entry; 0 if none is recognised
     * @param hasStrangers whether entries that were never read stand among the old ones
     */
    record Match(int end, boolean hasStrangers) {}

    /** From one index of the file up to another; {@code next} is the index after its last entry among the old ones. */
    private record Run(int start, int end, int next) {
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
        int end = whole ? old.end : matcher.pastRepeats(old);
        var dated = new FingerprintBag(before);
        for (int index = 0; index < now.length; index++) {
            if (Fingerprint.isDated(now[index]) && dated.take(now[index])) {
                start = old.length() > 0 ? start : Math.min(start, index);
                end = Math.max(end, index + 1);
            }
        }
        var written = new FingerprintBag(own);
        return new Match(
                end,
                Arrays.stream(now, Math.min(start, end), end)
                        .anyMatch(entry -> !matcher.places.containsKey(entry) && !written.take(entry)));
    }

    /** A deletion or a cut leaves one run at the start. Edits leave several, the longest of which is the surest. */
    private Run byOrder(boolean whole) {
        Run first = runFrom(0, 0);
        boolean isCut = first.length() > 0 && now[first.end - 1] == before[before.length - 1];
        Run longest = longestFrom(0, 0);
        int needed = whole && !isCut ? CONVINCING : CERTAIN;
        if (longest.length() < needed) {
            return whole || isCut || first.length() >= CONVINCING ? first : new Run(0, 0, 0);
        }
        Run last = longest;
        for (Run more = longest; more.length() >= CONVINCING; more = longestFrom(last.end, last.next)) {
            last = more;
        }
        return new Run(longest.start, last.end, last.next);
    }

    /** Of equal runs the latest, so that too few entries count as new and not too many. */
    private Run longestFrom(int start, int firstOld) {
        Run longest = new Run(start, start, firstOld);
        for (int at = start; at < now.length; ) {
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

    /** In a file that repeats itself a run can stand anywhere, so all that goes on repeating counts as old. */
    private int pastRepeats(Run old) {
        var seen = new HashSet<Long>();
        int end = old.start + CERTAIN;
        while (end <= now.length && (!seen.add(hashEndingAt(end)) || end <= old.end)) {
            end++;
        }
        return old.length() < CERTAIN ? old.end : end - 1;
    }

    private long hashEndingAt(int end) {
        return Arrays.stream(now, end - CERTAIN, end).reduce(0, Fingerprint::mix);
    }
}
