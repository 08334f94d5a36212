package dev.reprise.io.internal.sync;

import static dev.reprise.internal.CoreInternals.core;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.io.internal.protocol.Batch;
import dev.reprise.io.internal.protocol.Protocol;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

class SavedByForksTest {
    private final History<Object> history = History.of("a", "b", "c");

    @Test
    void forksRememberEachStoreWhoseEntriesAreAlive() {
        var forks = new SavedByForks();
        Batch<Object> batch = new Protocol<>(core().partsOf(history), "store", forks.in("store")).plan();
        List.range(0, 100).forEach(store -> forks.add("store " + store, batch::addToForks));
        assertThat(forks.addresses())
                .hasSize(100)
                .allMatch(store ->
                        forks.in(store).contains(core().storage(history).id(0)));
    }
}
