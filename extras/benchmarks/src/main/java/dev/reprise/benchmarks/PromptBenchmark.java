package dev.reprise.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What a person waits for: JLine with its own history and with Reprise, in a new JVM with default options each time. */
public final class PromptBenchmark {
    private static final List<String> ROWS =
            List.of("first line", "each later line", "Ctrl-R", "Up on a new word", "first `!!`");
    private static final int COLD_LOAD = 1_000_000;

    private PromptBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        int runs = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 7;
        System.out.println("| Entries | Work | `DefaultHistory` | Reprise | Times as fast |\n|---|---|--:|--:|--:|");
        prompt(10_000, 0, runs);
        for (int size : List.of(1000, 100_000, COLD_LOAD)) {
            prompt(size, size, runs);
        }
        String libhistory = Programs.libhistory();
        var theirs = new ArrayList<double[]>();
        var ours = new ArrayList<double[]>();
        for (int run = 0; run < runs; run++) {
            theirs.add(numbers(Programs.run(libhistory, Data.file(COLD_LOAD).toString())));
            ours.add(numbers(Programs.java(ColdLoad.class, Data.file(COLD_LOAD).toString())));
        }
        System.out.println("\n| Entries | Work | libhistory | Reprise | Times as fast |\n|---|---|--:|--:|--:|");
        row(String.format(Locale.ROOT, "%,d", COLD_LOAD), "first load", median(theirs, 0), median(ours, 0));
    }

    private static void prompt(int size, int limit, int runs) throws IOException, InterruptedException {
        Data.write(size);
        Path original = Data.writeForJLine(size);
        Path copy = Data.FOLDER.resolve("prompt-history");
        Map<String, List<double[]>> sides = Map.of("jline", new ArrayList<>(), "reprise", new ArrayList<>());
        for (int run = 0; run < runs; run++) {
            for (Map.Entry<String, List<double[]>> side : sides.entrySet()) {
                Files.copy(original, copy, StandardCopyOption.REPLACE_EXISTING);
                side.getValue()
                        .add(numbers(Programs.java(PromptRun.class, side.getKey(), copy.toString(), "" + limit)));
            }
        }
        for (int row = 0; row < ROWS.size(); row++) {
            String label =
                    row > 0 ? "" : String.format(Locale.ROOT, "%,d%s", size, limit == 0 ? ", default settings" : "");
            row(
                    label,
                    ROWS.get(row),
                    median(requireNonNull(sides.get("jline")), row),
                    median(requireNonNull(sides.get("reprise")), row));
        }
    }

    private static void row(String label, String work, double theirs, double ours) {
        System.out.println("| "
                + String.join(" | ", label, work, Table.time(theirs), Table.time(ours), Table.figure(theirs / ours))
                + " |");
    }

    private static double[] numbers(String output) {
        return Stream.of(output.strip().split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static double median(List<double[]> runs, int row) {
        return Table.median(runs.stream().mapToDouble(run -> run[row]).toArray());
    }
}
