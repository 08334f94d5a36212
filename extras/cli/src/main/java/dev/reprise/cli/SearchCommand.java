package dev.reprise.cli;

import dev.reprise.Direction;
import dev.reprise.Hit;
import dev.reprise.Query;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Try;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "search",
        description = "Prints the entries that contain a text, newest first.",
        footer = {"  reprise search -i docker --since 2026-01-01", "  reprise search --prefix --distinct -- 'git push'"
        })
final class SearchCommand extends ListingCommand {
    @Parameters(paramLabel = "TEXT", description = "What to look for.")
    String text = "";

    @Option(names = "--prefix", description = "The line starts with TEXT.")
    boolean prefix;

    @Option(names = "--regex", description = "TEXT is a Java regular expression.")
    boolean regex;

    @Option(names = "--fuzzy", description = "The line has the characters of TEXT in order; best first.")
    boolean fuzzy;

    @Option(
            names = {"-i", "--ignore-case"},
            description = "Ignore case.")
    boolean ignoreCase;

    @Option(names = "--smart-case", description = "Ignore case unless TEXT has a capital.")
    boolean smartCase;

    @Option(names = "--since", paramLabel = "TIME", description = "From this local date, or ISO time with offset, on.")
    @Nullable
    String since;

    @Option(names = "--before", paramLabel = "TIME", description = "Before this date or time.")
    @Nullable
    String before;

    @Option(names = "--distinct", description = "Each line once.")
    boolean distinct;

    @Option(names = "--oldest-first", description = "Start from the oldest entry.")
    boolean oldestFirst;

    @Option(names = "--limit", paramLabel = "N", description = "At most N results.")
    int limit = Integer.MAX_VALUE;

    @Override
    public Integer call() {
        require(
                List.of(prefix, regex, fuzzy).count(given -> given) <= 1,
                "choose one of --prefix, --regex and --fuzzy");
        require(limit > 0, "--limit must be positive");
        Query<Object> query = kind().withCase(
                        ignoreCase ? Query.Case.IGNORE : smartCase ? Query.Case.SMART : Query.Case.EXACT)
                .withDirection(oldestFirst ? Direction.FORWARD : Direction.BACKWARD);
        query = since == null ? query : query.since(time(since));
        query = before == null ? query : query.before(time(before));
        Iterator<Hit<Object>> hits =
                root().read().find(distinct ? query.distinct() : query).take(limit);
        int status = hits.hasNext() ? 0 : 1;
        hits.forEach(hit -> print(hit.number(), hit.entry(), hit.ranges()));
        return status;
    }

    private Query<Object> kind() {
        if (regex) {
            return Query.regex(pattern(text));
        }
        return prefix ? Query.prefix(text) : fuzzy ? Query.fuzzy(text) : Query.substring(text);
    }

    private Instant time(String given) {
        Try<Instant> time = Try.of(() -> OffsetDateTime.parse(given).toInstant())
                .orElse(() -> Try.of(() -> LocalDate.parse(given)
                        .atStartOfDay(ZoneId.systemDefault())
                        .toInstant()));
        require(time.isSuccess(), "'" + given + "' is not a time such as 2026-01-31 or 2026-01-31T09:00:00Z");
        return time.get();
    }
}
