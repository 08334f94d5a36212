package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.parser.Syntax;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.Instant;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The small conveniences, and equality and printing of the values around a history. */
class ValuesTest {
    private final History<Object> history = History.of("echo old", "login hunter2");

    /** Each equals the one that is made in the same way, and no other. */
    private static void assertValues(Supplier<List<Object>> values) {
        assertThat(values.get()).isEqualTo(values.get()).hasSameHashCodeAs(values.get());
        assertThat(values.get().map(value -> values.get().count(value::equals))).containsOnly(1);
        assertThat(values.get().mkString()).doesNotContain("@", "hunter2");
    }

    @Test
    void timelinesAreValues() {
        assertValues(() -> {
            Timeline<Object> start = Timeline.of(History.of("login hunter2"));
            Timeline<Object> moved = start.commit(history);
            return List.of(
                    start,
                    moved,
                    moved.undo(),
                    Timeline.of(history),
                    Timeline.of(history, 3),
                    start.checkpoint("a"),
                    start.checkpoint("a").checkpoint("b"),
                    start.checkpoint("b").checkpoint("a"));
        });
        assertThat(Timeline.of(history).commit(history).checkpoint("a"))
                .hasToString("Timeline[History[size=2, base=1, position=2], undo=1, redo=0, checkpoints=1, depth=100]");
        assertThat(SharedHistory.of(history)).hasToString("SharedHistory[History[size=2, base=1, position=2]]");
    }

    @Test
    void policiesQueriesAndSecretsAreValues() {
        Predicate<Object> always = any -> true;
        Policy<Object> all = Policy.keepAll();
        Query<Object> ls = Query.prefix("ls");
        assertValues(() -> List.of(
                all,
                all.ignoringRepeats(),
                all.ignoringLeadingSpace(),
                all.ignoringPatterns("a*"),
                all.ignoringPatterns("b*"),
                all.ignoring(always),
                all.erasingDuplicates()));
        assertValues(() -> List.of(
                Query.prefix("ls"),
                Query.all(),
                Query.substring("ls"),
                Query.fuzzy("ls"),
                Query.regex(Pattern.compile("ls")),
                Query.regex(Pattern.compile("ls", Pattern.DOTALL)),
                ls.distinct(),
                ls.withCase(Query.Case.SMART),
                ls.withDirection(Direction.FORWARD),
                ls.since(Instant.EPOCH),
                ls.before(Instant.EPOCH),
                ls.whereData(always)));
        assertValues(() -> List.of(
                Secrets.common(),
                Secrets.common().withRule(Pattern.compile("hunter2")),
                Secrets.common().withRule(Pattern.compile("b"))));
        assertThat(all.ignoringRepeats().ignoringPatterns("ls:cd *"))
                .hasToString("Policy[ignoring=[REPEATS, \"ls:cd *\"], erasingDuplicates=false]");
        assertThat(ls.since(Instant.EPOCH))
                .hasToString(
                        "Query[PREFIX \"ls\", case=EXACT, direction=BACKWARD, filters=[since 1970-01-01T00:00:00Z], distinct=false]");
    }

    @Test
    void onlyWhatIsMeantToRunIsToRun() {
        assertThat(List.of("ls", "!e", "!rm", "!e:p")
                        .map(line -> history.enter(line, Syntax.GNU).result().toRun()))
                .containsExactly(Option.some("ls"), Option.some("echo old"), Option.none(), Option.none());
    }

    @Test
    void aNumberConvertsToAnOffset() {
        History<Object> rebased = history.rebase(5).history();
        assertThat(List.of(Long.MIN_VALUE, 4L, 5L, 6L, 7L, 5L + (1L << 32))
                        .map(number -> rebased.offsetOf(number).getOrElse(-1)))
                .containsExactly(-1, -1, 0, 1, -1, -1);
    }

    @Test
    void clearKeepsWhatIsRememberedAndForgetWipesIt() {
        History<Object> cleared = history.expand("!?old?:s/old/X/")
                .then(History::clear)
                .then(h -> h.add("echo old"))
                .history();
        assertThat(cleared.expand("!!:&").result().text()).isEqualTo("echo X");
        assertThat(cleared.forget()).isEqualTo(new Step<>(History.of("echo old"), true));
        assertThat(history.forget()).isEqualTo(new Step<>(history, false));
    }

    @Test
    void stepsChainFromATypedStifledStart() {
        History<String> start = History.stifled(1);
        Step<String, Long> step = start.add("a").then(h -> h.add("b")).map(Option::get);
        assertThat(step.result()).isEqualTo(2);
        assertThat(step.history()).isEqualTo(History.of("a", "b").stifle(1).history());
    }
}
