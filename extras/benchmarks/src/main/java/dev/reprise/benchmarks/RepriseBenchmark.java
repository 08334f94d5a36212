package dev.reprise.benchmarks;

import dev.reprise.Diff;
import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.Expansion;
import dev.reprise.History;
import dev.reprise.Policy;
import dev.reprise.Query;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Group;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Reprise's side. A method has the name of the same work in the other two. */
@State(Scope.Benchmark)
public class RepriseBenchmark {
    @Param("1000000")
    public int size;

    History<Object> history = History.empty();
    private History<Object> stifled = history;
    private SharedHistory<Object> shared = SharedHistory.of(history);
    private String[] pool = {};
    private Path scratch = Path.of("");

    // Fields, so that the compiler cannot treat the lines as constants.
    String sudo = Data.SUDO;
    String lastWord = Data.LAST_WORD;
    String quick = Data.QUICK;
    String modifiers = Data.MODIFIERS;
    String plain = Data.PLAIN;

    @Setup
    public void setUp() throws IOException {
        history = load();
        stifled = history.stifle(size).history();
        shared = SharedHistory.of(stifled);
        pool = Data.pool(size);
        scratch = Data.scratch();
        if (List.of(Data.RARE, Data.COMMON)
                        .exists(text -> history.searchFrom(text, Direction.BACKWARD, size)
                                .isDefined())
                || List.of(expandSudo(), expandLastWord(), expandQuick(), expandModifiers())
                        .exists(step -> step.result().code() != 1)) {
            throw new IllegalStateException("a search that should miss hits, or an expansion fails");
        }
    }

    /** A history that nothing has searched yet. */
    @State(Scope.Thread)
    public static class Fresh {
        History<Object> history = History.empty();

        @Setup(Level.Invocation)
        public void setUp(RepriseBenchmark benchmark) {
            history = benchmark.load();
        }
    }

    /** A history that has been searched until it has all its summaries. */
    @State(Scope.Benchmark)
    public static class Searched {
        History<Object> history = History.empty();

        @Setup
        public void setUp(RepriseBenchmark benchmark) {
            history = warmed(benchmark.history);
        }
    }

    /** States that differ from the history by one entry in the middle. */
    @State(Scope.Benchmark)
    public static class Changed {
        History<Object> replaced = History.empty();
        History<Object> filtered = History.empty();
        History<Object> restored = History.empty();
        Diff<Object> removal = replaced.diff(replaced);

        @Setup
        public void setUp(RepriseBenchmark benchmark) {
            History<Object> history = benchmark.history;
            replaced = history.replace(history.size() / 2, Data.PLAIN, Option.none())
                    .history();
            filtered = history.removeIf(history.entries().get(history.size() / 2)::equals)
                    .history();
            restored = History.restore(replaced.state());
            removal = history.diff(filtered);
        }
    }

    @Benchmark
    public Object diff(Changed changed) {
        return history.diff(changed.replaced).changed();
    }

    @Benchmark
    public Object diffAfterRemoveIf(Changed changed) {
        return history.diff(changed.filtered).removed();
    }

    @Benchmark
    public Object diffUnrelated(Changed changed) {
        return history.diff(changed.restored).added();
    }

    @Benchmark
    public Object revert(Changed changed) {
        return changed.filtered.revert(changed.removal);
    }

    static History<Object> warmed(History<Object> history) {
        for (int i = 0; i < 5 + history.size() / 30_000; i++) {
            var unused = history.search(Data.RARE, Direction.BACKWARD);
        }
        return history;
    }

    @Benchmark
    public History<Object> load() {
        return HistoryFile.of(Data.file(size)).read(History.empty()).get().history();
    }

    @Benchmark
    public Object loadForSync() {
        return Journal.of(SharedHistory.of(History.empty()))
                .pull(HistoryFile.of(Data.file(size)))
                .get();
    }

    @Benchmark
    public Object firstSearch(Fresh fresh) {
        return fresh.history.search(Data.RARE, Direction.BACKWARD);
    }

    @Benchmark
    public Object rareMiss(Searched searched) {
        return searched.history.search(Data.RARE, Direction.BACKWARD);
    }

    @Benchmark
    public Object commonMiss(Searched searched) {
        return searched.history.search(Data.COMMON, Direction.BACKWARD);
    }

    @Benchmark
    public Object prefixMiss(Searched searched) {
        return searched.history.searchPrefix(Data.RARE, Direction.BACKWARD);
    }

    @Benchmark
    public boolean ignoreCaseMiss(Searched searched) {
        return searched.history
                .find(Query.substring(Data.RARE).withCase(Query.Case.IGNORE))
                .hasNext();
    }

    @Benchmark
    public Object fuzzy(Searched searched) {
        return searched.history.find(Query.fuzzy("fndtxt")).take(20).toList();
    }

    @Benchmark
    @OperationsPerInvocation(Data.REMOVES)
    public Object remove() {
        History<Object> rest = history;
        for (int i = 0; i < Data.REMOVES; i++) {
            rest = rest.remove(size / 2 - i).history();
        }
        return rest;
    }

    @Benchmark
    @OperationsPerInvocation(Data.ADDS)
    public Object add() {
        return addMany(history);
    }

    @Benchmark
    @OperationsPerInvocation(Data.ADDS)
    public Object addStifled() {
        return addMany(stifled);
    }

    private History<Object> addMany(History<Object> start) {
        History<Object> longer = start;
        for (int i = 0; i < Data.ADDS; i++) {
            longer = longer.add(pool[i % Data.POOL]).history();
        }
        return longer;
    }

    @Benchmark
    @OperationsPerInvocation(16)
    public Object addErasingDuplicates(Searched searched) {
        History<Object> longer = searched.history;
        for (int i = 0; i < 16; i++) {
            longer = longer.add(Entry.of(pool[i]), Policy.keepAll().erasingDuplicates())
                    .history();
        }
        return longer;
    }

    @Benchmark
    public Object write() {
        return HistoryFile.of(scratch).write(history).get();
    }

    @Benchmark
    public Object writeToDisk() {
        return HistoryFile.of(Data.FOLDER.resolve("written")).write(history).get();
    }

    @Benchmark
    public Object readLast() {
        return HistoryFile.of(Data.file(size)).readLast(History.empty(), 1000).get();
    }

    @Benchmark
    public Step<Object, Expansion> expandSudo() {
        return history.expand(sudo);
    }

    @Benchmark
    public Step<Object, Expansion> expandLastWord() {
        return history.expand(lastWord);
    }

    @Benchmark
    public Step<Object, Expansion> expandQuick() {
        return history.expand(quick);
    }

    @Benchmark
    public Step<Object, Expansion> expandModifiers() {
        return history.expand(modifiers);
    }

    @Benchmark
    public Object expandNothing() {
        return history.expand(plain);
    }

    @Benchmark
    public Object snapshot() {
        return shared.snapshot();
    }

    @Benchmark
    public Object readAlone() {
        History<Object> now = shared.snapshot();
        return now.get(now.base() + ThreadLocalRandom.current().nextInt(size));
    }

    @Benchmark
    @Group("contended")
    public Object readWhileWritten() {
        return readAlone();
    }

    @Benchmark
    @Group("contended")
    public Object writeWhileRead() {
        return shared.update(now -> now.add(pool[(int) (now.base() % Data.POOL)]));
    }
}
