package dev.reprise.testing.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.io.FileError;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Warning;
import dev.reprise.testing.support.FileNames;
import dev.reprise.testing.support.Scratch;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

/** Properties that hold of every format. */
class FileFormatTest {
    @Provide
    Arbitrary<List<Entry<Object>>> awkward() {
        Arbitrary<String> lines = Arbitraries.of(
                        "a",
                        " ",
                        "\n",
                        "\\",
                        "n",
                        "\r",
                        "\t",
                        "#1",
                        ":",
                        "é",
                        "ă",
                        "😀",
                        "\1",
                        "\0",
                        "\033",
                        "\udce9",
                        ": 1:0;",
                        "- cmd: ",
                        "_HiStOrY_V2_")
                .list()
                .ofMaxSize(4)
                .map(all -> String.join("", all));
        return Combinators.combine(lines, Arbitraries.longs().between(0, 3))
                .as((line, time) -> time == 0 ? Entry.of(line) : Entry.of(line, Instant.ofEpochSecond(time)))
                .list()
                .ofMaxSize(4);
    }

    @Property(seed = "8", tries = 1500)
    void carriesEachEntryOrReportsIt(@ForAll("awkward") List<Entry<Object>> entries, @ForAll Format format)
            throws IOException {
        try (var scratch = new Scratch()) {
            Files.createFile(scratch.resolve("h"));
            HistoryFile file = HistoryFile.of(scratch.resolve("h")).withFormat(format);
            List<Warning.Kind> warned = file.append(History.ofAll(entries), entries.size())
                    .get()
                    .warnings()
                    .map(Warning::kind)
                    .asJava();
            Either<FileError, History<Object>> back = file.read(History.empty()).map(Step::history);
            if (warned.contains(Warning.Kind.NOT_CARRIED)) {
                return;
            }
            assertThat(Scratch.lines(back.get()))
                    .isEqualTo(entries.stream().map(Entry::line).toList());
            assertThat(back.get().entries().equals(entries)).isEqualTo(!warned.contains(Warning.Kind.TIMES_DROPPED));
        }
    }

    @Provide
    Arbitrary<List<Entry<Object>>> ordinary() {
        return Combinators.combine(
                        Arbitraries.of("ls", "echo é ă 😀", "a\nb", "cat <<E\n\n\tx\nE", "a\\b\\", "#note", " : x "),
                        Arbitraries.longs().between(1_700_000_000, 1_700_000_009))
                .as((line, time) -> Entry.of(line, Instant.ofEpochSecond(time)))
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
    }

    /** tcsh has no newlines, and neither it nor irb has a final backslash. */
    private static List<Entry<Object>> carried(List<Entry<Object>> entries, Format format) {
        UnaryOperator<String> change = switch (format) {
            case TCSH -> line -> line.replace('\n', ' ') + ";";
            case IRB -> line -> line + ";";
            default -> line -> line;
        };
        return entries.stream()
                .map(entry -> new Entry<>(change.apply(entry.line()), entry.time(), entry.data()))
                .toList();
    }

    @Provide
    Arbitrary<Format> growingAtTheEnd() {
        return Arbitraries.of(Format.class).filter(format -> format != Format.NODE);
    }

    @Property(seed = "9", tries = 120)
    void aFileCutAnywhereGivesTheCompleteEntriesAndTakesMore(
            @ForAll("ordinary") List<Entry<Object>> given, @ForAll("growingAtTheEnd") Format format)
            throws IOException {
        List<Entry<Object>> entries = carried(given, format);
        try (var scratch = new Scratch()) {
            Path path = scratch.resolve("h");
            HistoryFile file = HistoryFile.of(path).withFormat(format);
            var ends = new ArrayList<Long>();
            for (Entry<Object> entry : entries) {
                assertThat(file.append(History.ofAll(List.of(entry)), 1)
                                .get()
                                .warnings()
                                .map(Warning::kind)
                                .asJava())
                        .doesNotContain(Warning.Kind.NOT_CARRIED);
                ends.add(Files.size(path));
            }
            byte[] whole = Files.readAllBytes(path);
            for (int cut = 0; cut <= whole.length; cut++) {
                Files.write(path, Arrays.copyOf(whole, cut));
                int complete = Math.abs(Collections.binarySearch(ends, (long) cut) + 1);
                List<String> expected =
                        entries.stream().limit(complete).map(Entry::line).toList();

                file.append(History.ofAll(List.of(Entry.of("next", Instant.ofEpochSecond(1_800_000_000)))), 1)
                        .get();
                assertThat(Scratch.lines(file)).as("cut at " + cut).endsWith("next");
                assertThat(Scratch.lines(file).subList(0, complete))
                        .as("cut at " + cut)
                        .isEqualTo(expected);
                Files.write(path, Arrays.copyOf(whole, cut));
                assertThat(Scratch.lines(file).subList(0, complete))
                        .as("cut at " + cut)
                        .isEqualTo(expected);
            }
        }
    }

    @Property(seed = "10", tries = 200)
    void lastEntriesTruncationAndDeletionAgreeWithAList(
            @ForAll("ordinary") List<Entry<Object>> few,
            @ForAll Format format,
            @ForAll boolean wide,
            @ForAll @IntRange(max = 500) int count)
            throws IOException {
        try (var scratch = new Scratch()) {
            HistoryFile file = HistoryFile.of(scratch.resolve(FileNames.neutral(format)));
            List<Entry<Object>> many = Collections.nCopies(400, carried(few, format)).stream()
                    .flatMap(List::stream)
                    .toList();
            file.withFormat(format)
                    .withCharset(wide && format != Format.ZSH ? UTF_16 : UTF_8)
                    .write(History.ofAll(many))
                    .get();
            List<String> lines = many.stream().map(Entry::line).toList();
            List<String> last = lines.subList(Math.max(lines.size() - count, 0), lines.size());
            assertThat(file.read(History.empty()).get().result().format()).isEqualTo(format);
            assertThat(Scratch.lines(file)).isEqualTo(lines);
            assertThat(Scratch.lines(file.readLast(History.empty(), count).get().history()))
                    .isEqualTo(last);
            file.truncate(count).get();
            assertThat(Scratch.lines(file)).isEqualTo(last);
            file.removeIf(entry -> entry.line().contains("b")).get();
            assertThat(Scratch.lines(file))
                    .isEqualTo(last.stream().filter(line -> !line.contains("b")).toList());
        }
    }
}
