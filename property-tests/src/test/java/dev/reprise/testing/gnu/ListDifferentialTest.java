package dev.reprise.testing.gnu;

import static dev.reprise.testing.support.Libhistory.command;
import static dev.reprise.testing.support.Libhistory.readable;
import static dev.reprise.testing.support.Libhistory.words;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Direction;
import dev.reprise.History;
import dev.reprise.Match;
import dev.reprise.Step;
import dev.reprise.testing.Generators;
import dev.reprise.testing.Operation;
import dev.reprise.testing.support.Libhistory;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AddLifecycleHook;

/** List, cursor and search operations against the installed libhistory. */
@AddLifecycleHook(NeedsLibhistory.class)
class ListDifferentialTest {
    private final List<String> script = new ArrayList<>();
    private final List<String> expected = new ArrayList<>();

    @Provide
    Arbitrary<List<Operation<Object>>> operations() {
        return Generators.operations();
    }

    @Property(seed = "4", tries = 400, edgeCases = net.jqwik.api.EdgeCasesMode.NONE)
    void operationsMatch(@ForAll("operations") List<Operation<Object>> operations) throws Exception {
        script.clear();
        expected.clear();
        // Until its first entry, GNU refuses even position 0.
        tell(command("add", ""), "clear");
        History<Object> history = History.empty();
        for (Operation<Object> operation : operations) {
            Step<Object, ?> step = operation.applyTo(history);
            mirror(operation, step, history.size());
            history = step.history();
            expect(
                    "state",
                    (words(history.base(), history.position(), history.current()) + " "
                                    + words(history.entries().toArray()))
                            .strip());
            expect("totalBytes", words(history.totalBytes()));
            int probe = script.size() % 7 - 1;
            expect(command("get", probe), words(history.get(probe)));
            Direction direction = script.size() % 2 == 0 ? Direction.FORWARD : Direction.BACKWARD;
            expect(
                    command("searchFrom", direction, probe, "b"),
                    words(history.searchFrom("b", direction, probe).fold(() -> -1, Match::offset)));
        }
        List<String> answers = Libhistory.run(script);
        for (int i = 0; i < script.size(); i++) {
            assertThat(readable(expected.get(i))).as(readable(script.get(i))).isEqualTo(readable(answers.get(i)));
        }
    }

    /** Says the same to GNU. "toEnd", "clamp" and "rebase" then make up for the deliberate differences. */
    private void mirror(Operation<Object> operation, Step<Object, ?> step, int sizeBefore) {
        Object result = step.result();
        if (operation instanceof Operation.Add<Object> add) {
            tell(command("add", add.entry()), "toEnd");
        } else if (operation instanceof Operation.Remove<Object> remove) {
            expect(command("remove", remove.offset()), words(result));
            tell("clamp");
        } else if (operation instanceof Operation.RemoveRange<Object> range) {
            expect(command("removeRange", range.first(), range.last()), words(!result.equals(0)));
            tell("clamp");
        } else if (operation instanceof Operation.Replace<Object> replace) {
            expect(command("replace", replace.offset(), replace.line()), words(result));
        } else if (operation instanceof Operation.Stifle<Object> stifle) {
            tell(command("stifle", stifle.max()), "toEnd");
            if (step.history().size() < sizeBefore) {
                tell(command("rebase", step.history().base()));
            }
        } else if (operation instanceof Operation.Unstifle) {
            expect("unstifle", words(result).replace("-", "-1"));
        } else if (operation instanceof Operation.Clear) {
            tell("clear");
        } else if (operation instanceof Operation.Rebase<Object> rebase) {
            tell(command("rebase", rebase.number()));
        } else if (operation instanceof Operation.MoveTo<Object> move) {
            expect(command("moveTo", move.offset()), words(result));
        } else if (operation instanceof Operation.Previous) {
            expect("previous", words(result));
        } else if (operation instanceof Operation.Next) {
            expect("next", words(result));
        } else if (operation instanceof Operation.ToEnd) {
            tell("toEnd");
        } else if (operation instanceof Operation.Search<Object> search) {
            expect(command("search", search.direction(), search.text()), byteColumn(step));
        } else if (operation instanceof Operation.SearchPrefix<Object> search) {
            expect(command("searchPrefix", search.direction(), search.text()), byteColumn(step));
        }
    }

    private static String byteColumn(Step<Object, ?> step) {
        return words(((Option<?>) step.result())
                .map(match -> step.history().current().get().line().substring(0, ((Match) match).column()))
                .fold(() -> -1, before -> before.getBytes(UTF_8).length));
    }

    private void tell(String... commands) {
        Stream.of(commands).forEach(command -> expect(command, ""));
    }

    private void expect(String command, String answer) {
        script.add(command);
        expected.add(answer);
    }
}
