package dev.reprise.internal.saving;

import static dev.reprise.internal.CoreInternals.core;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.internal.ids.IdRun;
import dev.reprise.internal.storage.Storage;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;

class EvictionQueueTest {
    private final History<Object> history = History.of("a", "b", "c");
    private final Storage<Object> abc = core().storage(history);

    private static String lines(EvictionQueue<Object> queue) {
        return List.tabulate(
                        queue.entries().size(),
                        offset -> queue.entries().get(offset).line())
                .mkString();
    }

    @Test
    void evictedEntriesAreKeptOnceAndAsFarAsThereIsRoom() {
        assertThat(lines(EvictionQueue.empty(2).withOldest(abc, 2))).isEqualTo("ab");
        assertThat(lines(EvictionQueue.empty(1).withOldest(abc, 2))).isEmpty();
        assertThat(lines(EvictionQueue.empty(9)
                        .withOldest(abc, 2)
                        .withOldest(abc, 2)
                        .withOldest(abc, 3)))
                .isEqualTo("abc");
    }

    @Test
    void theIdsOfEntriesThatAreBackNoLongerCountAsEvicted() {
        EvictionQueue<Object> ids = EvictionQueue.empty(0).withOldest(abc, 3);
        assertThat(ids.below(abc.id(2).serial())
                        .overflow()
                        .flatMap(IdRun::newestFirst)
                        .asJava())
                .containsExactly(abc.id(1), abc.id(0));
        assertThat(ids.below(abc.id(0).serial()).overflow().asJava()).isEmpty();
    }

    @Test
    void aSharedHistoryWithNoBookkeepingHasNoRoomInItsQueue() {
        SaveState<Object> roomy = SaveState.empty().with(EvictionQueue.empty(9));
        assertThat(roomy.inNewSharedHistory().queue().room()).isZero();
        assertThat(roomy.published(abc, new ForkGroup()).queue().room()).isZero();
        assertThat(roomy.published(abc, new ForkGroup()).forks()).isNull();
    }
}
