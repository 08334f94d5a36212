package dev.reprise.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Hit;
import dev.reprise.Internals;
import dev.reprise.Match;
import dev.reprise.Query;
import dev.reprise.internal.search.LineMatcher;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The search aids: that they are built when they should be, rule pages out, and never hide a line. */
class TrigramIndexTest {
    private static final int SHELF = 64 * 64;

    private static History<Object> finds(int size) {
        return History.ofAll(Iterator.range(0, size).map(i -> Entry.of("find . -name file" + i)));
    }

    private static int indexes(History<?> history) {
        return Internals.storage(history).pages().shelves().count(shelf -> shelf.index() != null);
    }

    /** Searches until every shelf that can have an index has one. */
    private static History<Object> searched(History<Object> history) {
        for (int i = 0; i < 6; i++) {
            assertThat(history.search("kubectl", Direction.BACKWARD).result()).isEmpty();
        }
        return history;
    }

    private static long pages(History<?> history, TextFilter sieve) {
        return sieve.pagesOf(Internals.storage(history).pages().shelves().head());
    }

    @Test
    void theyAreBuiltAFewAtATimeOnceSearchesRepeat() {
        History<Object> history = finds(10 * SHELF);
        assertThat(Iterator.range(0, 5)
                        .peek(i -> assertThat(history.search("kubectl", Direction.BACKWARD)
                                        .result())
                                .isEmpty())
                        .map(i -> indexes(history))
                        .toList())
                .containsExactly(0, 0, 0, 6, 10);
    }

    @Test
    void aChangeKeepsThoseOfOtherShelves() {
        History<Object> history = searched(finds(3 * SHELF));
        assertThat(indexes(history.remove(SHELF).history())).isEqualTo(2);
        assertThat(indexes(history.stifle(3 * SHELF - 64).history())).isEqualTo(2);
        assertThat(indexes(history.addAll(History.of("a", "b")).history())).isEqualTo(3);
    }

    @Test
    void aShelfWithLessTextThanItsIndexHasNone() {
        History<Object> justEnough = History.ofAll(Iterator.fill(128, Entry.of("x".repeat(512))));
        assertThat(indexes(searched(justEnough))).isEqualTo(1);
        assertThat(indexes(searched(
                        justEnough.replace(0, "x".repeat(511), Option.none()).history())))
                .isZero();
    }

    @Test
    void onlyThePagesThatHoldATextAreRead() {
        History<Object> history = searched(finds(SHELF)
                .replace(70, "git Rebase main", Option.none())
                .history()
                .replace(200, "rebase all of the branches", Option.none())
                .history());
        assertThat(pages(history, TextFilter.exact("rebase", TextFilter.Fit.ANYWHERE)))
                .isEqualTo(0b1010);
        assertThat(pages(history, TextFilter.exact("git", TextFilter.Fit.ANYWHERE)))
                .isEqualTo(0b10);
        assertThat(pages(history, TextFilter.exact("rebase", TextFilter.Fit.AT_START)))
                .isEqualTo(0b1000);
        assertThat(pages(history, TextFilter.exact("g", TextFilter.Fit.AT_START)))
                .isEqualTo(0b10);
        assertThat(pages(history, TextFilter.ignoringCase("rebase", TextFilter.Fit.ANYWHERE)))
                .isEqualTo(0b1010);
        assertThat(pages(history, TextFilter.exact("kubectl", TextFilter.Fit.ANYWHERE)))
                .isZero();
    }

    @Test
    void aPageTooLongToIndexIsStillRead() {
        History<Object> history = searched(finds(SHELF)
                .replace(130, "x".repeat(70_000) + "needle", Option.none())
                .history());
        assertThat(pages(history, TextFilter.exact("kubectl", TextFilter.Fit.ANYWHERE)))
                .isEqualTo(0b100);
        assertThat(history.searchFrom("needle", Direction.FORWARD, 0)).containsExactly(new Match(130, 70_000));
    }

    @Test
    void everyLetterThatEqualsAnAsciiOneIsFoundWhenCaseIsIgnored() {
        List<String> lookalikes = IntStream.rangeClosed(0x80, Character.MAX_CODE_POINT)
                .mapToObj(Character::toString)
                .filter(letter -> PackedText.isAscii(LineMatcher.fold(letter)))
                .toList();
        assertThat(lookalikes).isNotEmpty().allSatisfy(letter -> {
            History<Object> history = searched(
                    finds(SHELF).replace(70, "zq" + letter, Option.none()).history());
            String ascii = "zq" + LineMatcher.fold(letter);
            assertThat(history.find(Query.substring(ascii).withCase(Query.Case.IGNORE))
                            .map(Hit::offset)
                            .toList())
                    .containsExactly(70);
            assertThat(pages(history, TextFilter.exact(ascii, TextFilter.Fit.ANYWHERE)))
                    .isZero();
        });
    }

    @Test
    void searchesFindWhatAScanFinds() {
        var random = new Random(1);
        List<String> lines = Stream.generate(() -> random.ints(random.nextInt(50), 0, 16)
                        .mapToObj(i -> "abcdefgABC-. /éÉ".substring(i, i + 1))
                        .collect(Collectors.joining()))
                .limit(2 * SHELF + 100)
                .toList();
        History<Object> history = searched(History.of(lines.toArray(String[]::new)));
        assertThat(indexes(history)).isEqualTo(2);
        for (int round = 0; round < 160; round++) {
            String line = lines.get(random.nextInt(lines.size()));
            boolean anchored = round % 2 == 0;
            boolean exact = round % 4 < 2;
            int start = anchored ? 0 : random.nextInt(line.length() + 1);
            String text = line.substring(start, Math.min(start + 1 + round / 4, line.length()));
            UnaryOperator<String> fold = exact ? UnaryOperator.identity() : s -> s.toLowerCase(Locale.ROOT);
            var expected = Iterator.range(0, lines.size())
                    .filter(i -> anchored
                            ? fold.apply(lines.get(i)).startsWith(fold.apply(text))
                            : fold.apply(lines.get(i)).contains(fold.apply(text)))
                    .toList();
            Query<Object> query = (anchored ? Query.prefix(text) : Query.substring(text))
                    .withCase(exact ? Query.Case.EXACT : Query.Case.IGNORE);
            assertThat(history.find(query).map(Hit::offset).toList().equals(expected.reverse()))
                    .as(text)
                    .isTrue();
            assertThat(history.find(query.withDirection(Direction.FORWARD))
                            .map(Hit::offset)
                            .toList()
                            .equals(expected))
                    .as(text)
                    .isTrue();
        }
    }
}
