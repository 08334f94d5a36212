package dev.reprise.testing;

import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/** A typed line. It shrinks by losing a stretch, or by having the shortest of events or words in its place. */
record ShrinkableLine(String value, char mark) implements Shrinkable<String> {
    /** Longer stretches are tried only by halves. */
    private static final int SHORT = 16;

    @Override
    public Stream<Shrinkable<String>> shrink() {
        return shorter().<Shrinkable<String>>map(line -> line).toJavaStream();
    }

    @Override
    public ShrinkingDistance distance() {
        return ShrinkingDistance.of(value.length());
    }

    /** Shrunk until no shorter line that it can reach in one step meets a condition. */
    String shortest(Predicate<String> condition) {
        ShrinkableLine shortest = this;
        for (Option<ShrinkableLine> next = Option.some(this); next.isDefined(); ) {
            shortest = next.get();
            next = shortest.shorter().find(line -> condition.test(line.value));
        }
        return shortest.value;
    }

    private Iterator<ShrinkableLine> shorter() {
        int[] points = value.codePoints().toArray();
        return List.of("", "" + mark, "0", "1", "$")
                .iterator()
                .flatMap(filler -> Iterator.iterate(
                                points.length, length -> length > 2 * SHORT ? length / 2 : length - 1)
                        .takeWhile(length -> length > filler.length())
                        .flatMap(length -> Iterator.rangeClosedBy(
                                        0, points.length - length, length > SHORT ? length / 2 : 1)
                                .map(from -> new String(points, 0, from)
                                        + filler
                                        + new String(points, from + length, points.length - from - length)))
                        .map(line -> new ShrinkableLine(line, mark)));
    }
}
