package dev.reprise.jdbc;

import io.vavr.collection.List;
import java.time.Instant;
import java.util.stream.LongStream;

/**
 * The positions at which there may have been rows that a reader does not know: it has passed over them, or they were
 * freed before it came, or it has forgotten their writer. After a restore, a row there can be old or new.
 *
 * @param ranges the highest first
 * @param savedBy any such row was saved by this time, in milliseconds
 */
record Gaps(List<Range> ranges, long savedBy) {
    static final Gaps NONE = new Gaps(List.empty(), 0);

    private static final int MOST_RANGES = 32;

    /** Both ends are included. */
    record Range(long low, long high) {}

    boolean contains(long position) {
        return ranges.exists(range -> range.low <= position && position <= range.high);
    }

    Gaps below(long position) {
        return new Gaps(
                ranges.filter(range -> range.low < position)
                        .map(range -> new Range(range.low, Math.min(range.high, position - 1))),
                savedBy);
    }

    /** With each revision above one and up to another that is not among some which are accounted for. */
    Gaps with(long after, long last, LongStream accounted, Instant now) {
        List<Range> found = List.empty();
        long next = after + 1;
        for (long revision :
                accounted.filter(any -> after < any && any <= last).sorted().toArray()) {
            found = revision > next ? found.prepend(new Range(next, revision - 1)) : found;
            next = Math.max(next, revision + 1);
        }
        found = next <= last ? found.prepend(new Range(next, last)) : found;
        if (found.isEmpty()) {
            return this;
        }
        List<Range> all = found.appendAll(ranges);
        var more = new Gaps(all, now.toEpochMilli());
        return all.size() > MOST_RANGES ? more.withAllUpTo(all.get(MOST_RANGES / 2).high, now) : more;
    }

    Gaps withAllUpTo(long position, Instant now) {
        return new Gaps(
                ranges.filter(range -> range.high > position).append(new Range(1, position)), now.toEpochMilli());
    }
}
