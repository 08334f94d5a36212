package dev.reprise.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.reprise.History;
import dev.reprise.io.internal.disk.SafeChangesTest;
import dev.reprise.io.internal.format.AwkwardContentTest;
import dev.reprise.io.internal.format.TextStaysTextTest;
import dev.reprise.io.internal.records.DetectionTest;
import dev.reprise.io.internal.sync.JournalTest;
import dev.reprise.io.internal.sync.SyncTest;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The file tests again, on in-memory file systems with the paths and case rules of Windows and macOS. */
class OtherFileSystemsTest {
    private static Path in(Configuration system) throws IOException {
        return Files.createDirectory(Jimfs.newFileSystem(system).getPath("home").toAbsolutePath());
    }

    private static Path windows() throws IOException {
        return in(Configuration.windows());
    }

    private static Path mac() throws IOException {
        return in(Configuration.osX());
    }

    @Nested
    class AwkwardContentWindows extends AwkwardContentTest {
        @Override
        protected Path folderIn(Path temporary) throws IOException {
            return windows();
        }
    }

    @Nested
    class AwkwardContentMac extends AwkwardContentTest {
        @Override
        protected Path folderIn(Path temporary) throws IOException {
            return mac();
        }
    }

    @Nested
    class DetectionWindows extends DetectionTest {
        @Override
        protected Path folderIn(Path temporary) throws IOException {
            return windows();
        }
    }

    @Nested
    class DetectionMac extends DetectionTest {
        @Override
        protected Path folderIn(Path temporary) throws IOException {
            return mac();
        }
    }

    @Nested
    class SafeChangesWindows extends SafeChangesTest {
        @Override
        protected Path folderIn(Path temporary) throws IOException {
            return windows();
        }
    }

    @Nested
    class SafeChangesMac extends SafeChangesTest {
        @Override
        protected Path folderIn(Path temporary) throws IOException {
            return mac();
        }
    }

    @Nested
    class TextStaysTextWindows extends TextStaysTextTest {
        @Override
        protected Path folderIn(Path temporary) throws IOException {
            return windows();
        }
    }

    @Nested
    class TextStaysTextMac extends TextStaysTextTest {
        @Override
        protected Path folderIn(Path temporary) throws IOException {
            return mac();
        }
    }

    @Nested
    class SyncWindows extends SyncTest {
        @Override
        protected Path folderIn(Path temporary) throws IOException {
            return windows();
        }
    }

    @Nested
    class SyncMac extends SyncTest {
        @Override
        protected Path folderIn(Path temporary) throws IOException {
            return mac();
        }
    }

    @Nested
    class JournalWindows extends JournalTest {
        @Override
        protected Path folderIn(Path temporary) throws IOException {
            return windows();
        }
    }

    @Nested
    class JournalMac extends JournalTest {
        @Override
        protected Path folderIn(Path temporary) throws IOException {
            return mac();
        }
    }

    @Test
    void twoSpellingsOfOneFileTakeTurns() throws IOException {
        for (Path folder : List.of(windows(), mac())) {
            HistoryFile lower = HistoryFile.of(Files.writeString(folder.resolve("h"), "a\n"));
            HistoryFile upper = HistoryFile.of(folder.resolve("H")).withLockTimeout(Duration.ofMillis(20));
            var kinds = new ArrayList<FileError.Kind>();
            lower.removeIf(entry -> kinds.add(CompletableFuture.supplyAsync(() ->
                                    upper.append(History.of("b"), 1).getLeft().kind())
                            .join()))
                    .get();
            assertThat(kinds).containsExactly(FileError.Kind.BUSY);
        }
    }

    @Test
    void aNewPowerShellFileHasTheLineEndsOfItsSystem() throws IOException {
        Path path = windows().resolve("ConsoleHost_history.txt");
        HistoryFile.of(path).write(History.of("a\nb", "c")).get();
        assertThat(Files.readString(path)).isEqualTo("a`\r\nb\r\nc\r\n");
    }

    @Test
    void aRewriteKeepsThePermissions() throws IOException {
        Path path = in(Configuration.osX().toBuilder()
                        .setAttributeViews("posix")
                        .build())
                .resolve("h");
        var mode = java.nio.file.attribute.PosixFilePermissions.fromString("rw-rw----");
        Files.setPosixFilePermissions(Files.writeString(path, "a\nb\n"), mode);
        HistoryFile.of(path).truncate(1).get();
        assertThat(Files.getPosixFilePermissions(path)).isEqualTo(mode);
    }

    @Test
    void aZipFileSystemWillDo(@TempDir Path folder) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"))) {
            HistoryFile file = HistoryFile.of(zip.getPath("/h"));
            file.write(History.of("a", "b")).get();
            file.append(History.of("c"), 1).get();
            file.removeRange(0, 0).get();
            assertThat(FileFixture.lines(file)).containsExactly("b", "c");
        }
    }
}
