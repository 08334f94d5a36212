package dev.reprise.testing.support;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Store;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A temporary folder for a property, which JUnit's {@code @TempDir} does not serve. */
public final class Scratch implements AutoCloseable {
    public final Path folder;

    public Scratch() throws IOException {
        folder = Files.createTempDirectory("reprise");
    }

    /** Its folder is made too. */
    public Path resolve(String name) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return folder.resolve(name);
    }

    public static List<String> lines(History<?> history) {
        return history.entries().stream().map(Entry::line).toList();
    }

    public static List<String> lines(HistoryFile file) {
        return lines(file.read(History.empty()).get().history());
    }

    public static List<String> lines(Store<?> store) {
        return lines(all(store));
    }

    public static <D> History<D> all(Store<D> store) {
        return ok(store.readLast(History.empty(), Integer.MAX_VALUE)).history();
    }

    public static <R> R ok(Either<FileError, R> outcome) {
        return outcome.getOrElseThrow(error -> new AssertionError(error.message()));
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
