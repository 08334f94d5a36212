package dev.reprise.benchmarks;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The cost of adding and saving one line as a history grows to a million, while a hundred others add lines too. */
public final class SaveBenchmark {
    private static final int MEASURED = 500;

    private SaveBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        // The first round only warms the JVM.
        grow(100_000);
        System.out.println("| Lines saved so far | Median time | Allocated |\n|--:|--:|--:|\n" + grow(1_000_000));
    }

    private static String grow(int lines) throws IOException {
        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        HistoryFile file = HistoryFile.of(Data.scratch()).withFormat(Format.JLINE);
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal<Object> journal = Journal.of(shared);
        journal.pull(file).get();
        // Half are forks, which share the most with it.
        List<SharedHistory<Object>> others = IntStream.range(0, 100)
                .mapToObj(i -> i % 2 == 0 ? shared.fork() : SharedHistory.of(History.empty()))
                .toList();
        others.forEach(other -> other.update(history -> history.stifle(100)));
        var table = new StringBuilder();
        double[] times = new double[MEASURED];
        long allocated = 0;
        for (int line = 1, next = 1000; line <= lines; line++) {
            Entry<Object> entry = Entry.of(Data.PLAIN, Instant.ofEpochSecond(1_700_000_000L + line));
            others.get(line % others.size()).update(history -> history.add(entry));
            long bytes = threads.getCurrentThreadAllocatedBytes();
            long start = System.nanoTime();
            shared.update(history -> history.add(entry));
            journal.push(file).get();
            times[line % MEASURED] = (double) (System.nanoTime() - start);
            allocated += line > next - MEASURED ? threads.getCurrentThreadAllocatedBytes() - bytes : 0;
            if (line == next) {
                table.append(String.format(
                        Locale.ROOT,
                        "| %,d | %s | %,d kB |%n",
                        line,
                        Table.time(Table.median(times)),
                        allocated / MEASURED / 1000));
                allocated = 0;
                next *= 10;
            }
        }
        return table.toString();
    }
}
