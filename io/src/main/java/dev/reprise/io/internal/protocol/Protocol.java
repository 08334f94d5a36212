package dev.reprise.io.internal.protocol;

import static dev.reprise.internal.CoreInternals.core;

import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.ids.IdSet;
import dev.reprise.internal.ids.OffsetRange;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.saving.SaveState;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import dev.reprise.io.internal.keys.RowKey;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Set;

/**
 * The rules between a history and one store, as pure functions of its {@link Ledger}. A push is {@link #plan}, then
 * {@link #sending}, and {@link #saved} if the store answers. A pull is {@link #pulled}.
 */
public final class Protocol<D> {
    /** Its own ledger may be out of date. */
    private final History<D> state;

    private final Storage<D> queued;
    private final Storage<D> entries;
    private final Ledger ledger;
    private final String address;
    private final IdSet savedByForks;

    private Protocol(
            History<D> state,
            Storage<D> queued,
            Storage<D> entries,
            Ledger ledger,
            String address,
            IdSet savedByForks) {
        this.state = state;
        this.queued = queued;
        this.entries = entries;
        this.ledger = ledger;
        this.address = address;
        this.savedByForks = savedByForks;
    }

    public static <D> Protocol<D> of(History<D> history, String address, IdSet savedByForks) {
        SaveState<D> carried = core().saveState(history);
        return new Protocol<>(
                history,
                carried.queue().entries(),
                core().storage(history),
                Ledger.of(carried.bookkeeping()),
                address,
                savedByForks);
    }

    public History<D> history() {
        return core().with(state, ledger);
    }

    public String address() {
        return address;
    }

    IdSet savedByForks() {
        return savedByForks;
    }

    public Storage<D> queued() {
        return queued;
    }

    public Account account() {
        return ledger().account(address);
    }

    /** All that the store lacks. It costs as much as it finds. */
    public Batch<D> plan() {
        Batch<D> entries = open(false);
        Batch.Edits<D> edits = account().versions().isEmpty()
                ? Batch.Edits.none()
                : account().versions().get().plan(this, entries.added());
        return new Batch<>(entries.added(), entries.savedByForks(), edits, entries.covered(), Option.some(entries()));
    }

    /** After a failure, just the entry that was first then. So a push in an outage costs the same however many wait. */
    public Option<Batch<D>> probe() {
        Account account = account();
        if (account.unanswered().isEmpty()) {
            return Option.none();
        }
        return find(account.unanswered().get())
                .flatMap(slot ->
                        ledger().lacks(account, slot.id(), slot.origin()) && !isSavedByFork(slot.id(), slot.origin())
                                ? Option.some(Batch.part(List.of(slot), List.empty(), List.of(IdRun.of(slot.id()))))
                                : account.versions().flatMap(versions -> versions.probe(this, slot)));
    }

    /** Every entry that may be written anywhere, saved or not, after the evicted ones that the store lacks. */
    public Batch<D> planAll() {
        Batch<D> plan = plan();
        Storage<D> writable = entries().writable(0);
        List<Slot<D>> evicted = plan.added()
                .appendAll(plan.savedByForks())
                .filter(slot -> entries().offsetOf(slot.id()) < 0);
        List<Slot<D>> all = evicted.sortBy(Slot::serial).appendAll(List.tabulate(writable.size(), writable::slot));
        return new Batch<>(all, plan.savedByForks(), plan.edits(), plan.covered(), plan.state());
    }

    /** Just the entries that forks have saved, which a pull must first count as the history's own. */
    public Batch<D> planOfForks() {
        return open(true);
    }

    public Protocol<D> sending(Batch<D> batch) {
        return withAccount(account().sending(batch, limit()));
    }

    /** The store took a batch. The history may have changed since the plan. */
    public Protocol<D> saved(Batch<D> batch, Checkpoint checkpoint) {
        return withAccount(
                account().saved(batch, checkpoint, limit()).withKeys(List.empty(), List.empty(), queuedAndEntries()));
    }

    /** Whether a store's row is of an entry that the history has, or has sent. */
    public boolean isOwn(String key) {
        Account account = account();
        return account.versions().exists(versions -> versions.ids().containsKey(key))
                || RowKey.nameIn(key)
                        .exists(id -> queuedAndEntries().exists(part -> part.offsetOf(id) >= 0)
                                || account.checkpoint().sent().exists(run -> run.contains(id)));
    }

