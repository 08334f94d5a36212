package dev.reprise.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.reprise.Entry;
import dev.reprise.History;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** One file in a temporary folder. Its content is written and shown with one character for each byte. */
public abstract class FileFixture {
    protected Path folder;

    @BeforeEach
    void makeFolder(@TempDir Path temporary) throws IOException {
        folder = folderIn(temporary);
    }

    protected Path folderIn(Path temporary) throws IOException {
        return temporary;
    }

    /** The file that the other methods work on. */
    private String name = "h";

    protected HistoryFile named(String other) throws IOException {
        name = other;
        Files.createDirectories(path().getParent());
        return file();
    }

    /** In the content, {@code ⏎} is a line feed. */
    protected HistoryFile given(String otherName, String bytes) throws IOException {
        named(otherName);
        return given(bytes.replace('⏎', '\n'));
    }

    protected static Format format(HistoryFile file) {
        return file.read(History.empty()).get().result().format();
    }

    protected static List<Warning.Kind> kinds(Either<FileError, Report> outcome) {
        return outcome.get().warnings().map(Warning::kind).asJava();
    }

    protected Path path() {
        return folder.resolve(name);
    }

    protected HistoryFile file() {
        return HistoryFile.of(path());
    }

    protected HistoryFile given(String bytes) throws IOException {
        Files.writeString(path(), bytes, ISO_8859_1);
        return file();
    }

    protected String content() throws IOException {
        return Files.readString(path(), ISO_8859_1);
    }

    protected static History<Object> read(HistoryFile file) {
        return file.read(History.empty()).get().history();
    }

    protected static List<String> lines(History<?> history) {
        return history.entries().stream().map(Entry::line).toList();
    }

    protected static List<String> lines(HistoryFile file) {
        return lines(read(file));
    }

    /** Each warning of a read, as its kind and line. */
    protected static List<String> warnings(HistoryFile file) {
        return file.read(History.empty())
                .get()
                .result()
                .warnings()
                .map(w -> w.kind() + "@" + w.line().getOrElse(0L))
                .asJava();
    }

    protected static Entry<Object> at(long second, String line) {
        return Entry.of(line, Instant.ofEpochSecond(second));
    }

    @SafeVarargs
    protected static History<Object> history(Entry<Object>... entries) {
        return History.ofAll(List.of(entries));
    }

    protected static void append(HistoryFile file, String line) {
        file.append(History.of(line), 1).get();
    }
}
