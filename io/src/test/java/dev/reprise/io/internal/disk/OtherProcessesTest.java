package dev.reprise.io.internal.disk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.testing.support.FileNames;
import dev.reprise.testing.support.Programs;
import dev.reprise.testing.support.Scratch;
import io.vavr.collection.Iterator;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Processes that have the file open while it changes. On Windows each is in the other's way. */
@Timeout(180)
@Tag("processes")
class OtherProcessesTest {
    private static final int LINES = 20_000;
    private static final int TYPED = 40;

    @TempDir
    Path folder;

    /** Does something over and over, from when it has printed a line until it is sent one. */
    private static void repeat(Callable<?> work) throws Exception {
        work.call();
        System.out.print('\n');
        System.out.flush();
        while (System.in.available() == 0) {
            work.call();
        }
    }

    private static History<Object> version(int number) {
        return History.ofAll(Iterator.range(0, LINES).map(line -> Entry.of("v" + number)));
    }

    static final class Reader {
        public static void main(String[] args) throws Exception {
            repeat(() -> {
                List<String> lines = args[1].equals("reprise")
                        ? Scratch.lines(HistoryFile.of(Path.of(args[0])))
                        : Files.readAllLines(Path.of(args[0]));
                return assertThat(lines).hasSize(LINES).containsOnly(lines.get(0));
            });
        }
    }

    /** As PowerShell and JLine save: with no lock, and in a way that forbids deleting the file meanwhile. */
    static final class PlainAppender {
        public static void main(String[] args) throws Exception {
            var count = new int[1];
            repeat(() -> {
                try (var out = new FileOutputStream(args[0], true)) {
                    out.write(("theirs " + count[0]++ + "\n").getBytes(UTF_8));
                }
                Thread.sleep(2);
                return Files.readAllBytes(Path.of(args[0]));
            });
            System.out.print(count[0]);
        }
    }

    static final class Typist {
        public static void main(String[] args) {
            HistoryFile file = HistoryFile.of(Path.of(args[0]));
            var shared = SharedHistory.of(History.empty());
            for (int line = 0; line < TYPED; line++) {
                String typed = args[1] + " " + line;
                shared.update(history -> history.add("marked").history().add(typed));
                Scratch.ok(Journal.of(shared).push(file));
                Scratch.ok(Journal.of(shared).pull(file));
                Scratch.ok(file.removeIf(entry -> entry.line().equals("marked")));
            }
        }
    }

    private static Process start(Class<?> main, Object... arguments) throws IOException {
        return Programs.java("-XX:TieredStopAtLevel=1", main, arguments).start();
    }

    /** What each process printed after its first line, once it has been stopped after the work. */
    private static List<String> beside(List<Process> others, Runnable work) throws Exception {
        try {
            for (Process other : others) {
                assertThat(other.getInputStream().read()).isEqualTo('\n');
            }
            work.run();
            var printed = new ArrayList<String>();
            for (Process other : others) {
                if (other.isAlive()) {
                    other.getOutputStream().write('\n');
                    other.getOutputStream().flush();
                }
                printed.add(output(other));
            }
            return printed;
        } finally {
            others.forEach(Process::destroyForcibly);
        }
    }

    private static String output(Process process) throws Exception {
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @Test
    void readersThatNeverRestSeeOneVersionOrTheNextAndFailNoRewrite() throws Exception {
        HistoryFile file = HistoryFile.of(folder.resolve(".bash_history"));
        Scratch.ok(file.write(version(0)));
        var readers = new ArrayList<Process>();
        for (String kind : List.of("reprise", "reprise", "plain")) {
            readers.add(start(Reader.class, file.path(), kind));
        }
        beside(readers, () -> IntStream.rangeClosed(1, 10).forEach(next -> Scratch.ok(file.write(version(next)))));
        assertThat(Scratch.lines(file)).containsOnly("v10");
        assertThat(folder.toFile().list()).containsExactly(".bash_history");
    }

    @ParameterizedTest
    @EnumSource(names = {"POWERSHELL", "ZSH"})
    void ourAppendsFailNoneOfAnotherProgramsReadsAndAppends(Format format) throws Exception {
        HistoryFile file = HistoryFile.of(folder.resolve(FileNames.conventional(format)));
        List<String> printed = beside(
                List.of(start(PlainAppender.class, file.path())),
                () -> numbered("ours", 100).forEach(line -> Scratch.ok(file.append(History.of(line), 1))));
        if (Boolean.getBoolean("reprise.wine")) {
            // Wine's appends are not atomic: even two plain appenders overwrite each other's lines.
            assertThat(Scratch.lines(file)).contains("theirs 0").anyMatch(line -> line.startsWith("ours"));
            return;
        }
        assertThat(linesOf("ours", file)).isEqualTo(numbered("ours", 100));
        assertThat(linesOf("theirs", file)).isEqualTo(numbered("theirs", Integer.parseInt(printed.get(0))));
    }

    @ParameterizedTest
    @EnumSource(names = {"GNU", "NODE"})
    void processesThatAllPushPullAndDeleteLoseNothing(Format format) throws Exception {
        HistoryFile file = HistoryFile.of(folder.resolve(FileNames.conventional(format)));
        List<String> names = List.of("a", "b", "c");
        var typists = new ArrayList<Process>();
        for (String name : names) {
            typists.add(start(Typist.class, file.path(), name));
        }
        for (Process typist : typists) {
            assertThat(output(typist)).isEmpty();
        }
        assertThat(Scratch.lines(file)).hasSize(names.size() * TYPED);
        names.forEach(name -> assertThat(linesOf(name, file)).isEqualTo(numbered(name, TYPED)));
        assertThat(folder.toFile().list()).containsExactly(FileNames.conventional(format));
    }

    private static List<String> numbered(String writer, int count) {
        return IntStream.range(0, count).mapToObj(line -> writer + " " + line).toList();
    }

    private static List<String> linesOf(String writer, HistoryFile file) {
        return Scratch.lines(file).stream()
                .filter(line -> line.startsWith(writer))
                .toList();
    }
}
