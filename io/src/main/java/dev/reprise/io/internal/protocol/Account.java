package dev.reprise.io.internal.protocol;

import dev.reprise.internal.ids.EditLog;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.ids.IdSet;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * How far one history has come with one store. It holds no text.
 *
 * @param done the entries and edits that need no push there, and that the position accounts for
 * @param unanswered the first entry of a push that has not succeeded
 * @param lastRead the newest entry of a plain read that gave the position. It tells a read from an undo to one
 * @param changes none unless the store takes changes
 * @param lost how many entries found no room to wait, and have not been warned of
 */
public record Account(
        String address,
        Status status,
        Position position,
        IdSet done,
        Option<EntryId> unanswered,
        Option<EntryId> lastRead,
        Option<Changes> changes,
        long lost) {
    public enum Status {
        /** At most it was read, or given a copy. */
        UNUSED,
        IN_USE,
        DETACHED
    }

    public static Account of(String address) {
        return new Account(
                address, Status.UNUSED, Position.START, IdSet.EMPTY, Option.none(), Option.none(), Option.none(), 0);
    }

    /** An account that a caller has kept, for a state with this one. What that state has read counts as read. */
    public Account resumedFrom(Account kept) {
        Account resumed = of(address).withPosition(kept.position).withDone(kept.done);
        boolean hasPosition =
                kept.position.isLoaded() || !kept.position.written().isEmpty();
        return (hasPosition || !position.isLoaded() ? resumed : resumed.withPosition(position)).afterReadIn(this);
    }

    public Account withPosition(Position moved) {
        return new Account(address, status, moved, done, unanswered, lastRead, changes, lost);
    }

    public Account withDone(IdSet more) {
        return new Account(address, status, position, more, unanswered, lastRead, changes, lost);
    }

    public Account withLost(long count) {
        return new Account(address, status, position, done, unanswered, lastRead, changes, count);
    }

    public Account takingChanges(boolean takesChanges) {
        return takesChanges && changes.isEmpty() ? withChanges(Changes.NONE) : this;
    }

    /** Whether the store is to get an entry, if it does not have it yet. */
    boolean wants(Origin origin) {
        return origin.kind() == Origin.Kind.ADDED
                || (origin.kind() == Origin.Kind.READ && !origin.source().equals(address));
    }

    Account withStatus(Status next) {
        return new Account(address, next, position, done, unanswered, lastRead, changes, lost);
    }

    /** After entries have come from the store under some keys, or have left the history. */
    <D> Account linked(List<String> keys, List<IdRun> ids, List<Storage<D>> parts) {
        return changes.isEmpty()
                ? this
                : withChanges(changes.get()
                        .linked(keys.reverse().zip(ids.flatMap(IdRun::newestFirst)))
                        .trimmedTo(parts));
    }

    boolean lacksChange(EntryId id, Origin origin, EditLog edits) {
        return changes.isDefined() && changes.get().lacks(origin.firstId(id), origin, edits);
    }

    /** From now on the store may have the batch, whatever the answer. */
    Account sending(Batch<?> batch, int limit) {
        Position all = position.withSent(batch.added(), limit);
        var next = new Account(address, status, all, done, batch.first().orElse(unanswered), lastRead, changes, lost);
        return changes.isEmpty() ? next : next.withChanges(changes.get().sending(batch));
    }

    Account saved(Batch<?> batch, Position moved, int limit) {
        Option<EntryId> first = batch.first().isEmpty() ? unanswered : Option.none();
        Position all = moved.withSent(batch.savedByForks(), limit);
        var next = new Account(address, status, all, batch.addToDone(done), first, lastRead, changes, lost);
        return changes.isEmpty() ? next : next.withChanges(changes.get().saved(batch));
    }

    /** At the position after some entries that came by a plain read; after a pull there are none. */
    Account at(Position moved, List<IdRun> read) {
        Option<EntryId> newest =
                read.isEmpty() ? Option.none() : Option.some(read.head().newest());
        return new Account(address, status, moved, done.withAll(read), unanswered, newest, changes, lost);
    }

    /** With what the same store's account in another state has learnt: all if this is new, or else any plain read. */
    Account catchingUpWith(Account other) {
        if (isNew() && !other.isNew()) {
            return other.withStatus(status);
        }
        return afterReadIn(other);
    }

    private boolean isNew() {
        return !position.isLoaded() && done.isEmpty() && unanswered.isEmpty();
    }

    private Account afterReadIn(Account other) {
        return other.lastRead.isEmpty() || done.contains(other.lastRead.get())
                ? this
                : afterReadOf(other, other.lastRead.get());
    }

    Account afterReadOf(Account other, EntryId newest) {
        boolean isLater = other.position.readAt() >= position.readAt();
        Account next = at(isLater ? position.movedTo(other.position) : position, List.of(IdRun.of(newest)));
        return other.changes.isEmpty()
                ? next
                : next.withChanges(changes.getOrElse(Changes.NONE)
                        .linked(other.changes.get().ids()));
    }

    Account withChanges(Changes next) {
        return new Account(address, status, position, done, unanswered, lastRead, Option.some(next), lost);
    }
}
