package dev.reprise.testing.files;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import dev.reprise.io.Warning;
import dev.reprise.testing.support.FileNames;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

/** After any changes, a file opened with no format named reads as a plain list predicts, whatever its entries imitate. */
class SafeChangesPropertyTest {
    enum Kind {
        APPEND,
        MERGE,
        WRITE,
        TRUNCATE,
        REMOVE_RANGE,
        REMOVE_IF
    }

    record Change(Kind kind, Entry<Object> entry, int number) {}

    @Provide
    Arbitrary<List<Change>> changes() {
        Arbitrary<String> whole = Arbitraries.of(
                "ls",
                "#1600000000",
                "#1 x",
                "#+1600000000",
                ": 1600000000:0;x",
                "- cmd: x",
                "  when: 1600000000",
                "1600000000000:x",
                "123456789012:x",
                "_HiStOrY_V2_",
                "#V2",
                "# 2026-01-15 08:00:00.123456",
                "+x",
                "# 1600000000",
                "### 2026-01-15 08:00:00.123",
                "{\"cmds\": []}",
                "SQLite format 3\0",
                "a\1b;",
                "# time: 2026-01-15 08:00:00 UTC",
                "# mode: julia",
                "@@ 1600000000 x",
                "@@ 1600000001 x",
                "# (cut off)",
                "  cut: off");
        Arbitrary<String> pieces = Arbitraries.of(
                "a",
                " ",
                "\n",
                "\n",
                "\r",
                "\0",
                "\1",
                "\033",
                "\\",
                "`",
                "<\\n>",
                "\\n",
                "#",
                "ă",
                "\uFEFF",
                "\udc0a",
                "\udc23",
                "\udc81\1",
                "\udcc4\udc83\udca3",
                "\udcff\udcfe",
                "\ud800",
                "\2\3\4\5\2\3\4\5");
        Arbitrary<String> lines = Arbitraries.oneOf(
                whole,
                Arbitraries.oneOf(whole, pieces)
                        .list()
                        .ofMinSize(1)
                        .ofMaxSize(4)
                        .map(all -> String.join("", all)));
        Arbitrary<Entry<Object>> entries = Combinators.combine(
                        lines, Arbitraries.integers().between(0, 5))
                .as((line, time) ->
                        time == 0 ? Entry.of(line) : Entry.of(line, Instant.ofEpochSecond(1_700_000_000L + time)));
        Arbitrary<Kind> kinds = Arbitraries.oneOf(Arbitraries.just(Kind.APPEND), Arbitraries.of(Kind.class));
        return Combinators.combine(kinds, entries, Arbitraries.integers().between(0, 3))
                .as(Change::new)
                .list()
                .ofMinSize(4)
                .ofMaxSize(14);
    }

    @Property(seed = "12", tries = 1200)
    void otherEntriesReadAsBefore(
            @ForAll("changes") List<Change> changes,
            @ForAll Format format,
            @ForAll boolean neutral,
            @ForAll boolean dated,
            @ForAll boolean large)
            throws IOException {
        try (FileSystem memory = Jimfs.newFileSystem(Configuration.unix())) {
            Path path = memory.getPath("/home", neutral ? FileNames.neutral(format) : FileNames.conventional(format));
            Files.createDirectories(path.getParent());
            // The large file is longer than the two ends that detection reads.
            var first = Collections.nCopies(
                    large ? 150 : 1, Entry.of("first " + "x".repeat(90), Instant.ofEpochSecond(1_600_000_000)));
            HistoryFile.of(path)
                    .withFormat(format)
                    .withTimestamps(dated)
                    .write(History.ofAll(first))
                    .get();
            for (Change change : changes) {
                apply(change, path);
            }
        }
    }

    private static void apply(Change change, Path path) throws IOException {
        byte[] bytes = Files.readAllBytes(path);
        var expected = new ArrayList<>(read(path));
        HistoryFile file = HistoryFile.of(path);
        History<Object> one = History.ofAll(List.of(change.entry));
        Predicate<Entry<?>> doomed = entry -> entry.line().length() % 4 == change.number;
        Either<FileError, Report> outcome = switch (change.kind) {
            case APPEND -> file.append(one, 1);
            case WRITE -> file.write(one);
            case MERGE -> {
                HistoryFile other = HistoryFile.of(path.resolveSibling("other"))
                        .withFormat(Format.ZSH)
                        .withTimestamps(true);
                one = other.write(one)
                        .flatMap(done -> other.read(History.empty()))
                        .get()
                        .history();
                yield file.merge(other);
            }
            case TRUNCATE -> file.truncate(change.number);
            case REMOVE_RANGE -> file.removeRange(0, change.number);
            case REMOVE_IF -> file.removeIf(doomed);
        };
        Statistics.label("refused")
                .collect(outcome.isLeft())
                .coverage(all -> all.check(false).percentage(share -> share > 97));
        if (outcome.isLeft()) {
            assertThat(outcome.getLeft().kind()).isEqualTo(FileError.Kind.AMBIGUOUS);
            assertThat(Files.readAllBytes(path)).isEqualTo(bytes);
            return;
        }
        switch (change.kind) {
            case WRITE -> expected.clear();
            case TRUNCATE ->
                expected.subList(0, Math.max(expected.size() - change.number, 0))
                        .clear();
            case REMOVE_RANGE ->
                expected.subList(0, Math.min(change.number + 1, expected.size()))
                        .clear();
            case REMOVE_IF -> expected.removeIf(doomed);
            case APPEND, MERGE -> {}
        }
        var now = new ArrayList<>(read(path));
        if (outcome.get().written() > 0) {
            int at = change.kind == Kind.MERGE ? firstDifference(expected, now) : expected.size();
            List<Entry<Object>> added = now.subList(at, at + now.size() - expected.size());
            checkAdded(one.entries().get(0).line(), added, outcome.get());
            added.clear();
        }
        assertThat(now).isEqualTo(expected);
    }

    private static void checkAdded(String line, List<Entry<Object>> added, Report report) {
        if (!report.warnings().exists(warning -> warning.kind() == Warning.Kind.NOT_CARRIED)) {
            assertThat(added).extracting(Entry::line).containsExactly(line);
        } else if (report.format() != Format.GNU || !line.contains("\n")) {
            assertThat(added).hasSizeLessThanOrEqualTo(1);
        }
    }

    private static int firstDifference(List<?> before, List<?> after) {
        return (int) IntStream.range(0, before.size())
                .takeWhile(i -> before.get(i).equals(after.get(i)))
                .count();
    }

    private static List<Entry<Object>> read(Path path) {
        return HistoryFile.of(path).read(History.empty()).get().history().entries();
    }
}
