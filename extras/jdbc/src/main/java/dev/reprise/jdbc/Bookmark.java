package dev.reprise.jdbc;

import io.vavr.collection.List;
import io.vavr.collection.Vector;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * How far a reader has come, and enough of what it has read to find its place again after a restore, when the same
 * positions can hold other rows. It relies on no help from writers, which may be of an earlier release.
 *
 * @param revision every position and change up to this one is known
 * @param last the last row or change up to there
 * @param highest the highest revision that it has ever read
 * @param unknownUpTo at or below this position there can be old rows that {@link #hasRead} does not know
 * @param first the history's first row, if there are such
 * @param newest the latest time of a row that was read
 * @param writers the last that rows were read from
 */
record Bookmark(
        long revision,
        Mark last,
        long highest,
        long unknownUpTo,
        Mark first,
        Instant newest,
        Map<Integer, Writer> writers) {
    static final Bookmark START = new Bookmark(0, Mark.NONE, 0, 0, Mark.NONE, Instant.MIN, Map.of());

    private static final int MOST_WRITERS = 256;
    private static final int FIXED_NUMBERS = 9;

    /**
     * A key is a writer's name, a colon and a number that rises, so the last row of a writer stands for all its others.
     *
     * @param name a hash, which is of the whole key if that has another form
     */
    record Writer(int name, long serial, long position) {
        static Writer of(StoredRow row) {
            String token = row.token();
            int colon = token.lastIndexOf(':');
            try {
                long serial = Long.parseLong(token, colon + 1, token.length(), 10);
                return new Writer(token.substring(0, colon + 1).hashCode(), serial, row.position());
            } catch (NumberFormatException foreign) {
                return new Writer(token.hashCode(), 0, row.position());
            }
        }

        Writer then(Writer later) {
            return new Writer(name, Math.max(serial, later.serial), later.position);
        }
    }

    static Bookmark parse(String text) {
        if (text.isEmpty()) {
            return START;
        }
        long[] n = Stream.of(text.split(" ", -1)).mapToLong(Long::parseLong).toArray();
        var writers = new HashMap<Integer, Writer>();
        for (int i = FIXED_NUMBERS; i < n.length; i += 3) {
            writers.put((int) n[i], new Writer((int) n[i], n[i + 1], n[i + 2]));
        }
        return new Bookmark(
                n[0],
                new Mark(n[1], (int) n[2]),
                n[3],
                n[4],
                new Mark(n[5], (int) n[6]),
                Instant.ofEpochSecond(n[7], n[8]),
                writers);
    }

    String text() {
        LongStream fixed = LongStream.of(
                revision,
                last.revision(),
                last.hash(),
                highest,
                unknownUpTo,
                first.revision(),
                first.hash(),
                newest.getEpochSecond(),
                newest.getNano());
        LongStream ofWriters = writers.values().stream()
                .flatMapToLong(writer -> LongStream.of(writer.name, writer.serial, writer.position));
        return LongStream.concat(fixed, ofWriters).mapToObj(Long::toString).collect(Collectors.joining(" "));
    }

    /** Or has read a later row of the same writer. */
    boolean hasRead(StoredRow row) {
        Writer writer = Writer.of(row);
        Writer known = writers.get(writer.name);
        return known != null && writer.serial <= known.serial;
    }

    /** Of a row that it has not read: whether that must have been saved since, rather than been passed over. */
    boolean isSurelyNew(StoredRow row) {
        Writer known = writers.get(Writer.of(row).name);
        return row.position() > unknownUpTo
                || (known != null && known.position > unknownUpTo)
                || (row.time() != null
                        && !newest.equals(Instant.MIN)
                        && row.time().isAfter(newest));
    }

    Bookmark withUnknown(long upTo, Mark firstRow) {
        return new Bookmark(revision, last, highest, upTo, firstRow, newest, writers);
    }

    /** After reading some rows, oldest first, and everything else up to a revision. */
    Bookmark after(List<StoredRow> rows, long upTo, Mark lastSeen) {
        var all = new HashMap<>(writers);
        Instant latest = newest;
        for (StoredRow row : rows) {
            Writer writer = Writer.of(row);
            all.merge(writer.name, writer, Writer::then);
            latest = row.time() != null && row.time().isAfter(latest) ? row.time() : latest;
        }
        long unknown = unknownUpTo;
        if (all.size() > MOST_WRITERS) {
            for (Writer old :
                    Vector.ofAll(all.values()).sortBy(Writer::position).dropRight(MOST_WRITERS)) {
                all.remove(old.name);
                unknown = Math.max(unknown, Math.min(old.position, upTo));
            }
        }
        return new Bookmark(upTo, lastSeen, Math.max(highest, upTo), unknown, first, latest, all);
    }
}
