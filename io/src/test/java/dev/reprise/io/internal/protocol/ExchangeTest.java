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
class ExchangeTest {
    private final History<Object> abc = History.of("a", "b", "c");

    private static Exchange<Object> of(History<Object> history) {
        return Exchange.of(history, "store", IdSet.EMPTY)
                .withAccount(Account.of("store").takingChanges(true));
    }

    private static Exchange<Object> pushed(Exchange<Object> exchange) {
        Exchange<Object> sending = exchange.sending(exchange.plan());
        return sending.saved(exchange.plan(), sending.account().position());
    }

    /** The same account, for another state. */
    private static Exchange<Object> at(History<Object> state, Exchange<Object> exchange) {
        return of(state).withAccount(exchange.account());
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
        Exchange<Object> changed = at(edited(abc, 1, "B"), pushed(of(abc)));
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
        Changes checked = checked(now.edits(), List.empty());
        assertThat(Changes.NONE.lacks(id, now.origin(0), now.edits())).isTrue();
        assertThat(Changes.NONE.lacks(now.id(1), now.origin(1), now.edits())).isFalse();
        assertThat(checked.lacks(id, now.origin(0), now.edits())).isFalse();
        assertThat(checked(now.edits(), List.of(id)).lacks(id, now.origin(0), now.edits()))
                .isTrue();
    }

    private static Changes checked(EditLog log, List<EntryId> absent) {
        return new Changes(HashMap.empty(), HashMap.empty(), HashMap.empty(), HashMap.empty(), absent, log);
    }

    @Test
    void theKeysOfEntriesThatHaveGoneAreForgottenOnceTheyAreOverAThousandAndMost() {
        Storage<Object> all = core().storage(History.ofAll(List.fill(1011, Entry.of("ls"))));
        List<Storage<Object>> parts =
                List.of(Storage.empty().appendAll(all, 0, 2), Storage.empty().appendAll(all, 2, 5));
        var links = List.range(0, 1011).map(offset -> Tuple.of("key " + offset, all.id(offset)));
        assertThat(Changes.NONE.linked(links.init()).trimmedTo(parts).ids().size())
                .isEqualTo(1010);
        Changes trimmed = Changes.NONE.linked(links).trimmedTo(parts);
        assertThat(trimmed).isEqualTo(Changes.NONE.linked(links.take(5)));
    }

    @Test
    void aRowIsOwnIfItCameFromTheStoreAndOnlyOwnEntriesCanHaveBeenSent() {
        var found =
                new Found<>(History.of("theirs"), 0, List.of("their key"), List.empty(), List.empty(), Position.START);
        Exchange<Object> both = pushed(of(History.of("mine")).pulled(found, Origin.pulledFrom("store")));
        assertThat(both.isOwn("their key")).isTrue();
        assertThat(both.isOwn("another key")).isFalse();
        assertThat(both.sentKeys().asJava())
                .containsExactly(RowKey.textOf(both.shown().firstId(1)));
    }

    @Test
    void aFailedPushIsProbedUntilABatchWithEntriesIsAnswered() {
        Exchange<Object> failed = of(abc).sending(of(abc).plan());
        Batch<Object> nothing = failed.planOfForks();
        assertThat(failed.saved(nothing, Position.START).account().unanswered()).containsExactly(id(abc, 0));
        assertThat(failed.saved(failed.plan(), Position.START).account().unanswered())
                .isEmpty();
    }
}
