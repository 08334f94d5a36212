package dev.reprise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.internal.storage.StorageShape;
import dev.reprise.parser.Syntax;
import io.vavr.collection.Iterator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ConcurrencyTest {
    static <T> List<T> race(int threads, IntFunction<T> work) throws Exception {
        var start = new CyclicBarrier(threads);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            var results = new ArrayList<T>();
            for (Future<T> result : pool.invokeAll(IntStream.range(0, threads)
                    .<Callable<T>>mapToObj(thread -> () -> {
                        start.await();
                        return work.apply(thread);
                    })
                    .toList())) {
                results.add(result.get());
            }
            return results;
        } finally {
            pool.shutdown();
        }
    }

    @Test
    void eightWritersLoseNothingWhileReadersSeeWholeStates() throws Exception {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        var writing = new CountDownLatch(8);
        List<long[]> numbers = race(10, thread -> {
            if (thread >= 8) {
                do {
                    History<Object> seen = shared.snapshot();
                    assertThat(seen.position()).isEqualTo(seen.size());
                    assertThat(seen.get(seen.size() / 2 + 1)
                                    .forAll(entry -> entry.line().equals("" + seen.size() / 2)))
                            .isTrue();

                } while (writing.getCount() > 0);
                return new long[0];
            }
            try {
                return LongStream.range(0, 50_000)
                        .map(i -> shared.update(history -> history.add("" + history.size()))
                                .result()
                                .get())
                        .toArray();
            } finally {
                writing.countDown();
            }
        });
        assertThat(Arrays.equals(
                        numbers.stream().flatMapToLong(LongStream::of).sorted().toArray(),
                        LongStream.rangeClosed(1, 400_000).toArray()))
                .isTrue();
        assertThat(Iterator.ofAll(shared.snapshot())
                        .zipWithIndex()
                        .forAll(row -> row._1.line().equals("" + row._2)))
                .isTrue();
        assertThat(shared.snapshot().size()).isEqualTo(400_000);
    }

    @Test
    void expandThenAddIsAtomicAndAForkIsApart() throws Exception {
        SharedHistory<Object> shared = SharedHistory.of(History.of("x"));
        SharedHistory<Object> fork = shared.fork();
        race(
                4,
                thread -> Iterator.range(0, 200)
                        .map(i -> shared.update(history -> history.enter("!!x", Syntax.GNU)))
                        .size());
        assertThat(shared.snapshot().get(801).get().line()).hasSize(801);
        assertThat(fork.snapshot()).isEqualTo(History.of("x"));
    }

    @Test
    void threadsThatRaceToBuildIndexesAllFindTheirLine() throws Exception {
        for (int round = 0; round < 20; round++) {
            History<Object> history =
                    History.ofAll(Iterator.range(0, 5000).map(i -> Entry.of("a longer line, number <" + i + ">")));
            for (int search = 0; search < 5; search++) {
                assertThat(race(
                                8,
                                thread -> history.search("<" + thread * 100 + ">", Direction.BACKWARD)
                                        .result()
                                        .get()
                                        .offset()))
                        .containsExactly(0, 100, 200, 300, 400, 500, 600, 700);
            }
            assertThat(StorageShape.firstIndex(history.storage())).isNotNull();
        }
    }
}
