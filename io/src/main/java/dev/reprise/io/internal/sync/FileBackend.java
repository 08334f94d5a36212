package dev.reprise.io.internal.sync;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.storage.Slot;
import dev.reprise.io.FileError;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.disk.Deletion;
import dev.reprise.io.internal.disk.FileWork;
import dev.reprise.io.internal.disk.KnownLayout;
import dev.reprise.io.internal.disk.LockedFile;
import dev.reprise.io.internal.disk.OpenFile;
import dev.reprise.io.internal.disk.Overwrite;
import dev.reprise.io.internal.disk.Truncation;
import dev.reprise.io.internal.protocol.Batch;
import dev.reprise.io.internal.protocol.Checkpoint;
import dev.reprise.io.internal.protocol.FingerprintLog;
import dev.reprise.io.internal.protocol.Ledger;
import dev.reprise.io.internal.protocol.Protocol;
import dev.reprise.io.internal.records.FileSettings;
import dev.reprise.io.internal.records.Warnings;
import io.vavr.collection.List;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A history file as the protocol sees it. It keeps no data and no keys, so a history knows its own entries by fingerprint.
 *
 * @param layout a cache of what was last detected, which is checked against the file before each use
 * @param locked the file, if the caller holds its lock already
 */
public record FileBackend<D>(
        FileSettings settings, AtomicReference<@Nullable KnownLayout> layout, Option<LockedFile> locked)
        implements StoreBackend<D> {
    /** Loaded, with every entry of the file still to come. */
    static final Checkpoint BEGINNING =
            Checkpoint.at(FileBookmark.BEGINNING.text(), FingerprintLog.EMPTY, 0, Long.MIN_VALUE);

    /** So many of our own are remembered however small the file is, in case it is only away for a moment. */
    private static final int FEWEST_WRITTEN = 256;

    /** As a JLine reader's own file: in JLine's format unless evidence says otherwise, and with times as it is set. */
    public FileBackend<D> ofJLineReader(boolean timestamped, Duration patience) {
        FileSettings copy = settings.copy();
        copy.jlineTimes = Option.some(timestamped);
        copy.lockTimeout = patience;
        return new FileBackend<>(copy, new AtomicReference<>(), Option.none());
    }

    /** Gives some work a backend that answers as if it wrote, though it takes no lock, waits for none, and changes nothing. */
    public <R> void pretending(Function<StoreBackend<D>, R> work) {
        FileSettings dry = drySettings();
        dry.progress = null;
        dry.lockTimeout = Duration.ZERO;
        FileWork.changing(dry, new AtomicReference<>(), true, file -> on(file, work));
    }

    private FileSettings drySettings() {
        FileSettings dry = settings.copy();
        dry.dryRun = true;
        return dry;
    }

    @Override
    public String address(Ledger ledger, Set<String> knownToForks) {
        return FileAddress.of(settings.path, ledger, knownToForks);
    }

    @Override
    public Path path() {
        return settings.path;
    }

    @Override
    public boolean takesChanges() {
        return false;
    }

    @Override
    public boolean isDryRun() {
        return settings.dryRun;
    }

    /** Only writing an entry shows how it will read back, so those that forks have saved get a dry run. */
    @Override
    public Either<FileError, Pushed> push(Checkpoint checkpoint, Batch<D> batch) {
        if (batch.savedByForks().isEmpty()) {
            return changing(true, file -> append(file, checkpoint, batch.added()));
        }
        return FileWork.changing(
                        drySettings(),
                        new AtomicReference<>(),
                        true,
                        file -> append(file, checkpoint, batch.savedByForks()))
                .flatMap(passed -> changing(true, file -> append(file, passed.checkpoint(), batch.added())));
    }

    /** Replaces the content, all of which is then the history's own. */
    Either<FileError, Pushed> write(Batch<D> batch) {
        return changing(true, file -> {
            Overwrite overwrite = Overwrite.with(batch.added().map(Slot::entry)).fingerprinting();
            Outcome outcome = Outcome.ofFile(file.rewrite(overwrite));
            long[] own = overwrite.fingerprints();
            return new Pushed(
                    BEGINNING.withWritten(FingerprintLog.EMPTY.append(own)).withEntryCount(own.length), outcome);
        });
    }

    @Override
    public Either<FileError, Pulled<D>> pull(Protocol<D> reader, Origin origin) {
        return changing(false, file -> {
            try (OpenFile open = file.open()) {
                return FilePull.since(open, reader.checkpoint(), reader.emptyHistory(), origin);
            }
        });
    }

    /** As a first pull, except that it takes no lock and needs the file. */
    Either<FileError, Pulled<D>> readAll(History<D> empty, Origin origin) {
        return FileWork.reading(settings, file -> FilePull.since(file, Checkpoint.START, empty, origin));
    }

    @Override
    public Either<FileError, Pulled<D>> readLast(History<D> empty, int count) {
        return FileWork.reading(
                settings,
                file -> FilePull.range(
                        file, file.startOfLast(count), 0, Long.MAX_VALUE, Checkpoint.START, empty, Origin.ADDED));
    }

    public Either<FileError, Pulled<D>> readRange(History<D> history, long from, long to) {
        Protocol<D> reader = protocolOf(history);
        Checkpoint checkpoint = reader.checkpoint();
        Origin origin = Origin.readFrom(reader.address());
        return FileWork.reading(
                settings,
                file -> FilePull.range(file, file.textStart(), from, to, checkpoint, reader.emptyHistory(), origin));
    }

    @Override
    public Either<FileError, Outcome> append(Iterable<Entry<D>> entries) {
        return changing(true, file -> Outcome.ofFile(file.append(entries)));
    }

    @Override
    public Either<FileError, Outcome> removeIf(Predicate<? super Entry<D>> condition) {
        Deletion deletion =
                Deletion.of(entry -> condition.test(new Entry<>(entry.line(), entry.time(), Option.none())));
        return FileWork.rewriting(settings, deletion).map(Outcome::ofFile);
    }

    @Override
    public Either<FileError, Outcome> delete(List<Slot<?>> slots, History<D> kept) {
        // The file may have an entry as it was before an edit.
        List<Entry<?>> dated = slots.filter(slot -> slot.origin().edits().line().isEmpty())
                .<Entry<?>>map(Slot::entry)
                .filter(entry -> entry.time().isDefined());
        Either<FileError, Outcome> deleted = dated.isEmpty()
                ? Either.right(Outcome.NOTHING)
                : FileWork.rewriting(settings, Deletion.ofExactly(dated, kept)).map(Outcome::ofFile);
        return deleted.map(outcome ->
                outcome.withUndeleted(slots.size(), path(), "the file has no unique entry with that text and time"));
    }

    @Override
    public Either<FileError, Outcome> truncate(int count) {
        return FileWork.rewriting(settings, new Truncation(count)).map(Outcome::ofFile);
    }

    /** A missing file counts as empty. */
    @Override
    public Either<FileError, Outcome> clear() {
        return Files.exists(settings.path) ? truncate(0) : Either.right(Outcome.NOTHING);
    }

    @Override
    public Checkpoint afterClear(Checkpoint before) {
        return settings.dryRun ? before : BEGINNING;
    }

    /**
     * Gives some work a backend whose pushes and pulls all happen under one lock. The first that fails ends the work, which on
     * Windows may then start again.
     */
    <R> Either<FileError, R> underOneLock(boolean createsFile, Function<StoreBackend<D>, Either<FileError, R>> work) {
        return changing(createsFile, file -> on(file, work)).flatMap(outcome -> outcome);
    }

    private <R> R on(LockedFile file, Function<StoreBackend<D>, R> work) throws IOException {
        try {
            return work.apply(new FileBackend<>(settings, layout, Option.some(file)));
        } catch (Aborted e) {
            throw e.failure;
        }
    }

    /** Appends entries, less any that is over the limit: that one must not block all later ones for ever. */
    private Pushed append(LockedFile file, Checkpoint checkpoint, List<Slot<D>> slots) throws IOException {
        var warnings = new Warnings(settings.path);
        var fitting = new ArrayList<Entry<D>>();
        for (Slot<D> slot : slots) {
            if (settings.exceedsEntryLimit(slot.entry().line())) {
                String cause = settings.entryTooLarge(Option.none()).getMessage() + ", and was not saved";
                warnings.add(Warning.Kind.NOT_CARRIED, Option.none(), cause);
            } else {
                fitting.add(slot.entry());
            }
        }
        LockedFile.Appended appended = file.append(fitting, warnings);
        // No record is shorter than two bytes, so any more of our own have been cut from the file.
        long most = Math.max(appended.size() / 2, FEWEST_WRITTEN);
        Checkpoint moved = checkpoint
                .withWritten(
                        checkpoint.written().append(appended.fingerprints()).trimmedTo(most))
                .withEntryCount(checkpoint.entryCount() + appended.fingerprints().length);
        return new Pushed(
                fitting.isEmpty() ? checkpoint : moved,
                new Outcome(Option.some(appended.format()), 0, appended.count(), 0, warnings.toList()));
    }

    private <R> Either<FileError, R> changing(boolean createsFile, FileWork<LockedFile, R> work) {
        if (locked.isEmpty()) {
            return FileWork.changing(settings, layout, createsFile, work);
        }
        try {
            return Either.right(work.on(locked.get()));
        } catch (IOException e) {
            throw new Aborted(e);
        }
    }

    /** Takes a failure past the work of {@link #underOneLock}, to where the lock was taken. */
    private static final class Aborted extends RuntimeException {
        private static final long serialVersionUID = 1;

        final IOException failure;

        Aborted(IOException failure) {
            this.failure = failure;
        }
    }
}
