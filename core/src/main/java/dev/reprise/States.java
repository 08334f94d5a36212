package dev.reprise;

import dev.reprise.HistoryState.Item;
import dev.reprise.internal.ids.Origin;
import dev.reprise.internal.interpreter.ExpansionMemory;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.time.Instant;
import java.time.format.DateTimeParseException;

/** From a history to its {@link HistoryState} and back, with the rules that every state from outside must meet. */
final class States {
    static final int VERSION = 1;

    /** Adding to a stifled history takes the base past the highest that can be set, but never this far. */
    private static final long MAX_BASE = History.MAX_BASE + History.MAX_BASE / 2;

    private States() {}

    static <D> HistoryState<D> of(History<D> history) {
        Storage<D> storage = history.storage();
        List<Integer> inMemory = storage.inMemoryOnly().toList();
        History<D> rest = inMemory.isEmpty() ? history : history.withStorage(storage.writable(0));
        ExpansionMemory memory = inMemory.isEmpty() && !storage.lineage().hadInMemoryOnly()
                ? history.memory()
                : history.memory()
                        .onlyIf(text -> text.isEmpty()
                                || rest.searchFrom(text, Direction.FORWARD, 0).isDefined());
        return new HistoryState<>(
                VERSION,
                rest.stream().map(States::item).toList(),
                history.base(),
                history.position() - inMemory.count(offset -> offset < history.position()),
                history.limit().getOrNull(),
                memory.search(),
                memory.matchedWord(),
                memory.old(),
                memory.replacement());
    }

    static <D> History<D> restore(HistoryState<D> state) {
        int size = state.entries().size();
        Option<Integer> limit = Option.of(state.limit());
        checkVersion(state.version());
        check(
                state.base() >= 0 && state.base() <= MAX_BASE,
                "the base, " + state.base() + ", is not from 0 to " + MAX_BASE);
        check(
                state.position() >= 0 && state.position() <= size,
                "the cursor, at " + state.position() + ", is not from 0 to the end of its " + size + " entries");
        check(limit.forAll(max -> max >= 0), "the limit, " + state.limit() + ", is negative");
        check(limit.forAll(max -> size <= max), "it has " + size + " entries, more than its limit of " + state.limit());

        History.Builder<D> builder = limit.<History<D>>fold(History::empty, History::stifled).toBuilder();
        builder.appender.setOrigin(Origin.RESTORED);
        for (int offset = 0; offset < size; offset++) {
            builder.add(entry(state.entries().get(offset), offset));
        }
        History<D> entries = builder.build();
        return entries.extended(entries.storage(), state.base() - entries.base())
                .withMemory(new ExpansionMemory(state.search(), state.matchedWord(), state.old(), state.replacement()))
                .moveTo(state.position())
                .history();
    }

    static <D> Item<D> item(Entry<D> entry) {
        return new Item<>(
                entry.line(),
                entry.time().map(Instant::toString).getOrNull(),
                entry.data().getOrNull());
    }

    static <D> Entry<D> entry(Item<D> item, int offset) {
        try {
            return new Entry<>(item.line(), Option.of(item.time()).map(Instant::parse), Option.of(item.data()));
        } catch (DateTimeParseException e) {
            throw refusal("the time of the entry at offset " + offset + " is not like 2026-01-31T08:00:00Z");
        }
    }

    static void checkVersion(int version) {
        check(version == VERSION, "it has version " + version + ", and this release reads version " + VERSION);
    }

    private static void check(boolean holds, String reason) {
        if (!holds) {
            throw refusal(reason);
        }
    }

    private static IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException("the state cannot be restored: " + reason);
    }
}
