package dev.reprise.io.internal.records;

import dev.reprise.io.FileError;
import io.vavr.Tuple2;
import io.vavr.collection.Vector;
import io.vavr.control.Option;

/**
 * Tells a file of records, in a format that Reprise does not know, from one of plain lines: a {@link Header} of one shape
 * comes early, keeps coming back, and changes. Only the head is looked at, and only an added header can tip the verdict,
 * so no typed line is ever refused for it: at worst it is defused.
 */
public final class UnknownRecords {
    private static final String CAUSE =
            "seems to hold records of an unknown format, since a header with a changing time"
                    + " or counter keeps coming back";

    public static final String WARNING =
            CAUSE + "; each line is read as an entry, and the file cannot be changed until you name its format";

    /** So many counters are needed where they have no label, or do not go in steps of one. */
    private static final int MANY = 8;

    private UnknownRecords() {}

    /** The format is that in which the file would be read; its own stamps are no headers. */
    static boolean areIn(FileSample sample, FileFormat format) {
        if (!couldStart(sample, format)) {
            return false;
        }
        Vector<String> lines = Vector.ofAll(sample.wholeHeadLines());
        Vector<Tuple2<Header, Integer>> headers = lines.zipWithIndex()
                .flatMap(line -> header(line._1, format).map(header -> new Tuple2<>(header, line._2)));
        return headers.takeWhile(early -> early._2 < FileSample.OPENING)
                .exists(early -> recur(headers.filter(other -> other._1.hasShapeOf(early._1)), lines.size()));
    }

    /** Whether more lines could give the file records. */
    static boolean couldCome(FileSample sample, FileFormat format) {
        return sample.rawHead.length < FileSample.HEAD
                && (sample.lines.size() < FileSample.OPENING || couldStart(sample, format));
    }

    public static FileException refusal() {
        return new FileException(
                FileError.Kind.AMBIGUOUS,
                CAUSE + ", so nothing was changed; if it is plain lines, name its format as GNU");
    }

    private static boolean couldStart(FileSample sample, FileFormat format) {
        for (String line : sample.opening()) {
            if (header(line, format).isDefined()) {
                return true;
            }
        }
        return false;
    }

    private static Option<Header> header(String line, FileFormat format) {
        return format.shapeOf(line, "") == FileFormat.Shape.RECORD ? Option.none() : Header.of(line);
    }

    /** The headers have one shape, and each has its index among so many lines. */
    private static boolean recur(Vector<Tuple2<Header, Integer>> found, int lines) {
        Vector<Header> headers = found.map(Tuple2::_1);
        Header.Kind kind = headers.head().kind();
        int count = headers.size();
        int empty = found.zip(found.tail()).count(pair -> !pair._1._1.hasText() && pair._2._2 == pair._1._2 + 1);
        boolean haveBodies = found.last()._2 - found.head()._2 >= count;
        boolean areWholeRecords = kind == Header.Kind.CLOCK && 2 * count > lines;
        return count >= kind.fewest
                && count * kind.longestRecord >= lines
                && found.last()._2 + FileSample.OPENING >= lines / 2
                && 4 * empty < count
                && (haveBodies || areWholeRecords)
                && (kind == Header.Kind.COUNTER
                        ? count(headers)
                        : headers.distinctBy(Header::value).size() >= kind.fewest - 1);
    }

    /** Up, or down for a file whose newest record is first. */
    private static boolean count(Vector<Header> headers) {
        Vector<Long> values = headers.map(header -> Long.valueOf(header.value()));
        Vector<Long> steps = values.tail().zipWith(values, (next, before) -> next - before);
        int mostInOneWay = Math.max(steps.count(step -> step > 0), steps.count(step -> step < 0));
        return headers.size() >= MANY
                ? 10 * mostInOneWay >= 9 * steps.size()
                : !headers.head().label().isEmpty()
                        && mostInOneWay == steps.size()
                        && steps.forAll(step -> Math.abs(step) == 1);
    }
}
