package dev.reprise.jdbc;

import static dev.reprise.testing.support.Scratch.lines;
import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.jdbc.TestDatabase.Engine;
import dev.reprise.testing.support.Postgres;
import dev.reprise.testing.support.Replica;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** How long calls wait, and on how many threads. */
@Timeout(120)
class WaitingTest {
    private static final ThreadLocal<String> TENANT = new InheritableThreadLocal<>();

    @TempDir
    Path folder;

    private WatchedSource newSource() throws Exception {
        return new WatchedSource(Engine.SQLITE.create(folder));
    }

    private static Thread started(Runnable work) {
        var thread = new Thread(work);
        thread.start();
        return thread;
    }

    @Test
    @Tag("slow")
    void aCallFailsAfterThreeSecondsAndTheNextDoesNotJoinOneThatHangs() throws Exception {
        WatchedSource source = newSource();
        var end = new CountDownLatch(1);
        source.beforeConnecting = () -> {
            end.await();
            WatchedSource.fail();
        };
        JdbcStore<Object> store = source.store();
        try {
            for (FileError error : List.of(
                    store.append(History.of("a"), 1).getLeft(),
                    store.readLast(History.empty(), 1).getLeft())) {
                assertThat(error.kind()).isEqualTo(FileError.Kind.UNAVAILABLE);
                assertThat(error.cause()).isEqualTo("the database did not answer within 3000 ms");
            }
            assertThat(source.opened).hasValue(1);
        } finally {
            end.countDown();
        }
    }

    /** On the caller's thread no call still hangs when the next begins. */
    @Test
    @Tag("slow")
    void afterATimeoutCallsGetATenthOfTheTimeForAsLongAgain() throws Exception {
        WatchedSource source = newSource();
        JdbcStore<Object> store = source.store().withCallersThread().withTimeout(Duration.ofSeconds(2));
        ok(store.truncate(1));
        source.beforeConnecting = () -> Thread.sleep(2000);
        assertThat(store.truncate(1).isLeft()).isTrue();
        source.beforeConnecting = () -> Thread.sleep(201);
        assertThat(store.truncate(1).isLeft()).isTrue();
        assertThat(source.opened).hasValue(3);
        Thread.sleep(1800);
        ok(store.truncate(1));
    }

    @Test
    @Tag("slow")
    void eachTransactionHasTheWholeTimeout() throws Exception {
        WatchedSource source = newSource();
        source.beforeConnecting = () -> Thread.sleep(300);
        History<Object> large = History.ofAll(Collections.nCopies(7, Entry.of("x".repeat(70_000))));
        assertThat(ok(source.store().withTimeout(Duration.ofSeconds(2)).append(large, 7))
                        .written())
                .isEqualTo(7);
    }

    /** So many calls need new workers, and only a new thread could inherit a value. */
    @Test
    void hangingCallsHoldAtMost64WorkersWhichInheritNothingAndTheOthersWait() throws Exception {
        var end = new CountDownLatch(1);
        var tenants = new CopyOnWriteArrayList<String>();
        var callers = new ArrayList<Thread>();
        try {
            for (int i = 0; i < 70; i++) {
                WatchedSource source = newSource();
                source.beforeConnecting = () -> {
                    tenants.add(String.valueOf(TENANT.get()));
                    end.await();
                    WatchedSource.fail();
                };
                callers.add(started(() -> {
                    TENANT.set("a");
                    assertThat(source.store()
                                    .withTimeout(Duration.ofMinutes(1))
                                    .truncate(1)
                                    .isLeft())
                            .isTrue();
                }));
            }
            // Other tests may have left workers hanging, so this waits until none is free and not for a count.
            WatchedSource probe = newSource();
            probe.beforeConnecting = WatchedSource::fail;
            do {
                probe.opened.set(0);
                assertThat(probe.store()
                                .withTimeout(Duration.ofMillis(200))
                                .truncate(1)
                                .getLeft()
                                .kind())
                        .isEqualTo(FileError.Kind.UNAVAILABLE);
            } while (probe.opened.get() > 0 && tenants.size() <= 64);
            assertThat(tenants).hasSizeLessThanOrEqualTo(64);
        } finally {
            end.countDown();
        }
        for (Thread caller : callers) {
            caller.join();
        }
        assertThat(tenants).hasSize(70).containsOnly("null");
    }

    @Test
    void onTheCallersThreadOnlyThePoolBoundsTheCalls() throws Exception {
        WatchedSource source = newSource();
        var all = new CountDownLatch(11);
        source.beforeConnecting = () -> {
            all.countDown();
            all.await();
            WatchedSource.fail();
        };
        var causes = new CopyOnWriteArrayList<String>();
        JdbcStore<Object> store = source.store().withCallersThread().withTimeout(Duration.ofMinutes(1));
        for (Thread caller : Stream.generate(() ->
                        started(() -> causes.add(store.truncate(1).getLeft().cause())))
                .limit(11)
                .toList()) {
            caller.join();
        }
        assertThat(causes).hasSize(11).containsOnly("the link is down (SQLState 08006)");
    }

    @Test
    @Tag("slow")
    void anEntryThatTimedOutIsLeftOutOnlyOnThatDataSourceWithThatTimeout() throws Exception {
        TestDatabase direct = Engine.POSTGRES.create(folder);
        ok(direct.store().append(History.of("x".repeat(70_000), "ls"), 2));
        var isStalled = new AtomicBoolean(true);
        Relay.Gate stalls = (toServer, data) -> {
            if (isStalled.get() && data.contains("x".repeat(1000))) {
                new CountDownLatch(1).await();
            }
            return true;
        };
        try (var link = new Relay(Postgres.shared().port(), () -> stalls)) {
            TestDatabase far = TestDatabase.at(link.url(direct.url()));
            Duration timeout = Duration.ofSeconds(3);
            assertThat(far.store()
                            .withTimeout(timeout)
                            .readLast(History.empty(), 2)
                            .isLeft())
                    .isTrue();
            isStalled.set(false);

            var later = new Replica<>(far.store().withTimeout(timeout)).pull();
            assertThat(later.lines()).containsExactly("ls");
            assertThat(later.warnings).hasSize(1);
            assertThat(lines(far.store().withTimeout(Duration.ofMinutes(1))).size())
                    .isEqualTo(2);
            assertThat(lines(TestDatabase.at(far.url()).store().withTimeout(timeout))
                            .size())
                    .isEqualTo(2);
        }
    }
}
