package dev.reprise.io.internal.disk;

import dev.reprise.io.internal.records.FileException;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.Warnings;
import java.io.IOException;
import java.nio.file.InvalidPathException;

/** Replaces a file's content with another's entries. It closes the source before the rename, since that may be the same file. */
public record Copy(FileSettings source) implements Rewrite {
    @Override
    public Counts write(OpenFile old, ReplacementFile next, Warnings warnings, boolean defuses) throws IOException {
        try (OpenFile open = ofSource(() -> OpenFile.forReading(source))) {
            return ofSource(() -> Overwrite.with(open)).write(old, next, warnings, defuses);
        }
    }

    @Override
    public boolean addsEntries() {
        return true;
    }

    private <R> R ofSource(SystemCall<R> reading) throws FileException {
        try {
            return reading.make();
        } catch (IOException | InvalidPathException | OutOfMemoryError e) {
            throw new FileException(Diagnosis.of(e, source.path));
        }
    }
}
