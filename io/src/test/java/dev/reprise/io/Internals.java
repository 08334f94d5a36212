package dev.reprise.io;

import dev.reprise.io.internal.records.FileFormat;
import dev.reprise.io.internal.sync.FileBackend;
import java.util.Map;

/** Lets the tests of other packages see what this one keeps to itself. */
public final class Internals {
    private Internals() {}

    public static Map<Format, FileFormat> definitions() {
        return Format.definitions();
    }

    public static <D> FileBackend<D> backend(HistoryFile file) {
        return file.backend();
    }
}
