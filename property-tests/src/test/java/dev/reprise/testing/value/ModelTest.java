package dev.reprise.testing.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Hit;
import dev.reprise.Policy;
import dev.reprise.Query;
import dev.reprise.Seen;
import dev.reprise.Step;
import dev.reprise.Timeline;
import dev.reprise.testing.Generators;
import dev.reprise.testing.Operation;
import dev.reprise.testing.support.ListModel;
import io.vavr.collection.Iterator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** The values against plain lists, at sizes around a page (64 entries) and a shelf (4,096). */
class ModelTest {
    private static final List<Integer> SIZES = List.of(0, 1, 63, 64, 65, 128, 130, 4095, 4096, 4097, 4161, 8200);

    private static List<Entry<Integer>> filler(int size) {
        return IntStream.range(0, size)
                .mapToObj(i -> Entry.of(i % 1500 == 70 ? "ab.a é" : "some filler text, " + i)
                        .withData(i))
                .toList();
    }

    @Provide
    Arbitrary<Integer> sizes() {
        return Arbitraries.of(SIZES);
    }

    @Provide
    Arbitrary<List<Operation<Integer>>> operations() {
        Arbitrary<Integer> offsets = Combinators.combine(
                        sizes(), Arbitraries.integers().between(-2, 2))
                .as(Integer::sum);
        return Generators.operation(Generators.entries(Arbitraries.integers()), offsets)
                .list()
                .ofMinSize(10)
                .ofMaxSize(30);
    }

    @Provide
    Arbitrary<List<Operation<Integer>>> smallOperations() {
        return Generators.operations();
    }

    @Property(seed = "30", tries = 200, edgeCases = EdgeCasesMode.NONE)
    void largeHistoriesFollowTheModel(
            @ForAll("sizes") int size,
            @ForAll boolean oneByOne,
            @ForAll boolean full,
            @ForAll("operations") List<Operation<Integer>> operations) {
        History<Integer> history = oneByOne
                ? Iterator.ofAll(filler(size))
                        .foldLeft(
                                History.<Integer>empty(),
                                (h, entry) -> h.add(entry).history())
                : History.ofAll(filler(size));
        follow(
                history,
                ListModel.of(filler(size)),
                full
                        ? Iterator.<Operation<Integer>>of(new Operation.Stifle<>(size))
                                .concat(operations.iterator())
                                .toJavaList()
                        : operations);
    }

    @Property(seed = "31", tries = 500, edgeCases = EdgeCasesMode.NONE)
    void smallHistoriesFollowTheModel(@ForAll("smallOperations") List<Operation<Integer>> operations) {
        follow(History.empty(), ListModel.of(List.of()), operations);
    }

    private static void follow(
            History<Integer> start, ListModel<Integer> startModel, List<Operation<Integer>> operations) {
        var versions = new ArrayList<>(List.of(start));
        var models = new ArrayList<>(List.of(startModel));
        for (Operation<Integer> operation : operations) {
            Step<Integer, ?> step = operation.applyTo(versions.get(versions.size() - 1));
            ListModel.Outcome<Integer> expected = models.get(models.size() - 1).apply(operation);
            if (expected.result() != null) {
                assertThat(step.result()).as("%s", operation).isEqualTo(expected.result());
            }
            versions.add(step.history());
            models.add(expected.model());
        }
        // Checked only now, so that a later change to an earlier version would show.
        for (int i = 0; i < versions.size(); i++) {
            assertThat(ListModel.of(versions.get(i)).equals(models.get(i)))
                    .as("version " + i)
                    .isTrue();
        }
        assertThat(versions.get(operations.size())
                        .entries()
                        .equals(models.get(operations.size()).entries()))
                .isTrue();
    }

    @Property(seed = "32", tries = 12, edgeCases = EdgeCasesMode.NONE)
    @Tag("large")
    void longChurnFollowsTheModel(@ForAll("sizes") int size, @ForAll long seed) {
        var random = new Random(seed);
        var model = new ArrayList<>(filler(size));
        History<Integer> history = History.ofAll(model).stifle(size + 100).history();
        for (int i = 0; i < 6000; i++) {
            Entry<Integer> entry = Entry.of("again " + random.nextInt(3000));
            model.removeIf(entry::equals);
            model.add(entry);
            model.subList(0, Math.max(model.size() - size - 100, 0)).clear();
            history = history.add(entry, Policy.keepAll().erasingDuplicates()).history();
        }
        assertThat(history.entries().equals(model)).isTrue();
        model.removeIf(entry -> entry.line().endsWith("7"));
        assertThat(history.removeIf(entry -> entry.line().endsWith("7"))
                        .history()
                        .entries()
                        .equals(model))
                .isTrue();
    }

    @Provide
    Arbitrary<List<String>> texts() {
        return Arbitraries.strings()
                .withChars("abB kKé\u212A")
                .ofMaxLength(24)
                .list()
                .ofMinSize(200)
                .ofMaxSize(400);
    }

