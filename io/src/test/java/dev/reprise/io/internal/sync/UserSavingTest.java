package dev.reprise.io.internal.sync;

import static dev.reprise.testing.support.Scratch.lines;
import static dev.reprise.testing.support.Scratch.ok;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Policy;
import dev.reprise.SharedHistory;
import dev.reprise.Step;
import dev.reprise.UserHistory;
import dev.reprise.io.FileError;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.io.Row;
import dev.reprise.io.Store;
import dev.reprise.io.StoreReport;
import dev.reprise.io.Warning;
import dev.reprise.testing.support.MemoryStore;
import dev.reprise.testing.support.ObjectGraph;
import dev.reprise.testing.support.Scratch;
import io.vavr.control.Either;
import io.vavr.control.Option;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which loaded lines are a user's own, and what an undo does to a store. */
class UserSavingTest {
    @TempDir
    Path folder;

    private final SharedHistory<Object> shared = SharedHistory.of(History.empty());
    private final Journal<Object> journal = Journal.of(shared);
    private final UserHistory<Object> ann = shared.forUser();
    private final UserHistory<Object> bob = shared.forUser();

    private HistoryFile file(Format format) {
        return HistoryFile.of(folder.resolve(format.name())).withFormat(format);
    }

    private Store<Object> store(String kind) {
        return kind.equals("rows")
                ? new MemoryStore<>()
                : Store.of(file(Format.valueOf(kind)).withTimestamps(true));
    }

    private static void add(UserHistory<Object> user, String line, int second) {
        user.add(Entry.of(line, Instant.ofEpochSecond(1_700_000_000 + second, 123_456_789)), Policy.keepAll());
    }

    private static void append(Store<Object> store, String... lines) {
        ok(store.append(History.of(lines), lines.length));
    }

