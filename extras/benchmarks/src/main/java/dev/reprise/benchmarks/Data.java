package dev.reprise.benchmarks;

import dev.reprise.History;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import io.vavr.collection.Iterator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The input of every benchmark. */
final class Data {
    static final String RARE = "kubectl rollout";
    static final String COMMON = "find -name type f";
    static final int ADDS = 100_000;
    static final int REMOVES = 1000;
    static final int POOL = 1024;

    static final String SUDO = "sudo !!";
    static final String LAST_WORD = "ls -l !$";
    static final String QUICK = "^a^b^";
    static final String MODIFIERS = "cp !!:2:r:r.zip !!:$:h:gs/w/x/";
    static final String PLAIN = "find . -type f -name '*.java' -exec grep -l TODO {} +";

    /** The entry that the expansions refer to. */
    private static final String NEWEST = "tar -czf /var/backups/site.tar.gz /var/www/html";

    private static final Path CORPUS = Path.of("../shared/corpus/nl2bash.txt");
    static final Path FOLDER = Path.of("extras/benchmarks/target");

    private Data() {}

    static Path file(int size) {
        return FOLDER.resolve("history-" + size);
    }

    /** In memory where the system allows, so that fsync costs nothing and is measured apart. */
    static Path scratch() throws IOException {
        Path memory = Path.of("/dev/shm");
        Path file = Files.createTempFile(Files.isWritable(memory) ? memory : FOLDER, "reprise", "");
        file.toFile().deleteOnExit();
        return file;
    }

    static String source() {
        return Files.exists(CORPUS) ? "NL2Bash commands" : "generated commands";
    }

    static void write(int size) throws IOException {
        var random = new Random(1);
        List<String> commands = Files.exists(CORPUS) ? Files.readAllLines(CORPUS) : generated(random);
        try (var out = Files.newBufferedWriter(file(size))) {
            for (int i = 1; i < size; i++) {
                out.write(commands.get(random.nextInt(commands.size())) + " " + random.nextInt(1_000_000) + "\n");
            }
            out.write(NEWEST + "\n");
        }
    }

    /** The same lines in JLine's format. */
    static void writeForJLine(int size) {
        History<Object> lines =
                HistoryFile.of(file(size)).read(History.empty()).get().history();
        HistoryFile.of(JLineBenchmark.file(size))
                .withFormat(Format.JLINE)
                .write(History.ofAll(
                        Iterator.ofAll(lines).map(entry -> entry.withTime(Instant.ofEpochSecond(1_700_000_000)))))
                .get();
    }

    /** Lines to add. */
    static String[] pool(int size) throws IOException {
        try (Stream<String> lines = Files.lines(file(size))) {
            return lines.limit(POOL).toArray(String[]::new);
        }
    }

    private static List<String> generated(Random random) {
        String[] words = "find . -name -type f d grep -r ls -l /var/log xargs | sort -exec {} *.txt tar".split(" ", -1);
        return Stream.generate(() ->
                        random.ints(10, 0, words.length).mapToObj(i -> words[i]).collect(Collectors.joining(" ")))
                .limit(10_000)
                .toList();
    }
}
