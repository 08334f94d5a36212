package dev.reprise.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.io.internal.format.FileException;
import io.vavr.control.Try;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The protocols by which shells share a file. The shells themselves are in {@code LiveShellsTest}. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShellLocksTest extends FileFixture {
    private Path link() {
        return folder.resolve(".zsh_history.LOCK");
    }

    @Test
    void zshsLinkIsWaitedForUntilItIsStale() throws IOException {
        HistoryFile file = given(".zsh_history", "a⏎").withLockTimeout(Duration.ofMillis(20));
        Files.createSymbolicLink(link(), Path.of("/pid-1/host-other"));
        assertThat(file.append(History.of("b"), 1).getLeft().kind()).isEqualTo(FileError.Kind.BUSY);
        assertThat(file.truncate(0).getLeft().kind()).isEqualTo(FileError.Kind.BUSY);
        assertThat(link()).isSymbolicLink();
        Files.getFileAttributeView(link(), BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                .setTimes(FileTime.from(Instant.now().minusSeconds(11)), null, null);
        append(file, "b");
        assertThat(content()).isEqualTo("a\nb\n");
        assertThat(folder.toFile().list()).containsExactly(".zsh_history");
    }

    @Test
    void bothLocksAreHeldThroughARewriteAndKeptFresh() throws IOException {
        given(".zsh_history", "a⏎");
        HistoryFile spelt = HistoryFile.of(Files.createSymbolicLink(folder.resolve("spelt"), path()));
        String inode = ":" + Files.getAttribute(path(), "unix:ino") + " ";
        Report report = spelt.removeIf(entry -> Try.of(() -> {
                            // A reader closes a descriptor of the file, which would drop the lock.
                            assertThat(lines(file())).containsExactly("a");
                            assertThat(Files.readAllLines(Path.of("/proc/locks")))
                                    .anyMatch(lock -> lock.contains(inode));
                            assertThat(folder.resolve("spelt.LOCK")).isSymbolicLink();
                            FileTime made = Files.getLastModifiedTime(link(), LinkOption.NOFOLLOW_LINKS);
                            while (Files.getLastModifiedTime(link(), LinkOption.NOFOLLOW_LINKS)
                                    .equals(made)) {
                                Thread.sleep(50);
                            }
                            return true;
                        })
                        .get())
                .get();
        assertThat(report.removed()).isEqualTo(1);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(".zsh_history", "spelt");
    }

    @Test
    void aRewriteInPlaceMakesTheChangeStartAgain() throws IOException {
        var seen = new ArrayList<String>();
        given("a\nsecret\n")
                .removeIf(entry -> {
                    if (seen.isEmpty()) {
                        Try.of(() -> given("other\nsecret\nmore\n")).get();
                    }
                    return seen.add(entry.line()) && entry.line().equals("secret");
                })
                .get();
        assertThat(content()).isEqualTo("other\nmore\n");
    }

    @Test
    void anAppendIsCarriedOverWithoutStartingAgain() throws IOException {
        var seen = new ArrayList<String>();
        given(".bash_history", "a⏎secret⏎")
                .removeIf(entry -> {
                    Try.of(() -> Files.writeString(path(), "late\n", StandardOpenOption.APPEND))
                            .get();
                    return seen.add(entry.line()) && entry.line().equals("secret");
                })
                .get();
        assertThat(seen).containsExactly("a", "secret");
        assertThat(content()).isEqualTo("a\nlate\nlate\n");
    }

    @Test
    void aMountPointIsNamedAsTheCause() {
        var busy = new FileSystemException("a", "b", "Device or resource busy");
        assertThat(FileException.describe(busy, path()).cause()).contains("mount point", "mount its folder");
    }
}