    @Property(seed = "33", tries = 60, edgeCases = EdgeCasesMode.NONE)
    void queriesFindWhatAScanFinds(
            @ForAll("texts") List<String> lines,
            @ForAll @IntRange(min = 1, max = 18) int length,
            @ForAll Direction direction) {
        History<Object> history = History.ofAll(
                        lines.stream().map(line -> Entry.of(line + " padding")).toList())
                .remove(0)
                .history()
                .add("kk")
                .history();
        for (String line : lines.subList(0, 12)) {
            String text = line.substring(0, Math.min(length, line.length())).replace("\u212A", "k");
            for (Query.Case letterCase : List.of(Query.Case.EXACT, Query.Case.IGNORE)) {
                for (boolean anchored : List.of(true, false)) {
                    Pattern pattern = Pattern.compile(
                            (anchored ? "^" : "") + Pattern.quote(text),
                            letterCase == Query.Case.EXACT ? 0 : Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
                    var expected = Iterator.range(0, history.size())
                            .filter(i -> pattern.matcher(
                                            history.entries().get(i).line())
                                    .find())
                            .toList();
                    Query<Object> query = (anchored ? Query.prefix(text) : Query.substring(text))
                            .withCase(letterCase)
                            .withDirection(direction);
                    assertThat(history.find(query).map(Hit::offset).toList())
                            .isEqualTo(direction == Direction.FORWARD ? expected : expected.reverse());
                }
            }
        }
    }

    enum Move {
        COMMIT,
        AMEND,
        UNDO,
        REDO,
        CHECKPOINT,
        DROP_CHECKPOINT,
        RESTORE,
        FORGET
    }

    @Property(seed = "34", tries = 300)
    void timelinesFollowAListOfStates(
            @ForAll @IntRange(max = 40) int depth, @ForAll @Size(max = 120) List<Move> moves) {
        var states = new ArrayList<>(List.of(History.empty()));
        int now = 0;
        History<Object> named = null;
        Timeline<Object> timeline = Timeline.of(states.get(0), depth);
        var earlier = new java.util.IdentityHashMap<Timeline<Object>, List<Object>>();
        // The commits at the start cross the 32 states of one vector node.
        for (Move move : Iterator.fill(moves.size() % 45, Move.COMMIT).concat(moves.iterator())) {
            History<Object> next = move == Move.RESTORE ? named : History.of("state " + earlier.size());
            timeline = switch (move) {
                case COMMIT -> timeline.commit(next);
                case AMEND -> timeline.amend(next);
                case UNDO -> timeline.undo();
                case REDO -> timeline.redo();
                case CHECKPOINT -> timeline.checkpoint("c");
                case DROP_CHECKPOINT -> timeline.withoutCheckpoint("c");
                case RESTORE -> timeline.restore("c").getOrElse(timeline);
                case FORGET -> timeline.forget();
            };
            if (move == Move.COMMIT || (move == Move.RESTORE && named != null)) {
                states = new ArrayList<>(states.subList(Math.max(now + 1 - depth, 0), now + 1));
                now = states.size();
                states.add(next);
            } else if (move == Move.AMEND) {
                states.set(now, next);
            } else if (move == Move.FORGET) {
                states = new ArrayList<>(List.of(states.get(now)));
                now = 0;
            }
            now = move == Move.UNDO
                    ? Math.max(now - 1, 0)
                    : move == Move.REDO ? Math.min(now + 1, states.size() - 1) : now;
            named = move == Move.CHECKPOINT
                    ? states.get(now)
                    : move == Move.FORGET || move == Move.DROP_CHECKPOINT ? null : named;
            List<Object> expected =
                    List.of(states.get(now), now > 0, now < states.size() - 1, named == null ? "" : "c");
            assertThat(earlier.getOrDefault(timeline, expected)).isEqualTo(expected);
            earlier.put(timeline, expected);
        }
        earlier.forEach((version, expected) -> assertThat(List.of(
                        version.current(),
                        version.canUndo(),
                        version.canRedo(),
                        version.checkpoints().mkString()))
                .isEqualTo(expected));
    }

    @Property(seed = "35", tries = 40, edgeCases = EdgeCasesMode.NONE)
    void seenFollowsASetAcrossBranches(@ForAll long seed) {
        var random = new Random(seed);
        var versions = new ArrayList<>(List.of(History.empty()));
        var model = new HashSet<Entry<Object>>();
        Seen seen = Seen.nothing();
        for (int i = 0; i < 150; i++) {
            History<Object> history = versions.get(Math.max(versions.size() - 1 - random.nextInt(3), 0));
            String prefix = i + "/";
            history = switch (random.nextInt(4)) {
                case 0 ->
                    history.addAll(Iterator.range(0, random.nextInt(90)).map(n -> Entry.of(prefix + n)))
                            .history();
                case 1 -> history.remove(random.nextInt(history.size() + 1)).history();
                default -> history.add(prefix).history();
            };
            versions.add(history);
            assertThat(seen.unseenIn(history).asJava())
                    .isEqualTo(history.entries().stream()
                            .filter(entry -> !model.contains(entry))
                            .toList());
            if (random.nextInt(3) == 0) {
                History<Object> part = history.stifle(random.nextInt(100)).history();
                seen = seen.with(part);
                model.addAll(part.entries());
            }
        }
    }
}
