package dev.reprise.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Policy;
import dev.reprise.Query;
import dev.reprise.Secrets;
import dev.reprise.SharedHistory;
import dev.reprise.parser.Syntax;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Threads that use one value, and threads that must not wait for each other. */
class SharedValuesTest extends FileFixture {
    /** The timeout only turns a deadlock into a failure. */
    private static <T> CompletableFuture<T> inThread(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, task -> new Thread(task).start())
                .orTimeout(60, TimeUnit.SECONDS);
    }

    private static <T> List<T> inFourThreads(IntFunction<T> work) {
        return IntStream.range(0, 4).mapToObj(thread -> inThread(() -> work.apply(thread))).toList().stream()
                .map(CompletableFuture::join)
                .toList();
    }

    @Test
    void threadsThatShareTheValuesGetWhatOneThreadGets() {
        History<Object> start = History.of("echo start");
        Policy<Object> policy = Policy.keepAll().ignoringPatterns("*7").erasingDuplicates();
        Query<Object> query = Query.fuzzy("eo1").distinct();
        Secrets secrets = Secrets.common();
        IntFunction<List<Object>> work = thread -> {
            History<Object> history = start;
            for (int i = 0; i < 100; i++) {
                String line = secrets.mask("!e:0 --password=made-up" + i + " " + thread + "/" + i);
                history = history.enter(Entry.of(line), Syntax.BASH, policy).history();
            }
            return List.of(lines(history), history.find(query).toJavaList());
        };
        assertThat(inFourThreads(work))
                .isEqualTo(IntStream.range(0, 4).mapToObj(work).toList());
        assertThat(start).isEqualTo(History.of("echo start"));
    }

    @Test
    void threadsCanShareAFileWhoseOptionsNeverChange() throws IOException {
        HistoryFile file = given("old\n");
        assertThat(file.withDryRun(true).withEntryLimit(1)).isNotSameAs(file);
        inFourThreads(thread -> {
            IntStream.range(0, 10).forEach(i -> append(file, "line " + thread + "/" + i));
            return thread;
        });
        assertThat(lines(file)).hasSize(41).doesNotHaveDuplicates();
        assertThat(file.toString()).doesNotContain("line 0/0");
    }

    @Test
    void anUpdateHoldsUpNoOtherAndRunsAgainAfterIt() {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        shared.update(history -> {
            if (history.isEmpty()) {
                inThread(() -> shared.update(
                                now -> now.add("theirs " + shared.snapshot().size())))
                        .join();
            }
            return history.add("mine");
        });
        assertThat(lines(shared.snapshot())).containsExactly("theirs 0", "mine");
    }

    @Test
    void aJournalThatIsReadingHoldsUpNoUpdate() throws IOException {
        SharedHistory<Object> shared = SharedHistory.of(History.empty());
        Journal.of(shared)
                .read(
                        given("stored\n"),
                        entry -> inThread(() -> shared.update(now -> now.add("typed")))
                                .join()
                                .result()
                                .isDefined())
                .get();
        assertThat(lines(shared.snapshot())).containsExactly("typed", "stored");
    }
}
