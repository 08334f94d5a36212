package dev.reprise.io.internal.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Direction;
import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import dev.reprise.io.Warning;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Files that are longer than a buffer, a piece, or the window in which their last entries are sought. */
class LargeFilesTest extends FileFixture {
    private static History<Object> numbered(int count, String text) {
        return History.ofAll(IntStream.range(0, count)
                .mapToObj(i -> at(1_700_000_000L + i, "n" + i + " " + text))
                .toList());
    }

    @ParameterizedTest
    @EnumSource(Format.class)
    void everyFormatAgreesWithAListAcrossBuffers(Format format) {
        boolean oneLine = format == Format.TCSH || format == Format.NODE;
        History<Object> all = numbered(700, "a\\b " + "x".repeat(150) + (oneLine ? "" : "\né\n\n😀"));
        List<String> lines = lines(all);
        HistoryFile file = file().withFormat(format)
                .withCharset(format == Format.GNU ? java.nio.charset.StandardCharsets.UTF_16 : UTF_8);
        assertThat(kinds(file.write(all))).doesNotContain(Warning.Kind.NOT_CARRIED);
        assertThat(lines(file)).isEqualTo(lines);
        assertThat(warnings(file)).isEmpty();
        for (int count : List.of(1, 40, 699, 700, 701)) {
            assertThat(lines(file.readLast(History.empty(), count).get().history()))
                    .isEqualTo(lines.subList(Math.max(700 - count, 0), 700));
        }
        assertThat(file.removeRange(690, 695).get())
                .extracting(Report::format, Report::removed)
                .containsExactly(format, 6);
        file.truncate(5).get();
        assertThat(lines(file))
                .containsExactly(lines.get(689), lines.get(696), lines.get(697), lines.get(698), lines.get(699));
    }

    @ParameterizedTest
    @EnumSource(Direction.class)
    void piecesAreNumberedAsInTheFileAndCanBeStopped(Direction direction) {
        History<Object> all = numbered(2500, "é" + "x".repeat(1000))
                .addAll(numbered(1, "ascii"))
                .history();
        file().write(all).get();
        var pieces = new ArrayList<History<Object>>();
        var progress = new ArrayList<Double>();
        assertThat(file().withProgress(progress::add)
                        .readInPieces(direction, pieces::add)
                        .get()
                        .read())
                .isEqualTo(2501);
        assertThat(progress)
                .contains(1.0)
                .allMatch(fraction -> fraction > 0 && fraction <= 1)
                .anyMatch(fraction -> fraction < 0.1);
        assertThat(pieces).hasSize(3).allMatch(piece -> piece.get(piece.base()).equals(all.get(piece.base())));
        assertThat(pieces.get(direction == Direction.FORWARD ? 0 : 2).base()).isEqualTo(1);
        assertThat(pieces.stream()
                        .sorted(Comparator.comparing(History::base))
                        .flatMap(History::stream)
                        .toList()
                        .equals(all.entries()))
                .isTrue();
        file().readInPieces(direction, piece -> !pieces.add(piece)).get();
        assertThat(pieces).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource({"GNU,1", "GNU,3000", "ZSH,1", "ZSH,3000", "FISH,1", "POWERSHELL,3000"})
    void anEntryTooLargeToReadCanBeDeletedOrKept(Format format, int rows) {
        HistoryFile file = file().withFormat(format);
        String huge = ("x".repeat(3_000_000 / rows) + "\n").repeat(rows) + "end";
        file.write(history(at(1, "a"), at(2, huge), at(3, "b"), at(4, huge), at(5, "c")))
                .get();
        HistoryFile limited = file.withEntryLimit(10_000);
        assertThat(limited.read(History.empty()).getLeft().cause()).endsWith("entry limit of 10000 bytes");
        assertThat(limited.removeIf(entry -> true).getLeft().kind()).isEqualTo(FileError.Kind.TOO_LARGE);
        limited.removeRange(3, 3).get();
        limited.truncate(3).get();
        assertThat(lines(file).equals(List.of(huge, "b", "c"))).isTrue();
    }

    @Test
    void aCopyKeepsLinesTogetherAndReportsItsSourcesProblems() throws IOException {
        HistoryFile source = given(".zsh_history", "a\\⏎b⏎caf\u00e9⏎");
        assertThat(kinds(named("h").copyFrom(source))).containsExactly(Warning.Kind.UNDECODABLE);
        assertThat(content()).isEqualTo("#0\na\nb\n#0\ncaf\u00e9\n");
        assertThat(named("plain").copyFrom(given("one", "a⏎")).get().written()).isEqualTo(1);
        assertThat(folder.resolve("plain")).hasContent("a\n");
        assertThat(named("plain").copyFrom(given("one", "a⏎#5⏎b⏎")).isRight()).isTrue();
        assertThat(folder.resolve("plain")).hasContent("#0\na\n#5\nb\n");
        assertThat(file().copyFrom(named("missing")).getLeft().path()).hasFileName("missing");
    }

    @Test
    void duplicatesGoAndTheNewestStay() throws IOException {
        assertThat(given("a\nb\na\nc\na\nc\n").removeDuplicates().get().removed())
                .isEqualTo(3);
        assertThat(content()).isEqualTo("b\na\nc\n");
    }

    @Test
    void aChangeToALargeFileIsCheckedByItsEnds() throws IOException {
        String content = "ls\n" + "x".repeat(70_000) + "\n" + "- cmd: a\n".repeat(5) + "z\n";
        given(content + "1700000000000:a\\nb\n".repeat(2) + "pwd\n1700000000000:c\n");
        assertThat(file().withDryRun(true)
                        .removeIf(entry -> entry.line().equals("pwd"))
                        .getLeft()
                        .kind())
                .isEqualTo(FileError.Kind.AMBIGUOUS);
        assertThat(file().withDryRun(true).removeRange(0, 0).isRight()).isTrue();
    }
}
