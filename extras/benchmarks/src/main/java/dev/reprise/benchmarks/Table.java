package dev.reprise.benchmarks;

import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** The results of one size as Markdown. Each column maps a row's name to nanoseconds, or to bytes. */
final class Table {
    private static final List<String> EXPANSIONS =
            List.of("expandSudo", "expandLastWord", "expandQuick", "expandModifiers");

    private static final String MEAN = "expandGeometricMean";

    private static final List<String> ROWS = List.of(
                    "load",
                    "loadForSync",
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
                    MEAN,
                    "expandNothing",
                    "snapshot",
                    "memoryOfSnapshot",
                    "diff",
                    "diffAfterRemoveIf",
                    "diffUnrelated",
                    "revert",
                    "ignoreCaseMiss",
                    "fuzzy",
                    "addErasingDuplicates",
                    "readLast",
                    "readAlone",
                    "readWhileWritten",
                    "writeWhileRead",
                    "memoryOfUndoAdds",
                    "memoryOfUndoRemovals"));

    private Table() {}

    static String of(Map<String, Double> ours, Map<String, Double> gnu, Map<String, Double> jline) {
        var text = new StringBuilder(
                "| Work | Reprise | libhistory | JLine | libhistory / Reprise | JLine / Reprise |\n|---|--:|--:|--:|--:|--:|\n");
        for (String row : ROWS) {
            for (double own : cell(ours, row)) {
                List<Option<Double>> theirs = List.of(cell(gnu, row), cell(jline, row));
                text.append(List.of(row, amount(row, own))
                        .appendAll(theirs.map(other -> other.fold(() -> "", value -> amount(row, value))))
                        .appendAll(theirs.map(other -> other.fold(() -> "", value -> figure(value / own))))
                        .mkString("| ", " | ", " |\n"));
            }
        }
        return text.toString();
    }

    private static Option<Double> cell(Map<String, Double> column, String row) {
        return row.equals(MEAN)
                ? Option.traverse(EXPANSIONS, name -> cell(column, name))
                        .map(times -> Math.pow(times.product().doubleValue(), 1.0 / times.size()))
                : Option.of(column.get(row));
    }

    private static String amount(String row, double value) {
        List<String> units = row.startsWith("memory") ? List.of("B", "kB", "MB", "GB") : List.of("ns", "us", "ms", "s");
        int unit = (int) Math.min(Math.log10(Math.max(value, 1)) / 3, 3);
        return figure(value / Math.pow(1000, unit)) + " " + units.get(unit);
    }

    static String time(double nanos) {
        return amount("", nanos);
    }

    static double median(double[] readings) {
        return Arrays.stream(readings).sorted().toArray()[readings.length / 2];
    }

    static String figure(double value) {
        return String.format(Locale.ROOT, value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%,.0f", value);
    }
}
