package dev.reprise.internal.saving;

import dev.reprise.internal.ids.EditLog;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.ids.IdSet;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.storage.Slot;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.function.Function;

/**
 * What each store still needs of one history. Every state has a ledger, which equality ignores, so a snapshot knows what
 * had been saved and read by its time. An undo takes back what was {@link #dropped}, and never the rest. Throughout,
 * {@code shown} is the entries that the state shows.
 *
 * @param accounts one for each store, the last used first
 * @param attached the stores that dropped entries wait for
 * @param pulledFrom the stores that this history, and not only the one that it was forked from, has pulled from
 * @param exempt entries that no store is to get: those marked as saved, and first loads, which no plan need then scan
 */
public record Ledger<D>(
        boolean hasJournal,
        Dropped<D> dropped,
        List<Account> accounts,
        List<String> attached,
        List<String> pulledFrom,
        IdSet exempt) {
    /** Bounds the memory of a history whose store never answers. */
    public static final int MOST_WAITING = 1_000_000;

    /** How many entries a snapshot can add and drop, and still have saved when it is put back. An update has no bound. */
    private static final int ROOM_OF_SNAPSHOT = 1000;

    /** The account of whichever store a journal will use first. */
    private static final String FIRST_STORE = "";

    public static <D> Ledger<D> empty() {
        return new Ledger<>(false, Dropped.none(0), List.empty(), List.empty(), List.empty(), IdSet.EMPTY);
    }

    public Account account(String address) {
        int index = indexOf(address);
        return index < 0 ? Account.of(address) : accounts.get(index);
    }

    public boolean knows(String address) {
        return indexOf(address) >= 0;
    }

    /** From now on dropped entries wait for the first store. */
    public Ledger<D> withJournal() {
        return hasJournal ? this : withAttached(List.of(FIRST_STORE)).withAccount(Account.of(FIRST_STORE));
    }

    /** For a new shared history, which knows all that this knows. Nothing more waits until it has a journal. */
    public Ledger<D> withoutJournal() {
        return hasJournal || !pulledFrom.isEmpty()
                ? new Ledger<>(false, dropped.withRoom(0), accounts, List.empty(), List.empty(), exempt)
                : this;
    }

    /** From a store's first push or pull, failed or not, dropped entries wait for it. */
    public Ledger<D> attach(String address) {
        long lost =
                account(attached.contains(FIRST_STORE) ? FIRST_STORE : address).lost();
        return withAccount(account(address).withStatus(Account.Status.IN_USE).withLost(lost))
                .withAttached(attached.remove(FIRST_STORE).remove(address).prepend(address));
    }

    /** The account stays, so that using the store again saves and loads nothing twice. */
    public Ledger<D> detach(String address) {
        return withAccount(account(address).withStatus(Account.Status.DETACHED)).withAttached(attached.remove(address));
    }

    public Ledger<D> markSaved(Storage<D> shown) {
        IdSet all =
                exempt.with(dropped.waiting(), 0, dropped.waiting().size() - 1).with(shown);
        return new Ledger<>(hasJournal, dropped, accounts, attached, pulledFrom, all);
    }

    /** The limit drops the oldest so many entries. */
    public Ledger<D> dropping(Storage<D> shown, int count) {
        return count == 0 ? this : withDropped(dropped.with(shown, count));
    }

    /** For the state that an update starts from, which keeps all that it drops. */
    public Ledger<D> forUpdate() {
        return hasJournal ? withDropped(dropped.withRoom(Integer.MAX_VALUE)) : this;
    }

    /** Another state replaces this one. It brings its drops, any plain read that led to it, and all of a new store. */
    @SuppressWarnings("ReferenceEquality") // A state that was made from this one has the very same accounts.
    public Ledger<D> replacedBy(Ledger<D> next, Storage<D> shown, Storage<D> shownNext) {
        if (!hasJournal && next.accounts == accounts) {
            return next;
        }
        Dropped<D> drops = hasJournal ? next.dropped.completedFrom(dropped, shown, shownNext) : next.dropped;
        var ledger = new Ledger<>(
                hasJournal, drops, accounts, attached, pulledFrom, exempt.isEmpty() ? next.exempt : exempt);
        for (Account theirs : next.accounts == accounts ? List.<Account>empty() : next.accounts) {
            ledger = theirs.address().equals(FIRST_STORE)
                    ? ledger
                    : ledger.withAccount(account(theirs.address()).catchingUpWith(theirs));
        }
        return ledger;
    }

    /** After any event: without the oldest dropped entries that no store needs, or that find no room. */
    public Ledger<D> released(Storage<D> shown) {
        if (!hasJournal) {
            return dropped.room() == 0 ? this : withDropped(dropped.withRoom(0));
        }
        Storage<D> waiting = dropped.waiting();
        Ledger<D> ledger = this;
        int gone = 0;
        for (; gone < waiting.size(); gone++) {
            List<Account> needing = ledger.needing(waiting.id(gone), waiting.origin(gone), shown.edits());
            if (!needing.isEmpty() && waiting.size() - gone <= MOST_WAITING) {
                break;
            }
            for (Account account : needing) {
                ledger = ledger.withAccount(account.withLost(account.lost() + 1));
            }
        }
        return ledger.withDropped(new Dropped<>(waiting.withoutOldest(gone), List.empty(), ROOM_OF_SNAPSHOT));
    }

    /** With what another history has read, once its entries are copied to the end of {@code shown}. */
    public Ledger<D> withReadsOf(Ledger<D> other, Storage<D> copied, Storage<D> shown) {
        int shift = shown.size() - copied.size();
        Function<EntryId, Option<EntryId>> copyOf = id ->
                Option.when(copied.offsetOf(id) >= Math.max(-shift, 0), () -> shown.id(shift + copied.offsetOf(id)));
        return other.accounts
                .filter(theirs -> theirs.position().isLoaded() && Math.min(copied.size(), shown.size()) > 0)
                .filter(theirs -> theirs.lastRead().isDefined()
                        || !account(theirs.address()).position().isLoaded())
                .map(theirs -> theirs.changes()
                        .map(changes -> theirs.withChanges(changes.ofCopies(copyOf)))
                        .getOrElse(theirs))
                .map(theirs -> account(theirs.address()).afterReadOf(theirs, shown.id(shown.size() - 1)))
                .foldLeft(this, Ledger::withAccount);
    }

    public Ledger<D> withAccount(Account account) {
        int index = indexOf(account.address());
        List<Account> others = index < 0 ? accounts : accounts.removeAt(index);
        return new Ledger<>(hasJournal, dropped, others.prepend(account), attached, pulledFrom, exempt);
    }

    public <E> Ledger<E> withDropped(Dropped<E> next) {
        return new Ledger<>(hasJournal, next, accounts, attached, pulledFrom, exempt);
    }

    Ledger<D> pulled(String address, List<IdRun> firstLoad) {
        List<String> all = pulledFrom.contains(address) ? pulledFrom : pulledFrom.prepend(address);
        return new Ledger<>(hasJournal, dropped, accounts, attached, all, exempt.withAll(firstLoad));
    }

    /** Whether any store that entries wait for lacks one. */
    public boolean isLacked(Slot<D> slot) {
        return attached.exists(address -> lacks(account(address), slot.id(), slot.origin()));
    }

    boolean lacks(Account account, EntryId id, Origin origin) {
        return isFor(account, origin) && !account.done().contains(id) && !exempt.contains(id);
    }

    /** Whether a store is to get an entry, unless it has it under the id that it has now. */
    boolean isFor(Account account, Origin origin) {
        return origin.isFor(account.address()) && !origin.hadIdIn(account.done()) && !origin.hadIdIn(exempt);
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

    private int indexOf(String address) {
        return accounts.indexWhere(account -> account.address().equals(address));
    }

    private Ledger<D> withAttached(List<String> next) {
        return new Ledger<>(true, dropped, accounts, next, pulledFrom, exempt);
    }
}
