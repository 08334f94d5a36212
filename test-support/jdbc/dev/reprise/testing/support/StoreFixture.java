package dev.reprise.testing.support;

import static dev.reprise.testing.support.Scratch.lines;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Store;
import dev.reprise.jdbc.JdbcStore;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.terminal.impl.DumbTerminal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A new store for each test, in a file or a database. */
@Timeout(300)
public abstract class StoreFixture {
    /** The {@code long} profile raises it. */
    protected static final int EACH = Integer.getInteger("reprise.each", 100);

    private static final List<String> NAMES = List.of("a", "b", "c", "d");

    @TempDir
    protected Path folder;

    private int stores;

    protected String address;
    protected Store<Object> store;

    /** A path or a JDBC URL at which nothing is stored yet. */
    protected abstract String newAddress() throws Exception;

    protected Path newPath() {
        return folder.resolve("history" + stores++);
    }

    @BeforeEach
    void openStore() throws Exception {
        address = newAddress();
        store = open(address);
    }

    protected static Store<Object> open(String address) {
        return address.startsWith("jdbc:")
                ? JdbcStore.of(Jdbc.source(address), "test")
                : Store.of(HistoryFile.of(Path.of(address)));
    }

    protected static History<Object> dated(String... lines) {
        return History.ofAll(Stream.of(lines)
                .map(line -> Entry.of(line, Instant.ofEpochSecond(1_700_000_000)))
                .toList());
    }

    protected static LineReader reader(String typed) throws IOException {
        return LineReaderBuilder.builder()
                .terminal(new DumbTerminal(
                        new ByteArrayInputStream(typed.getBytes(UTF_8)), OutputStream.nullOutputStream()))
                .build();
    }

    /** They start together on an empty store. The disturbance runs while they write. */
    protected void race(Callable<?> disturbance) throws Exception {
        var writers = new ArrayList<Process>();
        try {
            for (String name : NAMES) {
                writers.add(Programs.java("-XX:TieredStopAtLevel=1", Racer.class, address, name, EACH)
                        .redirectErrorStream(false)
                        .redirectError(folder.resolve(name + ".errors").toFile())
                        .start());
            }
            disturbance.call();
            for (Process writer : writers) {
                assertEachInOrder(new String(writer.getInputStream().readAllBytes(), UTF_8)
                        .lines()
                        .toList());
            }
        } finally {
            writers.forEach(Process::destroyForcibly);
        }
        assertEachInOrder(lines(open(address)));
        long failures = 0;
        for (String name : NAMES) {
            failures += Files.readAllLines(folder.resolve(name + ".errors")).stream()
                    .filter(line -> line.startsWith("failed"))
                    .count();
        }
        System.out.println("REPORT " + getClass().getSimpleName() + ": " + 4 * EACH + " entries in each process, after "
                + failures + " failed calls");
    }

    private static void assertEachInOrder(List<String> lines) {
        assertThat(lines.size()).isEqualTo(4 * EACH);
        for (String name : NAMES) {
            assertThat(lines.stream().filter(line -> line.startsWith(name)).toList())
                    .isEqualTo(IntStream.range(0, EACH).mapToObj(i -> name + i).toList());
        }
    }

    /** One of four programs that push while they pull. */
    static final class Racer {
        /** Takes an address, a name and a count, and prints the history that it ends with. */
        public static void main(String[] arguments) throws InterruptedException {
            int each = Integer.parseInt(arguments[2]);
            try (var pool = new HikariDataSource()) {
                pool.setJdbcUrl(arguments[0]);
                pool.setMaximumPoolSize(1);
                pool.setConnectionTimeout(250);
                var replica = new Replica<>(
                        arguments[0].startsWith("jdbc:postgres") ? JdbcStore.of(pool, "test") : open(arguments[0]));
                boolean saved = false;
                long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(4);
                for (int i = 0;
                        (!saved || replica.shared.snapshot().size() < 4 * each) && System.nanoTime() < deadline;
                        i++) {
                    if (i < each) {
                        replica.type(arguments[1] + i);
                    }
                    saved = replica.journal
                            .push(replica.store)
                            .peekLeft(error -> System.err.println("failed: " + error.message()))
                            .isRight();
                    replica.journal
                            .pull(replica.store)
                            .peekLeft(error -> System.err.println("failed: " + error.message()));
                    Thread.sleep(i < each && saved ? 0 : 50);
                }
                replica.lines().forEach(System.out::println);
            }
        }
    }
}
