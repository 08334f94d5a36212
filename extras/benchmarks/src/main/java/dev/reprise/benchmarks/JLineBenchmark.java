package dev.reprise.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.function.Predicate;
import org.jline.reader.Expander;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.impl.DefaultExpander;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.terminal.impl.DumbTerminal;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** JLine's side. It has no search of its own, so these scan its iterator as its line reader does. */
@State(Scope.Benchmark)
public class JLineBenchmark {
    @Param("1000000")
    public int size;

    private DefaultHistory history = new DefaultHistory();
    private final Expander expander = new DefaultExpander();
    private String[] pool = {};
    private Path scratch = Path.of("");
    private int next;
    String sudo = Data.SUDO;
    String lastWord = Data.LAST_WORD;
    String quick = Data.QUICK;
    String plain = Data.PLAIN;

    /** The same lines in JLine's own format: it would empty a file that it cannot parse. */
    static Path file(int size) {
        return Data.FOLDER.resolve("jline-" + size);
    }

    @Setup
    public void setUp() throws IOException {
        history = load();
        pool = Data.pool(size);
        scratch = Data.scratch();
        if (history.size() != size) {
            throw new IllegalStateException("JLine loaded " + history.size() + " entries");
        }
    }

    @Benchmark
    public DefaultHistory load() throws IOException {
        return new DefaultHistory(LineReaderBuilder.builder()
                .terminal(new DumbTerminal(InputStream.nullInputStream(), OutputStream.nullOutputStream()))
                .variable(LineReader.HISTORY_FILE, file(size))
                .variable(LineReader.HISTORY_SIZE, size)
                .variable(LineReader.HISTORY_FILE_SIZE, 2 * size)
                .option(LineReader.Option.HISTORY_INCREMENTAL, false)
                .build());
    }

    @Benchmark
    public boolean rareMiss() {
        return search(line -> line.contains(Data.RARE));
    }

    @Benchmark
    public boolean commonMiss() {
        return search(line -> line.contains(Data.COMMON));
    }

    @Benchmark
    public boolean prefixMiss() {
        return search(line -> line.startsWith(Data.RARE));
    }

    private boolean search(Predicate<String> wanted) {
        for (var entries = history.reverseIterator(); entries.hasNext(); ) {
            if (wanted.test(entries.next().line())) {
                return true;
            }
        }
        return false;
    }

    @Benchmark
    public void addStifled() {
        history.add(Instant.EPOCH, pool[next++ & Data.POOL - 1]);
    }

    @Benchmark
    public void write() throws IOException {
        history.write(scratch, false);
    }

    @Benchmark
    public String expandSudo() {
        return expander.expandHistory(history, sudo);
    }

    @Benchmark
    public String expandLastWord() {
        return expander.expandHistory(history, lastWord);
    }

    @Benchmark
    public String expandQuick() {
        return expander.expandHistory(history, quick);
    }

    @Benchmark
    public String expandNothing() {
        return expander.expandHistory(history, plain);
    }

    @Benchmark
    public Object snapshot() {
        var copy = new ArrayList<Object>(size);
        history.forEach(copy::add);
        return copy;
    }
}
