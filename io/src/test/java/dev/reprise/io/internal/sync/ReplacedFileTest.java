package dev.reprise.io.internal.sync;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileFixture;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Another file takes the name, with the same size, the same time and the same last bytes. */
class ReplacedFileTest {
    abstract static class Cases extends FileFixture {
        private void replaceWith(String content) throws IOException {
            FileTime time = Files.getLastModifiedTime(path());
            assertThat(content).hasSameSizeAs(content());
            Files.move(Files.writeString(folder.resolve("new"), content), path(), StandardCopyOption.REPLACE_EXISTING);
            Files.setLastModifiedTime(path(), time);
        }

        @ParameterizedTest
        @ValueSource(ints = {0, 20_000})
        void aPullTakesWhatIsNew(int linesBefore) throws IOException {
            String before = IntStream.range(0, linesBefore)
                    .mapToObj(n -> "ls " + n + "\n")
                    .collect(joining());
            String end = "x".repeat(5000);
            HistoryFile file = given(before + "a" + end + "\nb" + end + "\n");
            var shared = SharedHistory.of(History.empty());
            Journal.of(shared).pull(file).get();
            replaceWith(before + "b" + end + "\nc" + end + "\n");
            assertThat(Journal.of(shared).pull(file).get().read()).isEqualTo(1);
            assertThat(lines(shared.snapshot())).endsWith("a" + end, "b" + end, "c" + end);
        }

        @Test
        void anAppendIsInTheNewFormat() throws IOException {
            HistoryFile file = given("1700000000000:oldest\n".repeat(31));
            file.append(history(at(1_700_000_000, "oldest")), 1).get();
            String zsh = ": 1700000000:0;older\n".repeat(32);
            replaceWith(zsh);
            file.append(history(at(1_700_000_001, "new")), 1).get();
            assertThat(content()).isEqualTo(zsh + ": 1700000001:0;new\n");
        }
    }

    @Nested
    class OnThisSystem extends Cases {}

    /** As on Windows, its files have no keys. */
    @Nested
    class InAZip extends Cases {
        private FileSystem zip;

        @Override
        protected Path folderIn(Path temporary) throws IOException {
            zip = FileSystems.newFileSystem(temporary.resolve("a.zip"), Map.of("create", "true"));
            return zip.getPath("/");
        }

        @AfterEach
        void close() throws IOException {
            zip.close();
        }
    }
}
