package dev.reprise.testing.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Diff;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.Journal;
import dev.reprise.testing.Generators;
import dev.reprise.testing.Laws;
import dev.reprise.testing.Operation;
import dev.reprise.testing.support.MemoryStore;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Diffs and reverts against sorted maps, and with stores. Each entry's data is a number of its own, which tells it apart. */
class RevertModelTest {
    private int entries;

    /** The entries that have come back from a restored state, and so count as saved. */
    private final Set<Integer> travelled = new HashSet<>();

    @Provide
    Arbitrary<List<Operation<Object>>> operations() {
        return Generators.operations();
    }

    @Property(seed = "31")
    void anyTwoStatesKeepTheLaw(
            @ForAll History<Object> start,
            @ForAll("operations") List<Operation<Object>> one,
            @ForAll("operations") List<Operation<Object>> other,
            @ForAll History<Object> unrelated) {
        List<History<Object>> states = List.of(start, after(start, one), after(start, other), unrelated);
        states.forEach(before -> states.forEach(after -> Laws.checkRevert(before, after)));
    }

    /** Few lines, so that forks have equal ones, and reverts across forks and copies, which give entries new ids. */
    @Property(seed = "35", tries = 1000)
    void statesThatRevertsHaveMadeKeepTheLaw(@ForAll long seed) {
        var random = new Random(seed);
        var states = new ArrayList<>(List.of(History.of("a", "b")));
        Supplier<History<Object>> any = () -> states.get(random.nextInt(states.size()));
        for (int step = 0; step < 12; step++) {
            History<Object> now = any.get();
            states.add(
                    switch (random.nextInt(8)) {
                        case 0, 1 ->
                            now.add("" + (char) ('a' + random.nextInt(3))).history();
                        case 2 -> now.remove(random.nextInt(3)).history();
                        case 3 ->
                            now.replace(random.nextInt(3), "c", Option.none()).history();
                        case 4 ->
                            random.nextBoolean()
                                    ? History.restore(now.state())
                                    : now.stifle(3).history();
                        default -> now.revert(any.get().diff(any.get())).history();
                    });
            Laws.checkRevert(any.get(), states.get(step + 1));
            Laws.checkRevert(states.get(step + 1), any.get());
        }
    }

    private static History<Object> after(History<Object> start, List<Operation<Object>> operations) {
        return io.vavr.collection.List.ofAll(operations)
                .foldLeft(start, (history, op) -> op.applyTo(history).history());
    }

    @Property(seed = "32", tries = 100)
    void diffsAndRevertsAreThoseOfMaps(@ForAll long seed) {
        var random = new Random(seed);
        var states = new ArrayList<>(
                List.of(History.ofAll(fresh(random.nextInt(List.of(5, 300, 9000).get(random.nextInt(3)))))));
        for (int step = 0; step < 12; step++) {
            History<Integer> now = states.get(step);
            History<Integer> before = states.get(random.nextInt(states.size()));
            History<Integer> after = states.get(random.nextInt(states.size()));
            states.add(
                    random.nextInt(3) == 0
                            ? checkedRevert(before, after, now)
                            : change(now, random).history());
        }
    }

    private static History<Integer> checkedRevert(
            History<Integer> before, History<Integer> after, History<Integer> now) {
        Map<Integer, Entry<Integer>> old = byNumber(before);
        Map<Integer, Entry<Integer>> then = byNumber(after);
        Diff<Integer> diff = before.diff(after);
        assertThat(diff.added().asJava())
                .isEqualTo(
                        after.stream().filter(e -> !old.containsKey(number(e))).toList());
        assertThat(diff.removed().asJava())
                .isEqualTo(before.stream()
                        .filter(e -> !then.containsKey(number(e)))
                        .toList());
        assertThat(diff.changed().asJava())
                .isEqualTo(before.stream()
                        .map(e -> new Diff.Change<>(e, then.getOrDefault(number(e), e)))
                        .filter(change -> !change.before().equals(change.after()))
                        .toList());

        Map<Integer, Entry<Integer>> expected = byNumber(now);
        int count = diff.added().count(entry -> expected.remove(number(entry), entry))
                + diff.removed().count(entry -> expected.putIfAbsent(number(entry), entry) == null)
                + diff.changed()
                        .count(change -> expected.replace(number(change.after()), change.after(), change.before()));
        Step<Integer, Integer> reverted = now.revert(diff);
        assertThat(reverted.history().entries()).isEqualTo(List.copyOf(expected.values()));
        assertThat(reverted.result()).isEqualTo(count);
        return reverted.history();
    }

    /** Under a limit, with two stores, undo, and reverts of states that are related or have travelled. */
    @Property(seed = "33", tries = 600)
    void aStoreGetsEachEntryOnceThroughReverts(@ForAll long seed) {
        var random = new Random(seed);
        SharedHistory<Integer> shared =
                SharedHistory.of(History.stifled(List.of(3, 8, 200).get(random.nextInt(3))));
        Journal<Integer> journal = Journal.of(shared);
        List<MemoryStore<Integer>> stores = List.of(new MemoryStore<>(), new MemoryStore<>());
        stores.forEach(store -> journal.pull(store).get());
        var states = new ArrayList<>(List.of(shared.snapshot()));
        for (int step = 0; step < 30; step++) {
            int first = random.nextInt(states.size());
            History<Integer> before = states.get(first);
            History<Integer> after =
                    states.get(random.nextBoolean() ? Math.min(first + 1, step) : random.nextInt(states.size()));
            switch (random.nextInt(10)) {
                case 0, 1 -> shared.update(h -> h.revert(before.diff(after)));
                case 2 ->
                    shared.update(h -> {
                        Diff<Integer> diff = History.restore(before.state()).diff(h);
                        diff.removed().forEach(entry -> travelled.add(number(entry)));
                        return h.revert(diff);
                    });
                case 3 -> shared.compareAndSet(shared.snapshot(), before);
                case 4, 5 -> checkPush(shared, journal, stores.get(random.nextInt(2)));
                default -> shared.update(h -> change(h, random));
            }
            states.add(shared.snapshot());
        }
    }

