package dev.reprise.jdbc;

import io.vavr.collection.List;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;

/**
 * How far a reader has come, and enough of what it has read to find its place again after a restore, when the same
 * positions can hold other rows. It relies on no help from writers, which may be of an earlier release.
 *
 * @param revision every position and change up to this one is known
 * @param last the last row or change up to there
 * @param highest the highest revision that it has ever read
 * @param lastChange the highest revision of a change that it has read
 * @param first the history's first row, which tells a history that was started anew
 * @param writers the last that rows were read from
 */
record Bookmark(
        long revision,
        Mark last,
        long highest,
        long lastChange,
        Mark first,
        Gaps gaps,
        Map<Integer, WriterTrace> writers) {
    static final Bookmark START = new Bookmark(0, Mark.NONE, 0, 0, Mark.NONE, Gaps.NONE, Map.of());

    private static final int MOST_WRITERS = 256;

    static Bookmark parse(String text) {
        if (text.isEmpty()) {
            return START;
        }
        String[] parts = text.split(";", -1);
        long[] own = numbers(parts[0]);
        long[] gaps = numbers(parts[1]);
        long[] ofWriters = numbers(parts[2]);
        var writers = new HashMap<Integer, WriterTrace>();
        for (int i = 0; i < ofWriters.length; i += 4) {
            var writer = new WriterTrace((int) ofWriters[i], ofWriters[i + 1], ofWriters[i + 2], ofWriters[i + 3]);
            writers.put(writer.name(), writer);
        }
        return new Bookmark(
                own[0],
                new Mark(own[1], (int) own[2]),
                own[3],
                own[4],
                new Mark(own[5], (int) own[6]),
                new Gaps(List.tabulate(gaps.length / 2, i -> new Gaps.Range(gaps[2 * i], gaps[2 * i + 1])), own[7]),
                writers);
    }

    String text() {
        var text = new StringBuilder();
        append(text, revision, last.revision(), last.hash(), highest, lastChange);
        append(text, first.revision(), first.hash(), gaps.savedBy());
        text.append(';');
        gaps.ranges().forEach(range -> append(text, range.low(), range.high()));
        text.append(';');
        writers.values()
                .forEach(writer -> append(text, writer.name(), writer.serial(), writer.position(), writer.upTo()));
        return text.toString();
    }

    /** That of the newest row that was read. */
    long lastPosition() {
        long position = 0;
        for (WriterTrace writer : writers.values()) {
            position = Math.max(position, writer.upTo());
        }
        return Math.min(position, revision);
    }

    /** Or has read a later row of the same writer. */
    boolean hasRead(StoredRow row) {
        WriterTrace writer = WriterTrace.of(row);
        WriterTrace known = writers.get(writer.name());
        return known != null && known.standsFor(writer);
    }

    /** Whether the reader would have read a row, had it been there. That is proof of a restore. */
    boolean hasMissed(StoredRow row) {
        return !hasRead(row) && !gaps.contains(row.position());
    }

    /** After a restore, of a row that it has not read: whether that was saved since, as far as clocks can be trusted. */
    boolean isNew(StoredRow row) {
        WriterTrace known = writers.get(WriterTrace.of(row).name());
        return hasMissed(row)
                || (known != null && known.upTo() >= row.position())
                || (row.time() != null && !row.time().isBefore(Instant.ofEpochMilli(gaps.savedBy() + 1)));
    }

    Bookmark with(Mark firstRow, Gaps others) {
        return new Bookmark(revision, last, highest, lastChange, firstRow, others, writers);
    }

    /** For a database that has only the revisions up to one in common with this. What was read stays read. */
    Bookmark cutBackTo(long common) {
        var all = new HashMap<>(writers);
        all.replaceAll((name, writer) ->
                new WriterTrace(name, writer.serial(), writer.position(), Math.min(writer.upTo(), common)));
        return new Bookmark(common, last, highest, lastChange, first, gaps.below(common + 1), all);
    }

    /** After reading some new rows, and every change, up to a revision. */
    Bookmark after(List<StoredRow> added, List<StoredRow> changed, long upTo, Mark lastSeen, Instant now) {
        List<StoredRow> rows = added.prependAll(changed.filter(StoredRow::isDeleted));
        List<StoredRow> every = added.prependAll(changed);
        Gaps more = gaps;
        if (added.size() < upTo - revision) {
            LongStream accounted = LongStream.concat(
                    rows.toJavaStream().mapToLong(StoredRow::position),
                    every.toJavaStream().mapToLong(StoredRow::changed));
            more = gaps.with(revision, upTo, accounted, now);
        }
        var all = new HashMap<>(writers);
        rows.iterator().map(WriterTrace::of).forEach(writer -> all.merge(writer.name(), writer, WriterTrace::then));
        if (all.size() > MOST_WRITERS) {
            List<WriterTrace> oldest =
                    List.ofAll(all.values()).sortBy(WriterTrace::upTo).dropRight(MOST_WRITERS);
            oldest.forEach(writer -> all.remove(writer.name()));
            more = more.withAllUpTo(oldest.last().upTo(), now);
        }
        long change = every.foldLeft(lastChange, (most, row) -> Math.max(most, row.changed()));
        return new Bookmark(upTo, lastSeen, Math.max(highest, upTo), change, first, more, all);
    }

    private static long[] numbers(String text) {
        String[] words = text.split(" ", -1);
        long[] numbers = new long[words.length - 1];
        Arrays.setAll(numbers, i -> Long.parseLong(words[i]));
        return numbers;
    }

    private static void append(StringBuilder text, long... numbers) {
        for (long number : numbers) {
            text.append(number).append(' ');
        }
    }
}
