package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.testing.support.ObjectGraph;
import io.vavr.control.Option;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a history keeps alive. */
class RetentionTest {
    private static History<Object> numbered(int size) {
        return History.ofAll(
                IntStream.range(0, size).mapToObj(i -> Entry.of("<" + i + ">")).toList());
    }

    /** The sizes are around those of a page, a shelf and a leaf of the vector of shelves. */
    @ParameterizedTest
    @ValueSource(ints = {2, 64, 65, 129, 4096, 4097, 8193, 32 * 4096 + 1})
    void aRemovedEntryIsUnreachable(int size) {
        History<Object> all = numbered(size);
        for (int offset : IntStream.of(0, 63, 64, 4095, 4096, size - 1)
                .filter(at -> at < size)
                .distinct()
                .toArray()) {
            String text = "<" + offset + ">";
            assertThat(new ObjectGraph(all).holdsText(text)).isTrue();
            for (History<Object> rest : List.of(
                    all.remove(offset).history(),
                    all.removeRange(0, offset).history(),
                    all.removeRange(offset, size - 1).history(),
                    all.removeIf(entry -> entry.line().equals(text)).history(),
                    all.replace(offset, "other", Option.none()).history(),
                    all.stifle(size - offset - 1).history())) {
                assertThat(new ObjectGraph(Timeline.of(all).commit(rest).forget()).holdsText(text))
                        .as(text)
                        .isFalse();
            }
        }
    }

    @Test
    void whatTheLimitDroppedIsUnreachable() {
        History<Object> history = History.empty().stifle(10_000).history();
        for (int i = 0; i < 60_000; i++) {
            history = history.add((i < 50_000 ? "dropped " : "kept ") + i).history();
        }
        assertThat(new ObjectGraph(history).holdsText("dropped")).isFalse();
    }
}
