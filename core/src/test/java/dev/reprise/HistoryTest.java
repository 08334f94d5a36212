package dev.reprise;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reprise.internal.storage.StorageShape;
import dev.reprise.internal.storage.SubstringFinder;
import io.vavr.collection.Iterator;
import io.vavr.control.Option;
import java.lang.reflect.Field;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HistoryTest {
    private static History<Object> numbered(int size) {
        return History.ofAll(Iterator.range(0, size).map(i -> Entry.of("line <" + i + ">")));
    }

    /** Every string that an object keeps alive. */
    private static List<String> reachable(Object root) throws IllegalAccessException {
        var strings = new ArrayList<String>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (var open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
            Object next = open.pop();
            var children = new ArrayList<Object>();
            if (next instanceof String text) {
                strings.add(text);
            } else if (next instanceof Object[] array) {
                children.addAll(Arrays.asList(array));
            } else if (next instanceof ArrayList<?> list) {
                children.addAll(list);
            } else if (next.getClass().getName().matches("(dev.reprise|io.vavr)\\..*")) {
                for (Field field : next.getClass().getDeclaredFields()) {
                    field.setAccessible(true);
                    children.add(java.lang.reflect.Modifier.isStatic(field.getModifiers()) ? null : field.get(next));
                }
            }
            children.stream().filter(child -> child != null && seen.add(child)).forEach(open::push);
        }
        return strings;
    }

    @Test
    void aRemovedEntryLeavesNoText() throws IllegalAccessException {
        History<Object> history = numbered(9000).expand("!?<5000>?:s/<5000>/x/").history();
        History<Object> rest = history.remove(5000)
                .history()
                .removeRange(0, 4095)
                .history()
                .stifle(4903)
                .history()
                .add("new")
                .history();
        assertThat(reachable(
                        Timeline.of(history).checkpoint("before").commit(rest).forget()))
                .anyMatch(text -> text.contains("<4097>"))
                .noneMatch(text -> text.matches(".*<(0|4095|4096|5000)>.*"));
    }

    @Test
    void aStifledHistoryStaysBounded() throws IllegalAccessException {
        History<Object> history = History.empty().stifle(300).history();
        for (int i = 0; i < 20_000; i++) {
            history = history.add("line " + (10_000 + i)).history();
        }
        assertThat(String.join("", reachable(history))).hasSize(300 * 10);
    }

    @Test
    void pagesStayDenseUnderRemoval() {
        for (int from : List.of(1, 63)) {
            History<Object> history = numbered(640);
            for (int i = 0; i < 570; i++) {
                history = history.remove(from == 1 ? 1 + i / 9 : history.size() - 1 - i / 9)
                        .history();
            }
            assertThat(StorageShape.pages(history.storage()).size()).isLessThanOrEqualTo(3);
        }
        assertThat(StorageShape.pages(numbered(640)
                                .removeIf(entry -> !entry.line().endsWith("0>"))
                                .history()
                                .storage())
                        .size())
                .isEqualTo(1);
    }

    @Test
    void anyTextTimeAndDataSurvivePacking() {
        List<Entry<Object>> entries = IntStream.range(0, 200)
                .mapToObj(i -> new Entry<Object>(
                        List.of("", "\0\u007f", "\u0080\u07ff", "\u0800\uffff", "\ud800", "😀")
                                .get(i % 6),
                        Option.when(i % 5 > 0, i % 2 == 0 ? Instant.MIN : Instant.MAX),
                        Option.when(i % 7 == 0, i)))
                .toList();
        assertThat(History.ofAll(entries).entries()).isEqualTo(entries);
        String big = "x".repeat(600_000);
        assertThat(History.of(big, big, big + "y").searchFrom(big + "y", Direction.FORWARD, 0))
                .containsExactly(new Match(2, 0));
    }

    @Test
    void theBuilderTakesBytes() {
        History.Builder<Object> builder = History.of("first").toBuilder();
        var expected = new ArrayList<>(List.of(Entry.of("first")));
        for (int i = 0; i < 100; i++) {
            String line = "a".repeat(i % 20) + (i % 3 == 0 ? "é" : "") + "b".repeat(i % 11);
            byte[] bytes = ("é" + line + "é").getBytes(UTF_8);
            builder.addUtf8(bytes, 2, bytes.length - 2, Option.some(Instant.EPOCH));
            expected.add(Entry.of(line, Instant.EPOCH));
        }
        assertThat(builder.build().entries()).isEqualTo(expected);
        assertThat(History.empty()
                        .stifle(0)
                        .history()
                        .addAll(expected)
                        .history()
                        .base())
                .isEqualTo(1);
    }

    @Test
    void aMatchDoesNotRunFromOneLineIntoTheNext() {
        History<Object> history = History.ofAll(Iterator.fill(130, Entry.of("ab")));
        assertThat(history.search("ba", Direction.BACKWARD).result()).isEmpty();
        assertThat(history.searchPrefix("aba", Direction.BACKWARD).result()).isEmpty();
    }

    @Test
    void anotherHistoryIsAddedAsNewEntries() {
        History<Object> other = numbered(200).remove(70).history().add("last").history();
        Step<Object, Integer> step = other.addAll(other);
        assertThat(step.result()).isEqualTo(200);
        assertThat(step.history().entries().subList(200, 400)).isEqualTo(other.entries());
        assertThat(Seen.nothing().with(other).unseenIn(step.history()).asJava()).isEqualTo(other.entries());
    }

    @Test
    void offsetsHoldAfterAWholeShelfHasGone() {
        History<Object> history = numbered(3 * 4096).stifle(3 * 4096).history();
        for (int i = 0; i < 4200; i++) {
            history = history.add("new").history();
        }
        assertThat(history.entries().subList(0, 8000))
                .isEqualTo(numbered(12_200).entries().subList(4200, 12_200));
    }

    @Test
    void theBuilderGrowsForLongLinesAndCountsThem() {
        byte[] bytes = "x".repeat(5000).getBytes(UTF_8);
        assertThat(History.empty().toBuilder()
                        .addUtf8(bytes, 1, 5000, Option.none())
                        .build())
                .isEqualTo(History.of("x".repeat(4999)));
        assertThat(numbered(1).addAll(numbered(3).entries()).result()).isEqualTo(3);
    }

    @Test
    void isAValue() {
        History<Object> history = History.of("secret", "b");
        assertThat(History.of("secret").add("b").history()).isEqualTo(history).hasSameHashCodeAs(history);
        for (History<Object> other : List.of(
                History.of("x", "b"),
                history.previous().history(),
                history.rebase(5).history(),
                history.stifle(9).history())) {
            assertThat(other.equals(history)).isFalse();
            assertThat(other.hashCode()).isNotEqualTo(history.hashCode());
        }
        assertThat(history.stifle(9).history().toString()).isEqualTo("History[size=2, base=1, position=2, limit=9]");
    }

    @Test
    void misuseThrows() {
        assertThatThrownBy(() -> numbered(1).rebase(-1)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> numbered(1).rebase(Long.MAX_VALUE / 2 + 1))
                .isInstanceOf(IllegalArgumentException.class);
        assertThat(numbered(1).rebase(Long.MAX_VALUE / 2).history().get(Long.MIN_VALUE))
                .isEmpty();
        assertThatThrownBy(() -> numbered(1).entries().get(1)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> numbered(1).entries().remove(0)).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> numbered(0).iterator().next()).isInstanceOf(NoSuchElementException.class);
        assertThatThrownBy(() -> Timeline.of(numbered(0), -1)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void longNeedlesAreFoundWhereTheJdkFindsThem() {
        var random = new Random(1);
        for (int round = 0; round < 300; round++) {
            String text =
                    random.ints(200, 0, 12).mapToObj(i -> i == 0 ? "b" : "a").collect(Collectors.joining());
            int start = random.nextInt(150);
            String wanted = round % 3 == 0 ? "a".repeat(33) : text.substring(start, start + 33 + round % 9);
            assertThat(new SubstringFinder(wanted).firstIn(text, round % 20))
                    .isEqualTo(text.indexOf(wanted, round % 20));
            assertThat(new SubstringFinder(wanted).lastIn(text)).isEqualTo(text.lastIndexOf(wanted));
        }
    }

    @Test
    void aSearchReachesTheOldestEntryAndReadsALineInItsOwnDirection() {
        History<Object> history = History.of("ab ab", "c");
        assertThat(history.search("ab", Direction.BACKWARD).result()).containsExactly(new Match(0, 3));
        assertThat(history.moveTo(0)
                        .then(h -> h.search("ab", Direction.FORWARD))
                        .result())
                .containsExactly(new Match(0, 0));
        assertThat(history.searchPrefix("ab", Direction.BACKWARD).result()).containsExactly(new Match(0, 0));
        assertThat(history.searchPrefix("b", Direction.BACKWARD).result()).isEmpty();
    }
}
