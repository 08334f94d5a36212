package dev.reprise.cli;

import dev.reprise.Direction;
import dev.reprise.Entry;
import dev.reprise.Hit;
import dev.reprise.Query;
import dev.reprise.Secrets;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Try;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.Objects;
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
    @Parameters(
            arity = "0..1",
            paramLabel = "TEXT",
            description = "What to look for. With --secrets it can be left out.")
    @Nullable
    String given;

    @Option(names = "--secrets", description = "Only entries with a password, token or key, which is shown masked.")
    boolean secrets;

    @Option(names = "--prefix", description = "The line starts with TEXT.")
    boolean prefix;

    @Option(names = "--regex", description = "TEXT is a Java regular expression.")
    boolean regex;

    @Option(names = "--fuzzy", description = "The line has the characters of TEXT in order; best first.")
    boolean fuzzy;

    @Option(names = "--fuzzy-words", description = "The same for each word of TEXT, in any order, as in fzf.")
    boolean fuzzyWords;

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

    private final HashSet<String> printed = new HashSet<>();
    private long count;
    private boolean sawTimes;

    @Override
    public Integer call() {
        require(given != null || secrets, "give the TEXT to look for");
        require(
                List.of(prefix, regex, fuzzy, fuzzyWords).count(given -> given) <= 1,
                "choose one of --prefix, --regex, --fuzzy and --fuzzy-words");
        require(limit > 0, "--limit must be positive");
        Query<Object> query = kind().withCase(
                        ignoreCase ? Query.Case.IGNORE : smartCase ? Query.Case.SMART : Query.Case.EXACT)
                .withDirection(oldestFirst ? Direction.FORWARD : Direction.BACKWARD);
        query = since == null ? query : query.since(time(since));
        query = before == null ? query : query.before(time(before));
        run(distinct ? query.distinct() : query);
        if ((since != null || before != null) && !sawTimes) {
            console().problem("the file has no times, so no entry is within --since or --before");
        }
        return count > 0 ? 0 : 1;
    }

    /** The file is searched a piece at a time, so only results are held. */
    private void run(Query<Object> query) {
        var best = new BestHits(query, limit);
        boolean ranks = fuzzy || fuzzyWords;
        Direction order = oldestFirst || ranks ? Direction.FORWARD : Direction.BACKWARD;
        console().warn(Problem.unless(root().fileToRead().readInPieces(order, piece -> {
            sawTimes = sawTimes
                    || (since == null && before == null)
                    || piece.stream().anyMatch(entry -> entry.time().isDefined());
            Iterator<Hit<Object>> hits = piece.find(query)
                    .filter(hit ->
                            !secrets || Secrets.common().foundIn(hit.entry().line()));
            if (ranks) {
                best.offer(hits);
            } else {
                print(hits);
            }
            return count < limit;
        })));
        print(best.ranked());
    }

    private void print(Iterator<Hit<Object>> hits) {
        while (count < limit && hits.hasNext()) {
            Hit<Object> hit = hits.next();
            Entry<Object> entry = hit.entry();
            if (!distinct || printed.add(entry.line())) {
                count++;
                print(
                        hit.number(),
                        secrets ? new Entry<>(Secrets.common().mask(entry.line()), entry.time(), entry.data()) : entry,
                        secrets ? List.empty() : hit.ranges());
            }
        }
    }

    private Query<Object> kind() {
        String text = Objects.toString(given, "");
        if (regex) {
            return Query.regex(pattern(text));
        }
        if (fuzzyWords) {
            return Query.fuzzyWords(text);
        }
        return prefix ? Query.prefix(text) : fuzzy ? Query.fuzzy(text) : Query.substring(text);
    }

    private Instant time(String text) {
        Try<Instant> time = Try.of(() -> OffsetDateTime.parse(text).toInstant())
                .orElse(() -> Try.of(() -> LocalDate.parse(text)
                        .atStartOfDay(ZoneId.systemDefault())
                        .toInstant()));
        require(time.isSuccess(), "'" + text + "' is not a time such as 2026-01-31 or 2026-01-31T09:00:00Z");
        return time.get();
    }
}
