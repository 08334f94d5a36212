package dev.reprise.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vavr.control.Option;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;

/** The options of a {@link HistoryFile}. They change only before one holds them, whose final field publishes them. */
final class Settings {
    final Path path;
    Option<Format> format = Option.none();
    Charset charset = UTF_8;
    Option<Boolean> timestamps = Option.none();
    Option<Boolean> multiLine = Option.none();
    char marker = '#';
    int entryLimit = 16 << 20;
    int fileLimit = 1 << 30;
    Duration lockTimeout = Duration.ofSeconds(10);
    boolean dryRun;

    Settings(Path path) {
        this.path = path;
    }

    Settings copy() {
        var copy = new Settings(path);
        copy.format = format;
        copy.charset = charset;
        copy.timestamps = timestamps;
        copy.multiLine = multiLine;
        copy.marker = marker;
        copy.entryLimit = entryLimit;
        copy.fileLimit = fileLimit;
        copy.lockTimeout = lockTimeout;
        copy.dryRun = dryRun;
        return copy;
    }

    boolean exceedsEntryLimit(String line) {
        return line.length() > entryLimit
                || (line.length() > entryLimit / 3 && line.getBytes(UTF_8).length > entryLimit);
    }

    Refusal entryTooLarge(Option<Long> line) {
        return new Refusal(FileError.Kind.TOO_LARGE, line, "an entry is over the entry limit of " + size(entryLimit));
    }

    Refusal fileTooLarge() {
        return new Refusal(
                FileError.Kind.TOO_LARGE,
                "reading it would pass the file limit of " + size(fileLimit) + "; its last entries can still be read");
    }

    private static String size(int bytes) {
        if (bytes % (1 << 30) == 0) {
            return (bytes >> 30) + " GiB";
        }
        return bytes % (1 << 20) == 0 ? (bytes >> 20) + " MiB" : bytes + " bytes";
    }
}
