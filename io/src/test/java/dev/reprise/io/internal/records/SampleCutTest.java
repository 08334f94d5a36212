package dev.reprise.io.internal.records;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.io.FileFixture;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Detection sees the last 4 KiB of a file, and where they happen to start makes no difference. */
class SampleCutTest extends FileFixture {
    @Test
    void aJLineTimeThatTheSampleCutsIsNotAShortOne() throws IOException {
        // Records of 16 bytes, so that the head ends with a whole one.
        HistoryFile file = given("1700000000000:o\n".repeat(5000)).withTimestamps(true);
        for (int length = 1; length < 20; length++) {
            assertThat(kinds(file.append(history(at(1700000001, "-" + "x".repeat(length))), 1)))
                    .isEmpty();
        }
    }

    @Test
    void theEndOfALineIsNotAGnuStamp() throws IOException {
        for (int length = 1; length < 20; length++) {
            String old = "echo #12\n".repeat(2000) + "x".repeat(length) + "\n";
            given(old).append(history(at(1700000001, "new")), 1).get();
            assertThat(content().substring(old.length())).isEqualTo("new\n");
        }
    }

    @Test
    void halfOfACrLfDoesNotMakeAFilePythons() throws IOException {
        for (int length = 1; length < 20; length++) {
            HistoryFile file = given(".python_history", "pass1\r\n".repeat(2000) + "x".repeat(length) + "\r\n");
            assertThat(file.append(history(at(1700000001, "new")), 1).get().format())
                    .isEqualTo(Format.GNU);
        }
    }
}
