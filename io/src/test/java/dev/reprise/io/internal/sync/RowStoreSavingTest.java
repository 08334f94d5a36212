package dev.reprise.io.internal.sync;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.io.FileError;
import dev.reprise.io.Journal;
import dev.reprise.io.Row;
import dev.reprise.io.RowChange;
import dev.reprise.io.StoreReport;
import dev.reprise.testing.support.MemoryStore;
import dev.reprise.testing.support.Replica;
import dev.reprise.testing.support.Scratch;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a store of rows is asked, at sizes that the simulation does not reach. */
class RowStoreSavingTest {
    private static final class Flaky extends MemoryStore<Object> {
        final List<Integer> sizes = new ArrayList<>();
        boolean isDown;

        @Override
        public synchronized Either<FileError, StoreReport> insert(List<Row<Object>> rows) {
            return super.insert(unlessDown(rows));
        }

        @Override
        public synchronized Either<FileError, StoreReport> update(List<RowChange<Object>> rows) {
            return super.update(unlessDown(rows));
        }

        private <T> List<T> unlessDown(List<T> rows) {
            sizes.add(rows.size());
            if (isDown) {
                throw new IllegalStateException("down");
            }
            return rows;
        }
    }

    private final Flaky store = new Flaky();

    @Test
    void anEditThatAnUndoBringsBackReachesAStoreWhichWasDetachedWhenItLeft() {
        var writer = new Replica<>(store)
                .type(List.of("a", "b", "login X", "c"))
                .push()
                .editLine("login", "login ***");
        History<Object> edited = writer.shared
                .update(history -> history.removeIf(entry -> entry.line().matches("[ab]")))
                .history();
        writer.journal.detach(store);
        writer.shared.update(history -> history.stifle(1));
        writer.push().shared.update(history -> new Step<>(edited, 0));
        assertThat(Scratch.lines(writer.push().store)).containsExactly("a", "b", "login ***", "c");
    }

    @Test
    void threadsThatWaitForACallWhichTimesOutDoNotEachWaitAgain() throws InterruptedException {
        var timeout = new Semaphore(0);
        var calls = new AtomicInteger();
        var hanging = new MemoryStore<Object>() {
            @Override
            @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It touches nothing of the store.
            public Either<FileError, StoreReport> insert(List<Row<Object>> rows) {
                if (calls.incrementAndGet() == 1) {
                    timeout.acquireUninterruptibly();
                }
                return Either.left(new FileError(FileError.Kind.UNAVAILABLE, Path.of("rows"), Option.none(), "hangs"));
            }
        };
        Journal<Object> journal = new Replica<>(hanging).type("ls").journal;
        var failures = new AtomicInteger();
        List<Thread> threads = Stream.generate(
                        () -> new Thread(() -> journal.push(hanging).peekLeft(error -> failures.incrementAndGet())))
                .limit(5)
                .toList();
        threads.forEach(Thread::start);
        while (!threads.stream().allMatch(thread -> thread.getState() == Thread.State.WAITING)) {
            Thread.sleep(1);
        }
        timeout.release();
        for (Thread thread : threads) {
            thread.join();
        }
        assertThat(List.of(calls.get(), failures.get())).containsExactly(1, 5);
        assertThat(journal.push(hanging).isLeft() && calls.get() == 2).isTrue();
    }

    @Test
    void inAnOutageEachPushSendsOneEntryOrOneChange() {
        var writer = new Replica<>(store);
        store.isDown = true;
        for (int line = 0; line < 300; line++) {
            assertThat(writer.type("a").journal.push(store).isLeft()).isTrue();
        }
        store.isDown = false;
        writer.push();
        store.isDown = true;
        for (int line = 0; line < 300; line++) {
            writer.shared.update(
                    history -> history.updateLast(entry -> entry.data().isEmpty(), entry -> entry.withData(0)));
            assertThat(writer.journal.push(store).isLeft()).isTrue();
        }
        assertThat(store.sizes).filteredOn(size -> size > 1).containsExactly(299);
        store.isDown = false;
        assertThat(Scratch.all(writer.push().store)).isEqualTo(writer.shared.snapshot());
    }

    /** Each line in memory only breaks the run of ids that the history has sent. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void ownRowsAreKnownLongAfterTheyHaveLeftTheHistory(boolean stifled) {
        var writer = new Replica<>(
                        SharedHistory.of(stifled ? History.empty().stifle(500).history() : History.empty()), store)
                .pull();
        for (int line = 0; line < 3200; line++) {
            writer.type("own").journal.addInMemoryOnly(Entry.of("in memory"));
            writer.push();
        }
        writer.shared.update(History::clear);
        store.append(History.of("theirs"), 1).get();
        assertThat(writer.pull().lines()).containsExactly("theirs");
    }

    /** The key of the history's own row ends in 0. */
    @ParameterizedTest
    @ValueSource(strings = {":00", ":+0", ":0:0", "-copy:0"})
    void aRowWhoseKeyIsMadeFromOneOfOursIsAnothers(String ending) {
        var rows = new MemoryStore<Object>();
        SharedHistory<Object> own = SharedHistory.of(History.of("mine"));
        Journal.of(own).push(rows).get();
        String key = rows.select("", 1).get().added().get(0).key().replaceFirst(":0$", ending);
        rows.insert(List.of(new Row<>(key, Entry.of("theirs")))).get();
        Journal.of(own).pull(rows).get();
        assertThat(own.snapshot().stream().map(Entry::line)).containsExactly("mine", "theirs");

        rows.delete(List.of(key)).get();
        Journal.of(own).pull(rows).get();
        assertThat(own.snapshot().stream().map(Entry::line)).containsExactly("mine");
    }
}
