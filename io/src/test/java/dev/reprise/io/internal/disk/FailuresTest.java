package dev.reprise.io.internal.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.FileFixture;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.SyncPosition;
import dev.reprise.io.internal.records.FileException;
import io.vavr.control.Option;
import io.vavr.control.Try;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Failures of the system, and what writers leave behind. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FailuresTest extends FileFixture {
    @ParameterizedTest
    @CsvSource({
        "No space left on device, DISK_FULL",
        "Read-only file system, PERMISSION_DENIED",
        "Input/output error, OTHER"
    })
    void theSystemsWordsGiveTheKind(String words, FileError.Kind kind) {
        var expected = new FileError(kind, path(), Option.none(), words);
        assertThat(FileException.describe(new IOException(words), path())).isEqualTo(expected);
        assertThat(FileException.describe(new FileSystemException("a", null, words), path()))
                .isEqualTo(expected);
    }

    @Test
    void aDenialAndAFullHeapHaveKindsOfTheirOwn() {
        assertThat(FileException.left(new AccessDeniedException("a"), path())
                        .getLeft()
                        .kind())
                .isEqualTo(FileError.Kind.PERMISSION_DENIED);
        assertThat(FileException.left(new OutOfMemoryError(), path()).getLeft().kind())
                .isEqualTo(FileError.Kind.TOO_LARGE);
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs symbolic links")
    void aLoopOfLinksIsNamed() throws IOException {
        Files.createSymbolicLink(path(), Path.of("h"));
        assertThat(file().write(History.of("a")).getLeft().cause()).containsIgnoringCase("too many levels");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs /dev/zero")
    void aDeviceWithoutEndIsNotRead() {
        assertThat(HistoryFile.of(Path.of("/dev/zero"))
                        .read(History.empty())
                        .getLeft()
                        .cause())
                .contains("is a device");
    }

    @Test
    void theLongestNameLeavesRoomForTheLock() throws IOException {
        HistoryFile file = given("n".repeat(255), "a⏎b⏎");
        file.truncate(1).get();
        assertThat(content()).isEqualTo("b\n");
    }

    @Test
    void whatAKilledWriterLeftIsCleared() throws IOException {
        Files.writeString(folder.resolve(".h.reprise-tmp"), "a secret\n");
        Files.createFile(folder.resolve(".h.reprise-lock"));
        append(given("a\n"), "b");
        assertThat(folder.toFile().list()).containsExactly("h");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs POSIX modes")
    void theLockFileIsAsOpenAsTheFile() throws IOException {
        HistoryFile file = given("a\n");
        Files.setPosixFilePermissions(path(), PosixFilePermissions.fromString("rw-rw----"));
        var modes = new ArrayList<String>();
        file.removeIf(entry -> modes.add(PosixFilePermissions.toString(
                        Try.of(() -> Files.getPosixFilePermissions(folder.resolve(".h.reprise-lock")))
                                .get())))
                .get();
        assertThat(modes).containsExactly("rw-rw----");
    }

    @Test
    void aConditionThatThrowsChangesNothing() throws IOException {
        HistoryFile file = given("a\nb\n");
        assertThatThrownBy(() -> file.removeIf(
                        entry -> entry.line().equals("a") || file.truncate(0).isRight()))
                .hasMessageContaining("cannot write to the same file");
        assertThat(content()).isEqualTo("a\nb\n");
        assertThat(folder.toFile().list()).containsExactly("h");
    }

    @ParameterizedTest
    @ValueSource(strings = {"h", ".bash_history", ".zsh_history"})
    void anInterruptStopsNoChangeAndStaysSet(String name) throws IOException {
        HistoryFile file = given(name, "a⏎b⏎");
        Thread.currentThread().interrupt();
        append(file, "c");
        file.truncate(2).get();
        List<String> lines = lines(file);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(lines).containsExactly("b", "c");
    }

    @Test
    @EnabledOnOs(value = OS.LINUX, disabledReason = "needs /proc")
    void noOperationLeavesADescriptorOpen() throws IOException {
        for (String name : List.of("h", ".zsh_history")) {
            HistoryFile file = given(name, "a⏎b⏎");
            append(file, "c");
            file.removeIf(entry -> lines(file).get(0).equals(entry.line())).get();
            file.sync(History.of("d"), SyncPosition.start()).get();
            assertThat(given("%PDF-1.4").read(History.empty()).isLeft()).isTrue();
        }
        try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
            assertThat(open.flatMap(
                            link -> Try.of(() -> Files.readSymbolicLink(link)).toJavaStream()))
                    .noneMatch(target -> target.startsWith(folder));
        }
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows replaces no open file")
    void aFileThatNeverRestsIsGivenUp() throws IOException {
        var round = new AtomicInteger();
        HistoryFile file = given("a\n").withLockTimeout(Duration.ofMillis(20));
        FileError error = file.removeIf(entry -> Try.of(() -> Files.move(
                                Files.writeString(folder.resolve("new"), round.incrementAndGet() + "\n"),
                                path(),
                                StandardCopyOption.REPLACE_EXISTING))
                        .isSuccess())
                .getLeft();
        assertThat(error.kind()).isEqualTo(FileError.Kind.BUSY);
        assertThat(content()).isEqualTo(round + "\n");
    }

    @Test
    @DisabledOnOs(
            value = OS.WINDOWS,
            disabledReason =
                    "Windows denies access to a folder as to a file that is being deleted, which is waited for")
    void aLockFileThatCannotBeOpenedIsAnError() throws IOException {
        Files.createDirectory(folder.resolve(".h.reprise-lock"));
        assertThat(given("a\n").truncate(0).getLeft().kind()).isEqualTo(FileError.Kind.OTHER);
        assertThat(content()).isEqualTo("a\n");
    }

    @Test
    void aLockThatThisProcessHoldsOtherwiseIsWaitedFor() throws IOException {
        HistoryFile file = given("a\n").withLockTimeout(Duration.ofMillis(5));
        try (var channel =
                FileChannel.open(Files.createFile(folder.resolve(".h.reprise-lock")), StandardOpenOption.WRITE)) {
            assertThat(channel.lock().isValid()).isTrue();
            assertThat(file.truncate(0).getLeft().kind()).isEqualTo(FileError.Kind.BUSY);
        }
        file.truncate(0).get();
        assertThat(content()).isEmpty();
    }

    @Test
    void threadsThatWaitEachGetTheirTurn() throws Exception {
        HistoryFile file = given("a\n");
        var waiter = new AtomicReference<Thread>();
        var stillInterrupted = new AtomicBoolean();
        file.removeIf(entry -> {
                    waiter.set(new Thread(() -> {
                        Thread.currentThread().interrupt();
                        append(file, "b");
                        stillInterrupted.set(Thread.interrupted());
                    }));
                    waiter.get().start();
                    while (waiter.get().isAlive() && waiter.get().getState() != Thread.State.TIMED_WAITING) {
                        Thread.onSpinWait();
                    }
                    return true;
                })
                .get();
        waiter.get().join();
        assertThat(content()).isEqualTo("b\n");
        assertThat(stillInterrupted).isTrue();
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs symbolic links")
    void aFileIsKnownBeforeItsFolderExists() throws IOException {
        Path real = Files.createDirectory(folder.resolve("real"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), real);
        for (String name : List.of("h", "later/h")) {
            assertThat(Disk.identity(link.resolve(name)))
                    .isEqualTo(real.toRealPath().resolve(name));
        }
    }

    @Test
    void anInterruptStopsNoChangeOnAnotherFileSystem() throws IOException {
        try (FileSystem memory = Jimfs.newFileSystem(Configuration.unix())) {
            HistoryFile file = HistoryFile.of(memory.getPath("/h"));
            Files.createFile(memory.getPath("/.h.reprise-tmp"));
            Thread.currentThread().interrupt();
            append(file, "a");
            file.write(History.of("b", "c")).get();
            List<String> lines = lines(file);
            assertThat(Thread.interrupted()).isTrue();
            assertThat(lines).containsExactly("b", "c");
        }
    }

    @Test
    void aFullDiskLeavesNoHalfRecord() throws IOException {
        Configuration small =
                Configuration.unix().toBuilder().setBlockSize(16).setMaxSize(32).build();
        try (FileSystem memory = Jimfs.newFileSystem(small)) {
            HistoryFile file = HistoryFile.of(Files.writeString(memory.getPath("/h"), "a\n"));
            assertThat(file.append(History.of("b".repeat(40)), 1).isLeft()).isTrue();
            assertThat(file.path()).hasContent("a\n");
        }
    }
}
