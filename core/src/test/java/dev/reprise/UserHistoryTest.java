package dev.reprise;

import static dev.reprise.ConcurrencyTest.race;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.parser.Syntax;
import dev.reprise.testing.support.ObjectGraph;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UserHistoryTest {
    private final SharedHistory<String> shared = SharedHistory.of(History.of("old one"));
    private final UserHistory<String> ann = shared.forUser();
    private final UserHistory<String> bob = shared.forUser();

    private static String enter(UserHistory<String> user, String line) {
        return user.enter(line, Syntax.GNU).result().text();
    }

    private static List<String> lines(Stream<Entry<String>> entries) {
        return entries.map(Entry::line).toList();
    }

    private List<String> all() {
        return lines(shared.snapshot().stream());
    }

    private void putBack(History<String> state) {
        shared.update(any -> new Step<>(state, true));
    }

    @ParameterizedTest
    @CsvSource({
        "explain !!, explain select 1",
        "echo !$, echo 1",
        "!-2, old one",
        "!-3, !-3: event not found",
        "!s, select 1",
        "!d, !d: event not found",
        "!?o?, old one",
        "!?table?, !?table?: event not found",
        "^1^2^, select 2",
        "!3, drop table orders"
    })
    void onlyANumberReachesAnothersLine(String typed, String expected) {
        enter(ann, "select 1");
        enter(bob, "drop table orders");
        assertThat(ann.explain(typed, Syntax.GNU).expansion().text()).isEqualTo(expected);
        assertThat(enter(ann, typed)).isEqualTo(expected);
    }

    @Test
    void anExplanationGivesTheNumberThatAListingShows() {
        enter(bob, "b");
        enter(ann, "a");
        enter(bob, "b");
        assertThat(ann.explain("!!", Syntax.GNU).traces().head().number()).containsExactly(3L);
    }

    @Test
    void eachUserRemembersASubstitutionAndASearch() {
        enter(ann, "a a x");
        enter(bob, "a x x");
        enter(ann, "^a^b^");
        enter(bob, "^x^y^");
        assertThat(enter(ann, "!!:&")).isEqualTo("b b x");
        enter(ann, "!?on?");
        assertThat(enter(bob, "!??")).endsWith("event not found");
        assertThat(enter(ann, "!%")).isEqualTo("one");
        ann.forget();
        assertThat(enter(ann, "!??")).endsWith("event not found");
        assertThat(shared.snapshot().forget().result()).isFalse();
    }

    @Test
    void aRepeatIsOneOfTheUsersOwnLastLine() {
        for (Policy<Object> policy :
                List.of(Policy.keepAll().ignoringRepeats(), Policy.keepAll().ignoringPatterns("&"))) {
            Stream.of(ann, bob, ann, bob).forEach(user -> user.add(Entry.of("uptime"), policy));
            assertThat(all()).containsExactly("old one", "uptime", "uptime");
        }
    }

    @Test
    void erasingDuplicatesChangesNobodyElsesLastLine() {
        enter(bob, "ls");
        var late = shared.forUser();
        Stream.of("ls", "make", "ls")
                .forEach(line -> late.add(Entry.of(line), Policy.keepAll().erasingDuplicates()));
        assertThat(all()).containsExactly("old one", "ls", "make", "ls");
        assertThat(enter(bob, "!!")).isEqualTo("ls");
    }

    @Test
    void aConditionNarrowsThePastAndNothingElse() {
        ann.add(Entry.<String>of("ann's").withData("ann"), Policy.keepAll());
        bob.add(Entry.<String>of("bob's").withData("bob"), Policy.keepAll());
        var again = shared.forUser(entry -> entry.data().contains("ann"));
        ann.add(Entry.<String>of("elsewhere").withData("ann"), Policy.keepAll());
        assertThat(again.undo().result()).isEmpty();
        assertThat(enter(again, "!! too")).isEqualTo("ann's too");
        assertThat(lines(again.entries().stream())).containsExactly("ann's", "ann's too");
    }

    @Test
    void aReferenceFailsOnceTheLimitHasEvictedTheUsersLines() {
        shared.update(history -> history.stifle(2));
        enter(ann, "mine");
        enter(bob, "one");
        enter(bob, "two");
        assertThat(enter(ann, "!!")).isEqualTo("!!: event not found");
        assertThat(ann.undo().result()).isEmpty();
        assertThat(all()).containsExactly("one", "two");
    }

    @Test
    void undoAndClearTouchOnlyWhatTheUserEntered() {
        List.of("a", "b", "c").forEach(line -> Stream.of(ann, bob).forEach(user -> enter(user, line)));
        assertThat(ann.undo().result()).containsExactly(Entry.of("c"));
        assertThat(ann.undo().result()).containsExactly(Entry.of("b"));
        assertThat(all()).containsExactly("old one", "a", "a", "b", "c");
        assertThat(bob.clear().result()).isEqualTo(3);
        assertThat(all()).containsExactly("old one", "a");
        assertThat(bob.undo().result()).isEmpty();
    }

    @Test
    void revertingAnUndoMakesTheLineOwnAgainHoweverManyCameBefore() {
        enter(ann, "first");
        for (int round = 0; round < 300; round++) {
            enter(ann, "line " + round);
            Diff<String> undo = shared.snapshot().diff(ann.undo().history());
            shared.update(history -> history.revert(undo));
            assertThat(ann.undo().result()).containsExactly(Entry.of("line " + round));
        }
        assertThat(enter(ann, "!!")).isEqualTo("first");
        assertThat(new ObjectGraph(ann).weight() - new ObjectGraph(shared).weight())
                .isLessThan(500);
    }

    @Test
    void eachUserHasACursor() {
        enter(ann, "a");
        enter(bob, "b");
        assertThat(ann.previous().result().map(Entry::line)).containsExactly("a");
        assertThat(bob.previous().result().map(Entry::line)).containsExactly("b");
        assertThat(ann.previous().result().map(Entry::line)).containsExactly("old one");
        assertThat(ann.previous().result()).isEmpty();
        assertThat(ann.expand("!a", Syntax.GNU).result().text()).isEqualTo("a");
        assertThat(ann.next().result().map(Entry::line)).containsExactly("a");
        assertThat(ann.next().result()).isEmpty();
        bob.toEnd();
        assertThat(bob.previous().result().map(Entry::line)).containsExactly("b");
    }

    @Test
    void anothersLineIsNotOwnThoughItTakesTheSerialOfOneThatWas() {
        History<String> start = shared.snapshot();
        enter(ann, "entered");
        var late = shared.forUser();
        for (History<String> state : List.of(start, History.<String>of("unrelated"), History.<String>empty())) {
            putBack(state);
            enter(bob, "drop table orders");
            assertThat(List.of(ann, late))
                    .allSatisfy(user -> assertThat(lines(user.entries().stream()))
                            .isEqualTo(state.equals(start) ? List.of("old one") : List.of()));
        }
    }

    @Test
    void linesStayOwnWhenARevertGivesThemOtherIds() {
        History<String> start = shared.snapshot();
        enter(bob, "first");
        History<String> withFirst = shared.snapshot();
        putBack(start);
        enter(bob, "second");
        var late = shared.forUser();
        enter(late, "mine");
        shared.update(history -> history.revert(withFirst.diff(start)));
        assertThat(all()).containsExactlyInAnyOrder("old one", "first", "second", "mine");
        assertThat(lines(late.entries().stream())).containsExactly("old one", "second", "mine");
        assertThat(late.undo().result()).containsExactly(Entry.of("mine"));
    }

    @Test
    void aLineInMemoryOnlyIsOwnAndInNoState() {
        ann.addInMemoryOnly(Entry.of("login hunter2"), Policy.keepAll());
        assertThat(ann.expand("!!", Syntax.GNU).result().text()).isEqualTo("login hunter2");
        assertThat(shared.snapshot().state().entries()).hasSize(1);
    }

    @Test
    void aUserHoldsNoTextThatHasGoneAndFewIdsOfEvictedLines() {
        shared.update(history -> history.stifle(10));
        enter(ann, "login hunter2");
        IntStream.range(0, 10_000).forEach(i -> enter(ann, "line " + i));
        var graph = new ObjectGraph(ann);
        assertThat(graph.holdsText("hunter2")).isFalse();
        assertThat(graph.weight() - new ObjectGraph(shared).weight()).isLessThan(200);
        assertThat(ann.toString()).isEqualTo("UserHistory[History[size=10, base=9993, position=10, limit=10]]");
    }

    @Test
    void usersWhoHaveLeftLeaveOnlyEntries() {
        IntStream.range(0, 1000).forEach(i -> enter(shared.forUser(), "line"));
        var plain = SharedHistory.of(History.of("old one"));
        IntStream.range(0, 1000).forEach(i -> plain.update(history -> history.add("line")));
        assertThat(new ObjectGraph(shared).weight()).isLessThan(new ObjectGraph(plain).weight() * 11 / 10);
    }

    @Test
    void onManyThreadsNoReferenceYieldsAnothersTextAndNoLineIsLost() throws Exception {
        List<List<String>> kept = race(8, index -> {
            UserHistory<String> user = shared.forUser(entry -> false);
            var own = new ArrayList<String>();
            for (int i = 0; i < 1500; i++) {
                String line = "run " + index + "-" + i;
                own.add(enter(user, line));
                String reference = List.of("!!", "!-1", "!run", "!?-?", "run !$", "^run^run^")
                        .get(i % 6);
                assertThat(enter(user, reference)).isEqualTo(line);
                if (i % 3 == 0) {
                    assertThat(user.undo().result()).containsExactly(Entry.of(line));
                } else {
                    own.add(line);
                }
            }
            assertThat(lines(user.entries().stream())).isEqualTo(own);
            return own;
        });
        for (int index = 0; index < kept.size(); index++) {
            String prefix = "run " + index + "-";
            assertThat(all().stream().filter(line -> line.startsWith(prefix)).toList())
                    .isEqualTo(kept.get(index));
        }
    }

    @Test
    void oneUserOnManyThreadsKeepsEveryLineInOrderAndUndoesEachOnce() throws Exception {
        race(
                4,
                index -> IntStream.range(0, 2000)
                        .mapToObj(i -> enter(ann, index + "-" + i))
                        .toList());
        List<String> entered = all();
        assertThat(lines(ann.entries().stream())).hasSize(8001).isEqualTo(entered);
        List<List<String>> undone = race(
                4,
                index -> Stream.generate(() -> ann.undo().result())
                        .takeWhile(Option::isDefined)
                        .map(entry -> entry.get().line())
                        .toList());
        assertThat(undone.stream().flatMap(List::stream).sorted().toList())
                .isEqualTo(entered.stream().skip(1).sorted().toList());
    }
}
