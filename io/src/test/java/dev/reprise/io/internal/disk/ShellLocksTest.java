package dev.reprise.io.internal.disk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.FileFixture;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import dev.reprise.io.internal.records.FileException;
import io.vavr.control.Try;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** The protocols by which shells share a file. The shells themselves are in {@code LiveShellsTest}. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ShellLocksTest extends FileFixture {
    private Path link() {
        return folder.resolve(".zsh_history.LOCK");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "zsh's locks need POSIX")
    void zshsLinkIsWaitedForUntilItIsStale() throws IOException {
        HistoryFile file = given(".zsh_history", "a⏎").withLockTimeout(Duration.ofMillis(20));
        Files.createSymbolicLink(link(), Path.of("/pid-1/host-other"));
        assertThat(file.append(History.of("b"), 1).getLeft().kind()).isEqualTo(FileError.Kind.BUSY);
        assertThat(file.truncate(0).getLeft().kind()).isEqualTo(FileError.Kind.BUSY);
        assertThat(file.truncate(0).getLeft().cause()).contains("lock on " + link());
        assertThat(link()).isSymbolicLink();
        Files.getFileAttributeView(link(), BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
                .setTimes(FileTime.from(Instant.now().minusSeconds(11)), null, null);
        append(file, "b");
        assertThat(content()).isEqualTo("a\nb\n");
        assertThat(folder.toFile().list()).containsExactly(".zsh_history");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "zsh's locks need POSIX")
    void theLinkOfAKilledRepriseIsStaleAtOnce() throws IOException {
        HistoryFile file = given(".zsh_history", "a⏎").withLockTimeout(Duration.ZERO);
        Files.createSymbolicLink(link(), Path.of("/pid-1/host-reprise"));
        append(file, "b");
        assertThat(folder.toFile().list()).containsExactly(".zsh_history");
    }

    @Test
    void busyNamesOurOwnLockFile() throws IOException {
        HistoryFile file = given("a\n").withLockTimeout(Duration.ZERO);
        var causes = new ArrayList<String>();
        file.removeIf(entry -> causes.add(CompletableFuture.supplyAsync(() -> file.truncate(0))
                        .join()
                        .getLeft()
                        .cause()))
                .get();
        assertThat(causes)
                .singleElement()
                .asString()
                .contains(folder.resolve(".h.reprise-lock").toString());
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "zsh's locks need POSIX")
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

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "zsh's locks need POSIX")
    void aZshFileIsSignedByAChangeAndByNothingElse() throws IOException {
        HistoryFile file = given(".zsh_history", "a⏎b⏎");
        FileTime old = FileTime.fromMillis(1_700_000_000_000L);
        List<Runnable> changes = List.of(() -> append(file, "c"), () -> file.truncate(1));
        for (Runnable change : changes) {
            Files.setLastModifiedTime(path(), old);
            file.removeIf(entry -> false).get();
            assertThat(Files.getLastModifiedTime(path())).isEqualTo(old);
            change.run();
            assertThat(Files.getLastModifiedTime(path()).to(TimeUnit.NANOSECONDS) % 1_000_000)
                    .isEqualTo(424_242);
        }
    }

    @Test
    void aChangeOfTheSameSizeMakesTheChangeStartAgain() throws IOException {
        var once = new AtomicBoolean(true);
        HistoryFile file = given("a\nsecret\n");
        Files.setLastModifiedTime(path(), FileTime.fromMillis(0));
        file.removeIf(entry -> {
                    if (once.getAndSet(false)) {
                        Try.of(() -> given("b\nsecret\n")).get();
                    }
                    return entry.line().equals("secret");
                })
                .get();
        assertThat(content()).isEqualTo("b\n");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows replaces no open file")
    void aLineWrittenToTheOldFileJustAfterTheRenameIsCarriedOver() throws Exception {
        HistoryFile file = given(".bash_history", "a⏎");
        boolean carried = false;
        // The late writer has only a few milliseconds, so a busy machine gets many tries.
        for (int tries = 0; tries < 50 && !carried; tries++) {
            given("a\nsecret\n");
            try (OutputStream shell = Files.newOutputStream(path(), StandardOpenOption.APPEND)) {
                CompletableFuture<?> deletion = CompletableFuture.runAsync(() -> file.removeRange(1, 1));
                while (!deletion.isDone() && Files.size(path()) > 2) {
                    Thread.onSpinWait();
                }
                shell.write(new byte[] {'b', '\n'});
                deletion.get();
            }
            carried = content().equals("a\nb\n");
        }
        assertThat(carried).isTrue();
    }

    @Test
    void aFailedRewriteLeavesNoCopy() throws IOException {
        History<Object> history = History.of("a", "too long");
        assertThat(given("old\n").withEntryLimit(3).write(history).getLeft().kind())
                .isEqualTo(FileError.Kind.TOO_LARGE);
        assertThat(folder.toFile().list()).containsExactly("h");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "zsh's locks need POSIX")
    void aLockOnTheFileHoldsThroughAHardLink() throws Exception {
        HistoryFile file = given(".zsh_history", "a⏎").withLockTimeout(Duration.ofMillis(20));
        HistoryFile hardLink = HistoryFile.of(Files.createLink(folder.resolve("zsh-link"), path()));
        var outcomes = new ArrayList<FileError.Kind>();
        hardLink.removeIf(entry ->
                        !outcomes.add(file.append(History.of("b"), 1).getLeft().kind()))
                .get();
        assertThat(outcomes).containsExactly(FileError.Kind.BUSY);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(".zsh_history", "zsh-link");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "zsh's locks need POSIX")
    void theCopyOfAnExitingZshIsWaitedFor() throws Exception {
        HistoryFile file = given(".zsh_history", "a⏎");
        Files.setLastModifiedTime(path(), FileTime.fromMillis(0));
        Path copy = Files.writeString(folder.resolve(".zsh_history.new"), "a\nexit\n");
        CompletableFuture<Void> saving = CompletableFuture.runAsync(() -> append(file, "b"));
        while (!saving.isDone() && !Files.isSymbolicLink(link())) {
            Thread.onSpinWait();
        }
        Thread.sleep(30);
        Files.move(copy, path(), StandardCopyOption.REPLACE_EXISTING);
        saving.get();
        assertThat(content()).isEqualTo("a\nexit\nb\n");
    }

    @Test
    void anAbandonedCopyIsNotWaitedFor() throws IOException {
        HistoryFile file = given(".zsh_history", "a⏎");
        Files.setLastModifiedTime(Files.createFile(folder.resolve(".zsh_history.new")), FileTime.fromMillis(0));
        append(file, "b");
        assertThat(content()).isEqualTo("a\nb\n");
    }
}
