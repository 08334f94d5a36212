package dev.reprise.testing.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reprise.Entry;
import dev.reprise.History;
import dev.reprise.Step;
import dev.reprise.Timeline;
import dev.reprise.io.Format;
import dev.reprise.io.HistoryFile;
import dev.reprise.io.SyncPosition;
import dev.reprise.io.Synced;
import dev.reprise.testing.support.Scratch;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Two users and one file, under every mix of typing, undo, removal, truncation and deletion. */
class FileSyncTest {
    enum Act {
        TYPE,
        TYPE_AND_SYNC,
        SYNC,
        PUSH,
        PULL,
        UNDO,
        REDO,
        REMOVE_OLDEST,
        STIFLE,
        TRUNCATE_FILE,
        DELETE_FROM_FILE
    }

    private static final class User {
        Timeline<Object> timeline = Timeline.of(History.empty());
        SyncPosition position = SyncPosition.start();
        boolean hasPulled;
        List<String> read = List.of();
        final Set<String> known = new HashSet<>();
        final Set<String> unsaved = new HashSet<>();
    }

    @Provide
    Arbitrary<List<Tuple2<Integer, Act>>> acts() {
        return Combinators.combine(Arbitraries.of(0, 1), Arbitraries.of(Act.class))
                .as(Tuple::of)
                .list()
                .ofMinSize(10)
                .ofMaxSize(50);
    }

    @Property(seed = "11", tries = 150)
    void noEntryTwiceAndNoneDropped(
            @ForAll("acts") List<Tuple2<Integer, Act>> acts, @ForAll Format format, @ForAll boolean dated)
            throws IOException {
        try (var scratch = new Scratch()) {
            HistoryFile file = HistoryFile.of(Files.createFile(scratch.resolve("h")))
                    .withFormat(format)
                    .withTimestamps(dated);
            List<User> users = List.of(new User(), new User());
            int typed = 0;
            for (Tuple2<Integer, Act> act : acts) {
                User user = users.get(act._1);
                History<Object> history = user.timeline.current();
                switch (act._2) {
                    case TYPE, TYPE_AND_SYNC -> {
                        String line = "line " + ++typed;
                        user.known.add(line);
                        user.unsaved.add(line);
                        user.timeline = user.timeline.commit(history.add(Entry.of(line, Instant.ofEpochSecond(typed)))
                                .history());
                        if (act._2 == Act.TYPE_AND_SYNC) {
                            exchange(user, file, Act.SYNC);
                        }
                    }
                    case SYNC, PUSH, PULL -> exchange(user, file, act._2);
                    case UNDO -> user.timeline = user.timeline.undo();
                    case REDO -> user.timeline = user.timeline.redo();
                    case REMOVE_OLDEST ->
                        user.timeline = user.timeline.commit(history.remove(0).history());
                    case STIFLE ->
                        user.timeline = user.timeline.commit(
                                history.stifle(2).history().unstifle().history());
                    case TRUNCATE_FILE -> file.truncate(2).get();
                    case DELETE_FROM_FILE ->
                        file.removeIf(entry -> entry.line().hashCode() % 3 == 0).get();
                }
            }
        }
    }

    private static void exchange(User user, HistoryFile file, Act act) {
        History<Object> history = user.timeline.current();
        boolean dated = file.read(History.empty()).get().history().stream()
                .anyMatch(entry -> entry.time().isDefined());
        var inFile = new ArrayList<>(Scratch.lines(file));
        var inMemory = new ArrayList<>(Scratch.lines(history));
        List<String> doubtful = List.of();
        if (act != Act.PUSH) {
            // If no line that was read is left, those with earlier times may be old. They are left out with a warning.
            if (dated && !user.read.isEmpty() && inFile.stream().noneMatch(user.read::contains)) {
                int newest =
                        user.read.stream().mapToInt(FileSyncTest::number).max().getAsInt();
                doubtful = inFile.stream()
                        .filter(line -> number(line) < newest && user.known.add(line))
                        .toList();
            }
            // A first load goes before the lines typed so far, as far as the first of them that is in the file.
            List<String> older = user.hasPulled
                    ? List.of()
                    : inFile.stream().takeWhile(user.known::add).toList();
            inMemory.addAll(0, older);
            inFile.stream().filter(user.known::add).forEach(inMemory::add);
            user.hasPulled = true;
            user.read = inFile.isEmpty() ? user.read : List.copyOf(inFile);
        }
        if (act != Act.PULL) {
            Scratch.lines(history).stream().filter(user.unsaved::remove).forEach(inFile::add);
        }
        Step<Object, Synced> step = (switch (act) {
                    case PUSH -> file.push(history, user.position);
                    case PULL -> file.pull(history, user.position);
                    default -> file.sync(history, user.position);
                })
                .get();
        user.position = step.result().position();
        user.timeline = user.timeline.amend(step.history());
        assertThat(Scratch.lines(step.history())).isEqualTo(inMemory);
        assertThat(Scratch.lines(file)).isEqualTo(inFile);
        assertThat(step.result()
                        .report()
                        .warnings()
                        .exists(warning -> warning.cause().contains("rewritten")))
                .isEqualTo(!doubtful.isEmpty());
    }

    private static int number(String line) {
        return Integer.parseInt(line.substring("line ".length()));
    }
}
