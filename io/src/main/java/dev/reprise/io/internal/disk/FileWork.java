package dev.reprise.io.internal.disk;

import dev.reprise.io.FileError;
import dev.reprise.io.Report;
import dev.reprise.io.internal.records.FileSettings;
import io.vavr.control.Either;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Work on a file that is open or locked for just that long, with its failures as data. */
@FunctionalInterface
public interface FileWork<F, R> {
    R on(F file) throws IOException;

    static <R> Either<FileError, R> reading(FileSettings settings, FileWork<OpenFile, R> work) {
        try (OpenFile file = OpenFile.forReading(settings)) {
            return Either.right(work.on(file));
        } catch (IOException | InvalidPathException | OutOfMemoryError e) {
            return Either.left(Diagnosis.of(e, settings.path));
        }
    }

    static Either<FileError, Report> rewriting(FileSettings settings, Rewrite rewrite) {
        return changing(settings, new AtomicReference<>(), rewrite.addsEntries(), file -> file.rewrite(rewrite));
    }

    /**
     * Starts from the layout that was last detected, and keeps the one that the work leaves.
     *
     * @param createsFile whether the work makes the file if it is missing
     */
    static <R> Either<FileError, R> changing(
            FileSettings settings,
            AtomicReference<@Nullable KnownLayout> layout,
            boolean createsFile,
            FileWork<LockedFile, R> work) {
        var patience = new Patience(settings.lockTimeout);
        try {
            while (true) {
                try (var file = new LockedFile(settings, layout.get())) {
                    R result = work.on(file);
                    layout.set(file.knownLayout());
                    return Either.right(result);
                } catch (HeldOpen held) {
                    patience.stepAside(held);
                }
            }
        } catch (IOException | InvalidPathException | OutOfMemoryError e) {
            return Either.left(Diagnosis.ofChange(Diagnosis.of(e, settings.path), settings.path, createsFile));
        }
    }
}
