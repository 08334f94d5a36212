package dev.reprise.io.internal.protocol;

import static dev.reprise.internal.CoreInternals.core;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;

/** The accounts of a history, and what waits for them. */
class LedgerTest {
    private static final Ledger EMPTY = Ledger.EMPTY;

    private final History<Object> history = History.of("a", "b", "c");
    private final Storage<Object> abc = core().storage(history);

    private static Checkpoint at(String bookmark, long readAt) {
        return Checkpoint.at(bookmark, FingerprintLog.EMPTY, 0, readAt);
    }

    private static Account loaded(String bookmark) {
        return Account.of("store").withCheckpoint(at(bookmark, 0));
    }

    /** What stays queued when the first two entries are evicted. */
    private static String queued(Ledger ledger, Storage<Object> entries) {
        Storage<Object> queue = entries.remove(2);
        return List.range(ledger.trim(queue, entries.edits()).get().count(), 2)
                .map(offset -> queue.get(offset).line())
                .mkString();
    }

    @Test
    void aKeptPositionCountsUnlessItIsStillAtTheStart() {
        Account pushedOnly =
                Account.of("store").withCheckpoint(Checkpoint.START.withWritten(FingerprintLog.ofLast(new long[1])));
        assertThat(loaded("own").resumedFrom(loaded("kept")).checkpoint().bookmark())
                .isEqualTo("kept");
        assertThat(loaded("own").resumedFrom(pushedOnly).checkpoint()).isEqualTo(pushedOnly.checkpoint());
        assertThat(loaded("own").resumedFrom(Account.of("store")).checkpoint().bookmark())
                .isEqualTo("own");
    }

    @Test
    void aReadMovesThePositionUnlessItWasEarlier() {
        Account own = Account.of("store").withCheckpoint(at("own", 5));
        assertThat(List.of(4, 5)
                        .map(time -> own.afterReadOf(own.withCheckpoint(at("read", time)), abc.id(0)))
                        .map(account -> account.checkpoint().bookmark())
                        .asJava())
                .containsExactly("own", "read");
    }

    @Test
    void copiedEntriesBringThePositionOfAPlainReadOrOfAFirstLoad() {
        Ledger pulled = EMPTY.withAccount(loaded("theirs"));
        Ledger read = EMPTY.withAccount(loaded("").afterLoading(at("theirs", 0), List.of(IdRun.of(abc.id(2)))));
        Ledger own = EMPTY.withAccount(loaded("own"));
        assertThat(pulled.copiedInto(EMPTY, abc, abc)
                        .account("store")
                        .checkpoint()
                        .bookmark())
                .isEqualTo("theirs");
        assertThat(pulled.copiedInto(own, abc, abc)
                        .account("store")
                        .checkpoint()
                        .bookmark())
                .isEqualTo("own");
        assertThat(read.copiedInto(own, abc, abc).account("store").checkpoint().bookmark())
                .isEqualTo("theirs");
        assertThat(read.copiedInto(EMPTY, Storage.empty(), abc).knows("store")).isFalse();
        assertThat(EMPTY.attach("store").copiedInto(EMPTY, abc, abc).knows("store"))
                .isFalse();
        assertThat(own.knows("store")).isTrue();
    }

    @Test
    void aNewSharedHistoryHasPulledFromNothingAndKeepsNothingThatItEvicts() {
        Ledger pulled = EMPTY.pulled("store", List.empty()).pulled("store", List.empty());
        assertThat(pulled.pulledFrom().asJava()).containsExactly("store");
        assertThat(pulled.inNewSharedHistory().pulledFrom().asJava()).isEmpty();
        assertThat(EMPTY.withJournal().inNewSharedHistory().trim(abc, abc.edits()))
                .isEmpty();
    }

    @Test
    void anEntryIsLackedOnlyByAnAttachedStoreThatHasNotGotIt() {
        Ledger attached = EMPTY.attach("store");
        assertThat(attached.awaits(abc.slot(0))).isTrue();
        assertThat(attached.exempting(Storage.empty(), abc).awaits(abc.slot(0))).isFalse();
        assertThat(attached.detach("store").awaits(abc.slot(0))).isFalse();
    }

    /** The first store may be one that takes changes. */
    @Test
    void aSavedEntryWaitsForTheFirstStoreOnlyIfItHasAChange() {
        Storage<Object> edited =
                core().storage(history.replace(1, "B", Option.none()).history());
        Account database = Account.of("database").takingChanges(true);
        Ledger saved = EMPTY.withAccount(database).withJournal().exempting(Storage.empty(), abc);
        assertThat(queued(saved, abc)).isEmpty();
        assertThat(queued(saved, edited)).isEqualTo("B");

        Batch<Object> unanswered = new Protocol<>(
                        core().partsOf(history.replace(1, "B", Option.none()).history()),
                        "database",
                        database.settled())
                .plan();
        Ledger inDoubt = saved.withAccount(database.sending(unanswered, 10));
        assertThat(queued(inDoubt, abc)).isEqualTo("b");
        Ledger forAFile = saved.attach("file");
        assertThat(queued(forAFile, edited)).isEmpty();
    }
}
