package dev.reprise.io.internal.disk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.FileError.Kind;
import dev.reprise.io.FileFixture;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.SyncPosition;
import io.vavr.control.Try;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Links, devices, permissions, limits and locks. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AwkwardPathTest extends FileFixture {
    @Test
    void theDefaultFileIsInTheHomeFolder() {
        // Wine does not pass the variable on.
        String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
        assertThat(HistoryFile.ofDefault().path()).isEqualTo(Path.of(home, ".history"));
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs symbolic links")
    void aDanglingRelativeLinkIsFollowedAndStays() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("h"));
        append(HistoryFile.of(link), "a");
        assertThat(content()).isEqualTo("a\n");
        Files.delete(path());
        HistoryFile.of(link).write(History.of("b", "c")).get();
        HistoryFile.of(link).truncate(1).get();
        assertThat(link).isSymbolicLink();
        assertThat(content()).isEqualTo("c\n");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs /dev/null")
    void devNullReadsEmptyAndStaysADevice() throws IOException {
        HistoryFile file = HistoryFile.of(Path.of("/dev/null"));
        file.write(History.of("a")).get();
        file.sync(History.of("a"), SyncPosition.start()).get();
        file.truncate(0).get();
        assertThat(lines(file)).isEmpty();
        assertThat(Files.readAttributes(file.path(), BasicFileAttributes.class).isOther())
                .isTrue();
    }

    @Test
    void whatIsNoFileIsRefusedAtOnce() {
        assertThat(file().read(History.empty()).getLeft().message()).isEqualTo(path() + ": no such file or directory");
        assertThat(file().truncate(1).getLeft().kind()).isEqualTo(Kind.NOT_FOUND);
        assertThat(HistoryFile.of(path().resolve("x"))
                        .write(History.of("a"))
                        .getLeft()
                        .kind())
                .isEqualTo(Kind.NOT_FOUND);
        assertIsNoFile(HistoryFile.of(folder));
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs mkfifo")
    void soIsAFifo() throws Exception {
        assertThat(new ProcessBuilder("mkfifo", path().toString()).start().waitFor())
                .isZero();
        assertIsNoFile(file());
    }

    private static void assertIsNoFile(HistoryFile file) {
        assertThat(file.read(History.empty()).getLeft().kind()).isEqualTo(Kind.NOT_A_FILE);
        assertThat(file.append(History.of("a"), 1).getLeft().kind()).isEqualTo(Kind.NOT_A_FILE);
        assertThat(file.write(History.of("a")).getLeft().kind()).isEqualTo(Kind.NOT_A_FILE);
    }

    /** Root may write anything, so for root this checks that the mode and the owner stay. */
    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs POSIX modes")
    void modeAndOwnerAreRespected() throws IOException {
        append(file(), "a");
        assertThat(mode()).isEqualTo("rw-------");
        Files.delete(path());
        file().write(History.of("a")).get();
        assertThat(mode()).isEqualTo("rw-------");
        Files.setPosixFilePermissions(path(), PosixFilePermissions.fromString("r--r-----"));
        if (Files.isWritable(path())) {
            Files.setAttribute(path(), "unix:uid", 12345);
            file().write(History.of("b")).get();
            assertThat(Files.getAttribute(path(), "unix:uid")).isEqualTo(12345);
        } else {
            assertThat(file().write(History.of("b")).getLeft().kind()).isEqualTo(Kind.PERMISSION_DENIED);
            assertThat(file().append(History.of("b"), 1).getLeft().kind()).isEqualTo(Kind.PERMISSION_DENIED);
            assertThat(content()).isEqualTo("a\n");
        }
        assertThat(mode()).isEqualTo("r--r-----");
    }

    private String mode() throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(path()));
    }

    @Test
    void limitsRefuseTheWholeButNotTheLastEntries() throws IOException {
        HistoryFile file = given("a\n" + "x".repeat((16 << 20) + 1) + "\nb\nc\n");
        assertThat(file.read(History.empty()).getLeft().message())
                .isEqualTo(path() + ":2: an entry is over the entry limit of 16 MiB");
        assertThat(lines(file.readLast(History.empty(), 2).get().history())).containsExactly("b", "c");
        assertThat(file.readLast(History.empty(), 3).getLeft().kind()).isEqualTo(Kind.TOO_LARGE);
        assertThat(read(file.withEntryLimit(17 << 20)).size()).isEqualTo(4);
        assertThat(file.withEntryLimit(2).append(History.of("abc"), 1).getLeft().kind())
                .isEqualTo(Kind.TOO_LARGE);

        try (var sparse = new RandomAccessFile(path().toFile(), "rw")) {
            sparse.seek(3L << 30);
            sparse.writeBytes("\nd\ne\n");
        }
        assertThat(file.read(History.empty()).getLeft().cause()).contains("file limit of 1 GiB");
        assertThat(lines(file.readLast(History.empty(), 2).get().history())).containsExactly("d", "e");
        file.truncate(1).get();
        assertThat(content()).isEqualTo("e\n");
    }

    @Test
    void aWriterWaitsABoundedTime() throws IOException {
        HistoryFile impatient = given("a\n").withLockTimeout(Duration.ofMillis(20));
        var outcome = new AtomicReference<FileError>();
        file().removeIf(entry -> {
                    outcome.set(CompletableFuture.supplyAsync(
                                    () -> impatient.append(History.of("b"), 1).getLeft())
                            .join());
                    return false;
                })
                .get();
        assertThat(outcome.get().kind()).isEqualTo(Kind.BUSY);
        assertThat(content()).isEqualTo("a\n");
    }

    @Test
    void aRewriteStartsAgainIfAWriterWithNoLockAppends() throws IOException {
        var once = new AtomicBoolean(true);
        given("secret\n")
                .removeIf(entry -> {
                    if (once.getAndSet(false)) {
                        Try.of(() -> Files.writeString(path(), "from bash\n", StandardOpenOption.APPEND))
                                .get();
                    }
                    return entry.line().equals("secret");
                })
                .get();
        assertThat(content()).isEqualTo("from bash\n");
        assertThat(folder.toFile().list()).containsExactly("h");
    }

    @Test
    void aDryRunReportsAndWritesNothing() throws IOException {
        HistoryFile file = given("a\nb\n").withDryRun(true);
        assertThat(file.removeIf(entry -> true).get().removed()).isEqualTo(2);
        assertThat(file.write(History.of("c")).get().written()).isEqualTo(1);
        append(file, "c");
        assertThat(content()).isEqualTo("a\nb\n");
    }
}
