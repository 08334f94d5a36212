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
 * @param settled the entries and edits that need no push there, and that the checkpoint accounts for
 * @param unanswered the first entry of a push that has not succeeded
 * @param lastRead the newest entry of a plain read that gave the checkpoint. It tells a read from an undo to one
 * @param versions none unless the store takes changes
 * @param lost how many entries found no room in the queue, and have not been warned of
 */
public record Account(
        String address,
        Status status,
        Checkpoint checkpoint,
        IdSet settled,
        Option<EntryId> unanswered,
        Option<EntryId> lastRead,
        Option<RowVersions> versions,
        long lost) {
    enum Status {
        /** At most it was read, or given a copy. */
        UNUSED,
        IN_USE,
        /** In use, and not only pulled from. */
        PUSHED_TO,
        DETACHED
    }

    public static Account of(String address) {
        return new Account(
                address, Status.UNUSED, Checkpoint.START, IdSet.EMPTY, Option.none(), Option.none(), Option.none(), 0);
    }

    /** An account that a caller has kept, for a state with this one. What that state has read counts as read. */
    Account resumedFrom(Account kept) {
        Account resumed = of(address).withCheckpoint(kept.checkpoint).withSettled(kept.settled);
        boolean hasCheckpoint =
                kept.checkpoint.isLoaded() || !kept.checkpoint.written().isEmpty();
        return (hasCheckpoint || !checkpoint.isLoaded() ? resumed : resumed.withCheckpoint(checkpoint))
                .afterReadIn(this);
    }

    /** With every entry of a state counted as saved. */
    public Account settling(Storage<?> entries) {
        return withSettled(settled.with(entries));
    }

    Account withCheckpoint(Checkpoint moved) {
        return new Account(address, status, moved, settled, unanswered, lastRead, versions, lost);
    }

    Account withSettled(IdSet more) {
        return new Account(address, status, checkpoint, more, unanswered, lastRead, versions, lost);
    }

    Account withLost(long count) {
        return new Account(address, status, checkpoint, settled, unanswered, lastRead, versions, count);
    }

    Account takingChanges(boolean takesChanges) {
        return takesChanges && versions.isEmpty() ? withVersions(RowVersions.NONE) : this;
    }

    /** Whether the store is to get an entry, if it does not have it yet. */
    boolean wants(Origin origin) {
        return origin.kind() == Origin.Kind.ADDED
                || (origin.kind() == Origin.Kind.READ && !origin.source().equals(address));
    }

    Account withStatus(Status next) {
        return new Account(address, next, checkpoint, settled, unanswered, lastRead, versions, lost);
    }

    /** After entries have come from the store under some keys, or have left the history. */
    <D> Account withKeys(List<String> keys, List<IdRun> ids, List<Storage<D>> parts) {
        return versions.isEmpty()
                ? this
                : withVersions(versions.get()
                        .withKeys(keys.reverse().zip(ids.flatMap(IdRun::newestFirst)))
                        .trimmedTo(parts));
    }

    boolean lacksChange(EntryId id, Origin origin, EditLog edits) {
        return versions.isDefined() && versions.get().lacks(origin.firstId(id), origin, edits);
    }

    /** From now on the store may have the batch, whatever the answer. */
    Account sending(Batch<?> batch, int limit) {
        Checkpoint all = checkpoint.withSent(batch.added(), limit);
        var next =
                new Account(address, status, all, settled, batch.first().orElse(unanswered), lastRead, versions, lost);
        return versions.isEmpty() ? next : next.withVersions(versions.get().sending(batch));
    }

    Account saved(Batch<?> batch, Checkpoint moved, int limit) {
        Option<EntryId> first = batch.first().isEmpty() ? unanswered : Option.none();
        Checkpoint all = moved.withSent(batch.savedByForks(), limit);
        var next = new Account(address, status, all, batch.addToSettled(settled), first, lastRead, versions, lost);
        return versions.isEmpty() ? next : next.withVersions(versions.get().saved(batch));
    }

    /** At the checkpoint after some entries that came by a plain read; after a pull there are none. */
    Account afterLoading(Checkpoint moved, List<IdRun> read) {
        Option<EntryId> newest =
                read.isEmpty() ? Option.none() : Option.some(read.head().newest());
        return new Account(address, status, moved, settled.withAll(read), unanswered, newest, versions, lost);
    }

    /** With what the same store's account in another state has learnt: all if this is new, or else any plain read. */
    Account catchingUpWith(Account other) {
        if (isNew() && !other.isNew()) {
            return other.withStatus(status);
        }
        return afterReadIn(other);
    }

    private boolean isNew() {
        return !checkpoint.isLoaded() && settled.isEmpty() && unanswered.isEmpty();
    }

    private Account afterReadIn(Account other) {
        return other.lastRead.isEmpty() || settled.contains(other.lastRead.get())
                ? this
                : afterReadOf(other, other.lastRead.get());
    }

    Account afterReadOf(Account other, EntryId newest) {
        boolean isLater = other.checkpoint.readAt() >= checkpoint.readAt();
        Account next =
                afterLoading(isLater ? checkpoint.movedTo(other.checkpoint) : checkpoint, List.of(IdRun.of(newest)));
        return other.versions.isEmpty()
                ? next
                : next.withVersions(versions.getOrElse(RowVersions.NONE)
                        .withKeys(other.versions.get().ids()));
    }

    Account withVersions(RowVersions next) {
        return new Account(address, status, checkpoint, settled, unanswered, lastRead, Option.some(next), lost);
    }
}
