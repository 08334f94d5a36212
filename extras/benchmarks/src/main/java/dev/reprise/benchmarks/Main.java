package dev.reprise.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.reprise.History;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Try;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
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
    private static final List<String> EXPANSIONS =
            List.of("expandSudo", "expandLastWord", "expandQuick", "expandModifiers");

    private static final List<String> ROWS = List.of(
                    "load",
                    "memory",
                    "rareMiss",
                    "commonMiss",
                    "prefixMiss",
                    "firstSearch",
                    "remove",
                    "add",
                    "addStifled",
                    "write",
                    "writeToDisk")
            .appendAll(EXPANSIONS)
            .appendAll(List.of(
                    "expandGeometricMean",
                    "expandNothing",
                    "snapshot",
                    "ignoreCaseMiss",
                    "fuzzy",
                    "addErasingDuplicates",
                    "readLast",
                    "readAlone",
                    "readWhileWritten",
                    "writeWhileRead",
                    "memoryOfUndoAdds",
                    "memoryOfUndoRemovals"));

    /** Beyond this JLine's side needs minutes and gigabytes, and is left out. */
    private static final int JLINE_MOST = 1_000_000;

    private Main() {}

    public static void main(String[] arguments) throws IOException, InterruptedException, RunnerException {
        String sizes = arguments.length > 0 ? arguments[0] : "10000,100000,1000000";
        String only = arguments.length > 1 ? arguments[1] : ".*";
        for (int size : List.of(sizes.split(",", -1)).map(Integer::valueOf)) {
            Data.write(size);
            Map<String, Double> gnu = libhistory(size);
            Map<String, Double> ours = reprise(size, only);
            Map<String, Double> jline = size <= JLINE_MOST ? jline(size, only) : Map.of();
            System.out.printf(
                    Locale.ROOT,
                    "%n%,d entries (%s), %.1f MB%n%n",
                    size,
                    Data.source(),
                    Files.size(Data.file(size)) / 1e6);
            System.out.println(
                    "| Work | Reprise | libhistory | JLine | libhistory / Reprise | JLine / Reprise |\n|---|--:|--:|--:|--:|--:|");
            for (String row : ROWS.filter(ours::containsKey)) {
                double own = requireNonNull(ours.get(row));
                System.out.println(List.of(
                                row,
                                amount(row, own),
                                amount(row, gnu.get(row)),
                                amount(row, jline.get(row)),
                                ratio(gnu.get(row), own),
                                ratio(jline.get(row), own))
                        .mkString("| ", " | ", " |"));
            }
        }
    }

    private static Map<String, Double> libhistory(int size) throws IOException, InterruptedException {
        Path source = Data.FOLDER.resolve("classes/libhistory-benchmark.c");
        String program = Data.FOLDER.resolve("libhistory-benchmark").toString();
        run("gcc", "-O2", source.toString(), "-o", program, "-lhistory");
        var results = new HashMap<String, Double>();
        run(
                        program,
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
        return withMean(results);
    }

    private static Map<String, Double> reprise(int size, String only) throws RunnerException {
        Map<String, Double> results = jmh(RepriseBenchmark.class, size, only);
        var benchmark = new RepriseBenchmark();
        benchmark.size = size;
        History<Object> history = benchmark.load();
        results.put("memory", Footprint.of(() -> RepriseBenchmark.warmed(benchmark.load())) / size);
        results.put("memoryOfUndoAdds", Footprint.ofUndo(history, (now, i) -> now.add(Data.PLAIN + i)));
        results.put("memoryOfUndoRemovals", Footprint.ofUndo(history, (now, i) -> now.remove(i * 7919 % now.size())));
        return withMean(results);
    }

    private static Map<String, Double> jline(int size, String only) throws RunnerException {
        var lines = Iterator.ofAll(
                HistoryFile.of(Data.file(size)).read(History.empty()).get().history());
        HistoryFile.of(JLineBenchmark.file(size))
                .withFormat(Format.JLINE)
                .write(History.ofAll(lines.map(entry -> entry.withTime(Instant.ofEpochSecond(1_700_000_000)))))
                .get();
        Map<String, Double> results = jmh(JLineBenchmark.class, size, only);
        var benchmark = new JLineBenchmark();
        benchmark.size = size;
        results.put("memory", Footprint.of(() -> Try.of(benchmark::load).get()) / size);
        return results;
    }

    /** The median nanoseconds an operation, by the name of the method. */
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
            results.put(primary.getLabel(), primary.getStatistics().getPercentile(50));
            for (String member : run.getSecondaryResults().keySet()) {
                results.put(
                        member,
                        requireNonNull(run.getSecondaryResults().get(member))
                                .getStatistics()
                                .getPercentile(50));
            }
        }
        return results;
    }

    private static Map<String, Double> withMean(Map<String, Double> results) {
        if (EXPANSIONS.forAll(results::containsKey)) {
            results.put(
                    "expandGeometricMean",
                    Math.pow(EXPANSIONS.map(results::get).product().doubleValue(), 1.0 / EXPANSIONS.size()));
        }
        return results;
    }

    private static String run(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(command[0] + " failed; the benchmarks need gcc and libreadline-dev\n" + output);
        }
        return output;
    }

    private static String amount(String row, @Nullable Double value) {
        if (value == null) {
            return "";
        }
        List<String> units = row.startsWith("memory") ? List.of("B", "kB", "MB", "GB") : List.of("ns", "us", "ms", "s");
        int unit = (int) Math.min(Math.log10(Math.max(value, 1)) / 3, 3);
        return figure(value / Math.pow(1000, unit)) + " " + units.get(unit);
    }

    private static String ratio(@Nullable Double theirs, double ours) {
        return theirs == null ? "" : figure(theirs / ours);
    }

    private static String figure(double value) {
        return String.format(Locale.ROOT, value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%,.0f", value);
    }
}
