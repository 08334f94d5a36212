package dev.reprise.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What must hold alike on every system. */
class EveryOperationTest extends FileFixture {
    @ParameterizedTest
    @EnumSource
    void eachWorksInEachFormatAndLeavesNoLitter(Format format, @TempDir Path elsewhere) throws IOException {
        HistoryFile file = named("h \u00e9\u65e5").withFormat(format);
        HistoryFile other = HistoryFile.of(Files.writeString(elsewhere.resolve("other"), "m\n"));
        leaves(file, file.write(History.of("old")), "old");
        leaves(file, file.write(History.of("a", "b", "\u65e5")), "a", "b", "\u65e5");
        leaves(file, file.append(History.of("a"), 1), "a", "b", "\u65e5", "a");
        leaves(file, file.removeDuplicates(), "b", "\u65e5", "a");
        leaves(file, file.replaceLines(line -> line.replace("b", "c")), "c", "\u65e5", "a");
        leaves(file, file.merge(other, file), "c", "\u65e5", "a", "m");
        leaves(file, file.copyFrom(file), "c", "\u65e5", "a", "m");
        leaves(file, file.removeIf(entry -> entry.line().equals("a")), "c", "\u65e5", "m");
        leaves(file, file.removeRange(2, 2), "c", "\u65e5");
        leaves(file, file.sync(History.of("s"), SyncPosition.start()), "c", "\u65e5", "s");
        leaves(file, file.truncate(1), "s");
        leaves(file, file.copyFrom(other), "m");
        leaves(file, file.truncate(0));
    }

    private void leaves(HistoryFile file, Either<FileError, ?> outcome, String... lines) {
        assertThat(outcome.swap().map(FileError::message)).isEmpty();
        assertThat(lines(file)).containsExactly(lines);
        assertThat(folder.toFile().list()).containsExactly(path().getFileName().toString());
    }

    @Test
    void theNullDeviceReadsEmptyAndTakesAnyWrite() {
        HistoryFile file = HistoryFile.of(Path.of(OS.WINDOWS.isCurrentOs() ? "NUL" : "/dev/null"));
        assertThat(file.write(History.of("a")).get().written()).isEqualTo(1);
        assertThat(file.append(History.of("a"), 1).get().written()).isEqualTo(1);
        assertThat(lines(file.sync(History.of("a"), SyncPosition.start()).get().history()))
                .containsExactly("a");
        assertThat(file.removeIf(entry -> true).get().removed()).isZero();
        file.truncate(0).get();
        assertThat(lines(file)).isEmpty();
    }

    @Test
    void aFailureOfTheSourceOfACopyNamesTheSource() throws IOException {
        HistoryFile missing = HistoryFile.of(folder.resolve("missing"));
        assertThat(given("a\n").copyFrom(missing).getLeft().message())
                .isEqualTo(missing.path() + ": no such file or directory");
        assertThat(content()).isEqualTo("a\n");
        assertThat(HistoryFile.of(folder.resolve("no/folder"))
                        .copyFrom(missing)
                        .getLeft()
                        .path())
                .isEqualTo(missing.path());
    }

    @Test
    void interruptsAtAnyMomentStopNoChange() throws Exception {
        HistoryFile file = given("marked\n".repeat(20_000));
        Thread writer = Thread.currentThread();
        var done = new AtomicBoolean();
        var interrupter = new Thread(() -> {
            while (!done.get()) {
                writer.interrupt();
                LockSupport.parkNanos(2_000_000);
            }
        });
        interrupter.start();
        try {
            for (int round = 0; round < 10; round++) {
                append(file, "line " + round);
                file.removeRange(0, 1999).get();
            }
        } finally {
            done.set(true);
            while (interrupter.isAlive()) {
                Thread.onSpinWait();
            }
            Thread.interrupted();
        }
        assertThat(lines(file))
                .isEqualTo(IntStream.range(0, 10).mapToObj(n -> "line " + n).toList());
    }
}
