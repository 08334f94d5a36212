package dev.reprise.io.internal.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Report;
import dev.reprise.io.SyncPosition;
import dev.reprise.io.Warning;
import dev.reprise.testing.support.Needs;
import dev.reprise.testing.support.Programs;
import dev.reprise.testing.support.Refiller;
import dev.reprise.testing.support.Scratch;
import io.vavr.control.Either;
import io.vavr.control.Try;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that empty a file and fill it again, stopped at each point of that. They race freely in {@code LiveShellsTest}. */
@Timeout(60)
@Tag("processes")
class RefillingWritersTest {
    private static final String OLD =
            IntStream.range(0, 20_000).mapToObj(i -> "old " + i + "\n").collect(Collectors.joining());

    @TempDir
    Path folder;

    private HistoryFile given(String name, String content) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return HistoryFile.of(Files.writeString(folder.resolve(name), content));
    }

    private static Either<FileError, Report> removeSecret(HistoryFile file) {
        return file.removeIf(entry -> entry.line().equals("secret"));
    }

    @ParameterizedTest
    @CsvSource({
        "h, #V2, e",
        "h, #V2, h",
        "h, #V2, t",
        "h, #V2, r",
        "nushell/history.txt, a, h",
        "h, a, h",
        ".bash_history, a, h"
    })
    void aPausedWriterIsWaitedFor(String name, String first, char stop) throws Exception {
        HistoryFile file = given(name, first + "\n" + OLD + "secret\n");
        HistoryFile hasty = file.withLockTimeout(Duration.ofMillis(10));
        try (var writer = new Refiller(file.path(), Integer.MAX_VALUE)) {
            writer.startSaving(stop, "typed");
            for (Either<FileError, ?> outcome : List.of(
                    removeSecret(hasty),
                    removeSecret(hasty.withDryRun(true)),
                    hasty.truncate(1),
                    hasty.write(History.of("a")),
                    hasty.append(History.of("a"), 1),
                    hasty.pull(History.empty(), SyncPosition.start()))) {
                assertThat(outcome.getLeft().kind()).isEqualTo(FileError.Kind.BUSY);
                assertThat(outcome.getLeft().cause())
                        .contains("lock on " + file.path().toRealPath());
            }
            var changes = CompletableFuture.supplyAsync(
                    () -> file.append(History.of("ours"), 1).flatMap(done -> removeSecret(file)));
            Thread.sleep(30);
            writer.finish();
            assertThat(changes.get().get().removed()).isEqualTo(1);
        }
        assertThat(file.path()).hasContent(first + "\n" + OLD + "typed\nours\n");
    }

    @Test
    void aModeThatIsTightenedWhileARewriteWaitsStays() throws Exception {
        Needs.program("flock");
        HistoryFile file = given("h", "secret\na\n");
        Files.setPosixFilePermissions(file.path(), PosixFilePermissions.fromString("rw-r--r--"));
        var holder =
                new ProcessBuilder("flock", "h", "sh", "-c", "echo; sleep 0.5; chmod 600 h").directory(folder.toFile());
        Scratch.ok(file.removeIf(entry -> entry.line().equals("secret")
                && Try.of(() -> holder.start().getInputStream().read()).get() == '\n'));
        assertThat(file.path()).hasContent("a\n");
        assertThat(Files.getPosixFilePermissions(file.path())).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"#V2", "plain"})
    void whatWasReadDuringARefillIsNotTrusted(String first) throws Exception {
        HistoryFile file = given("h", first + "\n" + OLD + "secret\n");
        try (var writer = new Refiller(file.path(), Integer.MAX_VALUE)) {
            var started = new AtomicBoolean();
            var finished = new CompletableFuture<Void>();
            // The scan ends at the half, and the file then looks as if it had only been appended to.
            Report report = removeSecret(file.withProgress(done -> {
                        if (!started.getAndSet(true)) {
                            writer.startSaving('h', "typed");
                            new Thread(() -> finished.complete(Try.run(() -> Thread.sleep(100))
                                            .andThen(writer::finish)
                                            .get()))
                                    .start();
                        }
                    }))
                    .get();
            finished.get();
            assertThat(report.removed()).isEqualTo(1);
        }
        assertThat(file.path()).hasContent(first + "\n" + OLD + "typed\n");
    }

    @Test
    void aWriterThatShowsNoLockIsGivenTimeToFinishItsLine() throws Exception {
        HistoryFile file = given("h", "#V2\nold\nsec");
        var deletion = CompletableFuture.supplyAsync(() -> removeSecret(file));
        Thread.sleep(50);
        Files.writeString(file.path(), "ret\nrest\n", StandardOpenOption.APPEND);
        assertThat(deletion.get().get().removed()).isEqualTo(1);
        assertThat(file.path()).hasContent("#V2\nold\nrest\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"#V2\na\n", "a\n", "secret\n"})
    void theRestOfAFileIsNotTakenForAnAppend(String half) throws IOException {
        HistoryFile file = given("h", half);
        var once = new AtomicBoolean(true);
        file.removeIf(entry -> {
                    if (once.getAndSet(false)) {
                        Try.of(() -> Files.writeString(file.path(), "secret\nb\n", StandardOpenOption.APPEND))
                                .get();
                    }
                    return entry.line().equals("secret");
                })
                .get();
        assertThat(file.path()).hasContent(half.replace("secret\n", "") + "b\n");
    }

    @Test
    void aFileThatNeverRestsIsBusy() throws IOException {
        HistoryFile file = given("h", "#V2\nsecret\n").withLockTimeout(Duration.ofMillis(50));
        FileError error = file.removeIf(entry -> Try.of(
                                () -> Files.writeString(file.path(), "#V2\nsecret\n" + System.nanoTime() + "\n"))
                        .isFailure())
                .getLeft();
        assertThat(error.kind()).isEqualTo(FileError.Kind.BUSY);
        assertThat(error.cause()).contains("changing it all the time");
    }

    /** What a program that had opened the old file puts there is on the left. */
    @ParameterizedTest
    @CsvSource({
        "'a b c secret d typed', 'a b c d typed', 0",
        "'b c secret d typed', 'a b c d typed', 0",
        "'x y', 'a b c d', 1"
    })
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows replaces no open file")
    void aRefillOfTheOldFileJustAfterTheRenameIsCarriedOver(String refill, String expected, int warnings)
            throws Exception {
        String outcome = "";
        String wanted = "#V2 " + expected + " " + warnings;
        // The late writer has only a few milliseconds, so a busy machine gets many tries.
        for (int tries = 0; tries < 50 && !outcome.equals(wanted); tries++) {
            HistoryFile file = given("h", "#V2\na\nb\nc\nsecret\nd\n");
            try (var old = new RandomAccessFile(file.path().toFile(), "rw")) {
                var deletion = CompletableFuture.supplyAsync(() -> removeSecret(file));
                while (!deletion.isDone() && Files.size(file.path()) == old.length()) {
                    Thread.onSpinWait();
                }
                old.setLength(0);
                old.write(("#V2 " + refill + " ").replace(' ', '\n').getBytes(UTF_8));
                int warned = deletion.get().get().warnings().count(warning -> warning.kind() == Warning.Kind.AMBIGUOUS);
                outcome = Files.readString(file.path()).replace('\n', ' ') + warned;
            }
        }
        assertThat(outcome).isEqualTo(wanted);
    }

    @ParameterizedTest
    @CsvSource({"h, #V2, 0", "h, plain, 0", "h, plain, 100", ".bash_history, plain, 100"})
    void besideAWriterThatHardlyRestsNoDeletionSucceedsWrongly(String name, String first, int millis) throws Exception {
        HistoryFile file = given(name, first + "\n" + OLD.substring(0, OLD.indexOf("old 500\n")));
        var done = new AtomicBoolean();
        try (var writer = new Refiller(file.path(), Integer.MAX_VALUE)) {
            writer.save("secret");
            var typing = CompletableFuture.runAsync(() -> {
                for (int line = 0; !done.get(); line++) {
                    writer.startSaving('h', "typed " + line);
                    LockSupport.parkNanos(2_000_000);
                    writer.finish();
                    LockSupport.parkNanos(line % 5 * 100_000L);
                }
            });
            // A dry run leaves the secret for the next round.
            HistoryFile dry = file.withDryRun(true).withLockTimeout(Duration.ofMillis(millis));
            for (long end = System.nanoTime() + 500_000_000; System.nanoTime() < end; ) {
                assertThat(removeSecret(dry).<Object>fold(FileError::kind, Report::removed))
                        .isIn(FileError.Kind.BUSY, 1);
            }
            done.set(true);
            typing.get();
        }
    }

    @Test
    void aRepeatedLineThatIsOverwrittenIsAppendedAgain() throws Exception {
        HistoryFile file = given("h", "#V2\nold\n");
        var done = new AtomicBoolean();
        try (var writer = new Refiller(file.path(), Integer.MAX_VALUE)) {
            var typing = CompletableFuture.runAsync(() -> {
                for (int line = 0; !done.get(); line++) {
                    writer.startSaving('r', "typed " + line);
                    writer.finish();
                    LockSupport.parkNanos(500_000);
                }
            });
            for (int i = 0; i < 500; i++) {
                file.append(History.of("ls"), 1).get();
            }
            done.set(true);
            typing.get();
        }
        assertThat(Scratch.lines(file)).filteredOn("ls"::equals).hasSize(500);
    }

    static final class Truncator {
        public static void main(String[] args) {
            System.out.print(HistoryFile.of(Path.of(args[0]))
                    .withLockTimeout(Duration.ZERO)
                    .truncate(1)
                    .isRight());
        }
    }

    @Test
    void aFlockThatWrapsThisProcessIsNotWaitedFor() throws Exception {
        Needs.program("flock");
        HistoryFile file = given("h", "a\nb\n");
        ProcessBuilder wrapped = Programs.java("-XX:TieredStopAtLevel=1", Truncator.class, file.path());
        wrapped.command().addAll(0, List.of("flock", file.path().toString()));
        assertThat(Programs.output(wrapped, "")).isEqualTo("true");
        assertThat(file.path()).hasContent("b\n");
    }
}
