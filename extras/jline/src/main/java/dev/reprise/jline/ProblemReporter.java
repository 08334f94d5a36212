package dev.reprise.jline;

import dev.reprise.io.FileError;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.sync.Outcome;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jline.reader.LineReader;
import org.jspecify.annotations.Nullable;

/** Tells one reader's application, or else its user, of errors and warnings. A lasting condition is told once. */
final class ProblemReporter {
    @Nullable
    LineReader reader;

    @Nullable
    Thread readingThread;

    private final AdapterOptions<?> options;
    private @Nullable FileError ofLoading;
    private @Nullable FileError ofSaving;
    private boolean toldOfTimes;
    private boolean toldOfData;

    ProblemReporter(AdapterOptions<?> options) {
        this.options = options;
    }

    void ofLoading(Either<FileError, Outcome> outcome) {
        ofLoading = tell(outcome);
    }

    void ofSaving(Either<FileError, Outcome> outcome) {
        ofSaving = tell(outcome);
    }

    /** A line with data is to be saved in a file. */
    void ofDataIn(Path file) {
        if (!toldOfData) {
            toldOfData = true;
            String cause = "a file keeps no data, so that of withData is not saved; a database keeps it";
            warn(new Warning(Warning.Kind.NOT_CARRIED, file, Option.none(), cause));
        }
    }

    private @Nullable FileError tell(Either<FileError, Outcome> outcome) {
        if (outcome.isRight()) {
            outcome.get().warnings().forEach(this::warn);
            return null;
        }
        FileError error = outcome.getLeft();
        if (!isLike(ofLoading, error) && !isLike(ofSaving, error)) {
            if (options.onError != null) {
                call(options.onError, error);
            } else if (reader != null) {
                reader.printAbove(error.message());
            }
        }
        return error;
    }

    /** Every typed line has a time, so a file without times would warn at each one. */
    private void warn(Warning warning) {
        boolean aboutTimes = warning.kind() == Warning.Kind.TIMES_DROPPED;
        if (options.onWarning != null && !(aboutTimes && toldOfTimes)) {
            call(options.onWarning, warning);
        } else if (reader != null && !aboutTimes) {
            reader.printAbove(warning.message());
        }
        toldOfTimes |= aboutTimes;
    }

    /** A listener may print, so any prompt is taken off the screen meanwhile. */
    private <T> void call(Consumer<? super T> listener, T problem) {
        LineReader reading = reader != null
                        && Thread.currentThread().equals(readingThread)
                        && reader.isReading()
                        && !Drawing.isDumb(reader)
                ? reader
                : null;
        if (reading != null) {
            reading.callWidget("." + LineReader.CLEAR);
        }
        listener.accept(problem);
        if (reading != null) {
            reading.callWidget("." + LineReader.REDISPLAY);
        }
    }

    /** The words can differ from one try to the next, as when a database first hangs and then refuses. */
    private static boolean isLike(@Nullable FileError told, FileError error) {
        return told != null && told.kind() == error.kind() && told.path().equals(error.path());
    }
}
