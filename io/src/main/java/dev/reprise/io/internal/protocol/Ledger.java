package dev.reprise.io.internal.protocol;

import dev.reprise.internal.HistoryParts;
import dev.reprise.internal.ids.EditLog;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.ids.IdSet;
import dev.reprise.internal.ids.OffsetRange;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.saving.Bookkeeping;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * What each store still needs of one history. Every state carries its ledger, so a snapshot knows what had been saved and
 * read by its time. A shared history keeps its own through an undo, since that takes nothing out of a store.
 *
 * @param accounts one for each store, the last used first
 * @param attached the stores that evicted entries are queued for
 * @param pulledFrom the stores that this history, and not only the one that it was forked from, has pulled from
 * @param exempt entries that no store is to get: those marked as saved, and first loads, which no plan need then scan
 * @param tombstones what the next push to each store is to delete
 */
public record Ledger(
        boolean hasJournal,
        List<Account> accounts,
        List<String> attached,
        List<String> pulledFrom,
        IdSet exempt,
        List<Tombstone> tombstones)
        implements Bookkeeping {
    static final Ledger EMPTY = new Ledger(false, List.empty(), List.empty(), List.empty(), IdSet.EMPTY, List.empty());

    /** Bounds the memory of a history whose store never answers. */
    public static final int MOST_QUEUED = 1_000_000;

    /** The account of whichever store a journal will use first. */
    private static final String FIRST_STORE = "";

    public static Ledger of(HistoryParts<?> state) {
        return of(state.bookkeeping());
    }

    private static Ledger of(Bookkeeping carried) {
        return carried instanceof Ledger ledger ? ledger : EMPTY;
    }

    /** From now on evicted entries are queued for the first store. */
    public static <D> HistoryParts<D> startJournal(HistoryParts<D> state) {
        return state.with(of(state).withJournal());
    }

    /** No store is to get any entry so far. */
    public static <D> HistoryParts<D> markSaved(HistoryParts<D> state) {
        return state.with(of(state).exempting(state.queued(), state.entries()));
    }

    /** A new shared history knows all that this knows. Nothing more is queued until it has a journal. */
    @Override
    public Ledger inNewSharedHistory() {
        return hasJournal || !pulledFrom.isEmpty()
                ? new Ledger(false, accounts, List.empty(), List.empty(), exempt, List.empty())
                : this;
    }

    /** The present ledger stays. It learns of any plain read that led to this state, and all of a store that is new to it. */
    @Override
    @SuppressWarnings("ReferenceEquality") // A state that was made from the present one has the very same accounts.
    public Ledger replacing(Bookkeeping present) {
        Ledger kept = of(present);
        if (kept == this || (!kept.hasJournal && accounts == kept.accounts)) {
            return this;
        }
        Ledger ledger = kept.exempt.isEmpty() ? kept.withExempt(exempt) : kept;
        for (Account theirs : accounts == kept.accounts ? List.<Account>empty() : accounts) {
            ledger = theirs.address().equals(FIRST_STORE)
                    ? ledger
                    : ledger.withAccount(kept.account(theirs.address()).catchingUpWith(theirs));
        }
        return ledger;
    }

    /** The other history has then read what this one has. */
    @Override
    public Ledger copiedInto(Bookkeeping target, Storage<?> copied, Storage<?> result) {
        Ledger own = of(target);
        int shift = result.size() - copied.size();
        Function<EntryId, Option<EntryId>> copyOf = id ->
                Option.when(copied.offsetOf(id) >= Math.max(-shift, 0), () -> result.id(shift + copied.offsetOf(id)));
        return accounts.filter(theirs -> theirs.checkpoint().isLoaded() && Math.min(copied.size(), result.size()) > 0)
                .filter(theirs -> theirs.lastRead().isDefined()
                        || !own.account(theirs.address()).checkpoint().isLoaded())
                .map(theirs -> theirs.versions()
                        .map(versions -> theirs.withVersions(versions.ofCopies(copyOf)))
                        .getOrElse(theirs))
                .map(theirs -> own.account(theirs.address()).afterReadOf(theirs, result.id(result.size() - 1)))
                .foldLeft(own, Ledger::withAccount);
    }

    @Override
    public <D> Ledger retracting(List<Slot<D>> slots) {
        return withTombstones(tombstones.prependAll(accounts.flatMap(account ->
                slots.filter(slot -> mayHave(account, slot)).map(slot -> new Tombstone(account.address(), slot)))));
    }

    /** The oldest entries go if no store needs them, or if there are too many. */
    @Override
    public Option<Trim> trim(Storage<?> queued, EditLog edits) {
        if (!hasJournal) {
            return Option.none();
        }
        Ledger ledger = this;
        int gone = 0;
        for (int size = queued.size(); gone < size; gone++) {
            List<Account> needing = ledger.needing(queued.id(gone), queued.origin(gone), edits);
            if (!needing.isEmpty() && size - gone <= MOST_QUEUED) {
                break;
            }
            for (Account account : needing) {
                ledger = ledger.withAccount(account.withLost(account.lost() + 1));
            }
        }
        return Option.some(new Trim(gone, ledger));
    }

    @Override
    public boolean awaits(Slot<?> slot) {
        return attached.exists(address -> lacks(account(address), slot.id(), slot.origin()));
    }

    Account account(String address) {
        int index = indexOf(address);
        return index < 0 ? Account.of(address) : accounts.get(index);
    }

    public boolean knows(String address) {
        return indexOf(address) >= 0;
    }

    /** Whether the journal uses a store, or has yet to use any. */
    boolean mayUse(String address) {
        return attached.contains(address) || attached.contains(FIRST_STORE);
    }

    Ledger withJournal() {
        return hasJournal ? this : withAttached(List.of(FIRST_STORE)).withAccount(Account.of(FIRST_STORE));
    }

    /** From a store's first push or pull, failed or not, evicted entries are queued for it. */
    Ledger attach(String address) {
        long lost =
                account(attached.contains(FIRST_STORE) ? FIRST_STORE : address).lost();
        Account account = account(address);
        Account.Status status = account.status() == Account.Status.PUSHED_TO ? account.status() : Account.Status.IN_USE;
        return withAccount(account.withStatus(status).withLost(lost))
                .withAttached(attached.remove(FIRST_STORE).remove(address).prepend(address));
    }

    /** The account stays, so that using the store again saves and loads nothing twice. */
    Ledger detach(String address) {
        return withAccount(account(address).withStatus(Account.Status.DETACHED))
                .withAttached(attached.remove(address))
                .withTombstones(
                        tombstones.filter(tombstone -> !tombstone.address().equals(address)));
    }

    Ledger withTombstones(List<Tombstone> next) {
        return new Ledger(hasJournal, accounts, attached, pulledFrom, exempt, next);
    }

    /** A store's account, in which all that any used store has of a state counts as saved. */
    Account settledAsOthers(String address, Storage<?> entries) {
        IdSet settled = account(address).settled();
        for (Account other : accounts.filter(any -> any.status() != Account.Status.UNUSED)) {
            for (OffsetRange saved : other.settled().present(entries, 0, entries.size() - 1)) {
                settled = settled.with(entries, saved.first(), saved.last());
            }
        }
        return account(address).withSettled(settled);
    }

    Ledger exempting(Storage<?> queued, Storage<?> entries) {
        return withExempt(exempt.with(queued, 0, queued.size() - 1).with(entries));
    }

    Ledger withAccount(Account account) {
        int index = indexOf(account.address());
        List<Account> others = index < 0 ? accounts : accounts.removeAt(index);
        return new Ledger(hasJournal, others.prepend(account), attached, pulledFrom, exempt, tombstones);
    }

    Ledger pulled(String address, List<IdRun> firstLoad) {
        List<String> all = pulledFrom.contains(address) ? pulledFrom : pulledFrom.prepend(address);
        return new Ledger(hasJournal, accounts, attached, all, exempt.withAll(firstLoad), tombstones);
    }

    boolean lacks(Account account, EntryId id, Origin origin) {
        return isFor(account, origin) && !account.settled().contains(id) && !exempt.contains(id);
    }

    /** Whether a store is to get an entry, unless it has it under the id that it has now. */
    boolean isFor(Account account, Origin origin) {
        return account.wants(origin) && !origin.hadIdIn(account.settled()) && !origin.hadIdIn(exempt);
    }

    /** The first store may be any, and so may take any change. */
    private List<Account> needing(EntryId id, Origin origin, EditLog edits) {
        List<Account> needing = List.empty();
        for (String address : attached) {
            Account account = account(address);
            boolean lacksChange = address.equals(FIRST_STORE)
                    ? origin.isEdited() || accounts.exists(any -> any.lacksChange(id, origin, edits))
                    : account.lacksChange(id, origin, edits);
            needing = lacksChange || lacks(account, id, origin) ? needing.prepend(account) : needing;
        }
        return needing;
    }

    /** A push may be under way, so only the next can tell for sure. */
    private boolean mayHave(Account account, Slot<?> slot) {
        return account.wants(slot.origin())
                && account.status() != Account.Status.DETACHED
                && (account.settled().contains(slot.id())
                        || (account.status() == Account.Status.PUSHED_TO && attached.contains(account.address())));
    }

    private int indexOf(String address) {
        return accounts.indexWhere(account -> account.address().equals(address));
    }

    private Ledger withAttached(List<String> next) {
        return new Ledger(true, accounts, next, pulledFrom, exempt, tombstones);
    }

    private Ledger withExempt(IdSet next) {
        return new Ledger(hasJournal, accounts, attached, pulledFrom, next, tombstones);
    }
}
