package dev.reprise.io.internal.sync;

import static dev.reprise.internal.CoreInternals.core;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.History;
import dev.reprise.io.FileError;
import dev.reprise.io.Row;
import dev.reprise.io.RowChange;
import dev.reprise.io.StoreReport;
import dev.reprise.io.Warning;
import dev.reprise.io.internal.protocol.Checkpoint;
import dev.reprise.io.internal.protocol.Ledger;
import dev.reprise.testing.support.MemoryStore;
import dev.reprise.testing.support.Replica;
import dev.reprise.testing.support.Scratch;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a journal makes of the replies of a store of rows. */
class RowStoreRepliesTest {
    /** It leaves out the line "bad", with a warning. */
    private static final class Picky extends MemoryStore<Object> {
        final List<String> calls = new ArrayList<>();
        boolean losesReplies;

        @Override
        public synchronized Either<FileError, StoreReport> insert(List<Row<Object>> rows) {
            calls.add("insert " + rows.size());
            List<Row<Object>> good = rows.stream()
                    .filter(row -> !row.entry().line().equals("bad"))
                    .toList();
            var warning = new Warning(Warning.Kind.NOT_CARRIED, Path.of("rows"), Option.none(), "left out");
            Either<FileError, StoreReport> reply = super.insert(good);
            if (losesReplies) {
                throw new IllegalStateException("lost");
            }
            return reply.map(report -> report.withWarnings(Option.when(good.size() < rows.size(), warning)));
        }

        @Override
        public synchronized Either<FileError, StoreReport> update(List<RowChange<Object>> changes) {
            calls.add("update " + changes.size());
            return super.update(changes);
        }
    }

    private final Picky store = new Picky();
    private final Replica<Object> replica = new Replica<>(store);

    private void pushWithNoReply() {
        store.losesReplies = true;
        assertThat(replica.journal.push(store).isLeft()).isTrue();
        store.losesReplies = false;
        store.calls.clear();
    }

    private static long entries(Replica<Object> reader) {
        return Ledger.of(core().partsOf(reader.shared.snapshot()))
                .accounts()
                .head()
                .checkpoint()
                .entryCount();
    }

    @Test
    void anEditBeforeTheFirstPushNeedsNoUpdate() {
        replica.type("a").editLine("a", "A").push();
        assertThat(store.calls).containsExactly("insert 1");
    }

    @Test
    void anEditAfterALostReplyReachesTheRowThatWasSaved() {
        replica.type(List.of("a", "b"));
        pushWithNoReply();
        replica.editLine("b", "B").push();
        assertThat(Scratch.lines(store)).containsExactly("a", "B");
    }

    @Test
    void aProbeThatIsSavedIsNotSentAgain() {
        replica.type(List.of("a", "b", "c"));
        pushWithNoReply();
        replica.push();
        assertThat(store.calls).containsExactly("insert 1", "insert 2");
    }

    @Test
    void aProbeThatIsLeftOutGoesAgainWithTheRestAndWarnsOnce() {
        replica.type(List.of("bad", "b", "c"));
        pushWithNoReply();
        assertThat(replica.push().warnings).containsExactly("left out");
        assertThat(store.calls).containsExactly("insert 1", "insert 3");
    }

    /** The JLine adapter cuts a store by this count. */
    @Test
    void itCountsTheRowsOfTheStore() {
        replica.pull().type(List.of("a", "b"));
        new Replica<>(replica.shared.fork(), store).push();
        assertThat(entries(replica.type("c").push())).isEqualTo(3);
        store.append(History.of("d"), 1).get();
        assertThat(entries(replica.pull())).isEqualTo(4);
        assertThat(entries(new Replica<>(store, 2).pull())).isEqualTo(Checkpoint.MANY);
    }

    @Test
    void aFirstLoadThatDoesNotReachBackToItsOwnRowsGoesAfterThem() {
        var small = new Replica<>(store, 2).type("mine").push();
        store.append(History.of("a", "b", "c", "d"), 4).get();
        assertThat(small.pull().lines()).containsExactly("c", "d");
        assertThat(new Replica<>(store, 2).type("unsaved").pull().lines()).containsExactly("d", "unsaved");
    }

    @Test
    void dataThatAForkSavedWithAnEntryComesBackWithItsRow() {
        replica.pull().type("a");
        var fork = new Replica<>(replica.shared.fork(), store.plain());
        fork.edit("a", entry -> entry.withData(2)).push();
        assertThat(replica.pull().shared.snapshot()).isEqualTo(fork.shared.snapshot());
    }
}
