package dev.reprise.cli;

import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import io.vavr.control.Either;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "delete",
        description = "Deletes entries from a file, leaving no copy behind.",
        footer = {
            "  reprise delete --file ~/.bash_history 120-125",
            "  reprise delete --file ~/.bash_history --containing - --dry-run"
        })
final class DeleteCommand extends ChangingCommand {
    private static final Pattern RANGE = Pattern.compile("([1-9]\\d{0,8})(?:-([1-9]\\d{0,8}))?");

    @Parameters(arity = "0..1", paramLabel = "NUMBER[-NUMBER]", description = "Entries as list numbers them.")
    @Nullable
    String numbers;

    @Option(
            names = "--containing",
            paramLabel = "TEXT",
            description =
                    "Entries that contain TEXT. Give - to read it from standard input, so that a secret is not recorded again.")
    @Nullable
    String containing;

    @Option(names = "--regex", paramLabel = "REGEX", description = "Entries in which REGEX finds something.")
    @Nullable
    String regex;

    @Override
    public Integer call() {
        require(
                Stream.of(numbers, containing, regex).filter(Objects::nonNull).count() == 1,
                "give one of NUMBER, --containing and --regex");
        HistoryFile file = namedFile();
        int removed =
                done(numbers != null ? byNumber(file, numbers) : byText(file)).removed();
        tell("deleted", "delete", removed);
        return removed > 0 ? 0 : 1;
    }

    private Either<FileError, Report> byNumber(HistoryFile file, String given) {
        Matcher range = RANGE.matcher(given);
        require(range.matches(), "'" + given + "' is not a number or a range such as 3-7");
        int first = Integer.parseInt(range.group(1));
        int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
        if (dryRun) {
            file.readRange(History.empty(), first - 1, last)
                    .filter(read -> last >= first)
                    .forEach(read ->
                            read.get().history().forEach(entry -> console().show(entry.line())));
        }
        return file.removeRange(first - 1, last - 1);
    }

    private Either<FileError, Report> byText(HistoryFile file) {
        String given = Objects.requireNonNullElse(containing, Objects.requireNonNullElse(regex, ""));
        String text = "-".equals(containing) ? console().readLine().getOrElse("") : given;
        require(!text.isEmpty(), "an empty text would delete every entry; use truncate 0 for that");
        Pattern pattern = pattern(regex != null ? regex : Pattern.quote(text));
        return file.removeIf(entry -> {
            boolean found = pattern.matcher(entry.line()).find();
            if (found && dryRun) {
                console().show(entry.line());
            }
            return found;
        });
    }
}
