package dev.reprise.io.internal.sync;

import static dev.reprise.internal.CoreInternals.core;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.internal.HistoryParts;
import dev.reprise.internal.ids.IdSet;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.storage.Slot;
import dev.reprise.io.FileError;
import dev.reprise.io.internal.protocol.Batch;
import dev.reprise.io.internal.protocol.Checkpoint;
import dev.reprise.io.internal.protocol.Incoming;
import dev.reprise.io.internal.protocol.Ledger;
import dev.reprise.io.internal.protocol.Protocol;
import io.vavr.collection.List;
import io.vavr.control.Either;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Predicate;

/** A file or a store of rows, in the terms of the {@link Protocol}. Neither knows of forks, undo or other stores. */
public interface StoreBackend<D> {
    /** What a change did, and the checkpoint after it. */
    record Pushed(Checkpoint checkpoint, Outcome outcome) {}

    record Pulled<D>(Incoming<D> incoming, Outcome outcome) {}

    /** Equal for two backends that reach the same entries. One that is known already is preferred. */
    String address(Ledger ledger, Set<String> knownToForks);

    /** What warnings call it. */
    Path path();

    boolean takesChanges();

    boolean isDryRun();

    /** From the checkpoint after it, a pull passes over the batch's entries, and over those that forks have saved. */
    Either<FileError, Pushed> push(Checkpoint checkpoint, Batch<D> batch);

    /** What is new to a history, and no more than its limit keeps. */
    Either<FileError, Pulled<D>> pull(Protocol<D> reader, Origin origin);

    Either<FileError, Pulled<D>> readLast(History<D> empty, int count);

    Either<FileError, Outcome> append(Iterable<Entry<D>> entries);

    Either<FileError, Outcome> removeIf(Predicate<? super Entry<D>> condition);

    /** Deletes these very entries, and warns of those that it cannot tell from others, such as the ones that a history still has. */
    Either<FileError, Outcome> delete(List<Slot<?>> slots, History<D> kept);

    Either<FileError, Outcome> truncate(int count);

    Either<FileError, Outcome> clear();

    /** Where a history that has cleared the store stands. */
    Checkpoint afterClear(Checkpoint before);

    /** For a history that is not shared, and so has no forks. */
    default Protocol<D> protocolOf(History<D> history) {
        HistoryParts<D> state = core().partsOf(history);
        return new Protocol<>(state, address(Ledger.of(state), Set.of()), IdSet.EMPTY);
    }

    /** Adds what a plain read has found to a history, whose next pull then goes on from there. */
    default Step<D, Outcome> add(History<D> history, Pulled<D> read) {
        Protocol<D> before = protocolOf(history).takingChanges(takesChanges());
        History<D> after = read.incoming().entries().isEmpty()
                ? history
                : before.read(read.incoming(), Origin.readFrom(before.address()))
                        .history();
        return new Step<>(after.toEnd().history(), read.outcome());
    }
}
