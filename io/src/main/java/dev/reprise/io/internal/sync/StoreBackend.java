package dev.reprise.io.internal.sync;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.internal.ids.IdSet;
import dev.reprise.internal.ids.Origin;
import dev.reprise.io.FileError;
import dev.reprise.io.Report;
import dev.reprise.io.internal.protocol.Batch;
import dev.reprise.io.internal.protocol.Checkpoint;
import dev.reprise.io.internal.protocol.Incoming;
import dev.reprise.io.internal.protocol.Ledger;
import dev.reprise.io.internal.protocol.Protocol;
import io.vavr.control.Either;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Predicate;

/** A file or a store of rows, in the terms of the ledger. Neither knows of forks, undo or other stores. */
public interface StoreBackend<D> {
    /** What a change did, and the checkpoint after it. */
    record Pushed(Checkpoint checkpoint, Report report) {}

    record Pulled<D>(Incoming<D> incoming, Report report) {}

    /** Equal for two backends that reach the same entries. One that is known already is preferred. */
    String address(Ledger ledger, Set<String> knownToForks);

    /** What warnings call it. */
    Path path();

    boolean takesChanges();

    boolean isDryRun();

    /** From the checkpoint after it, a pull passes over the batch's entries, and over those that forks have saved. */
    Either<FileError, Pushed> push(Checkpoint checkpoint, Batch<D> batch);

    /** What is new to a history, and no more than its limit keeps. */
    Either<FileError, Pulled<D>> pull(Protocol<D> reader);

    Either<FileError, Pulled<D>> readLast(History<D> empty, int count);

    Either<FileError, Report> append(Iterable<Entry<D>> entries);

    Either<FileError, Report> removeIf(Predicate<? super Entry<D>> condition);

    Either<FileError, Report> truncate(int count);

    /** For a history that is not shared. */
    default Protocol<D> exchange(History<D> history) {
        return Protocol.of(history, address(Ledger.of(history), Set.of()), IdSet.EMPTY);
    }

    /** Adds what a plain read has found to a history, whose next pull then goes on from there. */
    default Step<D, Report> add(History<D> history, Pulled<D> read) {
        Protocol<D> before = exchange(history);
        Protocol<D> after = before.withAccount(before.account().takingChanges(takesChanges()))
                .read(read.incoming(), Origin.readFrom(before.address()));
        return new Step<>(
                (read.incoming().entries().isEmpty() ? history : after.history())
                        .toEnd()
                        .history(),
                read.report());
    }
}
