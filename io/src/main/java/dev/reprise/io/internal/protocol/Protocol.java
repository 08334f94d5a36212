package dev.reprise.io.internal.protocol;

import static dev.reprise.internal.CoreInternals.core;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.internal.HistoryParts;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.ids.IdSet;
import dev.reprise.internal.ids.OffsetRange;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import dev.reprise.io.internal.keys.RowKey;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * How each store gets each entry once: the state machine between one history and one store. It does no I/O. {@code StoreSync} asks it
 * what to send, calls the store, and gives it the answer as an event, which yields the next state.
 *
 * <p><b>The problem.</b> Between two pushes a history can be undone, forked or stifled. A call to a store can fail, or succeed and
 * lose its answer. Other processes write to the store too, and a pull must not load our own lines as theirs.
 *
 * <p><b>Why the obvious ways fail.</b> One could count the lines added since the last push, and append that many. After an undo,
 * the count takes in lines that are saved. After an eviction, it names lines that are gone. A flag on each entry is no better: it
 * serves one store, and an undo would take it back, although the line is in the file.
 *
 * <p><b>The idea.</b> Every entry has an {@link EntryId}. For each store, the history's {@link Ledger} has an {@link Account} with the
 * set of ids that are <em>settled</em>: they need no push there. A push sends the entries whose ids are not in that set. Four rules
 * keep the set true.
 *
 * <ol>
 *   <li>An undo takes back entries, and never the ledger.
 *   <li>An entry that the limit evicts stays in a queue until each attached store has settled it, or a million are queued.
 *   <li>A push settles an id only when the store has answered. Sending it again is harmless: a row's key is made from its id, so
 *       an insert is idempotent, and a failed append leaves a file as it was.
 *   <li>Forks share a set of what any of them has saved, and use a store one at a time. So the first saves their common past.
 * </ol>
 *
 * <p>A pull goes on from the account's {@link Checkpoint}, which also tells our own entries beyond that point: rows by their keys,
 * and a file's records by their fingerprints. {@link RowVersions} does for edits what the settled set does for entries. A removal
 * is not sent, except a user's undo: that leaves a {@link Tombstone} in the ledger, until a push has deleted the entry.
 *
 * <p><b>An example,</b> with a limit of two and a database:
 *
 * <pre>
 *                                 events                  entries  queue  settled  database
 * add a, and push                 sending, saved          a               a        a
 * add b, c and d                                          c d      b      a        a
 * push, and lose the answer       sending                 c d      b      a        a b c d
 * undo d, which brings b back                             b c             a        a b c d
 * push: b as a probe, then c      sending, saved, twice   b c             a b c    a b c d
 * someone else adds x, and pull   pulled                  c x             a b c    a b c d x
 * </pre>
 *
 * The last push repeats two keys, which the database ignores. The pull leaves d out, because it was recorded as sent. No push
 * sends x, because its {@link Origin} says that it was pulled.
 */
public final class Protocol<D> {
    private final HistoryParts<D> state;
    private final Ledger ledger;
    private final String address;
    private final IdSet savedByForks;

    /** The set has the entries and edits that the history or any of its forks has saved in the store. */
    public Protocol(HistoryParts<D> state, String address, IdSet savedByForks) {
        this.state = state;
        this.ledger = Ledger.of(state);
        this.address = address;
        this.savedByForks = savedByForks;
    }

    /** After the events so far. */
    public HistoryParts<D> state() {
        return state;
    }

    public History<D> history() {
        return core().assemble(state);
    }

    // A push

    /** All that the store lacks. It costs as much as it finds. */
    public Batch<D> plan() {
        Batch<D> lacked = unsettled(false);
        Option<RowVersions> versions = account().versions();
        Batch.Edits<D> edits =
                versions.isEmpty() ? Batch.Edits.none() : versions.get().plan(this, lacked.added());
        return new Batch<>(lacked.added(), lacked.savedByForks(), edits, lacked.covered(), Option.some(entries()));
    }

