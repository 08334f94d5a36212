package dev.reprise.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reprise.Direction;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The values that each option takes and refuses. */
class OptionsTest extends FileFixture {
    @ParameterizedTest
    @ValueSource(chars = {' ', '\177', 'a', '7', '§'})
    void aMarkerThatIsNoPunctuationIsRefused(char marker) {
        assertThatThrownBy(() -> file().withCommentChar(marker)).hasMessageContaining("ASCII punctuation");
    }

    @ParameterizedTest
    @ValueSource(chars = {'!', '~'})
    void anotherMarkerDatesEntries(char marker) throws IOException {
        assertThat(read(given(marker + "7\na\n").withCommentChar(marker)).entries())
                .containsExactly(at(7, "a"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-32", "ISO-2022-JP", "IBM037"})
    void aCharsetThatHidesAsciiIsRefused(Charset charset) {
        assertThatThrownBy(() -> file().withCharset(charset)).hasMessageContaining(charset.name());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void aNewFileHasTheCharsetThatIsNamed(Charset charset) throws IOException {
        file().withCharset(charset).write(History.of("é")).get();
        assertThat(path()).hasBinaryContent("é\n".getBytes(charset));
    }

    @Test
    void aLimitIsPositiveAndFitsAnArray() throws IOException {
        HistoryFile file = given("a\nb\n");
        assertThatThrownBy(() -> file.withEntryLimit(0)).hasMessageContaining("from 1 to");
        assertThatThrownBy(() -> file.withFileLimit(Integer.MAX_VALUE - 7)).hasMessageContaining("from 1 to");
        assertThat(lines(file.withEntryLimit(Integer.MAX_VALUE - 8).withFileLimit(4)))
                .containsExactly("a", "b");
        assertThat(file.withFileLimit(3).read(History.empty()).getLeft().kind()).isEqualTo(FileError.Kind.TOO_LARGE);
    }

    @Test
    void aNegativeCountIsRefused() {
        Store<Object> store = Store.of(file());
        List<Supplier<?>> calls = List.of(
                () -> file().readLast(History.empty(), -1),
                () -> file().append(History.empty(), -1),
                () -> file().truncate(-1),
                () -> store.readLast(History.empty(), -1),
                () -> store.append(History.empty(), -1),
                () -> store.truncate(-1));
        assertThat(calls).allSatisfy(call -> assertThatThrownBy(call::get).hasMessageContaining("cannot be negative"));
    }

    @Test
    void progressRisesToOne() throws IOException {
        var fractions = new ArrayList<Double>();
        read(given("a line\n".repeat(30_000)).withProgress(fractions::add));
        assertThat(fractions).hasSizeGreaterThan(2).isSorted().endsWith(1.0);
    }

    @Test
    void progressIsShownBackwardsToo() throws IOException {
        var fractions = new ArrayList<Double>();
        given("a\nb\n")
                .withProgress(fractions::add)
                .readInPieces(Direction.BACKWARD, piece -> {
                    fractions.clear();
                    return true;
                })
                .get();
        assertThat(fractions).containsExactly(1.0);
    }

    @Test
    void theFileLimitCountsOnlyWhatIsKept() throws IOException {
        HistoryFile file = given("a\nb\nc\n" + "\n".repeat(10)).withFileLimit(4);
        assertThat(file.read(History.empty().stifle(2).history()).isRight()).isTrue();
        assertThat(file.read(History.empty().stifle(3).history()).isLeft()).isTrue();
        assertThat(file.readRange(History.empty(), 0, 2).isRight()).isTrue();
        assertThat(file.readRange(History.empty(), 1, -1).isRight()).isTrue();
        HistoryFile roomier = file.withFileLimit(8);
        assertThat(roomier.read(History.empty()).isLeft()).isTrue();
        assertThat(Journal.of(SharedHistory.of(History.empty())).pull(roomier).isLeft())
                .isTrue();
        assertThat(Journal.of(SharedHistory.of(History.empty().stifle(3).history()))
                        .pull(roomier)
                        .isRight())
                .isTrue();
    }

    @Test
    void aRangeIsReadNoFurtherThanItsEnd() throws IOException {
        assertThat(given("a\n\u00ff\n")
                        .readRange(History.empty(), 0, 1)
                        .get()
                        .result()
                        .warnings())
                .isEmpty();
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "zsh's locks need POSIX")
    void aNegativeTimeoutDoesNotWait() throws IOException {
        HistoryFile file = given(".zsh_history", "a⏎");
        Files.createSymbolicLink(folder.resolve(".zsh_history.LOCK"), Path.of("/pid-1/host-other"));
        assertThat(file.withLockTimeout(Duration.ofMillis(-5))
                        .truncate(0)
                        .getLeft()
                        .cause())
                .endsWith(" 0 ms");
        assertThat(file.withLockTimeout(Duration.ofMillis(5))
                        .truncate(0)
                        .getLeft()
                        .cause())
                .endsWith(" 5 ms");
    }

    @Test
    void aFileShowsItsPath() {
        assertThat(file()).hasToString("HistoryFile[" + path() + "]");
    }
}
