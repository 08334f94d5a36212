package dev.reprise.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import io.vavr.collection.List;
import io.vavr.control.Try;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Measures all three libraries at each size, and prints a table of ratios. */
public final class Main {
    /** Beyond this JLine's side needs minutes and gigabytes, and is left out. */
    private static final int JLINE_MOST = 1_000_000;

    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        String sizes = arguments.length > 0 ? arguments[0] : "10000,100000,1000000";
        String only = arguments.length > 1 ? arguments[1] : ".*";
        int passes = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 3;
        for (int size : List.of(sizes.split(",", -1)).map(Integer::valueOf)) {
            Data.write(size);
            var gnu = new HashMap<String, Double>();
            var ours = new HashMap<>(repriseMemory(size));
            var jline = new HashMap<>(size <= JLINE_MOST ? jlineMemory(size) : Map.of());
            // The three take turns and each keeps its best, because a shared machine is slow for seconds at a time.
            for (int pass = 0; pass < passes; pass++) {
                keepBest(gnu, libhistory(size));
                keepBest(ours, jmh(RepriseBenchmark.class, size, only));
                if (size <= JLINE_MOST) {
                    keepBest(jline, jmh(JLineBenchmark.class, size, only));
                }
            }
            System.out.printf(
                    Locale.ROOT,
                    "%n%,d entries (%s), %.1f MB%n%n%s",
                    size,
                    Data.source(),
                    Files.size(Data.file(size)) / 1e6,
                    Table.of(ours, gnu, jline));
        }
    }

    private static void keepBest(Map<String, Double> best, Map<String, Double> readings) {
        readings.forEach((row, value) -> best.merge(row, value, Math::min));
    }

    private static Map<String, Double> libhistory(int size) throws IOException, InterruptedException {
        var results = new HashMap<String, Double>();
        Programs.run(
                        Programs.libhistory(),
                        Data.file(size).toString(),
                        Data.scratch().toString(),
                        "expandSudo=" + Data.SUDO,
                        "expandLastWord=" + Data.LAST_WORD,
                        "expandQuick=" + Data.QUICK,
                        "expandModifiers=" + Data.MODIFIERS,
                        "expandNothing=" + Data.PLAIN)
                .lines()
                .map(line -> line.split(" ", -1))
                .forEach(pair -> results.put(pair[0], Double.valueOf(pair[1])));
        return results;
    }

    private static Map<String, Double> repriseMemory(int size) {
        var results = new HashMap<String, Double>();
        var benchmark = new RepriseBenchmark();
        benchmark.size = size;
        History<Object> history = benchmark.load();
        results.put("memory", Footprint.of(() -> RepriseBenchmark.warmed(benchmark.load())) / size);
        results.put("memoryOfUndoAdds", Footprint.ofUndo(history, (now, i) -> now.add(Data.PLAIN + i)));
        results.put("memoryOfUndoRemovals", Footprint.ofUndo(history, (now, i) -> now.remove(i * 7919 % now.size())));
        results.put("memoryOfSnapshot", Footprint.allocatedBy(SharedHistory.of(history)::snapshot));
        return results;
    }

    private static Map<String, Double> jlineMemory(int size) {
        Data.writeForJLine(size);
        var benchmark = new JLineBenchmark();
        benchmark.size = size;
        return Map.of("memory", Footprint.of(() -> Try.of(benchmark::load).get()) / size);
    }

    /** The fewest nanoseconds an operation, by the name of the method. */
    private static Map<String, Double> jmh(Class<?> benchmarks, int size, String only) throws RunnerException {
        var results = new HashMap<String, Double>();
        if (Stream.of(benchmarks.getMethods())
                .noneMatch(method -> method.isAnnotationPresent(Benchmark.class)
                        && method.getName().matches(only))) {
            return results;
        }
        String heap = Math.min(200 + size / 1250, 4000) + "m";
        var options = new OptionsBuilder()
                .include(benchmarks.getSimpleName() + "\\.(" + only + ")$")
                .param("size", "" + size)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                .jvmArgs("-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch")
                .warmupIterations(3)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(300))
                .shouldFailOnError(true)
                .output(Data.FOLDER
                        .resolve(benchmarks.getSimpleName() + "-" + size + ".log")
                        .toString());
        for (RunResult run : new Runner(options.build()).run()) {
            Result<?> primary = run.getPrimaryResult();
            results.put(primary.getLabel(), primary.getStatistics().getMin());
            for (String member : run.getSecondaryResults().keySet()) {
                results.put(
                        member,
                        requireNonNull(run.getSecondaryResults().get(member))
                                .getStatistics()
                                .getMin());
            }
        }
        return results;
    }
}
