package dev.reprise.benchmarks;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.Report;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The cost of adding and saving one line: as a history grows to a million while a hundred others add lines too, in each
 * kind of file, in an outage, and with a file for each of many forks.
 */
public final class SaveBenchmark {
    private static final int MEASURED = 500;

    private SaveBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        // The first round only warms the JVM.
        grow(100_000);
        System.out.println("| Case | So far | Median time | Allocated |\n|---|--:|--:|--:|");
        System.out.print(grow(1_000_000));
        Path folder = Files.createTempDirectory(Data.scratch().getParent(), "reprise");
        try {
            for (Path round : List.of(folder.resolve("warm-up"), folder.resolve("measured"))) {
                String rows = kinds(Files.createDirectory(round)) + outage(round) + forks(round);
                System.out.print(round.endsWith("measured") ? rows : "");
            }
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }

    private static String grow(int lines) throws IOException {
        HistoryFile file = HistoryFile.of(Data.scratch()).withFormat(Format.JLINE);
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal.of(shared).pull(file).get();
        // Half are forks, which share the most with it.
        List<SharedHistory<Object>> others = IntStream.range(0, 100)
                .mapToObj(i -> i % 2 == 0 ? shared.fork() : SharedHistory.of(History.empty()))
                .toList();
        others.forEach(other -> other.update(history -> history.stifle(100)));
        return measure("JLine's format, named", 1000, lines, line -> {
            others.get(line % others.size()).update(history -> history.add(dated(line)));
            return () -> save(shared, dated(line), file).get();
        });
    }

    private static String kinds(Path folder) {
        return kind("bash's, dated, detected", HistoryFile.of(folder.resolve(".bash_history")), true)
                + kind("plain lines, detected", HistoryFile.of(folder.resolve("plain")), false)
                + kind("zsh's, named", HistoryFile.of(folder.resolve("history")).withFormat(Format.ZSH), true);
    }

    private static String kind(String label, HistoryFile file, boolean dated) {
        SharedHistory<Object> shared = SharedHistory.of(History.stifled(500));
        return measure(
                label,
                10_000,
                10_000,
                line -> () -> save(shared, dated ? dated(line) : Entry.of(Data.PLAIN), file)
                        .get());
    }

    /** The folder is missing, and the limit drops a line for each that is added. */
    private static String outage(Path folder) {
        HistoryFile down = HistoryFile.of(folder.resolve("missing/history"));
        SharedHistory<Object> shared = SharedHistory.of(History.stifled(500));
        return measure(
                "a push that fails",
                1000,
                1_000_000,
                line -> () -> save(shared, dated(line), down).getLeft());
    }

    private static String forks(Path folder) {
        SharedHistory<Object> parent = SharedHistory.of(History.empty());
        HistoryFile common = HistoryFile.of(folder.resolve("common"));
        common.write(History.ofAll(IntStream.range(0, 10_000)
                        .mapToObj(SaveBenchmark::dated)
                        .toList()))
                .get();
        Journal.of(parent).pull(common).get();
        return measure(
                "a new fork, to a new file of its own",
                1000,
                10_000,
                fork -> () -> save(parent.fork(), dated(fork), HistoryFile.of(folder.resolve("fork-" + fork)))
                        .get());
    }

    private static Either<FileError, Report> save(SharedHistory<Object> shared, Entry<Object> entry, HistoryFile file) {
        Journal<Object> journal = Journal.of(shared);
        shared.update(history -> history.add(entry));
        return journal.push(file);
    }

    private static Entry<Object> dated(int line) {
        return Entry.of(Data.PLAIN, Instant.ofEpochSecond(1_700_000_000L + line));
    }

    /** Prepares and does some work so many times. There is a row at a first count, and at each tenfold. */
    private static String measure(String label, int first, int last, IntFunction<Runnable> prepare) {
        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        var table = new StringBuilder();
        double[] times = new double[MEASURED];
        long allocated = 0;
        for (int count = 1, next = first; count <= last; count++) {
            Runnable work = prepare.apply(count);
            long bytes = threads.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            work.run();
            times[count % MEASURED] = (double) (System.nanoTime() - start);
            allocated += count > next - MEASURED ? threads.getCurrentThreadAllocatedBytes() - bytes : 0;
            if (count == next) {
                table.append(String.format(
                        Locale.ROOT,
                        "| %s | %,d | %s | %,d kB |%n",
                        count == first ? label : "",
                        count,
                        Table.time(Table.median(times)),
                        allocated / MEASURED / 1000));
                allocated = 0;
                next *= 10;
            }
        }
        return table.toString();
    }
}
