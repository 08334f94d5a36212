package dev.reprise.io.internal.sync;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.internal.ids.IdSet;
import dev.reprise.internal.ids.Origin;
import dev.reprise.io.FileError;
import dev.reprise.io.Report;
import dev.reprise.io.internal.protocol.Batch;
import dev.reprise.io.internal.protocol.Exchange;
import dev.reprise.io.internal.protocol.Found;
import dev.reprise.io.internal.protocol.Ledger;
import dev.reprise.io.internal.protocol.Position;
import io.vavr.control.Either;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Predicate;

/** A file or a store of rows, in the terms of the ledger. Neither knows of forks, undo or other stores. */
public interface StoreBackend<D> {
    /** What a change did, and the position after it. */
    record Pushed(Position position, Report report) {}

    record Pulled<D>(Found<D> found, Report report) {}

    /** Equal for two backends that reach the same entries. One that is known already is preferred. */
    String address(Ledger ledger, Set<String> knownToForks);

    /** What warnings call it. */
    Path path();

    boolean takesChanges();

    boolean isDryRun();

    /** From the position after it, a pull passes over the batch's entries, and over those that forks have saved. */
    Either<FileError, Pushed> push(Position position, Batch<D> batch);

    /** What is new to a history, and no more than its limit keeps. */
    Either<FileError, Pulled<D>> pull(Exchange<D> reader);

    Either<FileError, Pulled<D>> readLast(History<D> empty, int count);

    Either<FileError, Report> append(Iterable<Entry<D>> entries);

    Either<FileError, Report> removeIf(Predicate<? super Entry<D>> condition);

    Either<FileError, Report> truncate(int count);

    /** For a history that is not shared. */
    default Exchange<D> exchange(History<D> history) {
        return Exchange.of(history, address(Ledger.of(history), Set.of()), IdSet.EMPTY);
    }

    /** Adds what a plain read has found to a history, whose next pull then goes on from there. */
    default Step<D, Report> add(History<D> history, Pulled<D> read) {
        Exchange<D> before = exchange(history);
        Exchange<D> after = before.withAccount(before.account().takingChanges(takesChanges()))
                .read(read.found(), Origin.readFrom(before.address()));
        return new Step<>(
                (read.found().entries().isEmpty() ? history : after.history())
                        .toEnd()
                        .history(),
                read.report());
    }
}
