package dev.reprise.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reprise.History;
import dev.reprise.Query;
import dev.reprise.SharedHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.jline.JLineAdapter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.terminal.Size;
import org.jline.terminal.impl.LineDisciplineTerminal;

/** Times a ranking beside fzf's matching, and each key of the widget in a real line reader. */
public final class FuzzyBenchmark {
    private static final int SIZE = 1_000_000;
    private static final int WARM_UP = 2;
    private static final int RUNS = 7;
    /** The last three are the worst kind: most lines have the characters, and none has them in one piece. */
    private static final List<String> QUERIES =
            List.of("tar gz", "delete mtime", "jpg find size", Data.RARE, "ind ame", "fndtxt", "fnd nme exc");

    /** A query that fails at each line's first character, so that fzf only reads. */
    private static final String NOTHING = "^\001";

    private FuzzyBenchmark() {}

    private interface Timed {
        double nanos() throws IOException, InterruptedException;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Data.write(SIZE);
        History<Object> history =
                HistoryFile.of(Data.file(SIZE)).read(History.empty()).get().history();
        System.out.println(
                "| Query | fzf's matching | A ranking | A key after the third: median | slowest |\n|---|--:|--:|--:|--:|");
        for (String text : QUERIES) {
            double theirs = median(() -> fzf(text) - fzf(NOTHING));
            double ours = median(() -> ranking(history, text));
            double[] keys = Arrays.copyOfRange(keys(history, text), 3, text.length());
            System.out.printf(
                    "| `%s` | %s | %s | %s | %s |%n",
                    text,
                    Table.time(theirs),
                    Table.time(ours),
                    Table.time(Table.median(keys)),
                    Table.time(Arrays.stream(keys).max().orElseThrow()));
        }
    }

    private static double median(Timed work) throws IOException, InterruptedException {
        double[] readings = new double[WARM_UP + RUNS];
        for (int run = 0; run < readings.length; run++) {
            readings[run] = work.nanos();
        }
        return warmMedian(readings);
    }

    private static double warmMedian(double[] readings) {
        return Table.median(Arrays.copyOfRange(readings, WARM_UP, readings.length));
    }

    /** Up to its first output, so that printing every match does not count against it. */
    private static double fzf(String text) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process fzf = new ProcessBuilder("fzf", "--scheme=history", "--filter", text)
                .redirectInput(Data.file(SIZE).toFile())
                .start();
        fzf.getInputStream().read();
        long nanos = System.nanoTime() - start;
        fzf.destroyForcibly().waitFor();
        return nanos;
    }

    private static double ranking(History<Object> history, String text) {
        long start = System.nanoTime();
        history.find(Query.fuzzyWords(text).withCase(Query.Case.SMART).distinct())
                .take(5)
                .forEach(hit -> {});
        return System.nanoTime() - start;
    }

    /** For each key, the time until the screen is drawn. */
    private static double[] keys(History<Object> history, String text) throws IOException, InterruptedException {
        var drawn = new Semaphore(0);
        OutputStream screen = new OutputStream() {
            @Override
            public void write(int b) {
                drawn.release();
            }
        };
        double[][] readings = new double[text.length()][WARM_UP + RUNS];
        try (var terminal = new LineDisciplineTerminal("benchmark", "xterm", screen, UTF_8)) {
            terminal.setSize(Size.of(120, 40));
            terminal.enterRawMode();
            LineReader reader = LineReaderBuilder.builder().terminal(terminal).build();
            JLineAdapter.of(SharedHistory.of(history)).withFuzzySearch("\024").installIn(reader);
            for (int run = 0; run < WARM_UP + RUNS; run++) {
                var line = CompletableFuture.supplyAsync(() -> reader.readLine("> "), work -> new Thread(work).start());
                press(terminal, "\024", drawn);
                for (int key = 0; key < text.length(); key++) {
                    readings[key][run] = press(terminal, text.substring(key, key + 1), drawn);
                }
                press(terminal, "\007\r", drawn);
                line.join();
            }
        }
        return Arrays.stream(readings).mapToDouble(FuzzyBenchmark::warmMedian).toArray();
    }

    /** It pauses first, as a person does, so that the last drawing is over. */
    private static long press(LineDisciplineTerminal terminal, String keys, Semaphore drawn)
            throws IOException, InterruptedException {
        Thread.sleep(100);
        drawn.drainPermits();
        long start = System.nanoTime();
        terminal.processInputBytes(keys.getBytes(UTF_8));
        drawn.acquire();
        return System.nanoTime() - start;
    }
}
