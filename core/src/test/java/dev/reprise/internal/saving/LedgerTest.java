package dev.reprise.internal.saving;

import static dev.reprise.internal.saving.CoreInternals.core;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;

/** The accounts of a history, and what waits for them. */
class LedgerTest {
    private static final Ledger<Object> EMPTY = Ledger.empty();

    private final History<Object> history = History.of("a", "b", "c");
    private final Storage<Object> abc = core().storage(history);

    private static Position at(String bookmark, long readAt) {
        return Position.at(bookmark, FingerprintLog.EMPTY, 0, readAt);
    }

    private static Account loaded(String bookmark) {
        return Account.of("store").withPosition(at(bookmark, 0));
    }

    private static String waiting(Dropped<Object> dropped) {
        return List.tabulate(
                        dropped.waiting().size(),
                        offset -> dropped.waiting().get(offset).line())
                .mkString();
    }

    @Test
    void aKeptPositionCountsUnlessItIsStillAtTheStart() {
        Account pushedOnly =
                Account.of("store").withPosition(Position.START.withWritten(FingerprintLog.ofLast(new long[1])));
        assertThat(loaded("own").resumedFrom(loaded("kept")).position().bookmark())
                .isEqualTo("kept");
        assertThat(loaded("own").resumedFrom(pushedOnly).position()).isEqualTo(pushedOnly.position());
        assertThat(loaded("own").resumedFrom(Account.of("store")).position().bookmark())
                .isEqualTo("own");
    }

    @Test
    void aReadMovesThePositionUnlessItWasEarlier() {
        Account own = Account.of("store").withPosition(at("own", 5));
        assertThat(List.of(4, 5)
                        .map(time -> own.afterReadOf(own.withPosition(at("read", time)), abc.id(0)))
                        .map(account -> account.position().bookmark())
                        .asJava())
                .containsExactly("own", "read");
    }

    @Test
    void copiedEntriesBringThePositionOfAPlainReadOrOfAFirstLoad() {
        Ledger<Object> pulled = EMPTY.withAccount(loaded("theirs"));
        Ledger<Object> read = EMPTY.withAccount(loaded("").at(at("theirs", 0), List.of(IdRun.of(abc.id(2)))));
        Ledger<Object> own = EMPTY.withAccount(loaded("own"));
        assertThat(EMPTY.withReadsOf(pulled, abc, abc)
                        .account("store")
                        .position()
                        .bookmark())
                .isEqualTo("theirs");
        assertThat(own.withReadsOf(pulled, abc, abc).account("store").position().bookmark())
                .isEqualTo("own");
        assertThat(own.withReadsOf(read, abc, abc).account("store").position().bookmark())
                .isEqualTo("theirs");
        assertThat(EMPTY.withReadsOf(read, Storage.empty(), abc).knows("store")).isFalse();
        assertThat(EMPTY.withReadsOf(EMPTY.attach("store"), abc, abc).knows("store"))
                .isFalse();
        assertThat(own.knows("store")).isTrue();
    }

    @Test
    void aNewSharedHistoryHasPulledFromNothingAndKeepsNothingThatItDrops() {
        Ledger<Object> pulled = EMPTY.pulled("store", List.empty()).pulled("store", List.empty());
        assertThat(pulled.pulledFrom().asJava()).containsExactly("store");
        assertThat(pulled.withoutJournal().pulledFrom().asJava()).isEmpty();
        assertThat(EMPTY.withDropped(Dropped.<Object>none(9))
                        .released(abc)
                        .dropped()
                        .room())
                .isZero();
    }

    @Test
    void anEntryIsLackedOnlyByAnAttachedStoreThatHasNotGotIt() {
        Ledger<Object> attached = EMPTY.attach("store");
        assertThat(attached.isLacked(abc.slot(0))).isTrue();
        assertThat(attached.markSaved(abc).isLacked(abc.slot(0))).isFalse();
        assertThat(attached.detach("store").isLacked(abc.slot(0))).isFalse();
    }

    /** The first store may be one that takes changes. */
    @Test
    void aSavedEntryWaitsForTheFirstStoreOnlyIfItHasAChange() {
        Storage<Object> edited =
                core().storage(history.replace(1, "B", Option.none()).history());
        Account database = Account.of("database").takingChanges(true);
        Ledger<Object> saved =
                EMPTY.withAccount(database).withJournal().markSaved(abc).forUpdate();
        assertThat(waiting(saved.dropping(abc, 2).released(abc).dropped())).isEmpty();
        assertThat(waiting(saved.dropping(edited, 2).released(edited).dropped()))
                .isEqualTo("B");

        Batch<Object> unanswered =
                new Exchange<>(history.replace(1, "B", Option.none()).history(), "database", database.done()).plan();
        Ledger<Object> inDoubt = saved.withAccount(database.sending(unanswered, 10));
        assertThat(waiting(inDoubt.dropping(abc, 2).released(abc).dropped())).isEqualTo("b");
        Ledger<Object> forAFile = saved.attach("file");
        assertThat(waiting(forAFile.dropping(edited, 2).released(edited).dropped()))
                .isEmpty();
    }

    @Test
    void droppedEntriesAreKeptOnceAndAsFarAsThereIsRoom() {
        assertThat(waiting(Dropped.none(2).with(abc, 2))).isEqualTo("ab");
        assertThat(waiting(Dropped.none(1).with(abc, 2))).isEmpty();
        assertThat(waiting(Dropped.none(9).with(abc, 2).with(abc, 2).with(abc, 3)))
                .isEqualTo("abc");
    }

    @Test
    void theIdsOfEntriesThatAreBackNoLongerCountAsDropped() {
        Dropped<Object> ids = Dropped.none(0).with(abc, 3);
        assertThat(ids.below(abc.id(2).serial())
                        .later()
                        .flatMap(IdRun::newestFirst)
                        .asJava())
                .containsExactly(abc.id(1), abc.id(0));
        assertThat(ids.below(abc.id(0).serial()).later().asJava()).isEmpty();
    }

    @Test
    void forksRememberEachStoreWhoseEntriesAreAlive() {
        var forks = new Forks();
        Batch<Object> batch = new Exchange<>(history, "store", forks.savedIn("store")).plan();
        List.range(0, 100).forEach(store -> forks.add("store " + store, batch));
        assertThat(forks.addresses())
                .hasSize(100)
                .allMatch(store -> forks.savedIn(store).contains(abc.id(0)));
        assertThat(forks.areSeveral()).isFalse();
        assertThat(forks.joined().areSeveral()).isTrue();
    }
}
