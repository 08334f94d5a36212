package dev.reprise.testing.stores;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.SharedHistory;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.Journal;
import dev.reprise.testing.support.Scratch;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Several users on forks and shared histories, and one file. Each typed line reaches it once, and no deleted one returns. */
class SavingPropertyTest {
    enum Act {
        TYPE,
        TYPE_MANY,
        PUSH,
        PUSH_BY_LINK,
        DRY_RUN,
        PULL,
        FORK,
        SHARE,
        UNDO,
        STIFLE,
        RIVAL_APPENDS,
        RIVAL_DELETES,
        RIVAL_TRUNCATES,
        UNRELATED_ADDS
    }

    record Move(Act act, int user, int number) {}

    /** A history, and the lines that its journal owes the file although the limit has dropped them. */
    private static final class User {
        final SharedHistory<Object> shared;
        final Set<String> dropped = new LinkedHashSet<>();
        final ArrayDeque<History<Object>> undo = new ArrayDeque<>();

        User(SharedHistory<Object> shared) {
            this.shared = shared;
            Journal.of(shared);
        }

        List<String> lines() {
            return Scratch.lines(shared.snapshot());
        }

        /** For a change that removes entries only by the limit. */
        void change(Runnable change) {
            undo.push(shared.snapshot());
            var before = new ArrayList<>(lines());
            change.run();
            before.removeAll(lines());
            dropped.addAll(before);
        }
    }

    @Provide
    Arbitrary<List<Move>> moves() {
        Arbitrary<Integer> small = Arbitraries.integers().between(0, 5);
        Arbitrary<Act> acts =
                Arbitraries.oneOf(Arbitraries.of(Act.class), Arbitraries.of(Act.TYPE, Act.PUSH, Act.PULL));
        return Combinators.combine(acts, small, small)
                .as(Move::new)
                .list()
                .ofMinSize(30)
                .ofMaxSize(80);
    }

    @Property(seed = "13", tries = 400)
    void eachLineIsSavedOnce(@ForAll("moves") List<Move> moves, @ForAll boolean dated) throws IOException {
        try (FileSystem memory = Jimfs.newFileSystem(Configuration.unix())) {
            HistoryFile file =
                    HistoryFile.of(Files.createFile(memory.getPath("h"))).withTimestamps(dated);
            HistoryFile link = HistoryFile.of(Files.createSymbolicLink(memory.getPath("link"), file.path()))
                    .withTimestamps(dated);
            var users = new ArrayList<>(
                    List.of(new User(SharedHistory.of(History.empty())), new User(SharedHistory.of(History.empty()))));
            var inFile = new ArrayList<String>();
            var everSaved = new HashSet<String>();
            var count = new AtomicInteger();
            Supplier<Entry<Object>> next = () ->
                    Entry.of("line " + count.incrementAndGet(), Instant.ofEpochSecond(1_700_000_000L + count.get()));
            for (Move move : moves) {
                User user = users.get(move.user % users.size());
                Journal<Object> journal = Journal.of(user.shared);
                switch (move.act) {
                    case TYPE, TYPE_MANY ->
                        Stream.generate(next)
                                .limit(move.act == Act.TYPE ? 1 : 7)
                                .forEach(entry -> user.change(() -> user.shared.update(history -> history.add(entry))));
                    case PUSH, PUSH_BY_LINK -> {
                        user.dropped.removeAll(user.lines());
                        List<String> owed = Stream.concat(user.dropped.stream(), user.lines().stream())
                                .filter(everSaved::add)
                                .toList();
                        assertThat(journal.push(move.act == Act.PUSH ? file : link)
                                        .get()
                                        .written())
                                .isEqualTo(owed.size());
                        inFile.addAll(owed);
                        user.dropped.clear();
                    }
                    case DRY_RUN -> journal.push(file.withDryRun(true)).get();
                    case PULL ->
                        user.change(() ->
                                journal.pull(move.number % 2 == 0 ? file : link).get());
                    case FORK -> users.add(new User(user.shared.fork()));
                    case SHARE -> users.add(user);
                    case UNDO ->
                        Optional.ofNullable(user.undo.poll())
                                .ifPresent(earlier -> assertThat(
                                                user.shared.compareAndSet(user.shared.snapshot(), earlier))
                                        .isTrue());
                    case STIFLE -> user.change(() -> user.shared.update(history -> history.stifle(1 + move.number)));
                    case RIVAL_APPENDS -> {
                        Entry<Object> entry = next.get();
                        file.append(History.ofAll(List.of(entry)), 1).get();
                        everSaved.add(entry.line());
                        inFile.add(entry.line());
                    }
                    case RIVAL_DELETES -> {
                        file.removeIf(entry -> entry.line().hashCode() % 6 == move.number)
                                .get();
                        inFile.removeIf(line -> line.hashCode() % 6 == move.number);
                    }
                    case RIVAL_TRUNCATES -> {
                        file.truncate(move.number).get();
                        inFile.subList(0, Math.max(inFile.size() - move.number, 0))
                                .clear();
                    }
                    case UNRELATED_ADDS ->
                        assertThat(user.shared.snapshot().add("never shared").history())
                                .isNotEmpty();
                }
                assertThat(Scratch.lines(file)).isEqualTo(inFile);
                assertThat(user.lines()).doesNotHaveDuplicates();
            }
        }
    }
}