    /** The keys of the history's entries that it may have sent since it last read the store. */
    public List<String> sentKeys() {
        Account account = account();
        return account.checkpoint().sent().isEmpty()
                ? List.empty()
                : queuedAndEntries()
                        .flatMap(part -> Iterator.range(0, part.size())
                                .filter(offset -> account.wants(part.origin(offset)))
                                .map(offset -> RowKey.textOf(part.firstId(offset))));
    }

    /** The store gave what was new. A first load goes before the entries that were added here meanwhile. */
    public Protocol<D> pulled(Incoming<D> incoming, Origin origin) {
        boolean late = !account().checkpoint().isLoaded() && !incoming.entries().isEmpty() && hasTypedEntries();
        if (account().versions().isEmpty()
                || (incoming.changed().isEmpty() && incoming.deleted().isEmpty())) {
            return took(incoming, origin, late);
        }
        return withHistory(core().edited(
                                history(), part -> account().versions().get().revise(this, part, incoming)))
                .took(incoming, origin, late);
    }

    /** The entries of a read go at the end, and the next pull goes on after them. */
    public Protocol<D> read(Incoming<D> incoming, Origin origin) {
        return took(incoming, origin, false);
    }

    public Protocol<D> withAccount(Account account) {
        return withLedger(ledger().withAccount(account));
    }

    public Protocol<D> withLedger(Ledger next) {
        return new Protocol<>(state, queued, entries, next, address, savedByForks);
    }

    public int limit() {
        return state.limit().getOrElse(Integer.MAX_VALUE);
    }

    public Ledger ledger() {
        return ledger;
    }

    public Storage<D> entries() {
        return entries;
    }

    /** All the entries, oldest first. */
    List<Storage<D>> queuedAndEntries() {
        return List.of(queued, entries());
    }

    Option<Slot<D>> find(EntryId id) {
        return queuedAndEntries().find(part -> part.offsetOf(id) >= 0).map(part -> part.slot(part.offsetOf(id)));
    }

    /** The entries that the account has not dealt with, and that are not exempt. */
    private Batch<D> open(boolean onlyOfForks) {
        List<Slot<D>> added = List.empty();
        List<Slot<D>> ofForks = List.empty();
        List<IdRun> covered = List.empty();
        Account account = account();
        for (Storage<D> part : queuedAndEntries()) {
            for (OffsetRange open : openIn(part, onlyOfForks)) {
                covered = IdRun.with(covered, part, open.first(), open.last());
                for (int offset = open.first(); offset <= open.last(); offset++) {
                    Origin origin = part.origin(offset);
                    if (!ledger().isFor(account, origin)) {
                        continue;
                    }
                    if (isSavedByFork(part.id(offset), origin)) {
                        ofForks = ofForks.prepend(part.slot(offset));
                    } else {
                        added = added.prepend(part.slot(offset));
                    }
                }
            }
        }
        return Batch.part(added.reverse(), ofForks.reverse(), covered);
    }

    private boolean isSavedByFork(EntryId id, Origin origin) {
        return savedByForks.contains(id) || origin.hadIdIn(savedByForks);
    }

    private Iterable<OffsetRange> openIn(Storage<D> part, boolean onlyOfForks) {
        var all = new ArrayList<OffsetRange>();
        for (OffsetRange undone : account().settled().missing(part, 0, part.size() - 1)) {
            for (OffsetRange open : ledger().exempt().missing(part, undone.first(), undone.last())) {
                all.addAll(onlyOfForks ? savedByForks.present(part, open.first(), open.last()) : Set.of(open));
            }
        }
        return all;
    }

    /** Those that are marked as saved were loaded, by the application. */
    private boolean hasTypedEntries() {
        Storage<D> entries = entries();
        return Iterator.rangeClosedBy(entries.size() - 1, 0, -1)
                .exists(offset -> entries.origin(offset).isAddedHere()
                        && !ledger().exempt().contains(entries.id(offset)));
    }

    private Protocol<D> took(Incoming<D> incoming, Origin origin, boolean late) {
        Step<D, List<IdRun>> added = incoming.addTo(history(), origin, late);
        Protocol<D> next = withHistory(added.history());
        boolean isPull = origin.kind() == Origin.Kind.PULLED;
        Account account = account()
                .afterLoading(incoming.checkpoint(), isPull ? List.empty() : added.result())
                .withKeys(incoming.keys(), added.result(), next.queuedAndEntries());
        Ledger ledger = next.ledger().withAccount(account);
        return next.withLedger(
                isPull
                        ? ledger.pulled(address, account().checkpoint().isLoaded() ? List.empty() : added.result())
                        : ledger);
    }

    private Protocol<D> withHistory(History<D> next) {
        return of(next, address, savedByForks);
    }
}
