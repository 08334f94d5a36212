package dev.reprise.io.internal.disk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.Report;
import dev.reprise.testing.support.Needs;
import dev.reprise.testing.support.Programs;
import io.vavr.control.Either;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A file system that refuses locks, as some NFS and SMB mounts do. A preloaded library imitates it. */
@Tag("processes")
class RefusedLocksTest {
    @TempDir
    Path folder;

    static final class Writer {
        public static void main(String[] args) {
            HistoryFile file = HistoryFile.of(Path.of(args[0]));
            Journal<Object> journal = Journal.of(SharedHistory.of(History.of("new")));
            if (args.length > 1) {
                print(file.truncate(0));
            }
            print(journal.pull(file));
            print(journal.push(file));
            print(file.removeIf(entry -> false));
            print(file.truncate(1));
        }

        private static void print(Either<FileError, Report> outcome) {
            System.out.println(outcome.<String>fold(error -> error.kind() + " " + error.cause(), report -> "done"));
        }
    }

    private String withoutLocks(Path file) throws Exception {
        return Programs.output(preloaded(file), "");
    }

    private ProcessBuilder preloaded(Path file) throws Exception {
        Path library = Needs.compiled("no-locks", "libc6-dev", "-shared", "-fPIC");
        ProcessBuilder java = Programs.java("-XX:TieredStopAtLevel=1", Writer.class, file);
        java.environment().put("LD_PRELOAD", library.toString());
        return java;
    }

    @ParameterizedTest
    @ValueSource(strings = {"h", ".zsh_history"})
    void linesAreSavedAndARewriteIsRefusedWithTheReason(String name) throws Exception {
        Path file = Files.writeString(folder.resolve(name), "old\n");
        assertThat(withoutLocks(file)).isEqualTo("""
                done
                done
                done
                OTHER the file system refuses locks (No locks available), so a rewrite could lose another writer's \
                lines and is not made
                """);
        assertThat(file).hasContent("old\nnew\n");
        assertThat(folder.toFile().list()).containsExactly(name);
    }

    @Test
    void oneFailureOnALockFileThatIsGoneIsNoRefusal() throws Exception {
        ProcessBuilder java = preloaded(Files.writeString(folder.resolve("h"), "old\n"));
        java.environment().put("STALE", "1");
        java.command().add("rewrite first");
        assertThat(Programs.output(java, "")).isEqualTo("done\n".repeat(5));
    }

    @Test
    void theFilesOfAWriterThatDoesHaveLocksAreLeftAlone() throws Exception {
        Files.createFile(folder.resolve(".h.reprise-lock"));
        Files.createFile(folder.resolve(".h.reprise-tmp"));
        assertThat(withoutLocks(Files.writeString(folder.resolve("h"), "old\n")))
                .startsWith("done\ndone\n");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("h", ".h.reprise-lock", ".h.reprise-tmp");
    }
}
