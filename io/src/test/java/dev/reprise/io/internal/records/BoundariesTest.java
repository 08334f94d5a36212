package dev.reprise.io.internal.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Entries, times and characters that lie exactly on a limit, or across the end of a read buffer. */
class BoundariesTest extends FileFixture {
    private static final int BUFFER = 1 << 16;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
    void aSurrogatePairMayLieAcrossTwoBuffers(String charset) throws IOException {
        for (int before = BUFFER / 2 - 3; before <= BUFFER / 2 + 1; before++) {
            String line = "a".repeat(before) + "😀" + "語".repeat(BUFFER);
            Files.writeString(path(), "\uFEFF" + line + "\nlast\n", Charset.forName(charset));
            assertThat(lines(file())).containsExactly(line, "last");
            assertThat(warnings(file())).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE"})
    void aRunOfNulsDoesNotMoveWhatIsDeletedAfterIt(String name) throws IOException {
        Charset charset = Charset.forName(name);
        String start = "\uFEFFfirst line\n" + "\0".repeat(7) + "kept\n";
        Files.writeString(path(), start + "doomed\nlast\n", charset);
        file().removeIf(entry -> entry.line().equals("doomed")).get();
        assertThat(Files.readString(path(), charset)).isEqualTo(start + "last\n");
    }

    @Test
    void aStampMayLieAcrossTwoBuffers() throws IOException {
        for (int length = BUFFER - 30; length < BUFFER - 8; length++) {
            String line = "a".repeat(length);
            assertThat(read(given("#1700000000\n" + line + "\n#1700000009\nb\n19\n#\nc"))
                            .entries())
                    .containsExactly(at(1700000000, line), at(1700000009, "b\n19\n#\nc"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GNU   | ls⏎@⏎                          | 2
            GNU   | '#1⏎ls⏎#2⏎a⏎@⏎'                | 5
            ZSH   | ': 1:0;ls⏎: 1:0;a\\⏎@⏎'        | 3
            FISH  | '- cmd: ls⏎- cmd: @⏎'          | 2
            JLINE | 1700000000000:ls⏎1700000000000:@⏎ | 2
            """)
    void anEntryMayBeExactlyAsLongAsTheLimit(Format format, String content, int line) throws IOException {
        HistoryFile file = given("h", content.replace("@", "x".repeat(5000))).withFormat(format);
        int length = lines(file).get(1).length();
        assertThat(lines(file.withEntryLimit(length))).hasSize(2);
        FileError error = file.withEntryLimit(length - 1).read(History.empty()).getLeft();
        assertThat(error.kind()).isEqualTo(FileError.Kind.TOO_LARGE);
        assertThat(error.line().getOrElse(0L)).isBetween(2L, line + 1L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GNU   | '#9223372036854775⏎a⏎'      | 9223372036854775000
            GNU   | '#9223372036854776⏎a⏎'      |
            JLINE | 9223372036854775807:a⏎      | 9223372036854775807
            FISH  | '- cmd: a⏎  when: 19⏎'      | 19000
            FISH  | '- cmd: a⏎  when: 1:⏎'      |
            FISH  | '- cmd: a⏎  when: 1/⏎'      |
            """)
    void aTimeIsAnyNumberThatFits(Format format, String content, Long millis) throws IOException {
        HistoryFile file = given("h", content).withFormat(format);
        assertThat(read(file).entries())
                .containsExactly(millis == null ? Entry.of("a") : Entry.of("a", Instant.ofEpochMilli(millis)));
        assertThat(warnings(file)).hasSize(millis == null ? 1 : 0);
    }

    @Test
    void zshEscapesExactlyItsOwnRangeOfBytes() throws IOException {
        named(".zsh_history").write(History.of("\u0082\u0083\u00a2\u00a3")).get();
        assertThat(content()).isEqualTo("\u00c2\u0082\u00c2\u0083\u00a3\u00c2\u0083\u0082\u00c2\u00a3\n");
    }

    @Test
    void aFileThatIsReadBackwardsIsHeldToTheFileLimit() throws IOException {
        HistoryFile file = given(".node_repl_history", "b⏎a").withFileLimit(2);
        assertThat(file.readLast(History.empty(), 1).getLeft().kind()).isEqualTo(FileError.Kind.TOO_LARGE);
    }

    @Test
    void theLastEntriesAreWholeWhereverTheWindowStarts() throws IOException {
        for (int length = 4100; length < 4240; length += 7) {
            String group = "row\n".repeat(length / 4) + "x".repeat(length % 4 + 1);
            HistoryFile file = given("#1700000000\nfirst\n".repeat(9) + "#1700000001\n" + group + "\n");
            assertThat(file.readLast(History.empty(), 1).get().history().entries())
                    .containsExactly(at(1700000001, group));
        }
    }

    @Test
    void aLineThatIsCompletedLaterIsPulledWhole() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal<Object> journal = Journal.of(shared);
        journal.pull(given("first\nmake ins")).get();
        journal.pull(given("first\nmake install\n")).get();
        assertThat(lines(shared.snapshot())).endsWith("make install").doesNotContain("tall");
    }
}