    /** After a failure, just the entry that was first then. So a push in an outage costs the same however many are queued. */
    public Option<Batch<D>> probe() {
        Account account = account();
        if (account.unanswered().isEmpty()) {
            return Option.none();
        }
        return find(account.unanswered().get())
                .flatMap(slot ->
                        ledger.lacks(account, slot.id(), slot.origin()) && !isSavedByFork(slot.id(), slot.origin())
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

    /** Comes before the plan, so that an undo from now on leaves a tombstone. */
    public Protocol<D> pushing() {
        return with(account().withStatus(Account.Status.PUSHED_TO));
    }

    /** From now on the store may have a batch, whatever the answer. */
    public Protocol<D> sending(Batch<D> batch) {
        return with(account().sending(batch, limit()));
    }

    /** The store took a batch. The history may have changed since the plan. */
    public Protocol<D> saved(Batch<D> batch, Checkpoint checkpoint) {
        return with(
                account().saved(batch, checkpoint, limit()).withKeys(List.empty(), List.empty(), queuedAndEntries()));
    }

    /** The entries that users have taken back since the last push. */
    public List<Slot<?>> retracted() {
        return ledger.tombstones()
                .filter(tombstone -> tombstone.address().equals(address))
                .map(Tombstone::slot);
    }

    /** Whether a retracted entry is to be deleted. A store with keys may have taken it and lost its answer, and a file cannot. */
    public boolean isToDelete(Slot<?> slot) {
        IdSet settled = account().settled();
        return find(slot.firstId()).isEmpty()
                && (account().versions().isDefined()
                        || settled.contains(slot.id())
                        || slot.origin().hadIdIn(settled)
                        || isSavedByFork(slot.id(), slot.origin()));
    }

    /** The store has lost some retracted entries, as far as it can. */
    public Protocol<D> deleted(List<Slot<?>> slots) {
        var ids = slots.map(Slot::id).toJavaSet();
        return with(ledger.withTombstones(ledger.tombstones()
                .filter(tombstone -> !tombstone.address().equals(address)
                        || !ids.contains(tombstone.slot().id()))));
    }

    /** A push has said that so many entries found no room in the queue. */
    public Protocol<D> warnedOf(long lost) {
        return with(account().withLost(account().lost() - lost));
    }

    // A pull

    /** Just the entries that forks have saved, which a pull must first count as the history's own. */
    public Batch<D> planOfForks() {
        return unsettled(true);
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

    /** What the store gave, less what the history has. A restored one has no checkpoint, so its first load repeats its entries. */
    public Incoming<D> newAmong(Incoming<D> incoming) {
        return checkpoint().isLoaded() ? incoming : incoming.afterRestored(entries());
    }

    /** The store gave what was new. A first load goes before the entries that were added here meanwhile. */
    public Protocol<D> pulled(Incoming<D> incoming, Origin origin) {
        return revised(incoming).loaded(incoming, origin, placeOf(incoming, Incoming.Place.LATE));
    }

    /** The entries of a read go at the end, and the next pull goes on after them. */
    public Protocol<D> read(Incoming<D> incoming, Origin origin) {
        return loaded(incoming, origin, placeOf(incoming, Incoming.Place.END));
    }

    /**
     * Of the store's last entries, those before the history's oldest go in front, as far as there is room. They are the users'
     * past only if that entry is, since otherwise they may be others' evicted lines.
     */
    public Protocol<D> backfilled(Incoming<D> last, Origin origin) {
        Account account = account();
        Storage<D> held = entries();
        List<String> stored = Iterator.range(0, held.size())
                .filter(offset -> held.origin(offset).source().equals(address)
                        || (account.wants(held.origin(offset))
                                && account.settled().contains(held.id(offset))))
                .map(offset -> held.get(offset).line())
                .toList();
        Incoming<D> older = last.olderThan(stored, state.queued().size() > 0 ? 0 : limit() - held.size());
        int count = older.entries().size();
        if (count == 0) {
            return this;
        }
        Storage<D> all = held.prependAll(core().storage(older.entries()), origin);
        List<IdRun> ids = IdRun.with(List.empty(), all, 0, count - 1);
        boolean arePast = held.size() > 0 && held.lineage().isOfFirstLoad(held.firstId(0));
        Storage<D> marked = all.withFirstLoad(arePast ? ids : List.empty());
        Protocol<D> next = with(
                core().extended(history(), marked, -Math.min(count, history().base() - 1)));
        return next.with(account.withKeys(older.keys(), ids, next.queuedAndEntries()));
    }

    // Other events

    public Protocol<D> attached(boolean takesChanges) {
        return with(ledger.attach(address)).takingChanges(takesChanges);
    }

    public Protocol<D> detached() {
        return with(ledger.detach(address));
    }

    public Protocol<D> takingChanges(boolean takesChanges) {
        return with(account().takingChanges(takesChanges));
    }

    /** With the account that a caller has kept from an earlier state. */
    public Protocol<D> resumedFrom(Account kept) {
        return with(account().resumedFrom(kept));
    }

    /** The store is not to get any entry so far. */
    public Protocol<D> skippingAll() {
        return with(account().settling(entries()));
    }

    /** The store is not to get the entries that any other in use has. */
    public Protocol<D> skippingSavedElsewhere() {
        return with(ledger.settledAsOthers(address, entries()));
    }

    /** Some entries were deleted from the store, and so go from the history too. */
    public Protocol<D> without(Predicate<? super Entry<D>> unwanted) {
        return with(history().removeIf(unwanted).history());
    }

    /** Something other than a push or a pull, such as a truncation, has changed where the history stands in the store. */
    public Protocol<D> movingCheckpoint(UnaryOperator<Checkpoint> move) {
        return with(account().withCheckpoint(move.apply(checkpoint())));
    }

    // Questions

    public String address() {
        return address;
    }

    public Account account() {
        return ledger.account(address);
    }

    public Checkpoint checkpoint() {
        return account().checkpoint();
    }

    public int limit() {
        return state.history().limit().getOrElse(Integer.MAX_VALUE);
    }

    /** For a store to load into. */
    public History<D> emptyHistory() {
        return Incoming.emptyLike(state.history());
    }

    public int pending() {
        return account().status() == Account.Status.DETACHED
                ? 0
                : plan().size() + retracted().count(this::isToDelete);
    }

    public boolean isUnused() {
        return account().status() == Account.Status.UNUSED;
    }

    public boolean mayBePushedTo() {
        return ledger.mayUse(address);
    }

    public boolean isAttached() {
        return ledger.attached().contains(address);
    }

    /** Whether this history, and not only the one that it was forked from, has pulled. */
    public boolean hasPulled() {
        return ledger.pulledFrom().contains(address);
    }

    /** Whether the queue has entries that are not settled. */
    public boolean lacksEvicted() {
        return !account()
                .settled()
                .missing(state.queued(), 0, state.queued().size() - 1)
                .isEmpty();
    }

    IdSet savedByForks() {
        return savedByForks;
    }

    Storage<D> entries() {
        return state.entries();
    }

    /** All the entries, oldest first. */
    List<Storage<D>> queuedAndEntries() {
        return List.of(state.queued(), entries());
    }

    Option<Slot<D>> find(EntryId id) {
        return queuedAndEntries().find(part -> part.offsetOf(id) >= 0).map(part -> part.slot(part.offsetOf(id)));
    }

    /** The entries that are neither settled nor exempt. */
    private Batch<D> unsettled(boolean onlyOfForks) {
        List<Slot<D>> added = List.empty();
        List<Slot<D>> ofForks = List.empty();
        List<IdRun> covered = List.empty();
        Account account = account();
        for (Storage<D> part : queuedAndEntries()) {
            for (OffsetRange open : unsettledIn(part, onlyOfForks)) {
                covered = IdRun.with(covered, part, open.first(), open.last());
                for (int offset = open.first(); offset <= open.last(); offset++) {
                    Origin origin = part.origin(offset);
                    if (!ledger.isFor(account, origin)) {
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

    private Iterable<OffsetRange> unsettledIn(Storage<D> part, boolean onlyOfForks) {
        var all = new ArrayList<OffsetRange>();
        for (OffsetRange lacked : account().settled().missing(part, 0, part.size() - 1)) {
            for (OffsetRange open : ledger.exempt().missing(part, lacked.first(), lacked.last())) {
                all.addAll(onlyOfForks ? savedByForks.present(part, open.first(), open.last()) : Set.of(open));
            }
        }
        return all;
    }

    private Incoming.Place placeOf(Incoming<D> incoming, Incoming.Place afterTyping) {
        if (checkpoint().isLoaded() || incoming.entries().isEmpty()) {
            return Incoming.Place.END;
        }
        return hasTypedEntries() ? afterTyping : Incoming.Place.PAST;
    }

    /** Those that are marked as saved were loaded, by the application. */
    private boolean hasTypedEntries() {
        return Iterator.rangeClosedBy(entries().size() - 1, 0, -1)
                .exists(offset -> entries().origin(offset).isAddedHere()
                        && !ledger.exempt().contains(entries().id(offset)));
    }

    /** With the store's changes and deletions. */
    private Protocol<D> revised(Incoming<D> incoming) {
        Option<RowVersions> versions = account().versions();
        return versions.isEmpty()
                        || (incoming.changed().isEmpty() && incoming.deleted().isEmpty())
                ? this
                : with(core().edited(history(), part -> versions.get().revise(this, part, incoming)));
    }

    private Protocol<D> loaded(Incoming<D> incoming, Origin origin, Incoming.Place place) {
        Step<D, List<IdRun>> added = incoming.addTo(state, origin, place);
        Protocol<D> next = with(added.history());
        boolean isPull = origin.kind() == Origin.Kind.PULLED;
        Ledger moved = ledger.withAccount(account()
                .afterLoading(incoming.checkpoint(), isPull ? List.empty() : added.result())
                .withKeys(incoming.keys(), added.result(), next.queuedAndEntries()));
        return next.with(
                isPull ? moved.pulled(address, checkpoint().isLoaded() ? List.empty() : added.result()) : moved);
    }

    Protocol<D> with(Account account) {
        return with(ledger.withAccount(account));
    }

    private Protocol<D> with(Ledger next) {
        return new Protocol<>(state.with(next), address, savedByForks);
    }

    private Protocol<D> with(History<D> next) {
        return new Protocol<>(core().partsOf(next), address, savedByForks);
    }
}
