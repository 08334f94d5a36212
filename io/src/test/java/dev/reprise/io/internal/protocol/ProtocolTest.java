package dev.reprise.io.internal.protocol;

import static dev.reprise.internal.CoreInternals.core;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.internal.ids.EditLog;
import dev.reprise.internal.ids.EntryId;
import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.ids.IdSet;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.storage.Storage;
import dev.reprise.io.RowChange.Field;
import dev.reprise.io.internal.keys.RowKey;
import io.vavr.Tuple;
import io.vavr.collection.HashMap;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;

/** What a push is to send to a store that takes changes, with no store at all. */
class ProtocolTest {
    private final History<Object> abc = History.of("a", "b", "c");

    private static Protocol<Object> of(History<Object> history) {
        return new Protocol<>(core().partsOf(history), "store", IdSet.EMPTY)
                .with(Account.of("store").takingChanges(true));
    }

    private static Protocol<Object> pushed(Protocol<Object> protocol) {
        Protocol<Object> sending = protocol.sending(protocol.plan());
        return sending.saved(protocol.plan(), sending.account().checkpoint());
    }

    /** The same account, for another state. */
    private static Protocol<Object> at(History<Object> state, Protocol<Object> protocol) {
        return of(state).with(protocol.account());
    }

    private static History<Object> edited(History<Object> history, int offset, String line) {
        return history.replace(offset, line, Option.none()).history();
    }

    private static String show(List<Batch.Change<Object>> changes) {
        return changes.map(change ->
                        change.slot().entry().line() + ":" + change.fields().mkString(","))
                .mkString(" ");
    }

    private static List<EntryId> edits(History<Object> history) {
        return core().storage(history).edits().newestFirst().map(EditLog.Edit::id);
    }

    private static EntryId id(History<Object> history, int offset) {
        return core().storage(history).id(offset);
    }

    @Test
    void anEntryThatIsEditedBeforeItsPushIsNoChangeButKnowsItsEditedFields() {
        Batch<Object> plan = of(edited(abc, 1, "B")).plan();
        assertThat(show(plan.edits().changed())).isEmpty();
        assertThat(show(plan.editsOfAdded())).isEqualTo("B:" + Field.LINE);
    }

    @Test
    void aChangeThatGotNoAnswerIsSentAgainEvenAfterAnUndo() {
        Protocol<Object> changed = at(edited(abc, 1, "B"), pushed(of(abc)));
        assertThat(at(abc, changed).plan().size()).isZero();
        assertThat(show(at(abc, changed.sending(changed.plan())).plan().edits().changed()))
                .isEqualTo("b:" + Field.LINE);
    }

    @Test
    void aPlanCoversEachEditOfItsEntriesAndNoOther() {
        History<Object> twice = edited(edited(abc, 0, "x"), 0, "A");
        History<Object> later = edited(twice, 2, "C").remove(2).history();
        Batch.Edits<Object> plan = at(later, pushed(of(abc))).plan().edits();
        assertThat(plan.ids().flatMap(IdRun::newestFirst).asJava())
                .isEqualTo(edits(twice).asJava());
        assertThat(plan.absent().asJava()).containsExactly(id(abc, 2));
    }

    @Test
    void anEditThatTheLogHasForgottenIsCoveredToo() {
        History<Object> first = edited(abc, 0, "A");
        History<Object> later = List.range(0, 200).foldLeft(first, (history, n) -> edited(history, 1, "b" + n));
        assertThat(edits(later).asJava()).doesNotContainAnyElementsOf(edits(first));
        assertThat(of(later).plan().edits().ids().flatMap(IdRun::newestFirst).asJava())
                .containsAll(edits(first));
    }

    @Test
    void anEditIsLackedUntilAPushHasLookedAtItsEntry() {
        Storage<Object> now = core().storage(edited(abc, 0, "A"));
        EntryId id = now.id(0);
        RowVersions checked = checked(now.edits(), List.empty());
        assertThat(RowVersions.NONE.lacks(id, now.origin(0), now.edits())).isTrue();
        assertThat(RowVersions.NONE.lacks(now.id(1), now.origin(1), now.edits()))
                .isFalse();
        assertThat(checked.lacks(id, now.origin(0), now.edits())).isFalse();
        assertThat(checked(now.edits(), List.of(id)).lacks(id, now.origin(0), now.edits()))
                .isTrue();
    }

    private static RowVersions checked(EditLog log, List<EntryId> absent) {
        return new RowVersions(HashMap.empty(), HashMap.empty(), HashMap.empty(), HashMap.empty(), absent, log);
    }

    @Test
    void theKeysOfEntriesThatHaveGoneAreForgottenOnceTheyAreOverAThousandAndMost() {
        Storage<Object> all = core().storage(History.ofAll(List.fill(1011, Entry.of("ls"))));
        List<Storage<Object>> parts =
                List.of(Storage.empty().appendAll(all, 0, 2), Storage.empty().appendAll(all, 2, 5));
        var links = List.range(0, 1011).map(offset -> Tuple.of("key " + offset, all.id(offset)));
        assertThat(RowVersions.NONE
                        .withKeys(links.init())
                        .trimmedTo(parts)
                        .ids()
                        .size())
                .isEqualTo(1010);
        RowVersions trimmed = RowVersions.NONE.withKeys(links).trimmedTo(parts);
        assertThat(trimmed).isEqualTo(RowVersions.NONE.withKeys(links.take(5)));
    }

    @Test
    void aRowIsOwnIfItCameFromTheStoreAndOnlyOwnEntriesCanHaveBeenSent() {
        var incoming = new Incoming<>(
                History.of("theirs"), 0, List.of("their key"), List.empty(), List.empty(), Checkpoint.START);
        Protocol<Object> both = pushed(of(History.of("mine")).pulled(incoming, Origin.pulledFrom("store")));
        assertThat(both.isOwn("their key")).isTrue();
        assertThat(both.isOwn("another key")).isFalse();
        assertThat(both.sentKeys().asJava())
                .containsExactly(RowKey.textOf(both.entries().firstId(1)));
    }

    @Test
    void aFailedPushIsProbedUntilABatchWithEntriesIsAnswered() {
        Protocol<Object> failed = of(abc).sending(of(abc).plan());
        Batch<Object> nothing = failed.planOfForks();
        assertThat(failed.saved(nothing, Checkpoint.START).account().unanswered())
                .containsExactly(id(abc, 0));
        assertThat(failed.saved(failed.plan(), Checkpoint.START).account().unanswered())
                .isEmpty();
    }
}
