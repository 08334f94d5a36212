package dev.reprise.compatibility;

import dev.reprise.compatibility.Result.Status;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.control.Try;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Holds the failures of a release's tests against the list of corrected results, and that list against the changelog. */
final class Verdict {
    private Verdict() {}

    private record Row(String test, String explanation) {
        static Row parse(String line) {
            String[] fields = line.split("\\|", 2);
            return new Row(fields[0].strip(), fields.length == 2 ? fields[1].strip() : "");
        }
    }

    /** Takes the list, the changelog, the version in progress, and a file of results for each module. */
    public static void main(String[] arguments) throws IOException {
        Map<String, List<Result>> modules = List.of(arguments)
                .drop(3)
                .map(Path::of)
                .toLinkedMap(file -> file.getFileName().toString().replace(".results", ""), Verdict::read);
        modules.forEach((module, results) -> System.out.println(module + ": "
                + List.of(Status.values())
                        .map(status -> results.count(result -> result.status() == status) + " " + status)
                        .mkString(", ")));
        List<String> problems = problems(
                modules,
                Files.readString(Path.of(arguments[0])),
                new Changelog(Files.readString(Path.of(arguments[1]))),
                arguments[2]);
        problems.forEach(System.out::println);
        System.exit(problems.isEmpty() ? 0 : 1);
    }

    static List<String> problems(Map<String, List<Result>> modules, String list, Changelog changelog, String version) {
        List<Row> rows = List.ofAll(list.lines())
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(Row::parse);
        List<Result> results = modules.values().toList().flatMap(each -> each);
        List<String> failed =
                results.filter(result -> result.status() == Status.FAILED).map(Result::test);
        List<String> listed = rows.map(Row::test);
        return modules.filterValues(each -> each.forAll(result -> result.status() == Status.ABORTED))
                .keySet()
                .toList()
                .map(module -> "no test ran in " + module)
                .appendAll(failed.removeAll(listed).map(test -> "fails, and is not on the list: " + test))
                .appendAll(listed.removeAll(failed)
                        .map(test -> results.contains(new Result(Status.SUCCESSFUL, test))
                                ? "stale row, as the test passes: " + test
                                : "stale row, as no such test ran: " + test))
                .appendAll(rows.filter(row -> !changelog.says(version, row.explanation))
                        .map(row -> "unexplained row, as it quotes no whole sentence of the changelog for " + version
                                + ": " + row.test));
    }

    private static List<Result> read(Path file) {
        return List.ofAll(Try.of(() -> Files.readAllLines(file)).get()).map(Result::parse);
    }
}