    private static List<String> own(UserHistory<Object> user) {
        return user.entries().stream().map(Entry::line).toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows", "FISH"})
    void aFirstLoadIsOwnAndALaterPullIsNot(String kind) {
        Store<Object> store = store(kind);
        append(store, "old");
        ok(journal.pull(store));
        append(store, "theirs");
        ok(journal.pull(store));
        assertThat(own(ann)).containsExactly("old");
        assertThat(own(shared.forUser())).containsExactly("old", "theirs");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows", "FISH"})
    void ofALateFirstLoadOnlyWhatIsOlderThanTheTypedLinesIsOwn(String kind) {
        Store<Object> store = store(kind);
        append(store, "old");
        add(ann, "mine", 0);
        ok(journal.push(store));
        append(store, "theirs");
        ok(journal.pull(store));
        assertThat(lines(shared.snapshot())).containsExactly("old", "mine", "theirs");
        assertThat(own(ann)).containsExactly("old", "mine");
        assertThat(own(bob)).containsExactly("old");
    }

    @Test
    void aFileThatIsReadAfterTypingIsNobodysOwn() {
        append(Store.of(file(Format.GNU)), "before");
        append(Store.of(file(Format.FISH)), "after");
        ok(journal.read(file(Format.GNU), entry -> true));
        add(ann, "mine", 0);
        ok(journal.read(file(Format.FISH), entry -> true));
        assertThat(own(ann)).containsExactly("before", "mine");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows", "GNU", "ZSH", "FISH", "JLINE", "TCSH", "PROMPT_TOOLKIT"})
    void thePushAfterAnUndoDeletesThatVeryEntry(String kind) {
        Store<Object> store = store(kind);
        add(ann, "ls", 0);
        add(bob, "make", 1);
        add(bob, "ls", 2);
        ok(journal.push(store));
        ann.undo();
        assertThat(journal.pending(store)).isEqualTo(1);
        StoreReport report = ok(journal.push(store));
        assertThat(report.removed()).isEqualTo(1);
        assertThat(report.warnings()).isEmpty();
        assertThat(journal.pending(store)).isZero();
        append(store, "theirs");
        ok(journal.pull(store));
        assertThat(lines(store)).containsExactly("make", "ls", "theirs").isEqualTo(lines(shared.snapshot()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows", "ZSH"})
    void clearDeletesSavedLinesAndSavesNoOthers(String kind) {
        Store<Object> store = store(kind);
        add(ann, "login hunter2", 0);
        add(ann, "login hunter2", 0);
        add(bob, "make", 0);
        ok(journal.push(store));
        add(ann, "unsaved", 1);
        ann.clear();
        assertThat(ok(journal.push(store)).warnings()).isEmpty();
        assertThat(lines(store)).containsExactly("make");
        assertThat(new ObjectGraph(ann).holdsText("hunter2")).isFalse();
    }

    @Test
    void aLineStaysWithAWarningWhereItCannotBeToldFromAnothers() {
        List<Store<Object>> stores = List.of(Store.of(file(Format.GNU)), store("ZSH"), new MemoryStore<>().plain());
        add(ann, "ls", 0);
        for (Store<Object> store : stores) {
            ok(journal.push(store));
            ok(store.append(shared.snapshot().addAll(List.copyOf(ann.entries())).history(), 1));
        }
        ann.undo();
        for (Store<Object> store : stores) {
            assertThat(ok(journal.push(store)).warnings())
                    .extracting(Warning::cause)
                    .singleElement()
                    .asString()
                    .startsWith("1 undone entry was not deleted, because");
            assertThat(ok(journal.push(store)).warnings()).isEmpty();
            assertThat(lines(store)).containsExactly("ls", "ls");
        }
    }

    @Test
    void anEqualLineOfAnotherUserStaysThoughTheUndoneOneWasCutFromTheFile() {
        Store<Object> store = store("ZSH");
        add(ann, "ls", 0);
        add(bob, "ls", 0);
        ok(journal.push(store));
        ok(store.truncate(1));
        ann.undo();
        ok(journal.push(store));
        assertThat(lines(store)).containsExactly("ls");
    }

    @ParameterizedTest
    @ValueSource(strings = {"JLINE", "PROMPT_TOOLKIT"})
    void aFileThatKeepsLessThanSecondsTellsLinesOfOneSecondApart(String kind) {
        Store<Object> store = store(kind);
        add(ann, "ls", 0);
        ok(journal.push(store));
        Entry<Object> theirs = Entry.of("ls", Instant.ofEpochSecond(1_700_000_000, 900_000_000));
        ok(store.append(History.ofAll(List.of(theirs)), 1));
        ann.undo();
        assertThat(ok(journal.push(store)).removed()).isEqualTo(1);
        assertThat(Scratch.all(store)).containsExactly(theirs);
    }

    @Test
    void aLineThatWasEditedIsNotLookedForByItsNewText() {
        Store<Object> store = store("ZSH");
        add(ann, "sl", 0);
        ok(journal.push(store));
        shared.update(history -> history.replace(0, "ls", Option.none()));
        ok(store.append(History.ofAll(ann.entries()), 1));
        ann.undo();
        assertThat(ok(journal.push(store)).warnings()).hasSize(1);
        assertThat(lines(store)).containsExactly("sl", "ls");
    }

    @Test
    void aStoreThatWasOnlyPulledFromKeepsNoUndoneLineInMemory() {
        ok(journal.pull(store("rows")));
        add(ann, "login hunter2", 0);
        ann.undo();
        assertThat(new ObjectGraph(ann).holdsText("hunter2")).isFalse();
    }

    @Test
    void aLineThatTheJournalHasWrittenIsDeletedByTheFirstPush() {
        add(ann, "mistake", 0);
        ok(journal.write(file(Format.ZSH).withTimestamps(true)));
        ann.undo();
        ok(journal.push(store("ZSH")));
        assertThat(lines(store("ZSH"))).isEmpty();
    }

    @Test
    void clearReachesTheLinesThatWait() {
        Store<Object> store = store("rows");
        shared.update(history -> history.stifle(2));
        for (int i = 0; i < 100; i++) {
            add(ann, "secret", i);
            add(bob, "make", i);
        }
        assertThat(ann.clear().result()).isEqualTo(1);
        ok(journal.push(store));
        assertThat(lines(store)).hasSize(100).containsOnly("make");
    }

    @Test
    void aFirstLoadAfterLinesThatWereMarkedAsSavedIsNotTheirUsersPast() {
        Store<Object> store = store("rows");
        append(store, "theirs");
        add(ann, "mine", 0);
        journal.markSaved();
        ok(journal.pull(store));
        assertThat(own(ann)).containsExactly("mine");
    }

    @Test
    void anUndoOutlastsAnOutageAndALostAnswer() {
        var store = new MemoryStore<Object>() {
            boolean isDown = true;

            @Override
            public synchronized Either<FileError, StoreReport> insert(List<Row<Object>> rows) {
                return super.insert(rows).filterOrElse(done -> !isDown, done -> outage());
            }

            @Override
            public synchronized Either<FileError, StoreReport> delete(List<String> keys) {
                return isDown ? Either.left(outage()) : super.delete(keys);
            }

            FileError outage() {
                return new FileError(FileError.Kind.UNAVAILABLE, folder, Option.none(), "down");
            }
        };
        add(ann, "mistake", 0);
        assertThat(journal.push(store).isLeft()).isTrue();
        ann.undo();
        assertThat(journal.push(store).isLeft()).isTrue();
        assertThat(lines(store)).containsExactly("mistake");
        store.isDown = false;
        ok(journal.push(store));
        assertThat(lines(store)).isEmpty();
    }

    @Test
    void aLineThatIsUndoneWhileItIsBeingSavedIsDeleted() {
        var store = new MemoryStore<Object>() {
            @Override
            public synchronized Either<FileError, StoreReport> insert(List<Row<Object>> rows) {
                ann.undo();
                return super.insert(rows);
            }
        };
        add(ann, "mistake", 0);
        ok(journal.push(store));
        assertThat(lines(store)).isEmpty();
    }

    @Test
    void aLineIsNotDeletedIfItIsBackOrTheStoreIsDetached() {
        Store<Object> store = store("rows");
        add(ann, "kept", 0);
        ok(journal.push(store));
        History<Object> before = shared.snapshot();
        ann.undo();
        shared.update(any -> new Step<>(before, true));
        ok(journal.push(store));
        add(ann, "left behind", 1);
        ok(journal.push(store));
        ann.undo();
        journal.detach(store);
        ok(journal.push(store));
        assertThat(lines(store)).containsExactly("kept", "left behind");
    }
}
