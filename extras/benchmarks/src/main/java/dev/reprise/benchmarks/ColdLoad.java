package dev.reprise.benchmarks;

import dev.reprise.History;
import dev.reprise.io.HistoryFile;
import java.nio.file.Path;

/** Loads a file once, in this new JVM, and prints the nanoseconds. */
public final class ColdLoad {
    private ColdLoad() {}

    public static void main(String[] arguments) {
        long start = System.nanoTime();
        HistoryFile.of(Path.of(arguments[0])).read(History.empty()).get();
        System.out.println(System.nanoTime() - start);
    }
}
