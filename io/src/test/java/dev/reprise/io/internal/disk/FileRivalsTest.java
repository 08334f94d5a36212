package dev.reprise.io.internal.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.HistoryFile;
import dev.reprise.testing.support.Needs;
import dev.reprise.testing.support.Programs;
import dev.reprise.testing.support.Scratch;
import io.vavr.collection.Iterator;
import io.vavr.control.Try;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Writers that compete, are killed, or run out of room, each in a process of its own. */
@Tag("processes")
class FileRivalsTest {
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1";
    private static final int EACH = 2000;
    /** The {@code long} profile raises it. */
    private static final int KILLS = Integer.getInteger("reprise.kills", 5);

    @TempDir
    Path folder;

    static final class Appender {
        public static void main(String[] args) {
            HistoryFile file = HistoryFile.of(Path.of(args[0]));
            for (int i = 0; i < EACH; i++) {
                History<Object> lines = History.of("marked", args[1] + " " + i);
                file.append(lines, i % 10 == 0 ? 2 : 1).get();
            }
        }
    }

    static final class Deleter {
        public static void main(String[] args) {
            int rewrites = 0;
            do {
                rewrites += Math.min(
                        HistoryFile.of(Path.of(args[0]))
                                .removeIf(entry -> entry.line().equals("marked"))
                                .get()
                                .removed(),
                        1);
            } while (!Files.exists(Path.of(args[1])));
            System.out.print(rewrites);
        }
    }

    static final class Rewriter {
        public static void main(String[] args) {
            HistoryFile file = HistoryFile.of(Path.of(args[0]));
            List<History<Object>> versions = List.of(version("old"), version("new"));
            for (int i = 1; i < 10_000; i++) {
                file.write(versions.get(i % 2)).get();
                System.out.print('\n');
                System.out.flush();
            }
        }
    }

    static final class OutOfRoom {
        public static void main(String[] args) {
            HistoryFile file = HistoryFile.of(Path.of(args[0]));
            System.out.print(file.write(version("new")).getLeft().kind() + " "
                    + file.append(version("new"), EACH).getLeft().kind());
        }
    }

    private static History<Object> version(String name) {
        return History.ofAll(Iterator.range(0, EACH).map(i -> Entry.of((name + " " + i).repeat(20))));
    }

    @Test
    @Tag("slow")
    void fourAppendersAndADeleterLoseNothing() throws Exception {
        Path path = Files.createFile(folder.resolve("h"));
        Process deleter = Programs.java(QUICK_START, Deleter.class, path, folder.resolve("stop"))
                .start();
        try {
            var appenders = new ArrayList<Process>();
            for (String name : List.of("a", "b", "c", "d")) {
                appenders.add(
                        Programs.java(QUICK_START, Appender.class, path, name).start());
            }
            for (Process appender : appenders) {
                assertThat(appender.getInputStream().readAllBytes()).asString().isEmpty();
                assertThat(appender.waitFor()).isZero();
            }
        } finally {
            Files.createFile(folder.resolve("stop"));
        }
        String rewrites = new String(deleter.getInputStream().readAllBytes(), UTF_8);
        assertThat(deleter.waitFor()).as(rewrites).isZero();
        assertThat(Integer.parseInt(rewrites)).isGreaterThan(1);
        assertEachInOrder(path, EACH, "a", "b", "c", "d");
        System.out.println("REPORT 8000 appends survived " + rewrites + " rewrites");
    }

    @Test
    void interruptedThreadsLoseNothing() throws Exception {
        Path path = Files.createFile(folder.resolve("h"));
        Path link =
                OS.WINDOWS.isCurrentOs() ? folder.resolve("H") : Files.createSymbolicLink(folder.resolve("link"), path);
        ExecutorService threads = Executors.newFixedThreadPool(4);
        List<Callable<Boolean>> writers = Stream.of("a", "b", "c", "d")
                .<Callable<Boolean>>map(name -> () -> {
                    HistoryFile file = HistoryFile.of(name.equals("a") ? link : path);
                    Thread.currentThread().interrupt();
                    for (int i = 0; i < 200; i++) {
                        file.append(History.of("marked", name + " " + i), 2).get();
                        if (i % 20 == 0) {
                            file.removeIf(entry -> entry.line().equals("marked"))
                                    .get();
                            file.truncate(5000).get();
                        }
                    }
                    return Thread.interrupted();
                })
                .toList();
        for (Future<Boolean> stillInterrupted : threads.invokeAll(writers)) {
            assertThat(stillInterrupted.get()).isTrue();
        }
        threads.shutdown();
        assertEachInOrder(path, 200, "a", "b", "c", "d");
    }

    private static void assertEachInOrder(Path path, int each, String... writers) {
        List<String> lines = Scratch.lines(HistoryFile.of(path)).stream()
                .filter(line -> !line.equals("marked"))
                .toList();
        assertThat(lines).hasSize(each * writers.length);
        for (String name : writers) {
            assertThat(lines.stream().filter(line -> line.startsWith(name)).toList())
                    .isEqualTo(IntStream.range(0, each)
                            .mapToObj(i -> name + " " + i)
                            .toList());
        }
    }

    @Test
    void aKilledRewriteLeavesTheOldContentOrTheNew() throws Exception {
        // Two series side by side, since most of the time goes on starting JVMs.
        var other = CompletableFuture.supplyAsync(
                () -> Try.of(() -> killRepeatedly(1)).get());
        int midway = killRepeatedly(2) + other.get();
        System.out.println("REPORT " + 2 * KILLS + " kills, " + midway + " of them with a temporary file open");
    }

    private int killRepeatedly(int seed) throws Exception {
        Path path = Files.createDirectory(folder.resolve("series" + seed)).resolve("h");
        HistoryFile file = HistoryFile.of(path);
        var random = new Random(seed);
        int midway = 0;
        List<History<Object>> versions = List.of(version("old"), version("new"));
        for (int kill = 0; kill < KILLS; kill++) {
            Process writer = Programs.java(QUICK_START, Rewriter.class, path).start();
            assertThat(writer.getInputStream().read()).isEqualTo('\n');
            LockSupport.parkNanos(random.nextInt(15_000_000));
            writer.destroyForcibly().waitFor();
            assertThat(versions.contains(file.read(History.empty()).get().history()))
                    .isTrue();
            midway += Files.exists(path.resolveSibling(".h.reprise-tmp")) ? 1 : 0;
        }
        file.removeIf(entry -> false).get();
        assertThat(path.getParent().toFile().list()).containsExactly("h");
        return midway;
    }

    @Test
    void aFailingWriteLeavesTheOldContent() throws Exception {
        Needs.program("bash");
        Path path = Files.writeString(folder.resolve("h"), "old\n");
        ProcessBuilder limited = Programs.java(QUICK_START, OutOfRoom.class, path);
        limited.command().addAll(0, List.of("bash", "-c", "ulimit -f 8; exec \"$@\"", "-"));
        assertThat(Programs.output(limited, "")).isEqualTo("DISK_FULL DISK_FULL");
        assertThat(path).hasContent("old\n");
        assertThat(folder.toFile().list()).containsExactly("h");
    }
}