    /** Undo and redo by revert against the same by putting states back, which the simulation of saving holds to the rules. */
    @Property(seed = "34", tries = 500)
    void aRevertOfTheLastChangeSavesWhatAnUndoSaves(@ForAll long seed) {
        assertThat(savedAfterUndos(seed, true)).containsExactlyInAnyOrderElementsOf(savedAfterUndos(seed, false));
    }

    @Property(seed = "36", tries = 1000)
    void undoAndRedoInAnyOrderLoseNoLineOfAnother(@ForAll long seed) {
        record Change(Diff<Integer> diff, List<Entry<Integer>> lines) {}
        var random = new Random(seed);
        var store = new MemoryStore<Integer>();
        SharedHistory<Integer> shared = SharedHistory.of(History.stifled(1 + random.nextInt(5)));
        Journal<Integer> journal = Journal.of(shared);
        var changes = new ArrayList<Change>();
        var untouched = new HashSet<Entry<Integer>>();
        for (int step = 0; step < 20; step++) {
            History<Integer> before = shared.snapshot();
            if (changes.isEmpty() || random.nextBoolean()) {
                List<Entry<Integer>> lines = fresh(random.nextInt(4) == 0 ? 3 : 1);
                changes.add(new Change(
                        before.diff(shared.update(h -> h.addAll(lines)).history()), lines));
                untouched.addAll(lines);
            } else if (random.nextInt(8) == 0) {
                journal.push(store).get();
            } else {
                Change old = changes.get(Math.max(changes.size() - 1 - random.nextInt(4), 0));
                changes.add(new Change(
                        before.diff(shared.update(h -> h.revert(old.diff)).history()), old.lines));
                old.lines.forEach(untouched::remove);
            }
        }
        journal.push(store).get();
        assertThat(store.readLast(History.empty(), Integer.MAX_VALUE)
                        .get()
                        .history()
                        .entries())
                .containsAll(untouched)
                .doesNotHaveDuplicates();
    }

    private List<Entry<Integer>> savedAfterUndos(long seed, boolean byRevert) {
        entries = 0;
        var random = new Random(seed);
        var store = new MemoryStore<Integer>();
        SharedHistory<Integer> shared = SharedHistory.of(History.stifled(1 + random.nextInt(5)));
        Journal<Integer> journal = Journal.of(shared);
        History<Integer> before = shared.snapshot();
        for (int step = 0; step < 16; step++) {
            History<Integer> last = before;
            before = shared.snapshot();
            switch (random.nextInt(10)) {
                case 0, 1, 2, 3 -> shared.update(h -> byRevert ? h.revert(last.diff(h)) : new Step<>(last, 0));
                case 4 -> journal.push(store).get();
                case 5 -> shared.update(History::clear);
                default -> shared.update(h -> change(h, random));
            }
        }
        journal.push(store).get();
        return store.readLast(History.empty(), Integer.MAX_VALUE)
                .get()
                .history()
                .entries();
    }

    private void checkPush(SharedHistory<Integer> shared, Journal<Integer> journal, MemoryStore<Integer> store) {
        journal.push(store).get();
        assertThat(journal.pull(store).get().read()).isZero();
        assertThat(journal.pending(store)).isZero();
        History<Integer> saved =
                store.readLast(History.empty(), Integer.MAX_VALUE).get().history();
        assertThat(saved.stream().map(RevertModelTest::number)).doesNotHaveDuplicates();
        assertThat(saved.entries())
                .containsAll(shared.snapshot().stream()
                        .filter(e -> !travelled.contains(number(e)))
                        .toList());
    }

    private Step<Integer, ?> change(History<Integer> history, Random random) {
        int offset = random.nextInt(history.size() + 1);
        return switch (random.nextInt(9)) {
            case 0, 1 -> history.remove(offset);
            case 2 -> history.removeRange(offset, Math.min(offset + random.nextInt(200), history.size() - 1));
            case 3 -> history.removeIf(entry -> number(entry) % 50 == offset % 50);
            case 4 ->
                history.replace(
                        offset,
                        "edit " + entries++,
                        offset < history.size() ? history.entries().get(offset).data() : Option.none());
            case 5 -> history.addAll(fresh(random.nextInt(random.nextBoolean() ? 6 : 150)));
            default -> history.add(fresh(1).get(0));
        };
    }

    private List<Entry<Integer>> fresh(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> Entry.of("line " + entries).withData(entries++))
                .toList();
    }

    private static Map<Integer, Entry<Integer>> byNumber(History<Integer> history) {
        var map = new TreeMap<Integer, Entry<Integer>>();
        history.forEach(entry -> map.put(number(entry), entry));
        return map;
    }

    private static int number(Entry<Integer> entry) {
        return entry.data().get();
    }
}
