package dev.reprise.io.internal.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.parser.Syntax;
import dev.reprise.testing.support.Needs;
import dev.reprise.testing.support.Programs;
import io.vavr.control.Try;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Members of a group who share a file, each in a process of their own. Only root can start those. */
@Timeout(60)
@Tag("processes")
class OtherUsersTest {
    private static final int GROUP = 61_000;
    private static final int OWNER = 61_001;
    private static final int MEMBER = 61_002;
    private static final int THIRD = 61_003;

    @TempDir
    static Path root;

    private static String classPath;

    static final class Writer {
        public static void main(String[] args) {
            HistoryFile file = HistoryFile.of(Path.of(args[0])).withLockTimeout(Duration.ofMillis(200));
            System.out.println((switch (args[1]) {
                        case "append" -> file.append(History.of("new"), 1);
                        case "pull" ->
                            Journal.of(SharedHistory.of(History.empty())).pull(file);
                        case "delete" -> file.removeRange(0, 0);
                        default -> file.removeIf(entry -> entry.line().equals("a") || hang());
                    })
                    .<String>fold(error -> error.kind() + " " + error.cause(), report -> "done"));
        }

        private static boolean hang() {
            System.out.println();
            return Try.of(System.in::read).isSuccess();
        }
    }

    /** The checkout and the Maven repository may be closed to other users. */
    @BeforeAll
    static void copyClasses() throws Exception {
        assumeTrue(System.getProperty("user.name").equals("root"), "needs root");
        Needs.program("setpriv");
        var copies = new ArrayList<String>();
        for (Class<?> type : List.of(Writer.class, HistoryFile.class, History.class, Syntax.class, Try.class)) {
            Path from = Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
            Path to = root.resolve("classes" + copies.size());
            try (Stream<Path> files = Files.walk(from)) {
                for (Path file : files.toList()) {
                    Files.setAttribute(Files.copy(file, to.resolve(from.relativize(file))), "unix:mode", 0755);
                }
            }
            copies.add(to.toString());
        }
        classPath = String.join(File.pathSeparator, copies);
        Files.setAttribute(root, "unix:mode", 0755);
    }

    private static Path shared(String name, int folderMode) throws IOException {
        Path folder = owned(Files.createTempDirectory(root, "shared"), 0, folderMode);
        return owned(Files.writeString(folder.resolve(name), "a\nb\n"), OWNER, 0664);
    }

    private static Path owned(Path path, int user, int mode) throws IOException {
        Files.setAttribute(path, "unix:uid", user);
        Files.setAttribute(path, "unix:gid", GROUP);
        return Files.setAttribute(path, "unix:mode", mode);
    }

    private static ProcessBuilder as(int user, Path file, String work) {
        ProcessBuilder java = Programs.java("-XX:TieredStopAtLevel=1", Writer.class, file, work);
        java.command().set(java.command().indexOf("-cp") + 1, classPath);
        java.command().addAll(0, List.of("setpriv", "--reuid=" + user, "--regid=" + user, "--groups=" + GROUP));
        return java.directory(root.toFile());
    }

    @ParameterizedTest
    @CsvSource({"h, 2775", "h, 775", ".zsh_history, 2775", ".zsh_history, 3775"})
    void aMemberWhoIsKilledBlocksNobody(String name, String folderMode) throws Exception {
        Path file = shared(name, Integer.parseInt(folderMode, 8));
        Process killed = as(MEMBER, file, "hang").start();
        assertThat(killed.getInputStream().read()).isEqualTo('\n');
        killed.destroyForcibly().waitFor();
        assertThat(file.resolveSibling("." + name + ".reprise-lock")).exists();
        assertThat(Programs.output(as(THIRD, file, "append"), "")).isEqualTo("done\n");
        assertThat(Programs.output(as(OWNER, file, "delete"), "")).isEqualTo("done\n");
        assertThat(file).hasContent("b\nnew\n");
    }

    @ParameterizedTest
    @CsvSource({
        "b/history, 755, append, PERMISSION_DENIED permission denied on the folder FOLDER",
        "history,   755, append, PERMISSION_DENIED permission denied on the folder FOLDER",
        "b/history, 700, append, PERMISSION_DENIED permission denied on the folder FOLDER",
        "h,         755, delete, PERMISSION_DENIED permission denied on the folder FOLDER",
        "h,         755, append, done",
        "b/history, 755, pull,   NOT_FOUND no such file or directory",
        "b/history, 755, delete, NOT_FOUND no such file or directory",
        "b/history, 777, append, NOT_FOUND no such file or directory"
    })
    void aFolderThatIsInTheWayIsNamed(String name, String mode, String work, String outcome) throws Exception {
        Path folder = shared("h", Integer.parseInt(mode, 8)).getParent();
        assertThat(Programs.output(as(OWNER, folder.resolve(name), work), ""))
                .isEqualTo(outcome.replace("FOLDER", folder.toString()) + "\n");
    }

    /** Release 0.2.0 leaves such a lock file, and so does a crash just after one is made. */
    @Test
    void aPrivateLockFileIsNamedWhileItIsHeldAndClearedAfterwards() throws Exception {
        Path file = shared("h", 02775);
        Path lock = owned(Files.createFile(file.resolveSibling(".h.reprise-lock")), MEMBER, 0600);
        Files.setLastModifiedTime(lock, FileTime.fromMillis(0));
        try (var held = FileChannel.open(lock, StandardOpenOption.WRITE)) {
            assertThat(held.lock().isValid()).isTrue();
            assertThat(Programs.output(as(THIRD, file, "append"), ""))
                    .startsWith("BUSY")
                    .contains(lock.toString());
        }
        assertThat(Programs.output(as(THIRD, file, "append"), "")).isEqualTo("done\n");
        assertThat(file.getParent().toFile().list()).containsExactly("h");
    }
}
