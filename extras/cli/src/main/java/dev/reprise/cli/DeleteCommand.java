package dev.reprise.cli;

import dev.reprise.Direction;
import dev.reprise.Secrets;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import io.vavr.control.Either;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "delete",
        description = {
            "Deletes entries from a file, leaving no copy behind.",
            "A shell or other program that is still running has them in memory, and can write them back."
        },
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

    @Option(names = "--secrets", description = "Entries with a password, token or key, as search --secrets finds them.")
    boolean secrets;

    private int entries;
    private long lines;

    @Override
    public Integer call() {
        require(
                Stream.of(numbers, containing, regex).filter(Objects::nonNull).count() == (secrets ? 0 : 1),
                "give one of NUMBER, --containing, --regex and --secrets");
        HistoryFile file = namedFile();
        int removed =
                done(numbers != null ? byNumber(file, numbers) : byText(file)).removed();
        // The counts differ if the file changed meanwhile, or has an entry that is too large to read.
        tell("deleted", "delete", removed, removed == entries ? lines : removed);
        return removed > 0 ? 0 : 1;
    }

    private Either<FileError, Report> byNumber(HistoryFile file, String given) {
        Matcher range = RANGE.matcher(given);
        require(range.matches(), "'" + given + "' is not a number or a range such as 3-7");
        int first = Integer.parseInt(range.group(1));
        int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
        file.readInPieces(Direction.FORWARD, piece -> {
            long end = piece.base() + piece.size();
            LongStream.range(Math.max(first, piece.base()), Math.min(last + 1L, end))
                    .forEach(number -> note(piece.get(number).get().line()));
            return end <= last;
        });
        return file.removeRange(first - 1, last - 1);
    }

    private Either<FileError, Report> byText(HistoryFile file) {
        Predicate<String> doomed = secrets ? Secrets.common()::foundIn : matching();
        var number = new AtomicLong();
        return file.removeIf(entry -> {
            number.incrementAndGet();
            try {
                return doomed.test(entry.line()) && note(entry.line());
            } catch (StackOverflowError e) {
                throw new Problem("entry " + number + " is too long for the regular expression; nothing was deleted");
            }
        });
    }

    private Predicate<String> matching() {
        String given = Objects.requireNonNullElse(containing, Objects.requireNonNullElse(regex, ""));
        String text = "-".equals(containing) ? console().readLine().getOrElse("") : given;
        require(!text.isEmpty(), "an empty text would delete every entry; use truncate 0 for that");
        return regex != null ? pattern(regex).asPredicate() : line -> line.contains(text);
    }

    private boolean note(String line) {
        entries++;
        lines += 1 + line.chars().filter(c -> c == '\n').count();
        if (dryRun) {
            console().show(secrets ? Secrets.common().mask(line) : line);
        }
        return true;
    }
}
