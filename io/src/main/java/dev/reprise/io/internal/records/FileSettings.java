package dev.reprise.io.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.reprise.io.FileError;
import dev.reprise.io.Format;
import io.vavr.control.Option;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** The options of a history file. They change only before a value holds them, whose final field publishes them. */
public final class FileSettings {
    public final Path path;
    public FileName name;
    public Option<Format> format = Option.none();
    /** For the file of a JLine reader, which is in that format unless evidence says otherwise: whether it writes times. */
    public Option<Boolean> jlineTimes = Option.none();

    public Charset charset = UTF_8;
    public Option<Boolean> timestamps = Option.none();
    public Option<Boolean> multiLine = Option.none();
    public String systemLineEnd = "\n";
    public char marker = '#';
    public int entryLimit = 16 << 20;
    public int fileLimit = 1 << 30;
    public Duration lockTimeout = Duration.ofSeconds(10);
    public boolean dryRun;
    public boolean refusesAmbiguity;
    public @Nullable DoubleConsumer progress;

    private final Map<Format, FileFormat> definitions;

    public FileSettings(Path path, FileName name, Map<Format, FileFormat> definitions) {
        this.path = path;
        this.name = name;
        this.definitions = definitions;
    }

    public FileSettings copy() {
        var copy = new FileSettings(path, name, definitions);
        copy.format = format;
        copy.jlineTimes = jlineTimes;
        copy.charset = charset;
        copy.timestamps = timestamps;
        copy.multiLine = multiLine;
        copy.systemLineEnd = systemLineEnd;
        copy.marker = marker;
        copy.entryLimit = entryLimit;
        copy.fileLimit = fileLimit;
        copy.lockTimeout = lockTimeout;
        copy.dryRun = dryRun;
        copy.refusesAmbiguity = refusesAmbiguity;
        copy.progress = progress;
        return copy;
    }

    public FileFormat definition(Format of) {
        return requireNonNull(definitions.get(of));
    }

    public boolean exceedsEntryLimit(String line) {
        return line.length() > entryLimit
                || (line.length() > entryLimit / 3 && line.getBytes(UTF_8).length > entryLimit);
    }

    public FileException entryTooLarge(Option<Long> line) {
        return new FileException(
                FileError.Kind.TOO_LARGE, line, "an entry is over the entry limit of " + size(entryLimit));
    }

    /** For an operation that would hold so many of the file's bytes in memory. */
    public void checkFileLimit(long bytes) throws FileException {
        if (bytes > fileLimit) {
            throw new FileException(
                    FileError.Kind.TOO_LARGE,
                    "reading it would pass the file limit of " + size(fileLimit)
                            + "; its last entries can still be read");
        }
    }

    private static String size(int bytes) {
        if (bytes % (1 << 30) == 0) {
            return (bytes >> 30) + " GiB";
        }
        return bytes % (1 << 20) == 0 ? (bytes >> 20) + " MiB" : bytes + " bytes";
    }
}
