package dev.reprise.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a person waits for: JLine with its own history and with Reprise, in a new JVM with default options each time. */
public final class PromptBenchmark {
    private static final List<String> ROWS =
            List.of("first line", "each later line", "Ctrl-R", "Up on a new word", "first `!!`");
    private static final List<String> PAUSED_ROWS = List.of(
            "until the prompt is drawn",
            "the first Enter",
            "the first `!!`",
            "the slowest key of the first Ctrl-R",
            "a key of a line of references: median",
            "slowest");
    private static final int COLD_LOAD = 1_000_000;

    private PromptBenchmark() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        int runs = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 7;
        withPauses(runs);
        System.out.println("\n| Entries | Work | `DefaultHistory` | Reprise | Times as fast |\n|---|---|--:|--:|--:|");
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

    private static void withPauses(int runs) throws IOException, InterruptedException {
        var sides = new ArrayList<>(List.of(new Side("bare", 1000)));
        for (int size : List.of(1000, COLD_LOAD)) {
            sides.addAll(List.of(new Side("jline", size), new Side("reprise", size)));
        }
        sides.add(new Side("preview", COLD_LOAD));
        inTurns(PausedRun.class, sides, runs);
        System.out.println(
                "| | JLine, no file | JLine, 1,000 entries | Reprise, 1,000 | JLine, 1,000,000 | Reprise, 1,000,000 | with the preview |");
        System.out.println("|---|--:|--:|--:|--:|--:|--:|");
        for (int row = 0; row < PAUSED_ROWS.size(); row++) {
            var cells = new StringBuilder("| " + PAUSED_ROWS.get(row));
            for (Side side : sides) {
                cells.append(" | ").append(Table.time(median(side.runs, row)));
            }
            System.out.println(cells + " |");
        }
    }

    /** A limit of 0 leaves both history sizes at their defaults. */
    private record Side(String name, int size, int limit, List<double[]> runs) {
        Side(String name, int size) {
            this(name, size, size, new ArrayList<>());
        }
    }

    private static void inTurns(Class<?> main, List<Side> sides, int runs) throws IOException, InterruptedException {
        for (int size : sides.stream().mapToInt(Side::size).distinct().toArray()) {
            Data.write(size);
            Data.writeForJLine(size);
        }
        Path copy = Data.FOLDER.resolve("prompt-history");
        for (int run = 0; run < runs; run++) {
            for (Side side : sides) {
                Files.copy(JLineBenchmark.file(side.size), copy, StandardCopyOption.REPLACE_EXISTING);
                side.runs.add(numbers(Programs.java(main, side.name, copy.toString(), "" + side.limit)));
            }
        }
    }

    private static void prompt(int size, int limit, int runs) throws IOException, InterruptedException {
        var theirs = new Side("jline", size, limit, new ArrayList<>());
        var ours = new Side("reprise", size, limit, new ArrayList<>());
        inTurns(PromptRun.class, List.of(theirs, ours), runs);
        for (int row = 0; row < ROWS.size(); row++) {
            String label =
                    row > 0 ? "" : String.format(Locale.ROOT, "%,d%s", size, limit == 0 ? ", default settings" : "");
            row(label, ROWS.get(row), median(theirs.runs, row), median(ours.runs, row));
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
